/** Laws of the matrices. Each check returns nothing, or throws an error that says what is off. */
import type { ComplexMatrix } from '../quantum/matrices.js';
import { matrixJobOf, type Matrix } from '../solvers/matrix/matrix.js';
import { demand } from './violation.js';

/** What rounding leaves in an entry of a product of a few unitary matrices. */
const toleranceFor = (N: number): number => 2e-15 * (N + 4);

function largestDifference({ N, re, im }: ComplexMatrix, partner: (k: number, l: number) => number): number {
  let largest = 0;
  for (let k = 0; k < N; k++) {
    for (let l = 0; l < N; l++) {
      const other = partner(k, l);
      largest = Math.max(largest, Math.hypot(re[k * N + l] - re[other], im[k * N + l] - im[other]));
    }
  }
  return largest;
}

/** A flat matrix, or a real one as its rows. Throws an `InputError` that says what is no square matrix of numbers. */
export function squareMatrix(matrix: Matrix): ComplexMatrix {
  const { N, re, im = new Float64Array(N * N) } = matrixJobOf(matrix, { copy: false });
  return { N, re, im };
}

/** The largest entry of U U† − 1. */
export function unitaryDefect({ N, re, im }: ComplexMatrix): number {
  let largest = 0;
  for (let k = 0; k < N; k++) {
    for (let l = 0; l <= k; l++) {
      let [real, imaginary] = [k === l ? -1 : 0, 0];
      for (let a = k * N, b = l * N; a < (k + 1) * N; a++, b++) {
        real += re[a] * re[b] + im[a] * im[b];
        imaginary += im[a] * re[b] - re[a] * im[b];
      }
      largest = Math.max(largest, Math.hypot(real, imaginary));
    }
  }
  return largest;
}

/** Checks that U U† = 1. */
export function checkUnitary(matrix: Matrix): void {
  const square = squareMatrix(matrix);
  demand('The matrix is not unitary', unitaryDefect(square), toleranceFor(square.N));
}

export const mirrorDefect = (matrix: ComplexMatrix): number =>
  largestDifference(matrix, (k, l) => ((matrix.N - l) % matrix.N) * matrix.N + ((matrix.N - k) % matrix.N));

/** U_kl = U_(N−l),(N−k), with indices modulo N. It holds for U^sym. */
export function checkMirrorSymmetry(given: Matrix): void {
  const matrix = squareMatrix(given);
  demand('The matrix lacks the mirror symmetry', mirrorDefect(matrix), toleranceFor(matrix.N));
}

/** Checks that W_kl = W_lk. */
export function checkSymmetric(given: Matrix): void {
  const matrix = squareMatrix(given);
  const { N } = matrix;
  demand(
    'The matrix is not symmetric',
    largestDifference(matrix, (k, l) => l * N + k),
    toleranceFor(N),
  );
}

/** The largest distance from the diagonal of an entry above the level. */
function reachOf({ N, re, im }: ComplexMatrix, level: number, distance: (d: number) => number): number {
  let reach = 0;
  for (let i = 0; i < N * N; i++) {
    if (!(Math.hypot(re[i], im[i]) <= level))
      reach = Math.max(reach, distance(Math.abs(Math.floor(i / N) - (i % N))));
  }
  return reach;
}

/** Where U^sym reaches w places around the ring, corners included, W reaches at most 2w + 1 from its diagonal. */
export function checkNoCorners(W: ComplexMatrix, symmetrized: ComplexMatrix): void {
  const level = 1e-10;
  const ring = reachOf(symmetrized, level, (d) => Math.min(d, W.N - d));
  // An entry of W is half the sum of four entries of U^sym.
  demand('W has entries outside its band', reachOf(W, 2 * level, (d) => d) - (2 * ring + 1), 0);
}
