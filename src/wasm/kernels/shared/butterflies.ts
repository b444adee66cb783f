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
