/** Products of complex matrices. A row holds n real parts and then n imaginary parts, and n is even. */
import { madd, msub, pairOfSums, zero } from './shared/simd';

/** The four entries of A B† that two rows of A and two rows of B give. `half` is the bytes of half a row. */
function twoByTwo(a: usize, b: usize, c: usize, half: usize): void {
  let re00 = zero();
  let im00 = zero();
  let re01 = zero();
  let im01 = zero();
  let re10 = zero();
  let im10 = zero();
  let re11 = zero();
  let im11 = zero();
  const row = 2 * half;
  for (const end = a + half; a < end; a += 16, b += 16) {
    const ar0 = v128.load(a);
    const ai0 = v128.load(a + half);
    const ar1 = v128.load(a + row);
    const ai1 = v128.load(a + row + half);
    let x = v128.load(b);
    re00 = madd(ar0, x, re00);
    im00 = madd(ai0, x, im00);
    re10 = madd(ar1, x, re10);
    im10 = madd(ai1, x, im10);
    x = v128.load(b + half);
    re00 = madd(ai0, x, re00);
    im00 = msub(ar0, x, im00);
    re10 = madd(ai1, x, re10);
    im10 = msub(ar1, x, im10);
    x = v128.load(b + row);
    re01 = madd(ar0, x, re01);
    im01 = madd(ai0, x, im01);
    re11 = madd(ar1, x, re11);
    im11 = madd(ai1, x, im11);
    x = v128.load(b + row + half);
    re01 = madd(ai0, x, re01);
    im01 = msub(ar0, x, im01);
    re11 = madd(ai1, x, re11);
    im11 = msub(ar1, x, im11);
  }
  v128.store(c, pairOfSums(re00, re01));
  v128.store(c + half, pairOfSums(im00, im01));
  v128.store(c + row, pairOfSums(re10, re11));
  v128.store(c + row + half, pairOfSums(im10, im11));
}

/** C = A B†, for an even number of rows of each. A should be few enough rows to stay in the cache. */
export function rowProducts(a: usize, rowsOfA: usize, b: usize, rowsOfB: usize, c: usize, n: usize): void {
  const row = n * 16;
  for (let j: usize = 0; j < rowsOfB; j += 2) {
    for (let i: usize = 0; i < rowsOfA; i += 2)
      twoByTwo(a + i * row, b + j * row, c + i * row + j * 8, n * 8);
  }
}
