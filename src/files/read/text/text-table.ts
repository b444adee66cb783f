/** Text in columns: plain, CSV or TSV, between whatever titles, headers and footers it has. */
import { quote } from '../../../base/decode.js';
import { inputError, type InputError } from '../../../base/errors.js';
import { mention } from '../../../base/mentions.js';
import { MAX_LEVELS } from '../../../statistics/levels.js';
import { ALLOWANCE, tooLarge, type DecimalMark, type ReadOptions, type Remarks } from '../options.js';
import { BLANK, blankCells, directionOf, type Table } from '../table.js';
import { dialectOf } from './delimiter.js';
import { lineAt } from './encoding.js';
import { Extras } from './extras.js';
import { layoutOf, type Layout } from './layout.js';
import { cellsOf, lineFrom, linesFrom, sampleOf, type Line } from './lines.js';
import { readLongRow } from './long-row.js';
import {
  complexIn,
  evidenceOf,
  isNumeral,
  numberIn,
  POINT,
  withinMarks,
  type Evidence,
  type Notation,
} from './numerals.js';
import { withFieldsApart, withMarkedLabels, withNamedTable } from './repairs.js';

/** A row with more cells than this is judged as one list, not column by column. */
const MANY_COLUMNS = 100;
/** Such a list's notation is judged on this many cells. */
const SAMPLED_CELLS = 5000;
/** No-break spaces are judged on this many characters. */
const SAMPLED_CHARACTERS = 100_000;

/** The lines that are not empty: at least as many as the rows. */
function countLines(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length;) {
    const found = text.indexOf('\n', at);
    const end = found < 0 ? text.length : found;
    if (end - at > 1 || (end > at && text[at] !== '\r')) count++;
    if (count > ALLOWANCE * MAX_LEVELS) throw tooLarge();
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
  /** The line that was last asked for, whose neighbouring cells are often asked for next. */
  private latest?: { readonly at: number; readonly cells: string[] };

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

  /** The value of the cell with this index, of which `extras` learns what a real number does not tell. */
  private read(cell: string | undefined, column: number, index: number, extras: Extras): number {
    const value = this.valueOf(cell, column);
    if (!Number.isNaN(value) || cell === undefined) return value;
    const parts = complexIn(cell);
    if (parts !== undefined) {
      extras.setImaginary(index, parts[1]);
      return parts[0];
    }
    const within = this.valueOf(withinMarks(cell), column);
    if (!Number.isFinite(within)) return NaN;
    extras.marked.add(index);
    return within;
  }

  private cellsAt(at: number): string[] {
    if (this.latest?.at !== at)
      this.latest = { at, cells: cellsOf(lineFrom(this.text, at).content, this.delimiter) };
    return this.latest.cells;
  }

  private *rows(): Generator<Line, void> {
    for (const line of linesFrom(this.text, this.layout.from)) {
      if (line.at >= this.layout.to) return;
      yield line;
    }
  }

  private longestRow(): number {
    let longest = 0;
    for (const { content } of this.rows())
      longest = Math.max(longest, cellsOf(content, this.delimiter).length);
    return longest;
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
      ? fault(
          `whose mark may be decimal or may set off thousands: give ${mention('decimal', 'comma')} or ${mention('decimal', 'point')}`,
        )
      : fault(
          `but the numbers are read with a decimal ${notation.decimal}: mend the line, or set ${mention('decimal')}`,
        );
  }

  /** The table, and whether any row is out of shape. Rows that are `spectra` may have any length. */
  table(spectra: boolean): [Table, boolean] {
    const { text, delimiter, layout } = this;
    const { from, to, names } = layout;
    const width = spectra ? this.longestRow() : layout.width;
    const extras = new Extras(text, from);
    const starts = new Uint32Array(countLines(text.slice(from, to)));
    const cells = blankCells(starts.length, width);
    let [rows, ragged] = [0, false];
    for (const { at, next, content } of linesFrom(text, from)) {
      if (at >= to) break;
      const row = cellsOf(content, delimiter);
      extras.seeRow(rows, at, next);
      if (!spectra && this.isRagged(row, next >= to)) {
        ragged = true;
        cells.fill(NaN, rows * width, (rows + 1) * width);
      } else
        for (let column = 0; column < width; column++)
          cells[rows * width + column] = this.read(row[column], column, rows * width + column, extras);
      starts[rows++] = at;
    }
    const placeOf = (row: number): string => `line ${lineAt(text, starts[row])}`;
    const faultOf = (row: number, column: number): InputError | undefined => {
      const { content, next } = lineFrom(text, starts[row]);
      const found = cellsOf(content, delimiter);
      if (spectra || !this.isRagged(found, next >= to))
        return this.notationFault(starts[row], found[column] ?? '', column);
      return inputError(
        placeOf(row),
        `holds ${quote(content.trim())}, where the other lines have ${width === 1 ? 'one number' : `${width} columns`}: ` +
          `mend it, or begin it with # to leave it out, or give ${mention('column', 'all')} if every number is a level`,
      );
    };
    const textOf = (row: number, column: number): string => this.cellsAt(starts[row])[column] ?? '';
    const labelOf = (row: number, column: number): string =>
      cellsOf(lineFrom(text, starts[row]).content, delimiter, true)[column] ?? '';
    const size = rows * width;
    return [
      {
        rows,
        width,
        cells: cells.subarray(0, size),
        ...extras.of(size),
        names,
        placeOf,
        textOf,
        labelOf,
        faultOf,
      },
      ragged,
    ];
  }

  /** Every cell, in the order of reading, as one column. */
  list(): Table {
    const { text, delimiter, layout } = this;
    const values: number[] = [];
    const starts: number[] = [];
    const extras = new Extras(text, layout.from);
    for (const { at, next, content } of this.rows()) {
      extras.seeRow(values.length, at, next);
      cellsOf(content, delimiter).forEach((cell, column) => {
        if (cell === '') return;
        values.push(this.read(cell, column, values.length, extras));
        starts.push(at);
      });
      if (values.length > MAX_LEVELS) throw tooLarge();
    }
    return {
      rows: values.length,
      width: 1,
      cells: Float64Array.from(values),
      ...extras.of(values.length),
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
    ? (text.slice(0, SAMPLED_CHARACTERS).match(/(?<![-\d.,])[-\d.,]+(?:\xA0+[-\d.,]+)+/g) ?? [])
    : [];
  return 2 * spaced.filter(isNumeral).length < spaced.length ? text.replaceAll('\xA0', ' ') : text;
}

export function readTextTable(given: string, options: ReadOptions, remarks: Remarks): Table {
  // Refuses a file past the limit before anything slower.
  countLines(given);
  const text = withFieldsApart(
    withNamedTable(withMarkedLabels(withPlainSpaces(given), remarks), options, remarks),
    remarks,
  );
  const sample = sampleOf(text);
  const { delimiter, decimal } = dialectOf(text, sample, options);
  const row =
    (options.column ?? 'all') === 'all' && options.split !== 'columns' && options.matrix !== true
      ? readLongRow(text, sample, delimiter, options.decimal ?? decimal)
      : undefined;
  if (row !== undefined) {
    remarks.notes.push('The levels stand in one row.');
    return { ...row, shape: [row.rows] };
  }
  const reader = new TextReader(
    text,
    delimiter,
    layoutOf(text, sample, delimiter, remarks),
    options.decimal ?? decimal,
  );
  if (reader.hasDecimalCommas) remarks.notes.push('Commas are read as decimal marks.');
  if (options.column === 'all') return reader.list();
  const [table, ragged] = reader.table(options.split === 'rows');
  if (!ragged || options.column !== undefined || options.split === 'columns' || options.matrix === true)
    return table;
  const list = reader.list();
  if (list.cells.some(Number.isNaN) || directionOf(list.cells) === 0) return table;
  remarks.notes.push(
    'The lines differ in length, and their numbers are in order throughout: all are read as levels.',
  );
  return list;
}
