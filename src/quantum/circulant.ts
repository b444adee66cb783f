import { complexZeros, phaseFactors, type ComplexVector } from '../numerics/complex.js';
import { inverseFourier } from '../numerics/fft/fourier.js';
import { modulo } from '../numerics/integers.js';
import { temporaryComplex } from '../numerics/temporary.js';

/** The first column c of C^power, C_kl = c_(k−l) = (1/N) Σ_j exp(2πi j (k−l)/N − 2πi power kinetic_j). */
export function circulantColumn(kinetic: Float64Array, power = 1): ComplexVector {
  const column = phaseFactors(kinetic, -power, temporaryComplex(kinetic.length));
  inverseFourier(column);
  return column;
}

/** The entries c_d of a circulant that matter, for d = first … first + length − 1. */
export interface Kernel extends ComplexVector {
  readonly first: number;
}

/**
 * Cuts from the ring the longest run of entries that are all below the tolerance. `tails` is the share of its length
 * by which the rest then grows at each end.
 */
export function kernelOf(column: ComplexVector, tolerance: number, tails = 0): Kernel {
  const N = column.re.length;
  let gap = 0;
  let start = Math.ceil(N / 2);
  for (let d = 0, run = 0; d < 2 * N && run < N - 1; d++) {
    run = column.re[d % N] ** 2 + column.im[d % N] ** 2 < tolerance ** 2 ? run + 1 : 0;
    if (run > gap) [gap, start] = [run, d + 1];
  }
  const tail = Math.floor(Math.min(tails * (N - gap), gap / 2));
  const length = N - gap + 2 * tail;
  start -= tail;
  const centre = start + (length - 1) / 2;
  const first = start - N * Math.round(centre / N);
  const kernel = complexZeros(length);
  for (let i = 0; i < length; i++) {
    kernel.re[i] = column.re[modulo(first + i, N)];
    kernel.im[i] = column.im[modulo(first + i, N)];
  }
  return { ...kernel, first };
}

/**
 * A cut leaves C short of unitary, which gives the levels a width. A lower tolerance would catch noise anywhere on the
 * ring, so the kernel is lengthened instead, by this share at each end. The paper's kernel falls sevenfold there.
 */
const TAILS = 0.03;

/** C is cut where it sinks into the noise that the rounding of the kinetic phases leaves in it. */
export function unitaryKernel(kinetic: Float64Array, column: ComplexVector): Kernel {
  const largest = kinetic.reduce((most, turns) => Math.max(most, Math.abs(turns)), 1);
  return kernelOf(
    column,
    Math.max(2e-15, (12 * Number.EPSILON * largest) / Math.sqrt(kinetic.length)),
    TAILS,
  );
}
