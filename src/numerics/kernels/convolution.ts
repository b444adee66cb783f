/**
 * Cyclic convolution by FFT, of two complex vectors at once, one in each lane. A site takes 32 bytes: the
 * two real parts, then the two imaginary parts.
 *
 * The transform reduces a polynomial modulo the factors of x^B − 1, four at a time. In that form a whole
 * group of butterflies shares one twiddle w, which stays in registers, and no reordering is needed: the
 * symbol is stored in the order of the factors. Group g's entry in `twiddles` is w, w², w³, 48 bytes.
 *
 * V8 computes a value at the first store that needs it, so the order of the stores decides how many spill.
 */
import { imaginaryOfProduct, realOfProduct } from './shared/complex';
import { add, madd, msub, mul, sub } from './shared/simd';

/** A part of at most this many bytes stays in the first-level cache, and is worked level by level. */
const CACHED_BYTES: usize = 16384;

/** Stores (re + i im) times the conjugate of w. */
// @inline
function storeUnturned(at: usize, re: v128, im: v128, wr: v128, wi: v128): void {
  v128.store(at, madd(im, wi, mul(re, wr)));
  v128.store(at, msub(re, wi, mul(im, wr)), 16);
}

/** Splits `groups` consecutive parts, of 4 `quarter` bytes each, into quarters. */
function split(x: usize, quarter: usize, groups: usize, twiddle: usize): void {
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
function join(x: usize, quarter: usize, groups: usize, twiddle: usize): void {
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

/**
 * For groups of four sites: the last split, the product with the symbol and the first join, in one pass. The early
 * stores are overwritten; they only have V8 finish one part before it loads the next.
 */
function multiply(x: usize, groups: usize, twiddle: usize, symbol: usize): void {
  const end = x + groups * 128;
  for (; x < end; x += 128, twiddle += 48, symbol += 64) {
    let wr = v128.load64_splat(twiddle);
    let wi = v128.load64_splat(twiddle, 8);
    const br = realOfProduct(v128.load(x, 32), v128.load(x, 48), wr, wi);
    const bi = imaginaryOfProduct(v128.load(x, 32), v128.load(x, 48), wr, wi);
    v128.store(x, br, 32);
    v128.store(x, bi, 48);
    wr = v128.load64_splat(twiddle, 32);
    wi = v128.load64_splat(twiddle, 40);
    const dr = realOfProduct(v128.load(x, 96), v128.load(x, 112), wr, wi);
    const di = imaginaryOfProduct(v128.load(x, 96), v128.load(x, 112), wr, wi);
    wr = v128.load64_splat(twiddle, 16);
    wi = v128.load64_splat(twiddle, 24);
    const cr = realOfProduct(v128.load(x, 64), v128.load(x, 80), wr, wi);
    const ci = imaginaryOfProduct(v128.load(x, 64), v128.load(x, 80), wr, wi);
    let plusR = add(v128.load(x), cr);
    let minusR = sub(v128.load(x), cr);
    let plusI = add(v128.load(x, 16), ci);
    let minusI = sub(v128.load(x, 16), ci);
    let sumR = add(br, dr);
    let differenceR = sub(br, dr);
    let sumI = add(bi, di);
    let differenceI = sub(bi, di);

    wr = v128.load64_splat(symbol);
    wi = v128.load64_splat(symbol, 8);
    const y0r = realOfProduct(add(plusR, sumR), add(plusI, sumI), wr, wi);
    const y0i = imaginaryOfProduct(add(plusR, sumR), add(plusI, sumI), wr, wi);
    wr = v128.load64_splat(symbol, 16);
    wi = v128.load64_splat(symbol, 24);
    const y1r = realOfProduct(sub(plusR, sumR), sub(plusI, sumI), wr, wi);
    const y1i = imaginaryOfProduct(sub(plusR, sumR), sub(plusI, sumI), wr, wi);
    plusR = add(y0r, y1r);
    sumR = sub(y0r, y1r);
    plusI = add(y0i, y1i);
    sumI = sub(y0i, y1i);
    v128.store(x, plusR);
    v128.store(x, plusI, 16);
    v128.store(x, sumR, 32);
    v128.store(x, sumI, 48);
    wr = v128.load64_splat(symbol, 32);
    wi = v128.load64_splat(symbol, 40);
    const y2r = realOfProduct(sub(minusR, differenceI), add(minusI, differenceR), wr, wi);
    const y2i = imaginaryOfProduct(sub(minusR, differenceI), add(minusI, differenceR), wr, wi);
    wr = v128.load64_splat(symbol, 48);
    wi = v128.load64_splat(symbol, 56);
    const y3r = realOfProduct(add(minusR, differenceI), sub(minusI, differenceR), wr, wi);
    const y3i = imaginaryOfProduct(add(minusR, differenceI), sub(minusI, differenceR), wr, wi);
    minusR = add(y2r, y3r);
    differenceI = sub(y3r, y2r);
    minusI = add(y2i, y3i);
    differenceR = sub(y2i, y3i);

    wr = v128.load64_splat(twiddle, 16);
    wi = v128.load64_splat(twiddle, 24);
    storeUnturned(x + 64, sub(plusR, minusR), sub(plusI, minusI), wr, wi);
    v128.store(x, add(plusR, minusR));
    v128.store(x, add(plusI, minusI), 16);
    wr = v128.load64_splat(twiddle);
    wi = v128.load64_splat(twiddle, 8);
    storeUnturned(x + 32, add(sumR, differenceR), add(sumI, differenceI), wr, wi);
    wr = v128.load64_splat(twiddle, 32);
    wi = v128.load64_splat(twiddle, 40);
    storeUnturned(x + 96, sub(sumR, differenceR), sub(sumI, differenceI), wr, wi);
  }
}

/** Convolves part number `group` of its level, of 4^k sites. */
function convolvePart(x: usize, bytes: usize, group: usize, twiddles: usize, symbol: usize): void {
  if (bytes > CACHED_BYTES) {
    const quarter = bytes / 4;
    split(x, quarter, 1, twiddles + group * 48);
    for (let j: usize = 0; j < 4; j++)
      convolvePart(x + j * quarter, quarter, 4 * group + j, twiddles, symbol);
    join(x, quarter, 1, twiddles + group * 48);
    return;
  }
  let groups: usize = 1;
  let quarter = bytes / 4;
  for (; quarter > 32; quarter /= 4, groups *= 4) split(x, quarter, groups, twiddles + group * groups * 48);
  multiply(x, groups, twiddles + group * groups * 48, symbol + group * groups * 64);
  while (groups > 1) {
    groups /= 4;
    quarter *= 4;
    join(x, quarter, groups, twiddles + group * groups * 48);
  }
}

/** The first split of 2·4^k sites, into halves. It is its own inverse. */
function halve(source: usize, x: usize, half: usize): void {
  const end = x + half;
  for (; x < end; x += 16, source += 16) {
    const a = v128.load(source);
    const b = v128.load(source + half);
    v128.store(x, add(a, b));
    v128.store(x + half, sub(a, b));
  }
}

/**
 * The first split of 4^k sites, whose twiddle is 1. With the two middle quarters exchanged, and the two
 * last outputs too, it is the last join.
 */
// @inline
function quarterAt(a: usize, b: usize, c: usize, d: usize, y0: usize, y1: usize, y2: usize, y3: usize): void {
  const plusR = add(v128.load(a), v128.load(c));
  const minusR = sub(v128.load(a), v128.load(c));
  const plusI = add(v128.load(a, 16), v128.load(c, 16));
  const minusI = sub(v128.load(a, 16), v128.load(c, 16));
  const sumR = add(v128.load(b), v128.load(d));
  const differenceR = sub(v128.load(b), v128.load(d));
  const sumI = add(v128.load(b, 16), v128.load(d, 16));
  const differenceI = sub(v128.load(b, 16), v128.load(d, 16));
  v128.store(y0, add(plusR, sumR));
  v128.store(y0, add(plusI, sumI), 16);
  v128.store(y1, sub(plusR, sumR));
  v128.store(y1, sub(plusI, sumI), 16);
  v128.store(y2, sub(minusR, differenceI));
  v128.store(y2, add(minusI, differenceR), 16);
  v128.store(y3, add(minusR, differenceI));
  v128.store(y3, sub(minusI, differenceR), 16);
}

function firstSplit(source: usize, x: usize, q: usize): void {
  const end = x + q;
  for (; x < end; x += 32, source += 32) {
    quarterAt(source, source + q, source + 2 * q, source + 3 * q, x, x + q, x + 2 * q, x + 3 * q);
  }
}

function lastJoin(x: usize, q: usize): void {
  const end = x + q;
  for (; x < end; x += 32) {
    quarterAt(x, x + 2 * q, x + q, x + 3 * q, x, x + 2 * q, x + 3 * q, x + q);
  }
}

/** x ← the convolution of `source`, which may be x. The size is a power of 2, at least 16. */
export function convolve(source: usize, x: usize, size: usize, twiddles: usize, symbol: usize): void {
  const parts: usize = ctz(size) & 1 ? 2 : 4;
  const bytes = (size * 32) / parts;
  if (parts === 2) halve(source, x, bytes);
  else firstSplit(source, x, bytes);
  for (let j: usize = 0; j < parts; j++) convolvePart(x + j * bytes, bytes, j, twiddles, symbol);
  if (parts === 2) halve(x, x, bytes);
  else lastJoin(x, bytes);
}

/** In a memory that threads share, JavaScript's copy is several times slower. */
export function copySites(source: usize, target: usize, count: usize): void {
  memory.copy(target, source, count * 32);
}
