/** Texts that a table's reader would misread, rewritten so that it does not. The lines keep their numbers. */
import { quote } from '../../../base/decode.js';
import { diagnostic } from '../../../base/diagnostics.js';
import { groupsOf } from '../../../base/groups.js';
import { spreadIndices } from '../../../numerics/samples.js';
import type { ReadOptions, Remarks } from '../options.js';
import { findColumn } from '../select/column.js';
import { lineAt } from './encoding.js';
import { cellsOf, linesFrom, sampleOf } from './lines.js';
import { isFailedNumber, isNumeral } from './numerals.js';

/** The delimiter that one line suggests, before the file's own is known. */
const delimiterIn = (line: string): string =>
  [...';\t|,'].find((mark) => line.replaceAll(/"[^"]*"/g, '').includes(mark)) ?? ' ';
/** A longer line is a row of numbers, and would take long to split. */
const LONGEST_LINE = 20_000;
const split = (line: string): string[] => cellsOf(line.slice(0, LONGEST_LINE), delimiterIn(line));

/** Each of them is compared with all the others. */
const JUDGED_LINES = 200;
const NUMBERS_ONLY = /^[-+.\dEeDd ]+$/gm;
const TOUCHING = /(?<=\d)-(?=\d*\.\d)/g;

/** In Fortran's fields of fixed width, a minus sign may touch the number before. A range such as 1.5-2.5 is none. */
export function withFieldsApart(text: string, { notes }: Remarks): string {
  const numbers = sampleOf(text).flatMap(
    ({ content }) => content.slice(0, LONGEST_LINE).match(NUMBERS_ONLY) ?? [],
  );
  const lines = spreadIndices(numbers.length, JUDGED_LINES).map((n) => numbers[n]);
  const isFixed = groupsOf(lines, ({ length }) => length).some(
    (alike) =>
      2 * alike.length >= lines.length &&
      alike.some((line) =>
        [...line.matchAll(TOUCHING)].some(
          ({ index }) =>
            /-\d*\.\d+([ED][-+]\d+)?$/i.test(line.slice(Math.max(0, index - 40), index)) ||
            alike.some((other) => other[index] === ' '),
        ),
      ),
  );
  if (!isFixed) return text;
  notes.push('The numbers stand in fields of fixed width: a minus sign begins a new one.');
  return text.replaceAll(NUMBERS_ONLY, (line) => line.replaceAll(TOUCHING, ' -'));
}

/** A cell that begins as a comment does, with no space after the sign. */
const MARKED = /^(?:[#%!@]|\/\/)(?! )/;
/** A column of numbers holds labels if each stands in this many rows, on average. */
const LABEL_REPEATS = 3;

/**
 * Quotes the labels that begin as comments do, such as #2 or @a, in lines that fit the table. A row that was put out
 * of use shows by a label that other rows have without the sign.
 */
export function withMarkedLabels(text: string, { notes }: Remarks): string {
  const marked = /^(?:.*[,;\t] ?| *)(?:[#%!@]|\/\/)(?! ).*/gm;
  if (!/[#%!@]|\/\//.test(text) || !text.match(marked)?.some((line) => /\d/.test(line))) return text;
  const sample = sampleOf(text);
  const lines = sample.map(({ content }) => split(content));
  const rows = lines.filter((cells) => cells.slice(1).some(isNumeral));
  const top = lines.findIndex((cells) => cells.length > 1);
  const header =
    top < 0 || lines[top].some(isNumeral) ? undefined : { ...sample[top], width: lines[top].length };
  const formOf = (cells: readonly string[]): string => cells.slice(1).map(isNumeral).join();
  const [forms, labels] = [new Set(rows.map(formOf)), new Set(rows.map(([label]) => label))];
  const hasLabels =
    LABEL_REPEATS * labels.size <= rows.length ||
    2 * rows.filter(([label]) => !isNumeral(label)).length > rows.length;
  const isAllMarked = !lines.some((cells) => cells.some(isNumeral));
  let first: string | undefined;
  const mended = text.replaceAll(marked, (line, start: number) => {
    const [delimiter, cells] = [delimiterIn(line), split(line)];
    const isRow = MARKED.test(cells[0])
      ? cells.slice(1).some(isNumeral) &&
        (isAllMarked || (hasLabels && forms.has(formOf(cells)) && !labels.has(cells[0].replace(MARKED, ''))))
      : !/^\s*[#%!]/.test(line) && cells.length === header?.width;
    // Between spaces, and above the header, a setting such as #seed 42 is far more likely.
    if (!isRow || delimiter === ' ' || start < (header?.at ?? 0) || line.length > LONGEST_LINE) return line;
    return line.replaceAll(new RegExp(`(?:"[^"]*"|[^${delimiter}])+`, 'g'), (cell, at: number) => {
      if (!MARKED.test(cell.trim()) || isFailedNumber(cell.trim())) return cell;
      if (at === 0) first ??= line;
      return `"${cell.replaceAll('"', '""')}"`;
    });
  });
  if (first !== undefined)
    notes.push(
      `Lines such as ${quote(first)} fit the table, and are read as rows. A space after its sign makes one a comment.`,
    );
  return mended;
}

/** Blank lines, and then a line that begins with no number. */
const BEFORE_HEADING = /\n[ \t\r,;]*\n(?=[ \t]*[^\s\d+.,;-])/g;
/** The first row stands no further below. */
const LONGEST_HEADING = 10;

/** The names above the first row, in each way to split them, if there are several. */
function headingOf(text: string): string[][] | undefined {
  const titles: string[] = [];
  for (const { content } of linesFrom(text, 0)) {
    const cells = split(content.trim());
    if (
      2 * cells.filter(isNumeral).length >= cells.length ||
      cells.some((cell) => /^[-+]?\d*\.\d+$/.test(cell))
    ) {
      const names = titles.slice(-2).flatMap((title) => [split(title), title.trim().split(/\s{2,}/)]);
      return names.some(({ length }) => length > 1) ? names : undefined;
    }
    if (titles.push(content) > LONGEST_HEADING) break;
  }
  return undefined;
}

/** Of several tables, each after a blank line and under its own names, keeps those with the column that is asked for. */
export function withNamedTable(text: string, { column, group }: ReadOptions, { warnings }: Remarks): string {
  const [key] = [column ?? [], group ?? []]
    .flat()
    .flatMap((name) => (/^(\d+|all)$/.test(`${name}`) ? [] : `${name}`));
  if (key === undefined) return text;
  const starts = [0, ...Array.from(text.matchAll(BEFORE_HEADING), ({ 0: gap, index }) => index + gap.length)];
  const tables = starts.flatMap((from, i) => {
    const heading = headingOf(text.slice(from, starts[i + 1]));
    const has = (name: string): boolean =>
      heading?.some((names) => findColumn({ names, width: names.length }, name, 'column') !== undefined) ===
      true;
    return heading === undefined ? [] : { from, isAsked: has(key) || has(key.split(',')[0]) };
  });
  const other = tables.find(({ isAsked }) => !isAsked);
  if (other === undefined || !tables.some(({ isAsked }) => isAsked)) return text;
  warnings.push(
    diagnostic(
      'left-out',
      `Other tables: left out those without the column ${quote(key)}, the first from line ${lineAt(text, other.from)} on.`,
    ),
  );
  const parts = tables.map(({ from, isAsked }, i) => {
    const part = text.slice(from, tables[i + 1]?.from);
    return isAsked ? part : part.replaceAll(/[^\n]+/g, '');
  });
  return text.slice(0, tables[0].from) + parts.join('');
}
