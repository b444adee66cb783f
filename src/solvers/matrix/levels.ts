import { diagnostic, warned, type Diagnostic, type Warned } from '../../base/diagnostics.js';
import { inputError, SolveError } from '../../base/errors.js';
import { finish } from '../../base/task.js';
import { TWO_PI } from '../../numerics/complex.js';
import { NO_DEFECT } from './defects.js';
import type { MatrixOutcome, MatrixSolution } from './job.js';
import { matrixJobOf, type Matrix } from './matrix.js';
import { solveMatrix } from './solve.js';

/** The certified spectrum of a matrix, as `Levels` that `unfold` and `analyzeLevels` take. */
export interface MatrixLevels extends MatrixSolution, Warned {
  readonly kind: 'levels';
  /** 2π for a unitary matrix, whose levels lie on a circle. */
  readonly period?: number;
  /** The place of the matrix in its stream, from 0. */
  readonly index: number;
}

/** The error of an eigenvalue, as a share of the largest. */
const LEVEL_ERROR = 4 * Number.EPSILON;
/** An error of this many spacings would show in the statistics. */
const VISIBLE_ERROR = 1e-3;
/** Eigenvalues this close to ±1 are ±1, in a matrix that was rounded. */
const NEAR_ONE = 1e-3;

function defectWarning({ matrix, defect }: MatrixSolution): Diagnostic | undefined {
  if (defect <= NO_DEFECT) return undefined;
  // With one digit, the matrices of an ensemble share a few warnings instead of having one each.
  const size = defect.toExponential(0);
  const found =
    matrix === 'unitary'
      ? `unitary only up to ‖A†A − 1‖ ≈ ${size}, so the nearest unitary matrix was solved`
      : `Hermitian only up to ${size} of its largest entry, so (A + A†)/2 was solved`;
  return diagnostic(
    'matrix-defect',
    `The matrix is ${found}. Its errors move the levels too, and split those that should be equal.`,
  );
}

function spectrumWarning({ matrix, values }: MatrixSolution): Diagnostic | undefined {
  if (matrix === 'unitary') return undefined;
  const N = values.length;
  if (values.every((value) => Math.abs(Math.abs(value) - 1) < NEAR_ONE)) {
    return diagnostic(
      'involution',
      'The matrix is both Hermitian and unitary, or nearly so: all its eigenvalues lie at 1 or −1. They are given ' +
        'as levels on a line, not as phases.',
    );
  }
  const [low, high] = [Math.floor(N / 4), Math.floor((3 * N) / 4)];
  const error = LEVEL_ERROR * Math.max(-values[0], values[N - 1]);
  if (!(error * (high - low) > VISIBLE_ERROR * (values[high] - values[low]))) return undefined;
  return diagnostic(
    'blurred-levels',
    'Half of the levels of the matrix are so close together that rounding blurs their spacings. They are ' +
      'degenerate, or an offset or a few huge entries drown them.',
  );
}

/** Names a matrix of a stream in a message. The first may be the only one. */
export const matrixName = (index: number): string => (index === 0 ? 'matrix' : `matrix number ${index + 1}`);

/** Throws an `InputError` for a refusal, and a `SolveError` that carries `{ index }` for a failure. */
export function levelsFrom(outcome: MatrixOutcome, index: number): MatrixLevels {
  if ('refusal' in outcome) throw inputError(matrixName(index), outcome.refusal);
  if ('failure' in outcome)
    throw new SolveError(`Could not solve the ${matrixName(index)}: ${outcome.failure}`, { index });
  const warnings = [defectWarning(outcome), spectrumWarning(outcome)].filter((one) => one !== undefined);
  return {
    kind: 'levels',
    ...outcome,
    ...(outcome.matrix === 'unitary' && { period: TWO_PI }),
    index,
    ...warned(warnings),
  };
}

/**
 * The eigenvalues of a Hermitian matrix, or the eigenphases φ of a unitary one, U x = e^{iφ} x. It solves on this
 * thread and returns when it is done; `matrixLevels` does not block. Throws an `InputError` for a matrix of neither
 * kind, and a `SolveError` if the certificate fails.
 *
 * @example
 * levelsOfMatrix([[2, 1], [1, 2]]).values // 1 and 3
 */
export const levelsOfMatrix = (matrix: Matrix): MatrixLevels =>
  levelsFrom(finish(solveMatrix(matrixJobOf(matrix, { copy: false }))), 0);
