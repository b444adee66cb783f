/** All the levels on one long line, as NumPy's `tofile` writes them. It is never split whole, which would take gigabytes. */
import { MAX_LEVELS } from '../../../statistics/levels.js';
import { tooLarge, type DecimalMark } from '../options.js';
import type { Table } from '../table.js';
import { lineAt } from './encoding.js';
import { cellsOf, type Line } from './lines.js';
import { evidenceOf, isNumeral, numberIn } from './numerals.js';

/** The characters that are split at a time. */
const PIECE = 2 ** 16;
/** A shorter line is read as any table is. */
const LONG = 4 * PIECE;

function* piecesOf(content: string, delimiter: string): Generator<string[], void> {
  for (let at = 0; at < content.length;) {
    const found = content.indexOf(delimiter, at + PIECE);
    const end = found < 0 ? content.length : found;
    yield cellsOf(content.slice(at, end), delimiter);
    at = end + 1;
  }
}

/** Undefined unless the only line is long and begins with numbers whose notation is beyond doubt. */
export function readLongRow(
  text: string,
  lines: readonly Line[],
  delimiter: string,
  given?: DecimalMark,
): Table | undefined {
  if (lines.length !== 1 || lines[0].content.length < LONG) return undefined;
  const [{ content, at }] = lines;
  let most = 1;
  for (let i = content.indexOf(delimiter); i >= 0; i = content.indexOf(delimiter, i + 1))
    if (content[i + 1] !== delimiter && ++most > MAX_LEVELS + 2) throw tooLarge();
  const [head] = piecesOf(content, delimiter);
  const { decimal = given, grouped, doubtful } = evidenceOf(head);
  if (
    content.includes('j') ||
    !head.every(isNumeral) ||
    (decimal === undefined && doubtful?.includes(',') === true)
  )
    return undefined;
  const notation = { decimal: given ?? decimal ?? 'point', grouped };
  const cells = new Float64Array(most);
  const faults = new Map<number, string>();
  let rows = 0;
  for (const piece of piecesOf(content, delimiter)) {
    if (rows + piece.length > most) return undefined;
    for (const cell of piece) {
      cells[rows] = numberIn(cell, notation);
      if (Number.isNaN(cells[rows]) && faults.size === 0) faults.set(rows, cell);
      rows++;
    }
  }
  return {
    rows,
    width: 1,
    cells: cells.subarray(0, rows),
    names: [],
    placeOf: (row) => `line ${lineAt(text, at)} (item ${row + 1})`,
    textOf: (row) => faults.get(row) ?? String(cells[row]),
  };
}
