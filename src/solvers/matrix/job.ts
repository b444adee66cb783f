/** What an executor is asked about a user's matrix, and what it answers. All of it is plain data. */
import type { MatrixCertificate } from './certificate.js';
import type { MatrixKind } from './kind.js';

/** A square matrix whose entry (k, l) is at the index k N + l. A real one has no `im`. */
export interface MatrixJob {
  readonly N: number;
  readonly re: Float64Array;
  readonly im?: Float64Array;
}

/** The certified spectrum of a matrix. */
export interface MatrixSolution {
  /** A matrix that is of both kinds counts as Hermitian. */
  readonly matrix: MatrixKind;
  /** Ascending: the N eigenvalues of a Hermitian matrix, or the eigenphases of a unitary one, in [0, 2π). */
  readonly values: Float64Array;
  /**
   * How far the matrix is from its kind: the largest entry of A − A† over the largest of A, or an estimate of
   * ‖A†A − 1‖. The values are those of the nearest matrix without a defect.
   */
  readonly defect: number;
  readonly certificate: MatrixCertificate;
}

/** A solution; or what is wrong with the matrix, worded to follow its name; or why the solver failed. */
export type MatrixOutcome = MatrixSolution | { readonly refusal: string } | { readonly failure: string };

/** The seconds that a matrix takes on one thread. Only their order of magnitude matters. */
export const matrixSeconds = (N: number): number => 3e-5 + N * N * (6e-8 + 2e-10 * N);
