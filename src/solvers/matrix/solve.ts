/** Finds out what kind a matrix is, solves it, and lets nothing out without its certificate. */
import { ResourceError } from '../../base/errors.js';
import type { Task } from '../../base/task.js';
import { WORKSPACE_BYTES } from '../../wasm/workspace.js';
import { NO_DEFECT } from './defects.js';
import { solveHermitian } from './hermitian.js';
import type { MatrixJob, MatrixOutcome } from './job.js';
import { classify, figure } from './kind.js';
import { solveUnitary } from './unitary.js';

/** Removing the defect of a unitary matrix takes two complex matrices, also where it is real. */
const MAX_REPAIRED_ORDER = Math.floor(Math.sqrt(WORKSPACE_BYTES / 32));

function* certified(matrix: MatrixJob): Task<MatrixOutcome> {
  const found = yield* classify(matrix);
  if ('refusal' in found) return found;
  const { kind, defect } = found;
  if (kind === 'unitary' && defect > NO_DEFECT && matrix.N > MAX_REPAIRED_ORDER) {
    return {
      refusal:
        `is unitary only up to ${figure(defect)}, and above order ${MAX_REPAIRED_ORDER} there is not the memory ` +
        'to mend that. Give it in double precision',
    };
  }
  const { values, certificate } = yield* kind === 'unitary'
    ? solveUnitary({ matrix, defect })
    : solveHermitian(matrix, found);
  if (certificate.passed) return { matrix: kind, values, defect, certificate };
  const error = Math.max(certificate.trace, certificate.traceOfSquare);
  return {
    failure: `its levels miss its traces by ${figure(error)}, where ${figure(certificate.tolerance)} is allowed`,
  };
}

export function* solveMatrix(matrix: MatrixJob): Task<MatrixOutcome> {
  try {
    return yield* certified(matrix);
  } catch (error) {
    // A browser, or a process under a limit, may grant less than `checkMatrixOrder` counts on.
    const isLack = error instanceof RangeError || error instanceof ResourceError;
    if (!(isLack && /memory|allocation/i.test(error.message))) throw error;
    return {
      refusal: `of order ${matrix.N} is too large for the memory at hand. Split it by its symmetries`,
    };
  }
}
