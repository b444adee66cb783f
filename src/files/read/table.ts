import type { InputError } from '../../base/errors.js';
import { MAX_CELLS, tooLarge } from './options.js';

/** A cell with nothing in it. A cell with anything but a finite number is NaN. */
export const BLANK = Infinity;

/** What every format is read into. A bad cell is a fault only once its column is chosen. */
export interface Table {
  readonly rows: number;
  readonly width: number;
  /** Row after row. */
  readonly cells: Float64Array;
  /** The imaginary parts of the cells, if any is complex. */
  readonly imaginary?: Float64Array;
  /** The extents of an array, without those of 1. The last is the width, unless it is the only one. */
  readonly shape?: readonly number[];
  /** The rows that follow a blank line or, in a file without one, a comment. */
  readonly breaks?: readonly number[];
  /** The cells whose number is marked as doubtful, as [12.5] and 12.5? are. */
  readonly marked?: ReadonlySet<number>;
  /** Whether `floodspec export` wrote it. Its spacings go round a circle. */
  readonly exported?: boolean;
  /** The columns' names, where the file gives them. */
  readonly names: readonly (string | undefined)[];
  /** The name of the whole array, in a file that holds several. */
  readonly title?: string;
  /** Where a cell is in the file, such as 'line 7'. */
  readonly placeOf: (row: number, column: number) => string;
  /** A cell as it was written. */
  readonly textOf: (row: number, column: number) => string;
  /** A cell with the spaces that `textOf` leaves out. */
  readonly labelOf?: (row: number, column: number) => string;
  /** Why a cell is NaN, where there is more to say than that it is no number. */
  readonly faultOf?: (row: number, column: number) => InputError | undefined;
}

export function blankCells(rows: number, width: number): Float64Array {
  if (rows * width > MAX_CELLS) throw tooLarge();
  return new Float64Array(rows * width).fill(BLANK);
}

export function columnOf({ rows, width, cells }: Table, column: number): Float64Array {
  if (width === 1) return cells.subarray(0, rows);
  const values = new Float64Array(rows);
  for (let row = 0; row < rows; row++) values[row] = cells[row * width + column];
  return values;
}

export const placeOfCell = (table: Table, cell: number): string =>
  table.placeOf(Math.floor(cell / table.width), cell % table.width);

export const textOfCell = (table: Table, cell: number): string =>
  table.textOf(Math.floor(cell / table.width), cell % table.width);

/** The indices of `count` cells at equal steps: a row, a column, or a line along any axis of an array. */
export function cellRange(from: number, count: number, step = 1): Uint32Array {
  const cells = new Uint32Array(count);
  for (let n = 0; n < count; n++) cells[n] = from + n * step;
  return cells;
}

export function valuesAt(values: Float64Array, cells: Uint32Array): Float64Array {
  const found = new Float64Array(cells.length);
  for (let n = 0; n < cells.length; n++) found[n] = values[cells[n]];
  return found;
}

/** It leaves out the first `skip` columns. */
export function transposed(table: Table, skip = 0): Table {
  const [rows, width] = [table.width - skip, table.rows];
  const sources = cellRange(0, rows * width).map(
    (cell) => (cell % width) * table.width + Math.floor(cell / width) + skip,
  );
  const moved = (cell: number): number =>
    ((cell % table.width) - skip) * width + Math.floor(cell / table.width);
  return {
    rows,
    width,
    cells: valuesAt(table.cells, sources),
    imaginary: table.imaginary && valuesAt(table.imaginary, sources),
    marked: table.marked && new Set([...table.marked].map(moved)),
    names: [],
    title: table.title,
    placeOf: (row, column) => table.placeOf(column, row + skip),
    textOf: (row, column) => table.textOf(column, row + skip),
    faultOf: (row, column) => table.faultOf?.(column, row + skip),
  };
}

/** Tables of one column each, side by side, under their titles. */
export function sideBySide(tables: readonly Table[]): Table {
  const width = tables.length;
  const rows = tables.reduce((most, table) => Math.max(most, table.rows), 0);
  const cells = blankCells(rows, width);
  const imaginary = tables.some((table) => table.imaginary) ? new Float64Array(cells.length) : undefined;
  tables.forEach((table, column) => {
    for (let row = 0; row < table.rows; row++) cells[row * width + column] = table.cells[row];
    if (imaginary !== undefined)
      table.imaginary?.forEach((part, row) => (imaginary[row * width + column] = part));
  });
  return {
    rows,
    width,
    cells,
    imaginary,
    names: tables.map(({ title }) => title),
    placeOf: (row, column) => tables[column].placeOf(Math.min(row, tables[column].rows - 1), 0),
    textOf: (row, column) => (row < tables[column].rows ? tables[column].textOf(row, 0) : ''),
    faultOf: (row, column) => tables[column].faultOf?.(row, 0),
  };
}

/** Shuffled numbers are in order by chance once in 20,000 times at this length. */
export const ORDER_SHOWS = 8;

/** +1 if the finite values never fall, −1 if they never rise, and 0 if they do both or neither. */
export function directionOf(values: ArrayLike<number>): number {
  let [rises, falls, last] = [false, false, NaN];
  for (let n = 0; n < values.length && !(rises && falls); n++) {
    if (!Number.isFinite(values[n])) continue;
    rises ||= values[n] > last;
    falls ||= values[n] < last;
    last = values[n];
  }
  return Number(rises) - Number(falls);
}
