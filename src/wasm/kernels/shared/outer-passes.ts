/**
 * The passes of the FFT in `convolution.ts` whose twiddle is 1: the first and the last, and group 0 of the others.
 * The last writes only the sites that are wanted, each times a complex factor that serves both lanes.
 */
import { imaginaryOfProduct, realOfProduct } from './complex';
import { add, sub } from './simd';

/** If scaled, `at` is an offset into y, and is skipped unless it is below `wanted`. If not, it is an address. */
// @inline
function storeSite(
  at: usize,
  re: v128,
  im: v128,
  scaled: bool,
  y: usize,
  factors: usize,
  wanted: usize,
): void {
  if (!scaled) {
    v128.store(at, re);
    v128.store(at, im, 16);
  } else if (at < wanted) {
    const wr = v128.load64_splat(factors + at / 2);
    const wi = v128.load64_splat(factors + at / 2, 8);
    v128.store(y + at, realOfProduct(re, im, wr, wi));
    v128.store(y + at, imaginaryOfProduct(re, im, wr, wi), 16);
  }
}

/** A split of the sites at `from` + j q into `to` + j q. A join is the same butterfly, with its sites in another order. */
// @inline
function butterfly(
  from: usize,
  to: usize,
  q: usize,
  joins: bool,
  scaled: bool,
  y: usize,
  factors: usize,
  wanted: usize,
): void {
  const b = from + (joins ? 2 * q : q);
  const c = from + (joins ? q : 2 * q);
  const d = from + 3 * q;
  const plusR = add(v128.load(from), v128.load(c));
  const minusR = sub(v128.load(from), v128.load(c));
  const plusI = add(v128.load(from, 16), v128.load(c, 16));
  const minusI = sub(v128.load(from, 16), v128.load(c, 16));
  const sumR = add(v128.load(b), v128.load(d));
  const differenceR = sub(v128.load(b), v128.load(d));
  const sumI = add(v128.load(b, 16), v128.load(d, 16));
  const differenceI = sub(v128.load(b, 16), v128.load(d, 16));
  storeSite(to, add(plusR, sumR), add(plusI, sumI), scaled, y, factors, wanted);
  storeSite(to + (joins ? 2 * q : q), sub(plusR, sumR), sub(plusI, sumI), scaled, y, factors, wanted);
  storeSite(
    to + (joins ? 3 * q : 2 * q),
    sub(minusR, differenceI),
    add(minusI, differenceR),
    scaled,
    y,
    factors,
    wanted,
  );
  storeSite(
    to + (joins ? q : 3 * q),
    add(minusR, differenceI),
    sub(minusI, differenceR),
    scaled,
    y,
    factors,
    wanted,
  );
}

/** The source may be x. */
export function plainSplit(source: usize, x: usize, quarter: usize): void {
  for (const end = x + quarter; x < end; x += 32, source += 32)
    butterfly(source, x, quarter, false, false, 0, 0, 0);
}

export function plainJoin(x: usize, quarter: usize): void {
  for (const end = x + quarter; x < end; x += 32) butterfly(x, x, quarter, true, false, 0, 0, 0);
}

/** Leaves out `skipped` bytes of the result, and writes the next `wanted` to y. An offset below 0 wraps round. */
export function lastJoin(
  x: usize,
  quarter: usize,
  skipped: usize,
  wanted: usize,
  factors: usize,
  y: usize,
): void {
  for (let at: usize = 0 - skipped, end = x + quarter; x < end; x += 32, at += 32)
    butterfly(x, at, quarter, true, true, y, factors, wanted);
}

/** The first split of 2·4^k sites, into halves. */
export function halve(source: usize, x: usize, half: usize): void {
  for (const end = x + half; x < end; x += 16, source += 16) {
    const a = v128.load(source);
    const b = v128.load(source + half);
    v128.store(x, add(a, b));
    v128.store(x + half, sub(a, b));
  }
}

/** `lastJoin` after `halve`. */
export function joinHalves(
  x: usize,
  half: usize,
  skipped: usize,
  wanted: usize,
  factors: usize,
  y: usize,
): void {
  for (let at: usize = 0 - skipped, end = x + half; x < end; x += 32, at += 32) {
    const ar = v128.load(x);
    const ai = v128.load(x, 16);
    const br = v128.load(x + half);
    const bi = v128.load(x + half, 16);
    storeSite(at, add(ar, br), add(ai, bi), true, y, factors, wanted);
    storeSite(at + half, sub(ar, br), sub(ai, bi), true, y, factors, wanted);
  }
}
