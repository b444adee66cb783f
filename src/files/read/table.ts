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
  /** The columns' names, where the file gives them. */
  readonly names: readonly (string | undefined)[];
  /** The name of the whole array, in a file that holds several. */
  readonly title?: string;
  /** Where a cell is in the file, such as 'line 7'. */
  readonly placeOf: (row: number, column: number) => string;
  /** A cell as it was written. */
  readonly textOf: (row: number, column: number) => string;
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

/** It leaves out the first `skip` columns. */
export function transposed(table: Table, skip = 0): Table {
  const [rows, width] = [table.width - skip, table.rows];
  const cells = new Float64Array(rows * width);
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < width; column++)
      cells[row * width + column] = table.cells[column * table.width + row + skip];
  return {
    rows,
    width,
    cells,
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
  tables.forEach((table, column) => {
    for (let row = 0; row < table.rows; row++) cells[row * width + column] = table.cells[row];
  });
  return {
    rows,
    width,
    cells,
    names: tables.map(({ title }) => title),
    placeOf: (row, column) => tables[column].placeOf(Math.min(row, tables[column].rows - 1), 0),
    textOf: (row, column) => (row < tables[column].rows ? tables[column].textOf(row, 0) : ''),
    faultOf: (row, column) => tables[column].faultOf?.(row, 0),
  };
}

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
