/** Matrix Market's .mtx. Read as a table, its column of entries would pass for levels. */
import { quote } from '../../../base/decode.js';
import { inputError } from '../../../base/errors.js';
import { mention } from '../../../base/mentions.js';
import { unreadable, type Entry } from '../entry.js';
import { denseTable } from '../sparse.js';
import type { Table } from '../table.js';
import { lineAt } from './encoding.js';
import { cellsOf, linesFrom, type Line } from './lines.js';
import { numberIn, POINT } from './numerals.js';

export const MATRIX_MARKET = '%%MatrixMarket';
const BANNER =
  /^\S+ +matrix +(coordinate|array) +(real|integer|complex|pattern) +(general|symmetric|hermitian|skew-symmetric)/i;
/** What the real and the imaginary part are multiplied by across the diagonal. */
const MIRRORS: Readonly<Record<string, readonly number[] | undefined>> = {
  symmetric: [1, 1],
  hermitian: [1, -1],
  'skew-symmetric': [-1, -1],
};

/** A dense matrix is listed by columns: whole, or from the diagonal down, or from below it. */
function* placesIn(N: number, symmetry: string): Generator<number[], void> {
  for (let column = 1; column <= N; column++) {
    const first = symmetry === 'general' ? 1 : column + Number(symmetry === 'skew-symmetric');
    for (let row = first; row <= N; row++) yield [row, column];
  }
}

export function matrixMarketEntry(text: string, asMatrix: boolean): Entry {
  if (!asMatrix)
    return unreadable(undefined, `is a matrix, not levels: give ${mention('matrix', true)} to solve it`);
  const [, layout, field, symmetry] = (BANNER.exec(text) ?? []).map((word) => word.toLowerCase());
  const lines = linesFrom(text, 0);
  const numbersIn = ({ at, content }: Line, count: number): number[] => {
    const numbers = cellsOf(content, ' ').map((cell) => numberIn(cell, POINT));
    if (numbers.length === count && !numbers.some(Number.isNaN)) return numbers;
    throw inputError(
      `line ${lineAt(text, at)}`,
      `holds ${quote(content.trim())}, where ${count} numbers belong: mend it`,
    );
  };
  const head = lines.next().value;
  if (layout === undefined || !head)
    return unreadable(undefined, 'has a damaged Matrix Market header: save it again');
  const sparse = layout === 'coordinate';
  const [N, width, count] = numbersIn(head, sparse ? 3 : 2);
  if (N !== width)
    return unreadable(undefined, `has ${N} rows and ${width} columns, but a matrix must be square`);
  const read = (): Table => {
    const [rows, columns, re, im]: number[][] = [[], [], [], []];
    const add = (...parts: number[]): void =>
      [rows, columns, re, im].forEach((list, i) => list.push(parts[i]));
    const [places, mirror] = [placesIn(N, symmetry), MIRRORS[symmetry]];
    const length = (sparse ? 2 : 0) + (field === 'complex' ? 2 : field === 'pattern' ? 0 : 1);
    let found = 0;
    for (const line of lines) {
      const place = sparse ? [] : (places.next().value ?? [0, 0]);
      const [row, column, x = 1, y = 0] = [...place, ...numbersIn(line, length)];
      add(row - 1, column - 1, x, y);
      if (mirror !== undefined && row !== column) add(column - 1, row - 1, mirror[0] * x, mirror[1] * y);
      found++;
    }
    if (sparse ? found !== count : places.next().done !== true)
      throw inputError('the file', `has ${found} entries, which is not what its header says: save it again`);
    return denseTable(N, { rows, columns, re, im: field === 'complex' ? im : undefined });
  };
  return { shape: [N, N], complex: field === 'complex', read };
}
