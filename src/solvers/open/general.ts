/** The certified eigenvalues of a matrix that is not normal. */
import { diagnostic, warned, type Warned } from '../../base/diagnostics.js';
import { inputError, SolveError } from '../../base/errors.js';
import { finish, type Task } from '../../base/task.js';
import { complexEigenvalues, frobeniusNorm, type Eigenvalue } from '../../numerics/linalg/complex-eigen.js';
import { CompensatedSum } from '../../numerics/summation.js';
import type { MatrixJob } from '../matrix/job.js';
import { matrixJobOf, placeOf, type Matrix } from '../matrix/matrix.js';

/** The matrix and its Schur form then take 2 GB. */
export const MAX_GENERAL_ORDER = 8000;
/** An eigenvalue is undetermined if its error is a larger share of what it is measured against. */
const DETERMINED = 1e-3;
/** The traces must match within this many roundings for each √N. */
const TRACE_ROUNDINGS = 100;

/** How well eigenvalues z match the traces of their matrix A. */
export interface TraceCertificate {
  /** Their number, which is the order. */
  readonly levels: number;
  /** |Σ z − tr A|, as a share of Frobenius's norm of A. */
  readonly trace: number;
  /** |Σ z² − tr A²|, as a share of the square of that norm. */
  readonly traceOfSquare: number;
  /** What rounding explains. No result with a larger defect is returned. */
  readonly tolerance: number;
}

/** The eigenvalues z of any square matrix, the largest |z| first. */
export interface ComplexSpectrum extends Warned {
  readonly re: Float64Array;
  readonly im: Float64Array;
  /** How far rounding may have moved each, by its condition number. A large one is only a sign of doubt. */
  readonly errors: Float64Array;
  /** The places in these lists where the error exceeds a thousandth of the typical spacing, or for resonances of |z|. */
  readonly undetermined: readonly number[];
  readonly certificate: TraceCertificate;
}

export function traceCertificateOf(
  matrix: MatrixJob,
  values: readonly Pick<Eigenvalue, 're' | 'im'>[],
): TraceCertificate {
  const [{ N, re, im }, norm] = [matrix, frobeniusNorm(matrix) || 1];
  const sums = [0, 1, 2, 3].map(() => new CompensatedSum());
  const add = (power: number, x: number, y: number): void => {
    sums[2 * power - 2].add(x);
    sums[2 * power - 1].add(y);
  };
  for (const value of values) {
    const [x, y] = [value.re / norm, value.im / norm];
    add(1, -x, -y);
    add(2, y * y - x * x, -2 * x * y);
  }
  for (let k = 0; k < N; k++) {
    add(1, re[k * N + k] / norm, (im?.[k * N + k] ?? 0) / norm);
    for (let l = 0; l < N; l++) {
      const a = re[k * N + l] / norm;
      const b = (im?.[k * N + l] ?? 0) / norm;
      const c = re[l * N + k] / norm;
      const d = (im?.[l * N + k] ?? 0) / norm;
      add(2, a * c - b * d, a * d + b * c);
    }
  }
  const [trace, traceOfSquare] = [0, 2].map((i) => Math.hypot(sums[i].value, sums[i + 1].value));
  return {
    levels: values.length,
    trace,
    traceOfSquare,
    tolerance: TRACE_ROUNDINGS * Number.EPSILON * Math.sqrt(N),
  };
}

/** The rate of a resonance depends on its size, and the statistics of other eigenvalues on their spacing. Throws an `InputError`, or a `SolveError` that carries `subject`. */
export function* complexSpectrumTask(
  matrix: MatrixJob,
  noun: 'eigenvalues' | 'resonances' = 'eigenvalues',
  subject?: unknown,
): Task<ComplexSpectrum> {
  const { N } = matrix;
  if (N > MAX_GENERAL_ORDER)
    throw inputError(
      'matrix',
      `is too large for memory: one that is neither Hermitian nor unitary may have order ${MAX_GENERAL_ORDER} at most, not ${N}`,
    );
  for (const part of [matrix.re, matrix.im ?? []]) {
    const bad = part.findIndex((value) => !(Math.abs(value) < 1e300));
    if (bad >= 0)
      throw inputError('matrix', `must hold numbers within ±1e300, but ${placeOf(bad, N)} has ${part[bad]}`);
  }
  const values = yield* complexEigenvalues(matrix, N);
  if (values === undefined)
    throw new SolveError(`The QR iteration for the ${noun} did not converge`, subject);
  const certificate = traceCertificateOf(matrix, values);
  const defect = Math.max(certificate.trace, certificate.traceOfSquare);
  if (!(defect <= certificate.tolerance))
    throw new SolveError(
      `The ${noun} miss the traces of their matrix by ${defect.toExponential(1)}`,
      subject,
    );

  const sizeOf = ({ re, im }: Eigenvalue): number => Math.hypot(re, im);
  values.sort((a, b) => sizeOf(b) - sizeOf(a));
  const [re, im, errors] = (['re', 'im', 'error'] as const).map((key) =>
    Float64Array.from(values, (one) => one[key]),
  );
  const spacing = frobeniusNorm({ re, im }) / N;
  const undetermined = [...values.keys()].filter(
    (n) => errors[n] > DETERMINED * (noun === 'resonances' ? sizeOf(values[n]) : spacing),
  );
  const doubts = undetermined.slice(0, 1).map((first) => {
    const figures = { count: undetermined.length, largest: sizeOf(values[first]) };
    const message = `Rounding leaves ${figures.count} of the ${N} ${noun} undetermined. The largest of those has |z| = ${figures.largest.toPrecision(2)}.`;
    return diagnostic('undetermined', message, figures);
  });
  return { re, im, errors, undetermined, certificate, ...warned(doubts) };
}

/**
 * The eigenvalues of any square matrix up to the order 8000, with the error of each. It solves on this thread, and
 * returns when it is done. Throws an `InputError` for a bad matrix, and a `SolveError` if the certificate fails.
 *
 * @example
 * complexLevelsOfMatrix([[0, 1], [-1, 0]]).im // 1 and −1
 */
export const complexLevelsOfMatrix = (matrix: Matrix): ComplexSpectrum =>
  finish(complexSpectrumTask(matrixJobOf(matrix, { copy: false })));
