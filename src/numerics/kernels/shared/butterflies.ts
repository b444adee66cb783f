/**
 * The passes of the FFT in `convolution.ts`. It reduces a polynomial modulo the factors of x^B − 1, four at a time.
 * In that form a whole group of butterflies shares one twiddle w, which stays in registers, and no reordering is
 * needed. Group g's entry in the table of twiddles is w, w², w³, 48 bytes.
 *
 * V8 computes a value at the first store that needs it, so the order of the stores decides how many spill.
 */
import { imaginaryOfProduct, realOfProduct } from './complex';
import { add, madd, msub, mul, sub } from './simd';

/** Stores (re + i im) times the conjugate of w. */
// @inline
function storeUnturned(at: usize, re: v128, im: v128, wr: v128, wi: v128): void {
  v128.store(at, madd(im, wi, mul(re, wr)));
  v128.store(at, msub(re, wi, mul(im, wr)), 16);
}

/** Splits `groups` consecutive parts, of 4 `quarter` bytes each, into quarters. */
export function split(x: usize, quarter: usize, groups: usize, twiddle: usize): void {
  const last = twiddle + groups * 48;
  for (; twiddle < last; twiddle += 48, x += 3 * quarter) {
    const w1r = v128.load64_splat(twiddle);
    const w1i = v128.load64_splat(twiddle, 8);
    const w2r = v128.load64_splat(twiddle, 16);
    const w2i = v128.load64_splat(twiddle, 24);
    const w3r = v128.load64_splat(twiddle, 32);
    const w3i = v128.load64_splat(twiddle, 40);
    const end = x + quarter;
    let x1 = end;
    let x2 = x1 + quarter;
    let x3 = x2 + quarter;
    do {
      const cr = realOfProduct(v128.load(x2), v128.load(x2, 16), w2r, w2i);
      const ci = imaginaryOfProduct(v128.load(x2), v128.load(x2, 16), w2r, w2i);
      const ar = v128.load(x);
      const plusR = add(ar, cr);
      const minusR = sub(ar, cr);
      const br = realOfProduct(v128.load(x1), v128.load(x1, 16), w1r, w1i);
      const bi = imaginaryOfProduct(v128.load(x1), v128.load(x1, 16), w1r, w1i);
      const dr = realOfProduct(v128.load(x3), v128.load(x3, 16), w3r, w3i);
      const di = imaginaryOfProduct(v128.load(x3), v128.load(x3, 16), w3r, w3i);
      const sumR = add(br, dr);
      const differenceR = sub(br, dr);
      const sumI = add(bi, di);
      const differenceI = sub(bi, di);
      v128.store(x1, sub(plusR, sumR));
      v128.store(x2, sub(minusR, differenceI));
      const ai = v128.load(x, 16);
      const plusI = add(ai, ci);
      const minusI = sub(ai, ci);
      v128.store(x, add(plusI, sumI), 16);
      v128.store(x3, add(minusR, differenceI));
      v128.store(x, add(plusR, sumR));
      v128.store(x2, add(minusI, differenceR), 16);
      v128.store(x1, sub(plusI, sumI), 16);
      v128.store(x3, sub(minusI, differenceR), 16);
      x += 32;
      x1 += 32;
      x2 += 32;
      x3 += 32;
    } while (x < end);
  }
}

/** Undoes `split`, but for a factor of 4. */
export function join(x: usize, quarter: usize, groups: usize, twiddle: usize): void {
  const last = twiddle + groups * 48;
  for (; twiddle < last; twiddle += 48, x += 3 * quarter) {
    const w1r = v128.load64_splat(twiddle);
    const w1i = v128.load64_splat(twiddle, 8);
    const w2r = v128.load64_splat(twiddle, 16);
    const w2i = v128.load64_splat(twiddle, 24);
    const w3r = v128.load64_splat(twiddle, 32);
    const w3i = v128.load64_splat(twiddle, 40);
    const end = x + quarter;
    let x1 = end;
    let x2 = x1 + quarter;
    let x3 = x2 + quarter;
    do {
      const ai = v128.load(x, 16);
      const bi = v128.load(x1, 16);
      const plusI = add(ai, bi);
      const sumI = sub(ai, bi);
      const ci = v128.load(x2, 16);
      const di = v128.load(x3, 16);
      const minusI = add(ci, di);
      const differenceR = sub(ci, di);
      const ar = v128.load(x);
      const br = v128.load(x1);
      const plusR = add(ar, br);
      const sumR = sub(ar, br);
      const dr = v128.load(x3);
      const cr = v128.load(x2);
      const minusR = add(dr, cr);
      const differenceI = sub(dr, cr);
      const evenR = sub(plusR, minusR);
      const evenI = sub(plusI, minusI);
      v128.store(x2, madd(evenI, w2i, mul(evenR, w2r)));
      v128.store(x, add(plusR, minusR));
      storeUnturned(x1, add(sumR, differenceR), add(sumI, differenceI), w1r, w1i);
      v128.store(x, add(plusI, minusI), 16);
      v128.store(x2, msub(evenR, w2i, mul(evenI, w2r)), 16);
      storeUnturned(x3, sub(sumR, differenceR), sub(sumI, differenceI), w3r, w3i);
      x += 32;
      x1 += 32;
      x2 += 32;
      x3 += 32;
    } while (x < end);
  }
}

/** The butterfly whose twiddle is 1, of the sites a, b, c and d. */
// @inline
function storeButterfly(
  ar: v128,
  ai: v128,
  br: v128,
  bi: v128,
  cr: v128,
  ci: v128,
  dr: v128,
  di: v128,
  y0: usize,
  y1: usize,
  y2: usize,
  y3: usize,
): void {
  const plusR = add(ar, cr);
  const minusR = sub(ar, cr);
  const plusI = add(ai, ci);
  const minusI = sub(ai, ci);
  const sumR = add(br, dr);
  const differenceR = sub(br, dr);
  const sumI = add(bi, di);
  const differenceI = sub(bi, di);
  v128.store(y0, add(plusR, sumR));
  v128.store(y0, add(plusI, sumI), 16);
  v128.store(y1, sub(plusR, sumR));
  v128.store(y1, sub(plusI, sumI), 16);
  v128.store(y2, sub(minusR, differenceI));
  v128.store(y2, add(minusI, differenceR), 16);
  v128.store(y3, add(minusR, differenceI));
  v128.store(y3, sub(minusI, differenceR), 16);
}

// @inline
function butterflyAt(
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  y0: usize,
  y1: usize,
  y2: usize,
  y3: usize,
): void {
  storeButterfly(
    v128.load(a),
    v128.load(a, 16),
    v128.load(b),
    v128.load(b, 16),
    v128.load(c),
    v128.load(c, 16),
    v128.load(d),
    v128.load(d, 16),
    y0,
    y1,
    y2,
    y3,
  );
}

/** `split` for group 0. */
export function plainSplit(x: usize, q: usize): void {
  for (const end = x + q; x < end; x += 32)
    butterflyAt(x, x + q, x + 2 * q, x + 3 * q, x, x + q, x + 2 * q, x + 3 * q);
}

/** `join` for group 0: the same, with the two middle quarters exchanged, and the two last outputs too. */
export function plainJoin(x: usize, q: usize): void {
  for (const end = x + q; x < end; x += 32)
    butterflyAt(x, x + 2 * q, x + q, x + 3 * q, x, x + 2 * q, x + 3 * q, x + q);
}

/** `plainSplit` of the product of `source` and `factors`, which has one complex number for both lanes of a site. */
export function scaledSplit(source: usize, factors: usize, x: usize, q: usize): void {
  const f = q / 2;
  for (const end = x + q; x < end; x += 32, source += 32, factors += 16) {
    let wr = v128.load64_splat(factors);
    let wi = v128.load64_splat(factors, 8);
    const ar = realOfProduct(v128.load(source), v128.load(source, 16), wr, wi);
    const ai = imaginaryOfProduct(v128.load(source), v128.load(source, 16), wr, wi);
    wr = v128.load64_splat(factors + 2 * f);
    wi = v128.load64_splat(factors + 2 * f, 8);
    const cr = realOfProduct(v128.load(source + 2 * q), v128.load(source + 2 * q, 16), wr, wi);
    const ci = imaginaryOfProduct(v128.load(source + 2 * q), v128.load(source + 2 * q, 16), wr, wi);
    // These stores are overwritten.
    v128.store(x, add(ar, cr));
    v128.store(x, add(ai, ci), 16);
    wr = v128.load64_splat(factors + f);
    wi = v128.load64_splat(factors + f, 8);
    const br = realOfProduct(v128.load(source + q), v128.load(source + q, 16), wr, wi);
    const bi = imaginaryOfProduct(v128.load(source + q), v128.load(source + q, 16), wr, wi);
    wr = v128.load64_splat(factors + 3 * f);
    wi = v128.load64_splat(factors + 3 * f, 8);
    const dr = realOfProduct(v128.load(source + 3 * q), v128.load(source + 3 * q, 16), wr, wi);
    const di = imaginaryOfProduct(v128.load(source + 3 * q), v128.load(source + 3 * q, 16), wr, wi);
    storeButterfly(ar, ai, br, bi, cr, ci, dr, di, x, x + q, x + 2 * q, x + 3 * q);
  }
}

/** The same into halves, for 2·4^k sites. */
export function scaledHalve(source: usize, factors: usize, x: usize, half: usize): void {
  for (const end = x + half; x < end; x += 32, source += 32, factors += 16) {
    let wr = v128.load64_splat(factors);
    let wi = v128.load64_splat(factors, 8);
    const ar = realOfProduct(v128.load(source), v128.load(source, 16), wr, wi);
    const ai = imaginaryOfProduct(v128.load(source), v128.load(source, 16), wr, wi);
    wr = v128.load64_splat(factors + half / 2);
    wi = v128.load64_splat(factors + half / 2, 8);
    const br = realOfProduct(v128.load(source + half), v128.load(source + half, 16), wr, wi);
    const bi = imaginaryOfProduct(v128.load(source + half), v128.load(source + half, 16), wr, wi);
    v128.store(x, add(ar, br));
    v128.store(x, add(ai, bi), 16);
    v128.store(x + half, sub(ar, br));
    v128.store(x + half, sub(ai, bi), 16);
  }
}

export function joinHalves(x: usize, half: usize): void {
  for (const end = x + half; x < end; x += 16) {
    const a = v128.load(x);
    const b = v128.load(x + half);
    v128.store(x, add(a, b));
    v128.store(x + half, sub(a, b));
  }
}
