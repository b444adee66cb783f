/** The matrices in a file, and the question where a matrix is taken for levels. */
import { quote } from '../../../base/decode.js';
import { diagnostic } from '../../../base/diagnostics.js';
import { inputError } from '../../../base/errors.js';
import { mention } from '../../../base/mentions.js';
import { matrixKindOf } from '../../../solvers/matrix/kind.js';
import { checkMatrixOrder, type FlatMatrix } from '../../../solvers/matrix/matrix.js';
import { arrayError, sizeOf, squeezed, type Entry } from '../entry.js';
import type { ReadOptions, Remarks } from '../options.js';
import { listedMatrix } from '../sparse.js';
import { cellRange, valuesAt, type Table } from '../table.js';
import { entriesNamed, remarkOnUnread, tablesOf, whichArray } from './arrays.js';
import { counts, shapeOf } from './axes.js';
import { faultAt } from './sieve.js';

export interface NamedMatrix extends FlatMatrix {
  /** What tells it from the file's other matrices. */
  readonly name?: string;
}

/** Where the matrices of a table are: their order, their number, and the cells of each. */
interface Stack {
  readonly N: number;
  readonly count: number;
  readonly cellsOf: (index: number) => Uint32Array;
}

const inSequence = (N: number, size: number): Stack => ({
  N,
  count: size / N ** 2,
  cellsOf: (index) => cellRange(index * N * N, N * N),
});

/** MATLAB and Julia count the matrices along the last axis. */
const interleaved = (N: number, size: number): Stack => ({
  N,
  count: size / N ** 2,
  cellsOf: (index) => cellRange(index, N * N, size / N ** 2),
});

function matrixAt({ cells, imaginary }: Table, { N, cellsOf }: Stack, index: number): FlatMatrix {
  // A table that is one matrix and nothing else needs no copy.
  const places = cells.length === N * N ? undefined : cellsOf(index);
  const partOf = (all: Float64Array): Float64Array => (places === undefined ? all : valuesAt(all, places));
  const im = imaginary && partOf(imaginary);
  return { N, re: partOf(cells), ...(im?.some(Boolean) && { im }) };
}

/** The ways in which the table's shape alone makes square matrices. */
function stacksIn(table: Table): Stack[] {
  const [shape, size] = [shapeOf(table), table.cells.length];
  const [last, { rows, width }] = [shape.length - 1, table];
  if (shape.length > 2)
    return [
      ...(shape[last] === shape[last - 1] ? [inSequence(shape[last], size)] : []),
      ...(shape[0] === shape[1] ? [interleaved(shape[0], size)] : []),
    ];
  const inBlocks =
    rows % width === 0 &&
    table.breaks?.length === rows / width - 1 &&
    table.breaks.every((row) => row % width === 0);
  if (rows === width || inBlocks) return [inSequence(width, size)];
  // pandas writes a column of row numbers, or a row of column numbers.
  if (width === rows + 1 && (counts(table, cellRange(0, rows, width)) || Number.isNaN(table.cells[0])))
    return [
      {
        N: rows,
        count: 1,
        cellsOf: () => cellRange(0, rows * rows).map((n) => n + Math.floor(n / rows) + 1),
      },
    ];
  if (rows === width + 1 && counts(table, cellRange(0, width)))
    return [{ N: width, count: 1, cellsOf: () => cellRange(width, width * width) }];
  return [];
}

function stackOf(table: Table, { split }: ReadOptions): Stack {
  const size = table.cells.length;
  if (typeof split === 'number') {
    if (size % split ** 2 === 0 && [1, split, split ** 2].includes(table.width))
      return inSequence(split, size);
    throw inputError(
      'split',
      `${split} does not fit: ${table.rows} rows of ${table.width} numbers make no matrices of that order`,
    );
  }
  const stacks = stacksIn(table);
  const fitting =
    stacks.length > 1 ? stacks.find((stack) => matrixKindOf(matrixAt(table, stack, 0))) : undefined;
  if (stacks.length > 0) return fitting ?? stacks[0];
  if (Math.min(table.rows, table.width) === 1 && Number.isInteger(Math.sqrt(size)))
    return inSequence(Math.sqrt(size), size);
  throw arrayError(
    table.title,
    `has the shape (${shapeOf(table).join(', ')}), but a matrix must be square: give ${mention('split')} with the order if ` +
      `several matrices follow each other, or leave ${mention('matrix')} out if these are levels`,
  );
}

/** The order that an array's shape gives its matrices. */
function orderOf({ shape }: Entry): number | undefined {
  const extents = squeezed(shape);
  const last = extents.length - 1;
  return last < 1
    ? undefined
    : extents[last] === extents[last - 1]
      ? extents[last]
      : extents[0] === extents[1]
        ? extents[0]
        : undefined;
}

function chosenEntries(
  entries: readonly Entry[],
  { column }: ReadOptions,
  remarks: Remarks,
): readonly Entry[] {
  // Truth values are a graph's adjacency matrix, unless they are a mask beside a matrix of numbers.
  const hasNumbers = entries.some((entry) => !entry.words && orderOf(entry) !== undefined);
  const arrays = entries.filter(
    (entry) => sizeOf(entry.shape) > 1 && (!entry.words || (!hasNumbers && orderOf(entry) !== undefined)),
  );
  if (arrays.length === 0 && column === undefined)
    throw (
      entries.find(({ fault }) => fault)?.fault ??
      inputError('the file', 'holds no matrix: give one of 2 rows or more')
    );
  if (column !== undefined) {
    const asked = entriesNamed(entries, column);
    if (asked.length > 0) return asked;
    throw entries[0]?.title === undefined
      ? inputError('column', 'chooses among named arrays, and a matrix has all its columns: leave it out')
      : whichArray(arrays);
  }
  remarkOnUnread(entries, remarks);
  if (arrays.length === 1) return arrays;
  const possible = arrays.filter((entry) => orderOf(entry) !== undefined || entry.fault !== undefined);
  if (possible.length !== 1) throw whichArray(possible.length > 0 ? possible : arrays);
  remarks.notes.push(`The array ${quote(possible[0].title)} is read, the only square one.`);
  return possible;
}

/** iA, if that is Hermitian and A itself is of no kind that can be solved. */
function timesI(matrix: FlatMatrix): FlatMatrix | undefined {
  if (matrixKindOf(matrix) !== undefined) return undefined;
  const { N, re, im = new Float64Array(N * N) } = matrix;
  const turned = { N, re: (im as Float64Array).map((part) => -part), im: re };
  return matrixKindOf(turned) === 'hermitian' ? turned : undefined;
}

/** A matrix that is too large is refused by its shape, before it is read. */
export function matricesIn(entries: readonly Entry[], options: ReadOptions, remarks: Remarks): NamedMatrix[] {
  const check = (entry: Entry): void => {
    const N = orderOf(entry);
    if (N !== undefined) checkMatrixOrder(N, { complex: entry.complex });
  };
  const tables = tablesOf(chosenEntries(entries, options, remarks), check);
  return tables.flatMap((given) => {
    if (given.cells.length === 0)
      throw arrayError(given.title, 'holds no matrix: give one of 2 rows or more');
    const mayBeList = options.split === undefined && stacksIn(given).length === 0;
    const checkOrder = (N: number): void =>
      checkMatrixOrder(N, { complex: given.imaginary !== undefined || given.width > 3 });
    const table = (mayBeList && listedMatrix(given, remarks, checkOrder)) || given;
    const stack = stackOf(table, options);
    // An entry in parentheses may be a spreadsheet's negative number.
    const [marked] = table.marked ?? [];
    if (marked !== undefined) throw faultAt(table, marked);
    return Array.from({ length: stack.count }, (_, index) => {
      const matrix = matrixAt(table, stack, index);
      const bad = (matrix.re as Float64Array).findIndex((value) => !Number.isFinite(value));
      if (bad >= 0) throw faultAt(table, stack.cellsOf(index)[bad]);
      const name = [tables.length > 1 && table.title, stack.count > 1 && `matrix ${index + 1}`]
        .filter(Boolean)
        .join(' ');
      const turned = timesI(matrix);
      if (turned !== undefined)
        remarks.notes.push('The matrix A is antisymmetric or anti-Hermitian: the levels are those of iA.');
      return { ...(turned ?? matrix), name: name || undefined };
    });
  });
}

/** Two rows of two numbers are symmetric by chance too often. */
const SMALLEST_ORDER = 3;

/** Asks for `--matrix` where the table is one and no option says otherwise, and warns where one does. */
export function remarkOnMatrix(
  table: Table,
  { column, split, group }: ReadOptions,
  { warnings }: Remarks,
): void {
  for (const stack of stacksIn(table).filter(({ N }) => N >= SMALLEST_ORDER)) {
    const matrix = matrixAt(table, stack, 0);
    const kind = matrixKindOf(matrix);
    if (kind === undefined) continue;
    const names =
      matrix.im === undefined
        ? { hermitian: 'a symmetric', unitary: 'an orthogonal' }
        : { hermitian: 'a Hermitian', unitary: 'a unitary' };
    const found = `looks like ${names[kind]} matrix of order ${stack.N}${stack.count > 1 ? `, and ${stack.count - 1} more` : ''}`;
    if ((column ?? split ?? group) === undefined)
      throw arrayError(
        table.title,
        `${found}: give ${mention('matrix', true)} to analyse its eigenvalues, or ${mention('column')} or ${mention('split')} if its entries are the levels`,
      );
    warnings.push(
      diagnostic(
        'not-levels',
        `A matrix, perhaps: the table ${found}. Give ${mention('matrix', true)} to analyse its eigenvalues.`,
      ),
    );
    return;
  }
}
