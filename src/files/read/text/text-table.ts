/** Text in columns: plain, CSV or TSV, between whatever titles, headers and footers it has. */
import { quote } from '../../../base/decode.js';
import { inputError, type InputError } from '../../../base/errors.js';
import { MAX_LEVELS } from '../../../statistics/levels.js';
import { tooLarge, type DecimalMark, type ReadOptions, type Remarks } from '../options.js';
import { BLANK, blankCells, directionOf, type Table } from '../table.js';
import { dialectOf } from './delimiter.js';
import { lineAt } from './encoding.js';
import { layoutOf, type Layout } from './layout.js';
import { cellsOf, lineFrom, linesFrom, sampleOf } from './lines.js';
import { readLongRow } from './long-row.js';
import { evidenceOf, isNumeral, numberIn, POINT, type Evidence, type Notation } from './numerals.js';

/** A row with more cells than this is judged as one list, not column by column. */
const MANY_COLUMNS = 100;
const SAMPLED_CELLS = 5000;

/** The lines that are not empty: at least as many as the rows. */
function countLines(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length;) {
    const found = text.indexOf('\n', at);
    const end = found < 0 ? text.length : found;
    if (end - at > 1 || (end > at && text[at] !== '\r')) count++;
    // The allowance is for titles and comments.
    if (count > 1.001 * MAX_LEVELS) throw tooLarge();
    at = end + 1;
  }
  return count;
}

/** Each column's notation, from its own numerals or else from the other columns'. Undefined if in doubt. */
function notationsOf(
  evidence: readonly Evidence[],
  delimiter: string,
  given?: DecimalMark,
): (Notation | undefined)[] {
  const marks = new Set(evidence.flatMap(({ decimal }) => decimal ?? []));
  const elsewhere = marks.size === 1 ? [...marks][0] : undefined;
  return evidence.map(({ decimal, grouped, doubtful }) => {
    if (given !== undefined)
      return { decimal: given, grouped: decimal === undefined || (decimal === given && grouped) };
    if (decimal !== undefined) return { decimal, grouped };
    if (doubtful === undefined) return { decimal: elsewhere ?? 'point', grouped: false };
    if (doubtful.includes('.')) return elsewhere === 'comma' ? undefined : POINT;
    const comma = elsewhere === 'comma' || (elsewhere === undefined && delimiter === ';');
    return comma ? { decimal: 'comma', grouped: false } : undefined;
  });
}

class TextReader {
  private readonly notations: (Notation | undefined)[];
  private readonly evidence: Evidence[];

  constructor(
    private readonly text: string,
    private readonly delimiter: string,
    private readonly layout: Layout,
    decimal: DecimalMark | undefined,
  ) {
    const { width, sample } = layout;
    this.evidence =
      width > MANY_COLUMNS || sample.length === 1
        ? [evidenceOf(sample.flatMap((cells) => cells.slice(0, Math.ceil(SAMPLED_CELLS / sample.length))))]
        : Array.from({ length: width }, (_, column) =>
            evidenceOf(sample.map((cells) => cells[column] ?? '')),
          );
    this.notations = notationsOf(this.evidence, delimiter, decimal);
  }

  get hasDecimalCommas(): boolean {
    return this.notations.some((notation) => notation?.decimal === 'comma');
  }

  private kindOf(column: number): number {
    return Math.min(column, this.notations.length - 1);
  }

  private valueOf(cell: string | undefined, column: number): number {
    if (cell === undefined || cell === '') return BLANK;
    const notation = this.notations[this.kindOf(column)];
    if (notation !== undefined) return numberIn(cell, notation);
    return /[.,]/.test(cell) ? NaN : numberIn(cell, POINT);
  }

  private cellsAt(at: number): string[] {
    return cellsOf(lineFrom(this.text, at).content, this.delimiter);
  }

  /** A cell too many or, between spaces, too few shifts the others into the wrong columns. */
  private isRagged({ length }: readonly string[], last: boolean): boolean {
    const { width, numeric } = this.layout;
    if (this.delimiter !== ' ') return length > width;
    return length > width ? numeric[width - 1] : length <= numeric.lastIndexOf(true) && !last;
  }

  private notationFault(at: number, cell: string, column: number): InputError | undefined {
    const reads = (decimal: DecimalMark): boolean =>
      !Number.isNaN(numberIn(cell, { decimal, grouped: true }));
    const fault = (message: string): InputError =>
      inputError(`line ${lineAt(this.text, at)}`, `holds ${quote(cell)}, ${message}`);
    const notation = this.notations[this.kindOf(column)];
    if (!reads('point') && !reads('comma')) return undefined;
    return notation === undefined
      ? fault('whose mark may be decimal or may set off thousands: give --decimal comma or --decimal point')
      : fault(`but the numbers are read with a decimal ${notation.decimal}: mend the line, or set --decimal`);
  }

  /** The table, and whether any row is out of shape. */
  table(): [Table, boolean] {
    const { text, delimiter, layout } = this;
    const { width, from, to, names } = layout;
    const starts = new Uint32Array(countLines(text.slice(from, to)));
    const cells = blankCells(starts.length, width);
    let [rows, ragged] = [0, false];
    for (const { at, next, content } of linesFrom(text, from)) {
      if (at >= to) break;
      const row = cellsOf(content, delimiter);
      if (this.isRagged(row, next >= to)) {
        ragged = true;
        cells.fill(NaN, rows * width, (rows + 1) * width);
      } else
        for (let column = 0; column < width; column++)
          cells[rows * width + column] = this.valueOf(row[column], column);
      starts[rows++] = at;
    }
    const placeOf = (row: number): string => `line ${lineAt(text, starts[row])}`;
    const faultOf = (row: number, column: number): InputError | undefined => {
      const { content, next } = lineFrom(text, starts[row]);
      const found = cellsOf(content, delimiter);
      if (!this.isRagged(found, next >= to))
        return this.notationFault(starts[row], found[column] ?? '', column);
      return inputError(
        placeOf(row),
        `holds ${quote(content.trim())}, where the other lines have ${width === 1 ? 'one number' : `${width} columns`}: ` +
          'mend it, or begin it with # to leave it out, or give --column all if every number is a level',
      );
    };
    const textOf = (row: number, column: number): string => this.cellsAt(starts[row])[column] ?? '';
    return [{ rows, width, cells: cells.subarray(0, rows * width), names, placeOf, textOf, faultOf }, ragged];
  }

  /** Every cell, in the order of reading, as one column. */
  list(): Table {
    const { text, delimiter, layout } = this;
    const values: number[] = [];
    const starts: number[] = [];
    for (const { at, content } of linesFrom(text, layout.from)) {
      if (at >= layout.to) break;
      cellsOf(content, delimiter).forEach((cell, column) => {
        if (cell === '') return;
        values.push(this.valueOf(cell, column));
        starts.push(at);
      });
      if (values.length > MAX_LEVELS) throw tooLarge();
    }
    return {
      rows: values.length,
      width: 1,
      cells: Float64Array.from(values),
      names: [],
      placeOf: (row) => `line ${lineAt(text, starts[row])}`,
      textOf: (row) =>
        this.cellsAt(starts[row]).filter((cell) => cell !== '')[row - starts.indexOf(starts[row])],
    };
  }
}

/** Tables copied from a web page have no-break spaces between their columns; numbers have them between thousands. */
function withPlainSpaces(text: string): string {
  const spaced = text.includes('\xA0')
    ? (text.slice(0, 100_000).match(/(?<![-\d.,])[-\d.,]+(?:\xA0+[-\d.,]+)+/g) ?? [])
    : [];
  return 2 * spaced.filter(isNumeral).length < spaced.length ? text.replaceAll('\xA0', ' ') : text;
}

export function readTextTable(given: string, options: ReadOptions, remarks: Remarks): Table {
  const text = withPlainSpaces(given);
  // Refuses a file past the limit before anything slower.
  countLines(text);
  const sample = sampleOf(text);
  const { delimiter, decimal } = dialectOf(text, sample, options);
  const row =
    (options.column ?? 'all') === 'all' && options.split === undefined
      ? readLongRow(text, sample, delimiter, options.decimal ?? decimal)
      : undefined;
  if (row !== undefined) {
    remarks.notes.push('The levels stand in one row.');
    return row;
  }
  const reader = new TextReader(
    text,
    delimiter,
    layoutOf(text, sample, delimiter, remarks),
    options.decimal ?? decimal,
  );
  if (reader.hasDecimalCommas) remarks.notes.push('Commas are read as decimal marks.');
  if (options.column === 'all') return reader.list();
  const [table, ragged] = reader.table();
  if (!ragged || options.column !== undefined || options.split !== undefined) return table;
  const list = reader.list();
  if (list.cells.some(Number.isNaN) || directionOf(list.cells) === 0) return table;
  remarks.notes.push(
    'The lines differ in length, and their numbers are in order throughout: all are read as levels.',
  );
  return list;
}
