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
import { fourier } from '../../numerics/fft/fourier.js';

/** Each holds full p × p matrices, one after the other. */
export interface Grid {
  readonly n: number;
  readonly p: number;
  readonly slopes: Float64Array;
  readonly norms: Float64Array;
  readonly mean: Float64Array;
}

/**
 * One series whose transform has the real part norms/n and the imaginary part slopes: the part of the tapered
 * signal that is even under t → n − t and conjugation, plus the odd part of the plain one.
 */
function pack({ re, im }: ComplexVector, packed: ComplexVector): void {
  const n = packed.re.length;
  packed.re[0] = re[0];
  packed.im[0] = im[n] / 2;
  for (let t = 1; t < n; t++) {
    const [own, other] = [1.5 - t / n, t / n - 0.5];
    packed.re[t] = own * re[t] + other * re[n - t];
    packed.im[t] = own * im[t] - other * im[n - t];
  }
}

function spread(values: Float64Array, target: Float64Array, step: number, factor: number): void {
  for (let k = 0; k < values.length; k++) target[k * step] = factor * values[k];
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
  const packed = complexZeros(n);
  for (let i = 0, entry = 0; i < p; i++) {
    for (let j = 0; j <= i; j++, entry++) {
      pack(entries[entry], packed);
      fourier(packed);
      for (const at of [i * p + j, j * p + i]) {
        grid.mean[at] = (entries[entry].re[0] - entries[entry].re[n]) / 2;
        spread(packed.im, grid.slopes.subarray(at), p * p, 1);
        spread(packed.re, grid.norms.subarray(at), p * p, n);
      }
      yield (entry + 1) / entries.length;
    }
  }
  return grid;
}
