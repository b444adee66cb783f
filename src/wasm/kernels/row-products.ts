/** Products of complex matrices. A row holds n real parts and then n imaginary parts, and n is even. */
import { add, madd, pairOfSums, sub, zero } from './shared/simd';

/**
 * The two entries of A B† that one row of A and two rows of B give. `half` is the bytes of half a row. Each real
 * product has a sum of its own, so none waits for another; a larger block would not fit in the registers.
 */
function oneByTwo(a: usize, b: usize, c: usize, half: usize): void {
  let realReal0 = zero();
  let realImaginary0 = zero();
  let imaginaryReal0 = zero();
  let imaginaryImaginary0 = zero();
  let realReal1 = zero();
  let realImaginary1 = zero();
  let imaginaryReal1 = zero();
  let imaginaryImaginary1 = zero();
  for (let end = a + half, next = b + 2 * half; a < end; a += 16, b += 16, next += 16) {
    const re = v128.load(a);
    const im = v128.load(a + half);
    const re0 = v128.load(b);
    const im0 = v128.load(b + half);
    const re1 = v128.load(next);
    const im1 = v128.load(next + half);
    realReal0 = madd(re, re0, realReal0);
    realImaginary0 = madd(re, im0, realImaginary0);
    imaginaryReal0 = madd(im, re0, imaginaryReal0);
    imaginaryImaginary0 = madd(im, im0, imaginaryImaginary0);
    realReal1 = madd(re, re1, realReal1);
    realImaginary1 = madd(re, im1, realImaginary1);
    imaginaryReal1 = madd(im, re1, imaginaryReal1);
    imaginaryImaginary1 = madd(im, im1, imaginaryImaginary1);
  }
  v128.store(c, pairOfSums(add(realReal0, imaginaryImaginary0), add(realReal1, imaginaryImaginary1)));
  v128.store(c + half, pairOfSums(sub(imaginaryReal0, realImaginary0), sub(imaginaryReal1, realImaginary1)));
}

/** C = A B†, for an even number of rows of B. A should be few enough rows to stay in the cache. */
export function rowProducts(a: usize, rowsOfA: usize, b: usize, rowsOfB: usize, c: usize, n: usize): void {
  const row = n * 16;
  for (let j: usize = 0; j < rowsOfB; j += 2) {
    for (let i: usize = 0; i < rowsOfA; i++) oneByTwo(a + i * row, b + j * row, c + i * row + j * 8, n * 8);
  }
}
