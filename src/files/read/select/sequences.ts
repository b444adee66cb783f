/** From a table to the numbers of one spectrum or of several, in the file's order. */
import { diagnostic } from '../../../base/diagnostics.js';
import { inputError } from '../../../base/errors.js';
import { mention } from '../../../base/mentions.js';
import type { ReadOptions, Remarks } from '../options.js';
import { BLANK, cellRange, directionOf, ORDER_SHOWS, transposed, valuesAt, type Table } from '../table.js';
import { isFailedNumber } from '../text/numerals.js';
import { isNamedAsLevels } from './arrays.js';
import { sequencesAlong, shapeOf, sortedAxis } from './axes.js';
import { blocksOf, remarkOnBlanks } from './blocks.js';
import { columnNamed, labelOf, levelColumn } from './column.js';
import { declaredRows, everyRow, kindOfColumn, type Kind } from './declared.js';
import { groupColumns, grouped, remarkOnLabels } from './labels.js';
import { Sieve, type Sequence } from './sieve.js';
import { remarkOnSpelling } from './spelling.js';
import { conditionsOf } from './where.js';

export interface Sequences {
  readonly sequences: readonly Sequence[];
  readonly kind?: Kind;
}

/** More columns than this are not different quantities. */
const FEW_COLUMNS = 12;
/** The step from a row's end to the next row's start is a spacing if, on average, it is within this factor of one. */
const LIKE_A_SPACING = 2;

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
  const isSpacing = across < LIKE_A_SPACING * mean && across > mean / LIKE_A_SPACING;
  return width > 2 && (rows < ORDER_SHOWS || isSpacing) && !repeats(0) && !repeats(1);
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

/** Runs `read` with a sieve, which then tells what it left out. */
function sieved<A>(sieve: Sieve, remarks: Remarks, read: (sieve: Sieve) => A): A {
  const found = read(sieve);
  sieve.tell(remarks);
  return found;
}

function alongAxis(table: Table, axis: number, options: ReadOptions, remarks: Remarks): Sequences {
  const declared = axis === shapeOf(table).length - 1 ? declaredRows(table) : undefined;
  const read = (sieve: Sieve): Sequence[] => sequencesAlong(sieve, axis, remarks, declared?.skip);
  return { sequences: sieved(new Sieve(table, options), remarks, read), kind: declared?.kind };
}

function flattened(table: Table, options: ReadOptions, remarks: Remarks): Sequences {
  const all = cellRange(0, table.cells.length);
  const cells = table.cells.includes(BLANK) ? all.filter((cell) => table.cells[cell] !== BLANK) : all;
  const sieve = new Sieve({ ...table, names: options.where === undefined ? [] : table.names }, options);
  const parts = sieved(sieve, remarks, () => blocksOf(sieve, cells, options.split, remarks));
  if (options.split === undefined) remarkOnBlanks(table, parts, remarks);
  return { sequences: parts.map((part) => sieve.sequenceAt(part.cells, part.name)) };
}

function byColumn(
  table: Table,
  options: ReadOptions,
  remarks: Remarks,
  lines: 'rows' | 'columns',
): Sequences {
  const groups = groupColumns(table, options.group);
  const imaginary =
    options.imaginary === undefined ? [] : [columnNamed(table, options.imaginary, 'imaginary')];
  const fixed = conditionsOf(table, options.where).flatMap(({ column, isLabel }) =>
    isLabel ? (column ?? []) : [],
  );
  const column =
    options.column === undefined
      ? levelColumn(table, remarks, [...groups, ...imaginary, ...fixed], lines)
      : columnNamed(table, options.column, 'column');
  if (groups.includes(column) || imaginary.includes(column))
    throw inputError(
      groups.includes(column) ? 'group' : 'imaginary',
      `names column ${labelOf(table, column)}, which holds the levels: give another`,
    );
  for (const labels of new Set([...groups, ...fixed]))
    if (labels !== column) remarkOnSpelling(table, labels, labelOf(table, labels), remarks);
  const sieve = new Sieve(table, options, imaginary.length > 0 ? imaginary[0] - column : undefined);
  const cells = sieve.trimmed(cellRange(column, table.rows, table.width), false);
  if (cells.length < table.rows && table.title === undefined && cells.length > 0)
    remarks.warnings.push(
      diagnostic(
        'left-out',
        `Short column: from ${table.placeOf(cells.length, column)} on, column ${labelOf(table, column)} is empty.`,
      ),
    );
  const blocks = sieved(sieve, remarks, () => blocksOf(sieve, cells, options.split, remarks));
  const parts = groups.reduce((sofar, labels) => grouped(table, sofar, labels), blocks);
  remarkOnLabels(table, parts, groups, [column, ...imaginary], remarks);
  if (options.split === undefined) remarkOnBlanks(table, parts, remarks);
  const sequences = parts.map((part) => sieve.sequenceAt(part.cells, part.name));
  const whole = sequences.length === 1 ? sequences[0].values : valuesAt(table.cells, cells);
  return { sequences, kind: kindOfColumn(table, column, whole, options, remarks) };
}

/** An array of three or more dimensions holds many spectra, along the axis that is in order. */
function fromDeepArray(table: Table, options: ReadOptions, remarks: Remarks): Sequences {
  const shape = shapeOf(table);
  const axis = declaredRows(table) === undefined ? sortedAxis(table) : shape.length - 1;
  if (axis === undefined)
    throw inputError(
      'split',
      `is needed: the array has the shape (${shape.join(', ')}), and no one axis is in order. Give rows if each ` +
        `spectrum runs along the last axis, with ${shape.at(-1)} levels, or columns if along the first, with ${shape[0]}`,
    );
  remarks.notes.push(
    `The array has the shape (${shape.join(', ')}): the spectra run along axis ${axis + 1}, which is in order.`,
  );
  return alongAxis(table, axis, options, remarks);
}

/** The layouts that need no column to be chosen. */
function byLayout(table: Table, options: ReadOptions, remarks: Remarks): Sequences | undefined {
  const { rows, width } = table;
  const isSplit = options.split !== undefined;
  if (shapeOf(table).length > 2) return (isSplit ? flattened : fromDeepArray)(table, options, remarks);
  if (!isSplit && declaredRows(table) !== undefined) return alongAxis(table, 1, options, remarks);
  if ((rows === 1 && width > 1 && !beginsWithName(table, 0)) || isWrapped(table)) {
    remarks.notes.push(
      rows === 1 ? 'The levels stand in one row.' : `The levels run along the rows, ${width} to a line.`,
    );
    return flattened(table, options, remarks);
  }
  // Two lines may be levels and something else.
  const mayBeSpectra =
    !isSplit && isNamedAsLevels(table) && Math.min(rows, width) > 2 && !table.names.some(Boolean);
  const axis = mayBeSpectra ? sortedAxis(table) : undefined;
  if (axis !== undefined) {
    remarks.notes.push(
      `Each ${axis === 0 ? 'column' : 'row'} of the array is in order, and is taken for a spectrum.`,
    );
    return alongAxis(table, axis, options, remarks);
  }
  if (rows > 2 && width > FEW_COLUMNS && everyRow(table, (row) => directionOf(row) !== 0)) {
    if (options.split === width) return flattened(table, options, remarks);
    throw inputError(
      'split',
      `${isSplit ? 'does not fit' : 'is needed'}: each of the ${rows} rows holds ${width} numbers in order. Give rows if each is a spectrum, ` +
        `or ${mention('column', 'all')} if they are all one, or ${mention('column')} to choose`,
    );
  }
  return undefined;
}

export function sequencesOf(table: Table, options: ReadOptions, remarks: Remarks): Sequences {
  const { column, group, split, imaginary } = options;
  const { rows, width, names } = table;
  if (split === 'rows' || split === 'columns') {
    if (column !== undefined)
      throw inputError('split', `${split} reads the whole table: leave it or the column out`);
    const isList = width === 1 && table.shape?.length === 1;
    return alongAxis(table, split === 'columns' || isList ? 0 : shapeOf(table).length - 1, options, remarks);
  }
  if (column === 'all') return flattened(table, options, remarks);
  const found = (column ?? group ?? imaginary) === undefined ? byLayout(table, options, remarks) : undefined;
  if (found !== undefined) return found;
  const liesOnSide = rows <= FEW_COLUMNS && width >= Math.max(ORDER_SHOWS, 2 * rows) && !names.some(Boolean);
  if (!liesOnSide) return byColumn(table, options, remarks, 'columns');
  remarks.notes.push(`The table has ${rows} by ${width} cells: its rows are taken as the columns.`);
  return byColumn(rowsAsColumns(table), options, remarks, 'rows');
}
