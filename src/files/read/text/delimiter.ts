/** Finds what separates the cells. A comma may also be a decimal mark, and a comma or a space may group digits. */
import { quote } from '../../../base/decode.js';
import { inputError, type InputError } from '../../../base/errors.js';
import { mention } from '../../../base/mentions.js';
import { DELIMITERS, type DecimalMark, type ReadOptions } from '../options.js';
import { directionOf } from '../table.js';
import { lineAt } from './encoding.js';
import { cellsOf, WHOLE_LINE, type Line } from './lines.js';
import { isNumeral, numberIn, POINT } from './numerals.js';

export interface Dialect {
  readonly delimiter: string;
  readonly decimal?: DecimalMark;
}

/** Enough of one long row to judge it by. */
const LONGEST_SAMPLED = 20_000;
/** A mark delimits, or a form prevails, if it does so in more than this share of the rows. */
const MAJORITY = 0.5;
/** An index may skip a few numbers, or start again. */
const INDEX_SHARE = 0.8;
/** The rest of a column of grouped digits may be titles and slips. */
const GROUPED_SHARE = 0.9;
/** The rest of a column of pairs such as 14,13 may be titles and slips, of which a short file has a larger share. */
const PAIR_SHARE = 0.7;
/** Titles hold numbers too. If this share of such lines begin with one, those are the data. */
const LEADING_SHARE = 1 / 3;
/** Fewer numbers are in order by chance more than once in 60 times. */
const FEWEST_SORTED = 5;
/** Up to this many digits after a comma may be a group of thousands or a label. */
const GROUP_DIGITS = 3;
/** A label that takes more values than this share of the rows is no label, but the whole part of a number. */
const VARIED_SHARE = 1 / 4;
/** A line shows within this many cells whether it holds numbers. */
const JUDGED_CELLS = 100;
const UNQUOTED = /"[^"]*"/g;

const shareOf = <A>(items: readonly A[], test: (item: A) => boolean): number =>
  items.filter(test).length / Math.max(1, items.length);

const isRunningIndex = (values: readonly number[]): boolean =>
  values.length > 2 &&
  shareOf(
    values.slice(1).map((value, n) => value - values[n]),
    (step) => step === 1,
  ) > INDEX_SHARE;

const clipped = (content: string): string =>
  content.length <= LONGEST_SAMPLED
    ? content
    : content.slice(0, LONGEST_SAMPLED).replace(/[\s;,][^\s;,]*$/, '');

/** Whether a line has a number among its cells, in some dialect. */
const holdsNumber = (line: string): boolean =>
  isNumeral(line) || line.split(/[\s,;|"]+/, JUDGED_CELLS).some(isNumeral);

/** Whether the lines are single numbers with their thousands set off by the mark, or undefined if in doubt. */
function areGrouped(rows: readonly string[], mark: ',' | ' '): boolean | undefined {
  const pattern = new RegExp(`^[+-]?(0|[1-9]\\d{0,2})(${mark}\\d{3})*([.${mark === ' ' ? ',' : ''}]\\d+)?$`);
  const matching = rows.filter((row) => pattern.test(row));
  const marked = matching.filter((row) => row.includes(mark));
  if (marked.length === 0 || matching.length < GROUPED_SHARE * rows.length) return false;
  if (marked.some((row) => /^[+-]?0/.test(row))) return false;
  const parts = marked.map((row) => row.split(mark));
  if (isRunningIndex(parts.map(([first]) => Number(first)))) return false;
  if (parts.some(([, second]) => second.startsWith('0'))) return true;
  const whole = matching.map((row) => Number(row.replaceAll(mark, '').replace(',', '.')));
  if (matching.length - marked.length > 1 && marked.length > 1) return true;
  return directionOf(whole) === 0 || directionOf(parts.map(([, second]) => parseInt(second))) !== 0
    ? false
    : undefined;
}

/** Lines such as 14,13: one number with a decimal comma, or two whole numbers, or with 1,234 one whole number. */
function readPairs(rows: readonly string[], header: string | undefined): Dialect | undefined {
  const pairs = rows.filter((row) => row.includes(',')).map((row) => row.split(','));
  const fractions = pairs.map(([, second]) => second);
  const columns = { delimiter: ',' };
  const decimals: Dialect = { delimiter: ' ', decimal: 'comma' };
  const named = header !== undefined && cellsOf(header, ',').length === 2;
  const mayBeThousands = pairs.every(
    ([first, second]) => /^[+-]?[1-9]\d{0,2}$/.test(first) && /^\d{3}$/.test(second),
  );

  const firsts = pairs.map(([first]) => Number(first));
  const indexed = isRunningIndex(firsts);
  // A whole number has no leading 0, and seldom an exponent.
  const impossible = pairs.some(
    ([first, second]) => /^0\d/.test(second) || first === '-0' || (!indexed && /\D/.test(second)),
  );
  const sorted = fractions.length >= FEWEST_SORTED && directionOf(fractions.map(Number)) !== 0;
  if (!impossible && pairs.length === rows.length && ((indexed && sorted) || named)) return columns;
  if (mayBeThousands) return undefined;
  const long = shareOf(fractions, (fraction) => fraction.length > GROUP_DIGITS) > MAJORITY;
  const tidy = directionOf(rows.map((row) => Number(row.replace(',', '.')))) !== 0;
  // Within one whole part, a column of labels and one of levels ascend just as decimals do.
  const varied = new Set(firsts).size > VARIED_SHARE * pairs.length;
  return impossible || (!sorted && !indexed && long && (tidy || varied)) ? decimals : undefined;
}

/** Without the marks that group the digits before a decimal comma, and with plain signs. */
function ungrouped(rows: readonly string[]): string[] {
  const plain = rows.map((row) =>
    row.replaceAll(/(?<=\d)[\xA0\u2009\u202F'’](?=\d{3})/g, '').replace(/^[−–]/, '-'),
  );
  // 1.234,5 is also a level and a label, unless other lines show that the comma is decimal.
  if (!plain.some((row) => /^[+-]?(\d+,\d+|[\d.]+,0\d+)$/.test(row))) return plain;
  const dotted = /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$/;
  const fits =
    shareOf(
      plain.filter((row) => row.includes('.')),
      (row) => dotted.test(row),
    ) === 1;
  return fits ? plain.map((row) => row.replaceAll('.', '')) : plain;
}

function byComma(
  rows: readonly string[],
  header: string | undefined,
  { decimal }: ReadOptions,
): Dialect | undefined {
  const spaced: Dialect = { delimiter: ' ' };
  const bare = ungrouped(rows.map((row) => row.replaceAll(UNQUOTED, '""').replace(/,+$/, '')));
  const commas = bare.filter((row) => row.includes(','));
  if (commas.length === 0)
    return shareOf(rows, (row) => row.endsWith(',')) > MAJORITY && !bare.some((row) => row.includes(' '))
      ? { delimiter: ',' }
      : spaced;
  const pair = /^[+-]?\d+(,\d+)?((([eEdDqQ]|\*\^|[*×]10\^)[+-]?|[+-])\d+|\(\d+\))?$/;
  if (
    shareOf(bare, (row) => pair.test(row)) >= PAIR_SHARE &&
    shareOf(commas, (row) => pair.test(row)) > MAJORITY &&
    !bare.some((row) => /^\d+\.\d+$/.test(row) && commas.length < MAJORITY * bare.length)
  ) {
    if (decimal === 'comma') return spaced;
    if (decimal === 'point') return areGrouped(bare, ',') === false ? { delimiter: ',' } : spaced;
    if (bare.some((row) => /^\d{1,3}(,\d{3}){2,}$/.test(row)) && areGrouped(bare, ',') === true)
      return { ...spaced, decimal: 'point' };
    return readPairs(
      bare.filter((row) => pair.test(row)),
      header,
    );
  }
  const grouped = areGrouped(bare, ',');
  if (grouped === undefined)
    return header !== undefined && cellsOf(header, ',').length > 1 ? { delimiter: ',' } : undefined;
  if (grouped) return spaced;
  const words = (row: string): string[] => row.split(/[ \t]+/);
  const withinNumbers = (row: string): boolean =>
    words(row).every((word) => !word.includes(',') || (/\d,\d/.test(word) && isNumeral(word)));
  // "1,5 2,5" has its commas inside numbers.
  if (shareOf(commas, (row) => words(row).length > 1 && withinNumbers(row)) > MAJORITY) return spaced;
  const headed = header?.includes(',') === true && !commas.some(isNumeral);
  return headed || commas.length >= MAJORITY * bare.length ? { delimiter: ',' } : spaced;
}

/** Tabs that align columns, or stand in for spaces, delimit nothing by their number. */
function tabsAlign(rows: readonly string[]): boolean {
  const evenness = (delimiter: string): number => {
    const widths = rows.map((row) => cellsOf(row, delimiter).length);
    const usual = widths.toSorted((a, b) => a - b)[widths.length >> 1];
    return shareOf(widths, (width) => width === usual);
  };
  const crowded = (row: string): boolean =>
    cellsOf(row, '\t').some(
      (cell) =>
        cell.includes(' ') &&
        !isNumeral(cell) &&
        cell.split(/ +/).every((word) => !Number.isNaN(numberIn(word, POINT))),
    );
  return (evenness(' ') === 1 && evenness('\t') < 1) || shareOf(rows, crowded) > MAJORITY;
}

export function dialectOf(text: string, sample: readonly Line[], options: ReadOptions): Dialect {
  if (options.delimiter !== undefined) {
    return { delimiter: DELIMITERS[options.delimiter] };
  }
  const declared = /^\s*"?sep=([,;\t|])"?\r?\n/i.exec(text.slice(0, LONGEST_SAMPLED));
  if (declared !== null) return { delimiter: declared[1] };
  const numbered = sample
    .map((line) => ({ ...line, content: clipped(line.content) }))
    .filter(({ content }) => holdsNumber(content.trim()));
  const leading = numbered.filter(({ content }) => /^[\s,;|"]*[-+−–]?[.,]?\d/.test(content));
  const lines = leading.length >= LEADING_SHARE * numbered.length ? leading : numbered;
  const raw = lines.map(({ content }) => content);
  const rows = raw.map((row) => row.trim());
  for (const delimiter of [';', '\t', '|']) {
    if (
      shareOf(delimiter === '\t' ? rows : raw, (row) => row.replaceAll(UNQUOTED, '').includes(delimiter)) <=
      MAJORITY
    )
      continue;
    if (delimiter === '\t' && shareOf(rows, (row) => /,\t|\t,/.test(row)) > MAJORITY)
      return { delimiter: ',' };
    return { delimiter: delimiter === '\t' && tabsAlign(raw) ? ' ' : delimiter };
  }
  const doubt = (mark: string, readings: string): InputError => {
    const { at, content } = lines.find((line) => line.content.trim().includes(mark)) ?? lines[0];
    return inputError(
      `line ${lineAt(text, at)}`,
      `holds ${quote(content.trim())}, which can be read in more than one way: give ${readings}`,
    );
  };
  const spaceGrouped = areGrouped(rows, ' ');
  if (spaceGrouped === true) return { delimiter: WHOLE_LINE };
  if (spaceGrouped === undefined)
    throw doubt(
      ' ',
      `${mention('delimiter', 'tab')} if it is one number, or ${mention('delimiter', 'space')} if it is two`,
    );
  const header = sample.findLast(({ at }) => at < lines[0]?.at)?.content;
  const dialect = byComma(rows, header, options);
  if (dialect !== undefined) return dialect;
  throw doubt(
    ',',
    `${mention('decimal', 'comma')} if the comma is a decimal mark, ${mention('delimiter', 'comma')} if it separates columns, or ` +
      `${mention('delimiter', 'space')} ${mention('decimal', 'point')} if it sets off thousands`,
  );
}
