/** The eigenvalues of a Hermitian matrix: Householder's reduction, and then the root-free QL iteration. */
import { asPart, type Task } from '../../base/task.js';
import { tridiagonalPair } from '../../numerics/linalg/symmetric-pair.js';
import { withWorkspace, type Workspace } from '../../wasm/workspace.js';
import { hermitianCertificate, hermitianTraces } from './certificate.js';
import type { MatrixJob, MatrixSolution } from './job.js';
import { tridiagonalForm } from './reduction.js';

const REDUCTION_SHARE = 0.95;
/** The largest power of two that a matrix of tiny entries is multiplied by. */
const MAX_EXPONENT = 1000;

function* eigenvalues(workspace: Workspace, matrix: MatrixJob, scale: number): Task<Float64Array> {
  const { N } = matrix;
  const form = yield* asPart(tridiagonalForm(workspace, matrix, { re: scale, im: 0 }), 0, REDUCTION_SHARE);
  // The iteration takes two matrices at once, at the cost of one, and gets the same one twice.
  const [diagonal, offDiagonal] = [form.diagonal, form.offDiagonal].map((entries) => {
    const pairs = workspace.allocate(2 * N);
    const { heap } = workspace;
    for (let i = 0; i < 2 * N; i++) heap[pairs / 8 + i] = entries[i >> 1];
    return pairs;
  });
  const [values] = yield* asPart(tridiagonalPair(workspace, diagonal, offDiagonal, N), REDUCTION_SHARE, 1);
  return values;
}

/** Of (A + A†)/2, the nearest Hermitian matrix. `largest` is the size of the largest entry. */
export function* solveHermitian(
  matrix: MatrixJob,
  largest: number,
): Task<Pick<MatrixSolution, 'values' | 'certificate'>> {
  // A power of two changes no digit.
  const scale = largest === 0 ? 1 : 2 ** Math.min(MAX_EXPONENT, -Math.ceil(Math.log2(largest)));
  const traces = yield* hermitianTraces(matrix, scale);
  const scaled = yield* withWorkspace((workspace) => eigenvalues(workspace, matrix, scale));
  return {
    values: scaled.map((value) => value / scale),
    certificate: hermitianCertificate(scaled, traces, scale),
  };
}
