/** Passes over the entries of a matrix, as tasks. They are short beside a solve, and report no progress. */
import type { Task } from '../../base/task.js';
import { complexZeros, type ComplexVector } from '../../numerics/complex.js';
import { seededRandom } from '../../numerics/random.js';
import type { MatrixJob } from './job.js';

/** Some milliseconds of work. */
const ENTRIES_PER_STEP = 1e6;

export function* eachRow(N: number, visit: (k: number) => void): Task<void> {
  const rowsPerStep = Math.ceil(ENTRIES_PER_STEP / N);
  for (let k = 0; k < N; k++) {
    visit(k);
    if ((k + 1) % rowsPerStep === 0) yield 0;
  }
}

/** A x */
export function* times({ N, re, im }: MatrixJob, x: ComplexVector): Task<ComplexVector> {
  const y = complexZeros(N);
  yield* eachRow(N, (k) => {
    let real = 0;
    let imaginary = 0;
    for (let l = 0, at = k * N; l < N; l++, at++) {
      const b = im === undefined ? 0 : im[at];
      real += re[at] * x.re[l] - b * x.im[l];
      imaginary += re[at] * x.im[l] + b * x.re[l];
    }
    y.re[k] = real;
    y.im[k] = imaginary;
  });
  return y;
}

/** A† x */
export function* adjointTimes({ N, re, im }: MatrixJob, x: ComplexVector): Task<ComplexVector> {
  const y = complexZeros(N);
  yield* eachRow(N, (k) => {
    const real = x.re[k];
    const imaginary = x.im[k];
    for (let l = 0, at = k * N; l < N; l++, at++) {
      const b = im === undefined ? 0 : im[at];
      y.re[l] += re[at] * real + b * imaginary;
      y.im[l] += re[at] * imaginary - b * real;
    }
  });
  return y;
}

/** A vector of length 1 with random phases, which has a part along every eigenvector. The same for the same seed. */
export function probeVector(N: number, seed: number): ComplexVector {
  const random = seededRandom(seed);
  const x = complexZeros(N);
  for (let k = 0; k < N; k++) {
    const angle = 2 * Math.PI * random();
    x.re[k] = Math.cos(angle) / Math.sqrt(N);
    x.im[k] = Math.sin(angle) / Math.sqrt(N);
  }
  return x;
}
