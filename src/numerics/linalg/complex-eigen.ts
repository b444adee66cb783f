/** Eigenvalues of a complex matrix without any symmetry, with their errors or with their right eigenvectors. */
import { asPart, type Task } from '../../base/task.js';
import { withWorkspace } from '../../wasm/workspace.js';
import { complexZeros, type ComplexVector } from '../complex.js';
import { Schur, WORK_VECTORS } from './schur.js';

export interface Eigenpair {
  readonly re: number;
  readonly im: number;
  /** Of norm 1. */
  readonly vector: ComplexVector;
}

export interface Eigenvalue {
  readonly re: number;
  readonly im: number;
  /** How far rounding may have moved it: its condition number times ε ‖A‖, with Frobenius's norm. */
  readonly error: number;
}

/** By rows. A real matrix has no `im`. */
type Entries = Pick<ComplexVector, 're'> & Partial<ComplexVector>;

const RESCALE_ABOVE = 1e100;
const SCHUR_SHARE = 0.9;

/** Frobenius's norm, which may be near the end of the range of a double. */
export function frobeniusNorm({ re, im = new Float64Array() }: Entries): number {
  let [largest, squares] = [Number.MIN_VALUE, 0];
  for (const part of [re, im])
    for (let i = 0; i < part.length; i++) largest = Math.max(largest, Math.abs(part[i]));
  for (const part of [re, im]) for (let i = 0; i < part.length; i++) squares += (part[i] / largest) ** 2;
  return largest * Math.sqrt(squares);
}

function normalize(values: Float64Array): Float64Array {
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += values[i] * values[i];
  const factor = 1 / Math.sqrt(squares);
  for (let i = 0; i < values.length; i++) values[i] *= factor;
  return values;
}

/** x_i ← sum/(T_kk − T_ii). Tells whether the vector needs rescaling. */
function divideByGap(schur: Schur, k: number, i: number, sum: number, entry: number): boolean {
  const { heap } = schur.workspace;
  const own = schur.at(k, k) / 8;
  const other = schur.at(i, i) / 8;
  const gapIm = heap[own + 1] - heap[other + 1];
  const gap = heap[own] - heap[other];
  const gapRe = Math.abs(gap) + Math.abs(gapIm) < Number.EPSILON ? Number.EPSILON : gap;
  const square = gapRe * gapRe + gapIm * gapIm;
  const re = (heap[sum / 8] * gapRe + heap[sum / 8 + 1] * gapIm) / square;
  const im = (heap[sum / 8 + 1] * gapRe - heap[sum / 8] * gapIm) / square;
  heap[entry / 8] = re;
  heap[entry / 8 + 1] = im;
  return Math.abs(re) + Math.abs(im) > RESCALE_ABOVE;
}

/** Eigenvectors are found for so many eigenvalues at once, while each row of T is in the cache. */
const PANEL = WORK_VECTORS - 1;

/** The work vectors, each 1 at the place of its eigenvalue and else 0. */
function unitVectors({ workspace, work, n }: Schur, from: number, to: number): Float64Array[] {
  return work.slice(0, to - from).map((address, j) => {
    const values = workspace.doubles(address, 2 * n).fill(0);
    values[2 * (from + j)] = 1;
    return values;
  });
}

/** Scales each to norm 1, and returns its entry at the place of its eigenvalue. */
const pivotsOf = (vectors: readonly Float64Array[], from: number): number[] =>
  vectors.map((values, j) => normalize(values)[2 * (from + j)]);

/** Solves (T − T_kk) x = 0 upward from x_k, into the work vectors, for from ≤ k < to. Returns the x_k. */
function rightVectors(schur: Schur, from: number, to: number): number[] {
  const [vectors, sum] = [unitVectors(schur, from, to), schur.work[PANEL]];
  for (let i = to - 2; i >= 0; i--) {
    for (let k = Math.max(from, i + 1); k < to; k++) {
      const entry = schur.work[k - from] + 16 * i;
      schur.kernels.product(schur.at(i, i + 1), entry + 16, k - i, sum);
      if (divideByGap(schur, k, i, sum, entry)) normalize(vectors[k - from]);
    }
  }
  return pivotsOf(vectors, from);
}

/** Likewise y (T − T_kk) = 0, onward from y_k. */
function leftVectors(schur: Schur, from: number, to: number): number[] {
  const [vectors, { n }] = [unitVectors(schur, from, to), schur];
  for (let i = from; i < n; i++) {
    for (let k = from; k < to && k <= i; k++) {
      const y = vectors[k - from];
      const entry = schur.work[k - from] + 16 * i;
      if (k < i && divideByGap(schur, k, i, entry, entry)) normalize(y);
      schur.kernels.addMultiple(entry + 16, y[2 * i], y[2 * i + 1], schur.at(i, i + 1), n - i - 1);
    }
  }
  return pivotsOf(vectors, from);
}

/** Each eigenvalue, with what `more` finds from the Schur form. Undefined if the iteration does not converge. */
const eachEigenvalue = <More>(
  matrix: Entries,
  n: number,
  keepsBasis: boolean,
  more: (schur: Schur, from: number, to: number, norm: number) => More[],
): Task<(More & { re: number; im: number })[] | undefined> =>
  withWorkspace(function* (workspace) {
    const [schur, norm] = [new Schur(workspace, n, keepsBasis), frobeniusNorm(matrix)];
    // A power of two costs no digit.
    const unit = 2 ** Math.round(Math.log2(norm / Math.sqrt(n) || 1));
    for (let k = 0; k < n; k++) {
      const row = workspace.doubles(schur.at(k, 0), 2 * n);
      for (let l = 0; l < n; l++) {
        row[2 * l] = matrix.re[k * n + l] / unit;
        row[2 * l + 1] = (matrix.im?.[k * n + l] ?? 0) / unit;
      }
    }
    if (!(yield* asPart(schur.decompose(), 0, SCHUR_SHARE))) return undefined;
    const found = [];
    for (let from = 0; from < n; from += PANEL) {
      for (const [j, rest] of more(schur, from, Math.min(n, from + PANEL), norm).entries()) {
        const [re, im] = workspace.doubles(schur.at(from + j, from + j), 2);
        found.push({ re: unit * re, im: unit * im, ...rest });
      }
      yield SCHUR_SHARE + ((1 - SCHUR_SHARE) * from) / n;
    }
    return found;
  });

/** All eigenvalues of an n × n matrix. The condition number is 1/|y x| for the unit eigenvectors y and x. */
export const complexEigenvalues = (matrix: Entries, n: number): Task<Eigenvalue[] | undefined> =>
  eachEigenvalue(matrix, n, false, (schur, from, to, norm) => {
    const [x, y] = [rightVectors(schur, from, to), leftVectors(schur, from, to)];
    return x.map((pivot, j) => ({ error: norm * Math.min(1, Number.EPSILON / (pivot * y[j])) }));
  });

/** All eigenvalues of an n × n matrix, with their right eigenvectors. */
export const complexEigenpairs = (matrix: Entries, n: number): Task<Eigenpair[] | undefined> =>
  eachEigenvalue(matrix, n, true, (schur, from, to) =>
    rightVectors(schur, from, to).map((_, j) => {
      const [{ heap }, sum, vector] = [schur.workspace, schur.work[PANEL], complexZeros(n)];
      for (let i = 0; i < n; i++) {
        schur.kernels.product(schur.at(i - n, 0), schur.work[j], from + j + 1, sum);
        vector.re[i] = heap[sum / 8];
        vector.im[i] = heap[sum / 8 + 1];
      }
      return { vector };
    }),
  );
