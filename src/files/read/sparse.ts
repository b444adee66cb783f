/** Sparse matrices, which SciPy and MATLAB save as several arrays. Read alone, their entries would pass for levels. */
import { mention } from '../../base/mentions.js';
import { MAX_MAGNITUDE } from '../../statistics/levels.js';
import { arrayError, leafOf, parentOf, tableOf, unreadable, type Entry } from './entry.js';
import { blankCells, type Table } from './table.js';

/** The entries that are not 0. Those at one place add up. */
export interface Triples {
  readonly rows: ArrayLike<number>;
  readonly columns: ArrayLike<number>;
  readonly re: ArrayLike<number>;
  readonly im?: ArrayLike<number>;
}

export function denseTable(N: number, { rows, columns, re, im }: Triples, title?: string): Table {
  const cells = blankCells(N, N).fill(0);
  const imaginary = im && new Float64Array(cells.length);
  const isIndex = (index: number): boolean => Number.isInteger(index) && index >= 0 && index < N;
  for (let n = 0; n < rows.length; n++) {
    if (!isIndex(rows[n]) || !isIndex(columns[n]) || !(Math.abs(re[n]) <= MAX_MAGNITUDE))
      throw arrayError(
        title,
        `is no square matrix of order ${N}, by its entry number ${n + 1}: save it again`,
      );
    cells[rows[n] * N + columns[n]] += re[n];
    if (imaginary !== undefined) imaginary[rows[n] * N + columns[n]] += im?.[n] ?? NaN;
  }
  return {
    rows: N,
    width: N,
    cells,
    imaginary,
    shape: [N, N],
    names: [],
    title,
    placeOf: (row, column) => `${title ?? 'element'}[${row}, ${column}]`,
    textOf: (row, column) => String(cells[row * N + column]),
  };
}

export const SPARSE_FAULT = `is a sparse matrix, not levels: give ${mention('matrix', true)} to solve it`;

/** The arrays beside `data`. Rows and columns may be exchanged, for the transpose has the same eigenvalues. */
const LAYOUTS = [
  { columns: 'indices', starts: 'indptr' },
  { columns: 'ir', starts: 'jc' },
  { columns: 'col', rows: 'row' },
  { columns: 'offsets' },
];

/** The row of each entry, from the index at which each row starts. */
function rowsFrom(starts: Float64Array, most: number): Float64Array {
  const count = starts[starts.length - 1];
  const rows = new Float64Array(count >= 0 && count <= most ? count : 1).fill(NaN);
  for (let row = 0, n = 0; row + 1 < starts.length; row++)
    for (; n < Math.min(starts[row + 1], rows.length); n++) rows[n] = row;
  return rows;
}

function sparseEntry(data: Entry, parts: ReadonlyMap<string, Entry>, asMatrix: boolean): Entry | undefined {
  const layout = LAYOUTS.find((names) => Object.values(names).every((name) => parts.has(name)));
  if (layout === undefined || (layout.starts === undefined && !parts.has('shape'))) return undefined;
  const title = parentOf(data).slice(0, -1) || undefined;
  if (!asMatrix) return unreadable(title, SPARSE_FAULT);
  if (data.shape.length > 1)
    return unreadable(title, 'is a sparse matrix in blocks or diagonals: save it after tocsr()');
  const numbers = (name = ''): Float64Array => tableOf(parts.get(name) ?? data).cells;
  const shape = parts.has('shape')
    ? [...numbers('shape').subarray(0, 2)]
    : [0, 1].map(() => numbers(layout.starts).length - 1);
  if (shape[0] !== shape[1])
    return unreadable(title, `has the shape (${shape.join(', ')}), but a matrix must be square`, shape);
  const read = (): Table => {
    const [{ cells: re, imaginary: im }, columns] = [tableOf(data), numbers(layout.columns)];
    const rows =
      layout.starts === undefined ? numbers(layout.rows) : rowsFrom(numbers(layout.starts), re.length);
    return denseTable(shape[0], { rows, columns, re, im }, title);
  };
  return { title, shape, complex: data.complex, read };
}

const PART = /^(data|shape|format|_is_array|indices|indptr|ir|jc|col|row|offsets)$/;

/** Puts one entry in the place of the arrays of each sparse matrix. */
export function withSparseMatrices(entries: readonly Entry[], asMatrix: boolean): readonly Entry[] {
  const groups = new Map<string, Map<string, Entry>>();
  for (const entry of entries.filter((one) => PART.test(leafOf(one))))
    groups.set(
      parentOf(entry),
      (groups.get(parentOf(entry)) ?? new Map<string, Entry>()).set(leafOf(entry), entry),
    );
  const replacements = new Map<Entry, Entry[]>();
  for (const parts of groups.values()) {
    const data = parts.get('data');
    const matrix = data && sparseEntry(data, parts, asMatrix);
    if (matrix !== undefined)
      for (const part of parts.values()) replacements.set(part, part === data ? [matrix] : []);
  }
  return entries.flatMap((entry) => replacements.get(entry) ?? entry);
}
