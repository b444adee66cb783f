/** The eigenvalues of a Hermitian matrix. */
import type { Task } from '../../base/task.js';
import { hermitianEigenvalues } from '../../numerics/linalg/hermitian.js';
import { symmetricEigenvalues } from '../../numerics/linalg/symmetric.js';
import { withWorkspace, type Workspace } from '../../wasm/workspace.js';
import { hermitianCertificate, hermitianTraces } from './certificate.js';
import { hermitianPart } from './hermitian-part.js';
import type { MatrixJob, MatrixSolution } from './job.js';
import type { Classified } from './kind.js';

/** The largest power of two that a matrix of tiny entries is multiplied by. */
const MAX_EXPONENT = 1000;

/** Adds a row and a column. Reading down a column is slow, so where the symmetry is exact, that is the row again. */
function writeRow(
  entries: Float64Array,
  own: number,
  other: number,
  step: number,
  factor: number,
  row: Float64Array,
): void {
  for (let l = 0; l < row.length; l++) row[l] = factor * (entries[own + l] + entries[other + l * step]);
}

function* eigenvalues(
  workspace: Workspace,
  matrix: MatrixJob,
  scale: number,
  isExact: boolean,
): Task<Float64Array> {
  const { N, re, im } = matrix;
  if (im !== undefined && im.some((part) => part !== 0)) {
    const triangle = yield* hermitianPart(workspace, matrix, { re: scale, im: 0 });
    return yield* hermitianEigenvalues(workspace, triangle);
  }
  return yield* symmetricEigenvalues(workspace, N, (k, row) => {
    writeRow(re, k * N, isExact ? k * N : k, isExact ? 1 : N, scale / 2, row);
  });
}

/** Of (A + A†)/2, the nearest Hermitian matrix. */
export function* solveHermitian(
  matrix: MatrixJob,
  { largest, defect }: Classified,
): Task<Pick<MatrixSolution, 'values' | 'certificate'>> {
  // A power of two changes no digit.
  const scale = largest === 0 ? 1 : 2 ** Math.min(MAX_EXPONENT, -Math.ceil(Math.log2(largest)));
  const traces = yield* hermitianTraces(matrix, scale, defect === 0);
  const scaled = yield* withWorkspace((workspace) => eigenvalues(workspace, matrix, scale, defect === 0));
  return {
    values: scaled.map((value) => value / scale),
    certificate: hermitianCertificate(scaled, traces, scale),
  };
}
