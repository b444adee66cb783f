/** How far a matrix is from being Hermitian or unitary, and how much of that its rounding explains. O(N²). */
import type { Task } from '../../base/task.js';
import type { MatrixJob } from './job.js';
import { adjointTimes, eachRow, probeVector, times } from './passes.js';

/** A defect up to this is the rounding of double precision: it needs no repair and no warning. */
export const NO_DEFECT = 1e-12;

/** Sizes of entries. That of a complex number is the larger of its two parts, so nothing can overflow. */
export interface Sizes {
  /** NaN if any entry is. */
  readonly largest: number;
  readonly largestOffDiagonal: number;
  /** The largest entry of A − A†. */
  readonly asymmetry: number;
}

export function* sizesOf({ N, re, im }: MatrixJob): Task<Sizes> {
  const most = { diagonal: 0, offDiagonal: 0, asymmetry: 0 };
  // The transpose of an imaginary part has the opposite sign.
  const visit = (part: Float64Array, sign: number, k: number): void => {
    let { offDiagonal, asymmetry } = most;
    for (let l = 0; l < k; l++) {
      const a = part[k * N + l];
      const b = sign * part[l * N + k];
      // Most entries change nothing, and Math.max is slow.
      if (a === b && Math.abs(a) <= offDiagonal) continue;
      offDiagonal = Math.max(offDiagonal, Math.max(Math.abs(a), Math.abs(b)));
      asymmetry = Math.max(asymmetry, Math.abs(a - b));
    }
    const own = Math.abs(part[k * N + k]);
    most.diagonal = Math.max(most.diagonal, own);
    most.offDiagonal = offDiagonal;
    most.asymmetry = Math.max(asymmetry, (1 - sign) * own);
  };
  yield* eachRow(N, (k) => {
    visit(re, 1, k);
    if (im !== undefined) visit(im, -1, k);
  });
  const { diagonal, offDiagonal, asymmetry } = most;
  return { largest: Math.max(diagonal, offDiagonal), largestOffDiagonal: offDiagonal, asymmetry };
}

/** Steps of the power method. They bring out a defect in one entry, which the first step sees √N times too small. */
const POWER_STEPS = 4;

/** An estimate of ‖A†A − 1‖, from below. Infinity if it overflows. */
export function* unitaryDefect(matrix: MatrixJob): Task<number> {
  let x = probeVector(matrix.N, 0);
  for (let step = 1; ; step++) {
    const { re, im } = yield* adjointTimes(matrix, yield* times(matrix, x));
    let squares = 0;
    for (let k = 0; k < matrix.N; k++) squares += (re[k] -= x.re[k]) ** 2 + (im[k] -= x.im[k]) ** 2;
    const defect = Math.sqrt(squares);
    if (!Number.isFinite(defect)) return Infinity;
    if (defect <= NO_DEFECT || step === POWER_STEPS) return defect;
    x = { re: re.map((value) => value / defect), im: im.map((value) => value / defect) };
  }
}

/** So many entries show how the matrix was written. */
const SAMPLE_SIZE = 200;

const significantDigits = (value: number): number =>
  Math.abs(value).toExponential().replace('.', '').indexOf('e');

/** A unit in the last decimal digit of the largest entry: 1e-4 for a matrix written as 0.1234. */
export function lastDigit({ N, re, im }: MatrixJob, largest: number): number {
  let digits = significantDigits(largest);
  for (const part of im === undefined ? [re] : [re, im]) {
    const stretch = Math.ceil((N * N) / SAMPLE_SIZE);
    for (let from = 0; from < N * N; from += stretch) {
      const entry = part.subarray(from, from + stretch).find((value) => value !== 0);
      if (entry !== undefined) digits = Math.max(digits, significantDigits(entry));
    }
  }
  return 10 ** (Math.floor(Math.log10(largest)) + 1 - digits);
}
