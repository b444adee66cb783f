/** A user's matrix, and the limits on it. */
import { quote } from '../../base/decode.js';
import { inputError } from '../../base/errors.js';
import { gibibytes } from '../solver.js';
import type { MatrixJob } from './job.js';

/** A square matrix whose entry (k, l) is at the index k N + l. Column by column gives the same levels. */
export interface FlatMatrix {
  /** The order: the number of rows. */
  readonly N: number;
  readonly re: ArrayLike<number>;
  /** Left out for a real matrix. */
  readonly im?: ArrayLike<number>;
}

/** A square matrix: flat, or a real one as the list of its rows. */
export type Matrix = FlatMatrix | readonly ArrayLike<number>[];

/** The entries of a complex matrix of order 10,000. Twice as much still fits in a WebAssembly memory. */
const MAX_BYTES = 1.6e9;

/**
 * Throws an `InputError` unless a matrix of this order can be solved: up to 14,142 if it is real, and 10,000 if it
 * is complex. Call it before you allocate the matrix.
 */
export function checkMatrixOrder(N: number, { complex = false }: { readonly complex?: boolean } = {}): void {
  if (!Number.isInteger(N) || N < 1)
    throw inputError('matrix', `must have a whole number of rows, at least 1, not ${quote(N)}`);
  const entryBytes = complex ? 16 : 8;
  const most = Math.floor(Math.sqrt(MAX_BYTES / entryBytes));
  if (N > most) {
    throw inputError(
      'matrix',
      `is too large for memory: order ${N} takes ${gibibytes(entryBytes * N * N)}, and a ` +
        `${complex ? 'complex' : 'real'} matrix may have order ${most} at most. Split it by its symmetries, ` +
        'or find its eigenvalues elsewhere and give those',
    );
  }
}

const isList = (value: unknown): value is ArrayLike<unknown> =>
  typeof value === 'object' && Number.isInteger((value as ArrayLike<unknown> | null)?.length);

/** Copies numbers to the index `at` of a matrix. A typed array would turn null into 0, and text into a number. */
function copyInto(target: Float64Array, at: number, values: ArrayLike<unknown>, N: number): void {
  if (values instanceof Float64Array || values instanceof Float32Array) return target.set(values, at);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value !== 'number')
      throw inputError('matrix', `must hold numbers, but ${placeOf(at + i, N)} is ${quote(value)}`);
    target[at + i] = value;
  }
}

/** An index in words, counted from 1. */
export const placeOf = (index: number, N: number): string =>
  `the entry in row ${Math.floor(index / N) + 1}, column ${(index % N) + 1}`;

function fromRows(rows: readonly unknown[]): MatrixJob {
  const N = rows.length;
  checkMatrixOrder(N);
  const odd = rows.findIndex((row) => !isList(row) || row.length !== N);
  if (odd >= 0) {
    const row = rows[odd];
    const found = isList(row) ? `has the length ${row.length}` : `is ${quote(row)}`;
    throw inputError('matrix', `must be square, but it has ${N} rows, and row ${odd + 1} ${found}`);
  }
  const re = new Float64Array(N * N);
  rows.forEach((row, k) => copyInto(re, k * N, row as ArrayLike<unknown>, N));
  return { N, re };
}

function fromFlat({ N, re, im }: FlatMatrix, copy: boolean): MatrixJob {
  checkMatrixOrder(N, { complex: im !== undefined });
  const partOf = (name: string, values: unknown): Float64Array => {
    if (!isList(values) || values.length !== N * N) {
      const found = isList(values) ? values.length : quote(values);
      throw inputError(`matrix.${name}`, `must list N² = ${N * N} numbers, not ${found}`);
    }
    if (!copy && values instanceof Float64Array) return values;
    const part = new Float64Array(N * N);
    copyInto(part, 0, values, N);
    return part;
  };
  return im === undefined ? { N, re: partOf('re', re) } : { N, re: partOf('re', re), im: partOf('im', im) };
}

/**
 * The job for a matrix. Without `copy` it may share the caller's arrays, which no solver writes to. Throws an
 * `InputError` for a wrong shape or size.
 */
export function matrixJobOf(matrix: Matrix, { copy }: { readonly copy: boolean }): MatrixJob {
  if (Array.isArray(matrix)) return fromRows(matrix);
  if (typeof matrix === 'object' && matrix !== null && 're' in matrix) return fromFlat(matrix, copy);
  const found = ArrayBuffer.isView(matrix) ? 'one typed array' : quote(matrix);
  throw inputError('matrix', `must be { N, re, im } or a list of rows, not ${found}`);
}
