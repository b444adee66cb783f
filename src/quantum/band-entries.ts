/** The entries of W = A U^sym A⁻¹, U^sym = C^½ D C^½, one column at a time in O(N) memory. */
import type { Task } from '../base/task.js';
import { complexZeros, multiplyBy, phaseFactors, type ComplexVector } from '../numerics/complex.js';
import { fourier, inverseFourier, nextPowerOfTwo } from '../numerics/fft/fourier.js';
import { modulo } from '../numerics/integers.js';
import { circulantColumn, kernelOf } from './circulant.js';
import { foldEntries } from './fold.js';
import type { Turns } from './propagator.js';

/** Entries of W below this are outside the band, unless the caller says otherwise. */
export const BAND_TOLERANCE = 1e-13;

/** C^½ is cut just above its rounding noise. */
const KERNEL_TOLERANCE = 3e-15;
const COLUMNS_PER_STEP = 32;

export type EntryWriter = (row: number, column: number, re: number, im: number) => void;

/** Column l of U^sym is the kernel of C^½, kicked and convolved with itself. */
function symmetrizedColumns({ kick, kinetic }: Turns): {
  reach: number;
  fill: (l: number, column: ComplexVector) => void;
  clear: (l: number, column: ComplexVector) => void;
} {
  const N = kick.length;
  const D = phaseFactors(kick, -1);
  const kernel = kernelOf(circulantColumn(kinetic, 0.5), KERNEL_TOLERANCE);
  const { first } = kernel;
  const span = 2 * kernel.re.length - 1;
  const [symbol, work] = [complexZeros(nextPowerOfTwo(span)), complexZeros(nextPowerOfTwo(span))];
  symbol.re.set(kernel.re);
  symbol.im.set(kernel.im);
  fourier(symbol);
  const next = (k: number): number => (k + 1 === N ? 0 : k + 1);
  return {
    reach: Math.max(Math.abs(2 * first), Math.abs(2 * first + span - 1)),
    fill: (l, column) => {
      work.re.fill(0);
      work.im.fill(0);
      for (let i = 0, k = modulo(l + first, N); i < kernel.re.length; i++, k = next(k)) {
        work.re[i] = kernel.re[i] * D.re[k] - kernel.im[i] * D.im[k];
        work.im[i] = kernel.re[i] * D.im[k] + kernel.im[i] * D.re[k];
      }
      fourier(work);
      multiplyBy(work, symbol);
      inverseFourier(work);
      for (let i = 0, k = modulo(l + 2 * first, N); i < span; i++, k = next(k)) {
        column.re[k] += work.re[i];
        column.im[k] += work.im[i];
      }
    },
    clear: (l, column) => {
      for (let i = 0, k = modulo(l + 2 * first, N); i < span; i++, k = next(k))
        column.re[k] = column.im[k] = 0;
    },
  };
}

/** Visits each entry of W's lower triangle that is not zero to rounding. */
export function* visitBand(turns: Turns, write: EntryWriter): Task<void> {
  const N = turns.kick.length;
  const { reach, fill, clear } = symmetrizedColumns(turns);
  const [plus, minus] = [complexZeros(N), complexZeros(N)];
  const entries = new Float64Array(8);
  for (let l = 0; 2 * l <= N; l++) {
    fill(l, plus);
    fill(-l, minus);
    for (let k = l; 2 * k <= N && k <= l + reach; k++) {
      const mirror = (N - k) % N;
      entries[0] = plus.re[k];
      entries[1] = plus.im[k];
      entries[2] = minus.re[k];
      entries[3] = minus.im[k];
      entries[4] = plus.re[mirror];
      entries[5] = plus.im[mirror];
      entries[6] = minus.re[mirror];
      entries[7] = minus.im[mirror];
      foldEntries(N, k, l, entries, write);
    }
    clear(l, plus);
    clear(-l, minus);
    if (l % COLUMNS_PER_STEP === COLUMNS_PER_STEP - 1) yield (2 * l) / N;
  }
}

/** The same for the transpose of W, which is the W of the mirrored kick, D_(−k). */
export const visitUpperBand = ({ kick, kinetic }: Turns, write: EntryWriter): Task<void> =>
  visitBand({ kick: kick.map((_, k) => kick[modulo(-k, kick.length)]), kinetic }, write);

/** The largest |k − l| at which an entry W_kl exceeds the tolerance. */
export function* measureBand(turns: Turns, tolerance = BAND_TOLERANCE, bothSides = false): Task<number> {
  let width = 0;
  const widen: EntryWriter = (row, column, re, im) => {
    if (row - column > width && re * re + im * im > tolerance * tolerance) width = row - column;
  };
  yield* visitBand(turns, widen);
  if (bothSides) yield* visitUpperBand(turns, widen);
  return width;
}

/** The half-bandwidth that C alone implies: within some ten percent of W's, for the cost of one FFT. */
export function estimateBand({ kinetic }: Turns): number {
  const { first, re } = kernelOf(circulantColumn(kinetic), BAND_TOLERANCE);
  return Math.min(kinetic.length - 1, 2 * Math.max(Math.abs(first), Math.abs(first + re.length - 1)) + 1);
}
