import { complexZeros, type ComplexVector } from '../../numerics/complex.js';
import type { Random } from '../../numerics/random.js';

/** A vector of norm about 1 with Gaussian entries, which prefers no state. If mirrored, v_(−k) = conj v_k. */
export function startVector(N: number, random: Random, mirrored: boolean): ComplexVector {
  const v = complexZeros(N);
  for (let k = 0; k < (mirrored ? (N + 1) / 2 : N); k++) {
    const radius = Math.sqrt(-Math.log(1 - random()) / N);
    const angle = 2 * Math.PI * random();
    [v.re[k], v.im[k]] = [radius * Math.cos(angle), radius * Math.sin(angle)];
    const image = (N - k) % N;
    if (mirrored) [v.re[image], v.im[image]] = image === k ? [Math.SQRT2 * v.re[k], 0] : [v.re[k], -v.im[k]];
  }
  return v;
}
