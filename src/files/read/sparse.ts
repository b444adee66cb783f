/** Sparse matrices, which are saved as lists of places and values. Read alone, their entries would pass for levels. */
import { diagnostic } from '../../base/diagnostics.js';
import { groupsOf } from '../../base/groups.js';
import { mention } from '../../base/mentions.js';
import { arrayError, leafOf, parentOf, squeezed, tableOf, unreadable, type Entry } from './entry.js';
import type { Remarks } from './options.js';
import { faultAt } from './select/sieve.js';
import { blankCells, columnOf, type Table } from './table.js';

/** The entries that are not 0. Those at one place add up. */
export interface Triplets {
  readonly rows: ArrayLike<number>;
  readonly columns: ArrayLike<number>;
  readonly re: ArrayLike<number>;
  readonly im?: ArrayLike<number>;
  /** The index of the first row and column. Default 0. */
  readonly base?: number;
  /** What the real and the imaginary part are multiplied by across the diagonal, where nothing is listed. */
  readonly mirror?: readonly number[];
}

function numbersOf(table: Table): Table {
  const bad = table.cells.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw faultAt(table, bad);
  return table;
}

/** From rows of i, j and a value, which may be in two parts. */
export function tripletsOf(table: Table): Triplets {
  const [rows, columns, re] = [0, 1, 2].map((column) => columnOf(numbersOf(table), column));
  const { width, imaginary } = table;
  const im = width > 3 ? columnOf(table, 3) : imaginary && columnOf({ ...table, cells: imaginary }, 2);
  return { rows, columns, re, im };
}

/** With `remarks`, the format lists each entry once, and a second time gets a warning. */
export function denseTable(N: number, given: Triplets, title?: string, remarks?: Remarks): Table {
  const { rows, columns, re, im, base = 0, mirror } = given;
  const cells = blankCells(N, N).fill(0);
  const imaginary = im && new Float64Array(cells.length);
  const isListed = new Uint8Array(cells.length);
  const isIndex = (index: number): boolean => Number.isInteger(index) && index >= base && index < N + base;
  const cellAt = (row: number, column: number): number => (row - base) * N + column - base;
  const twice: Record<string, string> = {};
  for (let n = 0; n < rows.length; n++) {
    if (!isIndex(rows[n]) || !isIndex(columns[n]) || re[n] === undefined)
      throw arrayError(
        title,
        `is no square matrix of order ${N}, by its entry number ${n + 1}: save it again`,
      );
    const cell = cellAt(rows[n], columns[n]);
    if (isListed[cell]) twice['at one place, and are added up'] ??= `${rows[n]}, ${columns[n]}`;
    isListed[cell] = 1;
    cells[cell] += re[n];
    if (imaginary !== undefined) imaginary[cell] += im?.[n] ?? NaN;
  }
  for (let n = 0; mirror !== undefined && n < rows.length; n++) {
    const [cell, image] = [cellAt(rows[n], columns[n]), cellAt(columns[n], rows[n])];
    if (!isListed[image])
      [cells, imaginary].forEach((part, i) => part && (part[image] = mirror[i] * part[cell]));
    else if (image !== cell)
      twice['in both triangles, and are not mirrored again'] ??= `${rows[n]}, ${columns[n]}`;
  }
  for (const [how, place] of Object.entries(twice))
    remarks?.warnings.push(
      diagnostic('repeated-entries', `Entries come twice: some, such as (${place}), stand ${how}.`),
    );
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

export const MIRRORS: Readonly<Record<string, readonly number[] | undefined>> = {
  symmetric: [1, 1],
  hermitian: [1, -1],
  'skew-symmetric': [-1, -1],
};

/** The matrix that a table lists as i, j and value, if it does. `check` sees its order before it is made. */
export function listedMatrix(table: Table, remarks: Remarks, check: (N: number) => void): Table | undefined {
  const { rows: count, width, cells, title } = table;
  const isIndex = (cell: number, n: number): boolean =>
    n % width > 1 || (Number.isInteger(cell) && cell >= 0);
  if (width < 3 || width > 4 || count < 2 || (table.shape?.length ?? 2) !== 2 || !cells.every(isIndex))
    return undefined;
  // As in Matrix Market, the first line may give the extents and the number of entries.
  const head = Number(
    cells[0] === cells[1] &&
      cells[2] === count - 1 &&
      cells.every((cell, n) => n % width > 1 || cell <= cells[0]),
  );
  const all = tripletsOf(table);
  const [rows, columns, re, im] = [all.rows, all.columns, all.re, all.im].map((part) =>
    (part as Float64Array)?.subarray(head),
  );
  const base = Number(!rows.includes(0) && !columns.includes(0));
  const N = head ? cells[0] : rows.reduce((most, row, n) => Math.max(most, row, columns[n]), 0) + 1 - base;
  check(N);
  const isHalf = rows.every((row, n) => row <= columns[n]) || rows.every((row, n) => row >= columns[n]);
  remarks.notes.push(
    `The rows are i, j and the entry of a matrix of order ${N}, counted from ${base}${isHalf ? '. They fill one triangle, and the other is its conjugate' : ''}.`,
  );
  return denseTable(
    N,
    { rows, columns, re, im, base, mirror: isHalf ? MIRRORS.hermitian : undefined },
    title,
    remarks,
  );
}

export function sparseEntry(
  title: string | undefined,
  shape: readonly number[],
  complex: boolean | undefined,
  triplets: () => Triplets,
  remarks?: Remarks,
): Entry {
  const entry =
    shape[0] === shape[1]
      ? { title, shape, complex, read: () => denseTable(shape[0], triplets(), title, remarks) }
      : unreadable(title, `has the shape (${shape.join(', ')}), but a matrix must be square`, shape);
  return { ...entry, sparse: true };
}

/** The arrays of SciPy, MATLAB and Julia. Where rows and columns are exchanged, the eigenvalues stay. */
const LAYOUTS = [
  { data: 'data', columns: 'indices', starts: 'indptr' },
  { data: 'data', columns: 'ir', starts: 'jc' },
  { data: 'nzval', columns: 'rowval', starts: 'colptr' },
  { data: 'data', columns: 'col', rows: 'row' },
  { data: 'data', columns: 'offsets' },
];
/** What they save beside those. */
const SIZES = ['shape', 'format', '_is_array', 'm', 'n'];

/** The row of each entry, from the index at which each row starts. */
function rowsFrom(starts: Float64Array, most: number, base: number): Float64Array {
  const count = starts[starts.length - 1] - base;
  const rows = new Float64Array(count >= 0 && count <= most ? count : 1).fill(NaN);
  for (let row = 0, n = 0; row + 1 < starts.length; row++)
    for (; n < Math.min(starts[row + 1] - base, rows.length); n++) rows[n] = row + base;
  return rows;
}

/** The arrays of one group, with one entry in the place of those of a sparse matrix. */
function assembled(group: readonly Entry[]): readonly Entry[] {
  const parts = new Map(group.map((entry) => [leafOf(entry), entry]));
  const layout = LAYOUTS.find((names) => Object.values(names).every((name) => parts.has(name)));
  if (layout === undefined || (layout.starts === undefined && !parts.has('shape'))) return group;
  const data = parts.get(layout.data) as Entry;
  const [title, base] = [parentOf(data).slice(0, -1) || undefined, Number(layout.data === 'nzval')];
  const others = group.filter((entry) => ![...Object.values(layout), ...SIZES].includes(leafOf(entry)));
  if (squeezed(data.shape).length > 1 || layout.columns === 'offsets')
    return [unreadable(title, 'is a sparse matrix in blocks or diagonals: save it after tocsr()'), ...others];
  const numbers = (name = ''): Float64Array => tableOf(parts.get(name) ?? data).cells;
  const shape = parts.has('shape')
    ? [...numbers('shape').subarray(0, 2)]
    : ['m', 'n'].map((name) =>
        base && parts.has(name) ? numbers(name)[0] : numbers(layout.starts).length - 1,
      );
  const triplets = (): Triplets => {
    const { cells: re, imaginary: im } = numbersOf(tableOf(data));
    const rows =
      layout.starts === undefined ? numbers(layout.rows) : rowsFrom(numbers(layout.starts), re.length, base);
    return { rows, columns: numbers(layout.columns), re, im, base };
  };
  return [sparseEntry(title, shape, data.complex, triplets), ...others];
}

/** Puts one entry in the place of the arrays of each sparse matrix, which only `asMatrix` lets be read. */
export function withSparseMatrices(entries: readonly Entry[], asMatrix: boolean): readonly Entry[] {
  const fault = `is a sparse matrix, not levels: give ${mention('matrix', true)} to solve it`;
  return groupsOf(entries, parentOf)
    .flatMap(assembled)
    .map((entry) =>
      entry.sparse && !asMatrix ? { ...unreadable(entry.title, fault), sparse: true } : entry,
    );
}
