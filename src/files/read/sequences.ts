/** From a table to the numbers of one spectrum or of several, in the file's order. */
import { quote } from '../../base/decode.js';
import { inputError, type InputError } from '../../base/errors.js';
import { TWO_PI } from '../../numerics/complex.js';
import { meanOf } from '../../numerics/samples.js';
import { columnNamed, labelOf, levelColumn } from './choose.js';
import type { ReadOptions, Remarks } from './options.js';
import { BLANK, columnOf, directionOf, transposed, type Table } from './table.js';
import { isFailedNumber } from './text/numerals.js';

export interface Sequences {
  readonly sequences: readonly Float64Array[];
  /** What the file shows them to be, if not plain levels. */
  readonly kind?: 'phases' | 'spacings';
  /** Where a number of the first sequence stands. */
  readonly placeOf: (index: number) => string;
}

/** More columns than this are not different quantities. */
const FEW_COLUMNS = 12;

function faultAt(table: Table, row: number, column: number): InputError {
  const blank = table.cells[row * table.width + column] === BLANK;
  const where = table.width > 1 ? ` in column ${labelOf(table, column)}` : '';
  return (
    (blank ? undefined : table.faultOf?.(row, column)) ??
    inputError(
      table.placeOf(row, column),
      blank
        ? `has no level${where}: fill it in, or remove the row`
        : `holds ${quote(table.textOf(row, column))}${where}, which is not a finite number: mend it, or remove it`,
    )
  );
}

/** The numbers without the blanks at their end. Any other cell that is no number is a fault. */
function checked(values: Float64Array, fault: (index: number) => InputError): Float64Array {
  let end = values.length;
  while (end > 0 && values[end - 1] === BLANK) end--;
  for (let n = 0; n < end; n++) if (!Number.isFinite(values[n])) throw fault(n);
  return values.subarray(0, end);
}

const checkedColumn = (table: Table, column: number): Float64Array =>
  checked(columnOf(table, column), (row) => faultAt(table, row, column));

const rowOf = ({ width, cells }: Table, row: number, skip = 0): Float64Array =>
  cells.subarray(row * width + skip, (row + 1) * width);

function everyRow(table: Table, test: (values: Float64Array) => boolean): boolean {
  for (let row = 0; row < table.rows; row++) if (!test(rowOf(table, row))) return false;
  return true;
}

const byRows = (table: Table, kind?: Sequences['kind'], skip = 0): Sequences => ({
  sequences: Array.from({ length: table.rows }, (_, row) =>
    checked(rowOf(table, row, skip), (n) => faultAt(table, row, n + skip)),
  ),
  kind,
  placeOf: (n) => table.placeOf(0, n + skip),
});

function flattened(table: Table): Sequences {
  const { cells, width } = table;
  const bad = cells.findIndex(Number.isNaN);
  if (bad >= 0) throw faultAt({ ...table, names: [] }, Math.floor(bad / width), bad % width);
  return {
    sequences: [cells.filter((value) => value !== BLANK)],
    placeOf: (n) => table.placeOf(Math.floor(n / width), n % width),
  };
}

/** Fortran and others print one list in rows of a fixed length. Then a row's end is a spacing like any other. */
function isWrapped(table: Table): boolean {
  const { rows, width, cells, names } = table;
  if (
    rows < 2 ||
    width < 2 ||
    names.some(Boolean) ||
    directionOf(cells) === 0 ||
    cells.every((cell, n) => n % width > 0 || Number.isNaN(cell))
  )
    return false;
  const blank = cells.indexOf(BLANK);
  if (blank >= 0) return blank > (rows - 1) * width;
  let across = 0;
  for (let row = 1; row < rows; row++)
    across += Math.abs(cells[row * width] - cells[row * width - 1]) / (rows - 1);
  const mean = Math.abs(cells[cells.length - 1] - cells[0]) / (cells.length - 1);
  const repeats = (column: number): boolean => everyRow(table, (row) => row[column] === row[column + 1]);
  return width > 2 && (rows < 8 || (across < 2 * mean && across > mean / 2)) && !repeats(0) && !repeats(1);
}

/** Unfolded spacings on a circle have a mean of exactly 1, as no list of levels has by chance. */
const areUnitSpacings = (values: Float64Array): boolean =>
  values.length > 2 &&
  Math.abs(meanOf(values) - 1) < 1e-12 &&
  directionOf(values) === 0 &&
  values.every((value) => value >= 0) &&
  !values.every((value) => Number.isInteger(1e6 * value));

const areAngles = (values: Float64Array): boolean => values.every((value) => value >= 0 && value < TWO_PI);

const areRisingAngles = (values: Float64Array): boolean => areAngles(values) && directionOf(values) > 0;

/** Each row ascends within [0, 2π), and leaves no more room at the ends than between its neighbours. */
function rowsFillCircle(table: Table): boolean {
  const { width, names, cells } = table;
  if (width <= 4 || names.some(Boolean) || !everyRow(table, areRisingAngles) || directionOf(cells) !== 0)
    return false;
  const room = TWO_PI - meanOf(columnOf(table, width - 1)) + meanOf(columnOf(table, 0));
  return room < (3 * TWO_PI) / width;
}

const SPACING_NAME =
  /^((level|nearest|neighbou?r|nn|unfolded|normali[sz]ed)[\s_-]*)*spacings?([\s_([/].*)?$/i;

const kindNamed = (name = ''): Sequences['kind'] =>
  /^spacings?$/i.test(name) ? 'spacings' : /^(eigen)?phases$/.test(name) ? 'phases' : undefined;

/** The tables with a spectrum in each row that say so themselves, as those of `floodspec export` do. */
function declaredRows(table: Table): Sequences | undefined {
  const { names, title, width, rows } = table;
  for (const [stem, kind] of [
    ['phase', 'phases'],
    ['spacing', 'spacings'],
  ] as const)
    if (
      width > 1 &&
      names.length === width &&
      names.every((name, i) => name === (i === 0 ? 'index' : `${stem}_${i - 1}`))
    )
      return byRows(table, kind, 1);
  if (width === 1) return undefined;
  if (everyRow(table, areUnitSpacings)) return byRows(table, 'spacings');
  const titled = kindNamed(title) === 'phases' && everyRow(table, areRisingAngles);
  return titled || (rows > 1 && rowsFillCircle(table)) ? byRows(table, 'phases') : undefined;
}

function grouped(table: Table, values: Float64Array, column: number): Float64Array[] {
  const groups = new Map<string | number, number[]>();
  values.forEach((value, row) => {
    const cell = table.cells[row * table.width + column];
    const label = Number.isNaN(cell) ? table.textOf(row, column) : cell;
    (groups.get(label) ?? groups.set(label, []).get(label))?.push(value);
  });
  return [...groups.values()].map((group) => Float64Array.from(group));
}

/** The stretches over which the numbers do not fall. */
export function risingRuns(values: Float64Array): Float64Array[] {
  const runs: Float64Array[] = [];
  for (let from = 0, n = 1; n <= values.length; n++)
    if (!(values[n] >= values[n - 1])) runs.push(values.subarray(from, (from = n)));
  return runs;
}

function byColumn(
  table: Table,
  { column: key, group, split, spacings }: ReadOptions,
  remarks: Remarks,
): Sequences {
  const labels = group === undefined ? undefined : columnNamed(table, group, 'group');
  const column = key === undefined ? levelColumn(table, remarks, labels) : columnNamed(table, key, 'column');
  const values = checkedColumn(table, column);
  if (values.length < table.rows && table.title === undefined && values.length > 0)
    remarks.warnings.push(
      `Short column: from ${table.placeOf(values.length, column)} on, column ${labelOf(table, column)} is empty.`,
    );
  const name = table.names[column] ?? table.title ?? '';
  // Levels may have a title that mentions their spacing, but they are mostly in order, as spacings are not.
  const hintsAtSpacings = /spacing/i.test(name) && directionOf(values) === 0;
  const named = hintsAtSpacings && SPACING_NAME.test(name) ? 'spacings' : kindNamed(name);
  if (hintsAtSpacings && named !== 'spacings' && spacings === undefined)
    remarks.warnings.push(
      `Spacings, perhaps: the numbers are unsorted, under the name ${quote(name)}. Give --spacings if they are not levels.`,
    );
  const kind =
    named === 'spacings' || areUnitSpacings(values)
      ? 'spacings'
      : named === 'phases' && table.title !== undefined && areAngles(values)
        ? named
        : undefined;
  const sequences =
    labels !== undefined
      ? grouped(table, values, labels)
      : split === 'restarts'
        ? risingRuns(values)
        : [values];
  return { sequences, kind, placeOf: (row) => table.placeOf(row, column) };
}

const beginsWithName = (table: Table, row: number): boolean =>
  Number.isNaN(table.cells[row * table.width]) &&
  /^\p{L}/u.test(table.textOf(row, 0)) &&
  !isFailedNumber(table.textOf(row, 0));

/** A word at the head of every row becomes the column's name. */
function rowsAsColumns(table: Table): Table {
  const rows = Array.from({ length: table.rows }, (_, row) => row);
  return rows.every((row) => beginsWithName(table, row))
    ? { ...transposed(table, 1), names: rows.map((row) => table.textOf(row, 0)) }
    : transposed(table);
}

export function sequencesOf(table: Table, options: ReadOptions, remarks: Remarks): Sequences {
  const { column, group, split } = options;
  const { rows, width, names } = table;
  const liesOnSide = rows <= FEW_COLUMNS && width >= Math.max(8, 2 * rows) && !names.some(Boolean);
  if (split === 'rows') return declaredRows(table) ?? byRows(table);
  if (split === 'columns') {
    const sequences = Array.from({ length: width }, (_, i) => checkedColumn(table, i));
    return { sequences, placeOf: (row) => table.placeOf(row, 0) };
  }
  if (column === 'all') return flattened(table);
  if (column === undefined && group === undefined) {
    const declared = declaredRows(table);
    if (declared !== undefined) return declared;
    if ((rows === 1 && width > 1 && !beginsWithName(table, 0)) || isWrapped(table)) {
      remarks.notes.push(
        rows === 1 ? 'The levels stand in one row.' : `The levels run along the rows, ${width} to a line.`,
      );
      return flattened(table);
    }
    const rising = (row: Float64Array): boolean => directionOf(row) !== 0;
    if (rows > 2 && width > FEW_COLUMNS && everyRow(table, rising)) {
      throw inputError(
        'split',
        `is needed: each of the ${rows} rows holds ${width} numbers in order. Give rows if each is a spectrum, ` +
          'or --column all if they are all one, or --column to choose',
      );
    }
  }
  if (!liesOnSide) return byColumn(table, options, remarks);
  remarks.notes.push(`The table has ${rows} by ${width} cells: its rows are taken as the columns.`);
  return byColumn(rowsAsColumns(table), options, remarks);
}
