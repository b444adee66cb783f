/**
 * What the windows need of a signal of length n, on the grid θ_k = 2πk/n.
 *
 * The filtered vectors Ψ_k have the component a s / sin((φ − θ_k)/2) along a level φ, with s = sin(nφ/2)
 * and a the level's amplitude in a start vector. Summed over the levels with their weights w = a aᵀ,
 *
 *     slopes_k = Σ w s² cot((φ − θ_k)/2)  = Im (Σ_(0<t<n) c_t e^{−itθ_k} + c_n/2)
 *     norms_k  = Σ w s² / sin²((φ − θ_k)/2) = n c_0 + 2 Re Σ_(0<t<n) (n − t) c_t e^{−itθ_k}
 *     mean     = Σ w s²                     = (c_0 − Re c_n)/2
 */
import type { Task } from '../../base/task.js';
import { complexZeros, type ComplexVector } from '../../numerics/complex.js';
import { fourier } from '../../numerics/fourier.js';

/** Each holds full p × p matrices, one after the other. */
export interface Grid {
  readonly n: number;
  readonly p: number;
  readonly slopes: Float64Array;
  readonly norms: Float64Array;
  readonly mean: Float64Array;
}

/** `entries` is the signal's lower triangle, from c_0 to c_n. */
export function* gridOf(entries: readonly ComplexVector[], p: number, n: number): Task<Grid> {
  const grid = {
    n,
    p,
    slopes: new Float64Array(n * p * p),
    norms: new Float64Array(n * p * p),
    mean: new Float64Array(p * p),
  };
  const [plain, tapered] = [complexZeros(n), complexZeros(n)];
  for (let i = 0, entry = 0; i < p; i++) {
    for (let j = 0; j <= i; j++, entry++) {
      const { re, im } = entries[entry];
      for (let t = 0; t < n; t++) {
        const weight = t === 0 ? n : 2 * (n - t);
        plain.re[t] = t === 0 ? 0 : re[t];
        plain.im[t] = t === 0 ? im[n] / 2 : im[t];
        tapered.re[t] = weight * re[t];
        tapered.im[t] = weight * im[t];
      }
      fourier(plain);
      yield (entry + 0.5) / entries.length;
      fourier(tapered);
      for (const at of [i * p + j, j * p + i]) {
        grid.mean[at] = (re[0] - re[n]) / 2;
        for (let k = 0; k < n; k++) {
          grid.slopes[k * p * p + at] = plain.im[k];
          grid.norms[k * p * p + at] = tapered.re[k];
        }
      }
      yield (entry + 1) / entries.length;
    }
  }
  return grid;
}
