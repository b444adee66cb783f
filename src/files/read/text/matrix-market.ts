/** Matrix Market's .mtx. Read as a table, its column of entries would pass for levels. */
import { quote } from '../../../base/decode.js';
import { inputError } from '../../../base/errors.js';
import { storedEntry } from '../binary/stored.js';
import { unreadable, type Entry } from '../entry.js';
import type { Remarks } from '../options.js';
import { MIRRORS, sparseEntry, type Triplets } from '../sparse.js';
import { lineAt } from './encoding.js';
import { cellsOf, linesFrom, type Line } from './lines.js';
import { numberIn, POINT, whyNoNumber } from './numerals.js';

export const isMatrixMarket = (text: string): boolean => /^\s*%%? ?MatrixMarket/i.test(text);

const BANNER =
  /^\s*%%? ?\w+\s+matrix\s+(coordinate|sparse|array|dense)\s+(real|double|(?:unsigned-)?integer|complex|pattern)\s+(general|symmetric|hermitian|skew-symmetric)/i;

/** A dense matrix is listed by columns: from the diagonal down, or from below it. */
function* placesIn(N: number, isSkew: boolean): Generator<number[], void> {
  for (let column = 1; column <= N; column++)
    for (let row = column + Number(isSkew); row <= N; row++) yield [row, column];
}

export function matrixMarketEntry(text: string, remarks: Remarks): Entry {
  const [, layout, field, symmetry] = (BANNER.exec(text) ?? []).map((word) => word.toLowerCase());
  const numbersIn = ({ at, content }: Line, count: number): number[] => {
    const cells = cellsOf(content, ' ');
    const numbers = cells.map((cell) => numberIn(cell, POINT));
    const bad = cells[numbers.findIndex(Number.isNaN)];
    if (numbers.length === count && bad === undefined) return numbers;
    throw inputError(
      `line ${lineAt(text, at)}`,
      bad === undefined
        ? `holds ${quote(content.trim())}, where ${count} numbers belong: mend it`
        : `holds ${quote(bad)}, ${whyNoNumber(bad)}`,
    );
  };
  const head = linesFrom(text, 0).next().value;
  if (layout === undefined || !head)
    return unreadable(
      undefined,
      'has a Matrix Market header that names no matrix: save it again with mmwrite',
    );
  const [isSparse, complex] = [/coordinate|sparse/.test(layout), field === 'complex'];
  const [N, width, count] = numbersIn(head, isSparse ? 3 : 2);
  const length = (isSparse ? 2 : 0) + (complex ? 2 : field === 'pattern' ? 0 : 1);
  /** All the numbers of the entries, one after another. */
  const numbers = (expected: number): Float64Array => {
    const all: number[] = [];
    for (const line of linesFrom(text, head.next)) all.push(...numbersIn(line, length));
    if (all.length === expected * length) return Float64Array.from(all);
    throw inputError(
      'the file',
      `has ${all.length / length} entries, where its header says ${expected}: save it again`,
    );
  };
  if (!isSparse && symmetry === 'general') {
    const fields = [{ kind: complex ? 'c' : 'f', size: 8 * length, offset: 0, little: true }];
    const bytes = (): Uint8Array => new Uint8Array(numbers(N * width).buffer);
    return storedEntry({ shape: [N, width], columnMajor: true, fields, itemSize: 8 * length, bytes });
  }
  const triplets = (): Triplets => {
    const isSkew = symmetry === 'skew-symmetric';
    const all = numbers(isSparse ? count : (N * (N + (isSkew ? -1 : 1))) / 2);
    const places = placesIn(N, isSkew);
    const [rows, columns, re, im] = [0, 1, 2, 3].map(() => new Float64Array(all.length / length));
    rows.forEach((_, n) => {
      const place = isSparse ? [] : (places.next().value ?? []);
      [rows[n], columns[n], re[n] = 1, im[n] = 0] = [...place, ...all.subarray(n * length, (n + 1) * length)];
    });
    return { rows, columns, re, im: complex ? im : undefined, base: 1, mirror: MIRRORS[symmetry] };
  };
  return sparseEntry(undefined, [N, width], complex, triplets, remarks);
}
