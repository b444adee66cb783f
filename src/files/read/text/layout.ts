/** Tells the rows of a text table from its titles, header and footer. Whatever is left out is said. */
import { quote } from '../../../base/decode.js';
import { diagnostic } from '../../../base/diagnostics.js';
import { inputError } from '../../../base/errors.js';
import { groupsOf } from '../../../base/groups.js';
import { mention } from '../../../base/mentions.js';
import type { Remarks } from '../options.js';
import { lineAt } from './encoding.js';
import { cellsOf, isComment, lineFrom, linesFrom, type Line } from './lines.js';
import { isFailedNumber, isNumeral, withinMarks } from './numerals.js';

export interface Layout {
  /** The offsets that the rows lie between. */
  readonly from: number;
  readonly to: number;
  readonly width: number;
  /** Whether each column holds mostly numbers. */
  readonly numeric: readonly boolean[];
  readonly names: readonly (string | undefined)[];
  /** The cells of some rows. */
  readonly sample: readonly (readonly string[])[];
}

/** The shape of the rows is judged on no more than this, which takes a few milliseconds. */
const SHAPE_SAMPLE = { rows: 1000, cells: 20_000, cellsInRow: 100 };
/** The names of the columns stand within this many characters above the rows. */
const LONGEST_HEADER = 10_000;
/** A longer row 0, 1, 2, … is dropped only with the index beside it, or when the rows are spectra. */
const LONGEST_NUMBERED_HEADER = 9;
/** If this share of the lines with a number are mostly numbers, the others are titles. */
const ROW_SHARE = 1 / 4;
/** A line such as "shift = 0.5" or "Sample temperature (K): 4.2". */
const SETTING = /^\s*"?\p{L}[^\s,;|=:]*(?: [\p{L}([][^\s,;|=:]*){0,8} *[=:]/u;
const DATE_OR_TIME = /^(\d{1,4}([./-])\d{1,2}\2\d{2,4}|\d{1,2}:\d\d)/;
const SUMMARY =
  /^(grand )?(total|totals|sum|summe|gesamt|somme|mean|average|avg|mittelwert|median|count|std|min|max)\b[\s:=]*$/i;

/** A number, or one that went wrong, such as NaN or 14.1x. Taking it for a title would lose a level. */
const isMeantAsNumber = (cell: string): boolean =>
  isNumeral(cell) ||
  (cell.includes('.') && isNumeral(withinMarks(cell))) ||
  isFailedNumber(cell) ||
  (/^[~≈<>]?[+-]?\d*[.,]\d|^\d+(e\d+)?\S?$/.test(cell) && !DATE_OR_TIME.test(cell));

/** The commonest number of cells in a line with a number, or the larger of two that are as common. */
function usualWidth(rows: readonly (readonly string[])[]): number {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0][0];
}

/** pandas heads columns that have no names with 0, 1, 2, …, after an empty cell above its index. */
function isNumberedHeader(cells: readonly string[], next: readonly string[] = []): boolean {
  const indexed = cells[0] === '' && next[0] === '0';
  const counts = cells.slice(Number(indexed)).every((cell, column) => cell === String(column));
  return (
    counts &&
    (indexed ||
      (cells.length > 1 &&
        cells.length <= LONGEST_NUMBERED_HEADER &&
        next.length > 1 &&
        next.every((cell) => /[.,]/.test(cell))))
  );
}

function namesOf(
  text: string,
  from: number,
  titles: readonly Line[],
  delimiter: string,
  width: number,
): string[] {
  const above =
    text
      .slice(Math.max(0, from - LONGEST_HEADER), from)
      .trimEnd()
      .split('\n')
      .at(-1) ?? '';
  const candidates = [
    ...titles.slice(-2).map(({ content }) => content),
    above.replace(/^\s*[#%!/]+/, ''),
  ].map((line) => {
    if (delimiter !== ' ') return cellsOf(line, delimiter);
    // A unit belongs to the name before it, and a name may hold single spaces.
    const splits = [
      cellsOf(line, ' '),
      line.trim().split(/\s+(?![\s([])/),
      line.trim().split(/\s{2,}|\t/),
      cellsOf(line, ','),
    ];
    return width === 1 ? [line.trim()] : (splits.find(({ length }) => length === width) ?? []);
  });
  const isUnits = (cells: readonly string[]): boolean =>
    cells.every((cell) => /^([([].*[)\]]|-?|[kMGm]?(eV|Hz)|rad)$/.test(cell));
  return (
    candidates.findLast(
      (cells) => (delimiter === ' ' ? cells.length === width : cells.length >= width) && !isUnits(cells),
    ) ?? []
  );
}

function* linesBefore(text: string, from: number): Generator<Line, void> {
  for (let end = text.length; end > from;) {
    end = end < 2 ? 0 : text.lastIndexOf('\n', end - 2) + 1;
    const line = lineFrom(text, end);
    if (line.content !== '') yield line;
  }
}

function described(text: string, lines: readonly Line[]): string {
  const [first, last] = [lines[0], lines[lines.length - 1]].map(({ at }) => lineAt(text, at));
  return `${first === last ? `line ${first}` : `lines ${first} to ${last}`}, ${quote(lines[0].content.trim())}${first === last ? '' : ' and on'}`;
}

const isWord = (cell: string): boolean => /\p{L}{2}/u.test(cell) && !isMeantAsNumber(cell);

/** Whether the cells at the edge of a table are a row of it, though perhaps a faulty one. `beside` is the next line inwards. */
const rowTest =
  (numeric: readonly boolean[], delimiter: string) =>
  (cells: readonly string[], beside: readonly string[] = []): boolean => {
    const lead = Math.max(0, numeric.indexOf(true));
    const leader = cells[lead] ?? '';
    if (leader === '') return cells.some((cell, column) => numeric[column] && isMeantAsNumber(cell));
    if (!isMeantAsNumber(leader)) return false;
    if (/\d[.,]\d/.test(leader) || isFailedNumber(leader)) return true;
    // A title such as "473 levels" begins with a whole number too, but does not go on counting with the rows.
    const misplaced = (cell: string, column: number): boolean =>
      (numeric[column] ?? delimiter === ' ') && isWord(cell);
    return (
      !cells.some(misplaced) ||
      Math.abs(Number(leader) - Number(beside[lead])) === 1 ||
      (numeric.length > 1 && numeric.every((is, column) => !is || isMeantAsNumber(cells[column] ?? '')))
    );
  };

/** A lone whole number above several columns, unless it is an index whose level is missing. */
const isCount = (cells: readonly string[], below: readonly string[]): boolean =>
  cells.length === 1 && /^([2-9]|\d\d+)$/.test(cells[0]) && Number(below[0]) !== Number(cells[0]) + 1;

/** The lines that come before the first row, and that row. */
function untilRow(
  lines: Iterator<Line, void>,
  isRow: (line: Line, next?: Line) => boolean,
): [Line[], Line | undefined] {
  const passed: Line[] = [];
  const take = (): Line | undefined => lines.next().value ?? undefined;
  for (let line = take(); line !== undefined;) {
    const next = take();
    if (isRow(line, next)) return [passed, line];
    passed.push(line);
    line = next;
  }
  return [passed, undefined];
}

/** More lines than this that begin with a number are no title and no footer, but rows in another form. */
const MOST_NUMBERED_TITLES = 10;

function tellLeftOut(
  text: string,
  titles: readonly Line[],
  footer: readonly Line[],
  from: number,
  { notes, warnings }: Remarks,
): void {
  const numbered = [...titles, ...footer].filter(({ content }) => /^[\s"]*[+-]?\.?\d/.test(content));
  if (numbered.length > MOST_NUMBERED_TITLES) {
    throw inputError(
      `line ${lineAt(text, numbered[0].at)}`,
      `holds ${quote(numbered[0].content.trim())}, and like ${numbered.length - 1} more it does not fit the other rows: ` +
        `mend them, begin them with #, set ${mention('delimiter')}, or give ${mention('column')} a name if the file holds several tables`,
    );
  }
  if (titles.length > 0) notes.push(`Left out as a header: ${described(text, titles)}.`);
  const nearest = titles
    .slice(-1)
    .filter(
      ({ next, content }) => next === from && /\d[.,]\d/.test(content) && !/[=:]|^,?0,1\b/.test(content),
    );
  if (nearest.length > 0)
    warnings.push(
      diagnostic(
        'left-out',
        `Header: left out ${described(text, nearest)}, which may hold a level. Mend it, or begin it with #.`,
      ),
    );
  if (footer.length > 0)
    warnings.push(
      diagnostic(
        'left-out',
        `Footer: left out ${described(text, footer)}. Begin such lines with # to mark them as comments.`,
      ),
    );
}

/** Counts the comments amid the rows, and those at either end that may be rows put out of use. */
function tellComments(text: string, from: number, to: number, { notes }: Remarks): void {
  let [count, first] = [0, 0];
  for (const { 0: line, index } of text.matchAll(/^[ \t"]*(?:[#%!@/(;]|--).*/gm)) {
    const isAmid = (index >= from && index < to) || /^\s*[#%!@](?:[^\s,;]*[,;\t])?[-+.]?\d/.test(line);
    if (isAmid && isComment(line) && count++ === 0) first = index;
  }
  if (count > 0)
    notes.push(
      `Left out as comments among the rows: ${count === 1 ? '1 line' : `${count} lines`}, from line ${lineAt(text, first)} on.`,
    );
}

export function layoutOf(text: string, lines: readonly Line[], delimiter: string, remarks: Remarks): Layout {
  const split = ({ content }: Line): string[] => cellsOf(content, delimiter);
  const step = Math.ceil(lines.length / SHAPE_SAMPLE.rows);
  const numbered = lines
    .filter((_, n) => n % step === 0)
    .map(split)
    .filter((cells) => cells.some(isNumeral));
  if (numbered.length === 0) {
    const [first] = lines;
    if (first === undefined) throw inputError('the file', 'holds no levels: give one number a line');
    throw inputError(
      `line ${lineAt(text, first.at)}`,
      `holds ${quote(first.content.trim())}, and no line holds a number: give one number a line, or set ${mention('delimiter')}`,
    );
  }
  // A long title has words where rows have numbers.
  const mostlyNumbers = numbered.filter(
    (cells) =>
      2 * cells.slice(0, SHAPE_SAMPLE.cellsInRow).filter(isNumeral).length >=
      Math.min(SHAPE_SAMPLE.cellsInRow, cells.length),
  );
  const usual = usualWidth(mostlyNumbers.length >= ROW_SHARE * numbered.length ? mostlyNumbers : numbered);
  const shaped = numbered.filter(({ length }) => length === usual);
  const judged = shaped.slice(0, Math.ceil(SHAPE_SAMPLE.cells / usual));
  const numeric = Array.from(
    { length: usual },
    (_, column) =>
      column >= SHAPE_SAMPLE.cells ||
      2 * judged.filter((cells) => isNumeral(cells[column])).length > judged.length,
  );
  const repeated = groupsOf(judged.flat(), String).filter(({ length }) => length > 1);
  const labels = new Set(repeated.map(([cell]) => cell));
  // Labels such as 1, 2 and a are mostly numbers, but a row needs none of them.
  const isWorded = ([cell]: readonly string[]): boolean =>
    cell !== '' && labels.has(cell) && !isMeantAsNumber(cell);
  if (numeric.includes(true, 1) && judged.some(isWorded)) numeric[0] = false;
  const isNumbered = rowTest(numeric, delimiter);
  const isRow = (cells: readonly string[], beside?: readonly string[]): boolean =>
    isNumbered(cells, beside) || (delimiter !== ' ' && cells.length === usual && isWorded(cells));
  // Rows may begin with a label such as J=2 themselves.
  const settings = lines.filter(({ content }) => SETTING.test(content));
  const isSetting = (line: Line): boolean =>
    2 * settings.length < lines.length &&
    SETTING.test(line.content) &&
    (delimiter === ' ' || !labels.has(split(line)[0]));
  const isSummary = (cells: readonly string[]): boolean =>
    cells.some((cell, column) => SUMMARY.test(cell) && (numeric[column] !== false || !labels.has(cell)));
  const [titles, first] = untilRow(linesFrom(text, 0), (line, next) => {
    const [cells, below] = [split(line), next === undefined ? [] : split(next)];
    return (
      !isSetting(line) &&
      // Above the rows only a count is to be expected. Before a fraction, sum or min is a label.
      !(isSummary(cells) && (numeric[0] || !cells.some((cell) => /\d[.,]\d/.test(cell)))) &&
      isRow(cells, below) &&
      !isNumberedHeader(cells, below) &&
      !(usual > 1 && isCount(cells, below))
    );
  });
  const from = first?.at ?? text.length;
  const [footer, last] = untilRow(
    linesBefore(text, from),
    (line, next) => !isSetting(line) && !isSummary(split(line)) && isRow(split(line), next && split(next)),
  );
  const to = last?.next ?? from;
  tellLeftOut(text, titles, footer.reverse(), from, remarks);
  tellComments(text, from, to, remarks);
  const names = namesOf(text, from, titles, delimiter, usual);
  // Between delimiters, a column that is mostly empty may still have a name, or hold remarks.
  const remarked = numbered.filter((cells) => cells.length > usual && !cells.slice(usual).some(isNumeral));
  const width =
    delimiter === ' '
      ? usual
      : remarked.reduce((most, { length }) => Math.max(most, length), Math.max(usual, names.length));
  return { from, to, width, numeric, names, sample: numbered.filter((cells) => isRow(cells)) };
}
