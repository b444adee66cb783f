/** Numbers as programs and people write them. Unlike `parseFloat`, this reads all of a text or none of it. */
import { MAX_MAGNITUDE } from '../../../statistics/levels.js';
import type { DecimalMark } from '../options.js';

export interface Notation {
  readonly decimal: DecimalMark;
  /** The other mark separates thousands. */
  readonly grouped: boolean;
}

export const POINT: Notation = { decimal: 'point', grouped: false };

/** The text of a cell that its file marks as empty. */
export const FILL_VALUE = '_FillValue';

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
/** Fortran's D and Q, Mathematica's *^ after its precision mark, and a power of ten spelt out. */
const LETTERED =
  /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:`{1,2}[\d.]*)?(?:(?:[eEdDqQ]|\*\^| ?[*×x·] ?10\^)([+-]?\d+))?$/;
/** Fortran drops the letter to save room. Only the point tells this from a range or a date. */
const LETTERLESS = /^([+-]?(?:\d+\.\d*|\.\d+))([+-]) ?(\d{1,3})$/;
/** 6.674(3) and 6.674 ± 0.003 */
const UNCERTAINTY = /(?<=\d)\(\d+(?:\.\d+)?\)| ?(?:±|\+\/-) ?[\d.]+(?:[eE]-\d+)?$/;
const NO_REAL_NUMBER =
  /^[+-]?(nan(\(\w*\))?|n\/?a|inf(inity)?|∞|null|none|nan[+-]\w+j|missing|indeterminate|\*{3,}|\d\.#\w+|#[A-Z/0]{3,}[!?]?)$/i;
/** No number needs more. It also bounds the time that the patterns take. */
const LONGEST_NUMERAL = 1200;

const GROUPED_BY = {
  space: /^[+-]?[1-9]\d{0,2}(?:[ '’]\d{3})+(?![\d ])/,
  comma: /^[+-]?[1-9]\d{0,2}(?:,\d{3})+(?![\d,])|^[+-]?[1-9]\d?(?:,\d{2})+,\d{3}(?![\d,])/,
  point: /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?![\d.])/,
};

const inRange = (value: number): number => (Math.abs(value) <= MAX_MAGNITUDE ? value : NaN);

/** With ASCII digits, signs and spaces, and without what a spreadsheet or NumPy wraps a number in. */
const normalised = (text: string): string =>
  text
    .replaceAll(/[\uFF0B-\uFF19]/g, (wide) => wide.normalize('NFKC'))
    .replaceAll(/[\u2010-\u2015\u2212]/g, '-')
    .replaceAll(/[\u200B-\u200F\u2060\uFEFF]/g, '')
    .replaceAll(/\s/g, ' ')
    .trim()
    .replace(/^(?:'(.*?)'?|="(.*)"|np\.\w+\((.*)\))$/, '$1$2$3');

/** The number that a text spells, or NaN. */
export function numberIn(text: string, { decimal, grouped }: Notation): number {
  if (text.length > LONGEST_NUMERAL) return NaN;
  if (decimal === 'point' && PLAIN.test(text)) return inRange(Number(text));
  if (decimal === 'comma' && !text.includes('.') && PLAIN.test(text.replace(',', '.')))
    return inRange(Number(text.replace(',', '.')));
  if (!/[\d\uFF10-\uFF19]/.test(text)) return NaN;
  const digits = (group: string): string => group.replaceAll(/[^\d+-]/g, '');
  let plain = normalised(text).replace(GROUPED_BY.space, digits);
  if (grouped) plain = plain.replace(GROUPED_BY[decimal === 'point' ? 'comma' : 'point'], digits);
  if (decimal === 'comma') plain = plain.includes('.') ? '' : plain.replaceAll(',', '.');
  plain = plain.replace(UNCERTAINTY, '');
  const [, mantissa, ...exponent] = LETTERED.exec(plain) ?? LETTERLESS.exec(plain) ?? [];
  return mantissa === undefined ? NaN : inRange(Number(`${mantissa}e${exponent.join('') || 0}`));
}

const COMPLEX = /^(-?\d+(?:\.\d+)?(?:e[+-]\d+)?)([+-]\d+(?:\.\d+)?(?:e[+-]\d+)?)j$/;

/** The two parts of a complex number that `withPlainComplex` has rewritten. */
export function complexIn(text: string): [re: number, im: number] | undefined {
  const match = text.endsWith('j') ? COMPLEX.exec(text) : null;
  return match === null ? undefined : [Number(match[1]), Number(match[2])];
}

/** Tables of atoms and nuclei write [12.5], (12.5), 12.5? or 12.5† for a level that is derived or in doubt. */
const MARKED = /^(?:\[([^[\]]+)\]|\(([^()]+)\))[?†]?$|^([^?†]+)[?†]$/;

/** The numeral within such marks, or ''. A spreadsheet may have been given it as ="…". */
export const withinMarks = (text: string): string =>
  (MARKED.exec(text.replace(/^="(.*)"$/, '$1')) ?? []).slice(1).join('');

const readsAs = (text: string, decimal: DecimalMark, grouped: boolean): boolean =>
  !Number.isNaN(numberIn(text, { decimal, grouped }));

/** Whether a text is a number in any notation. */
export const isNumeral = (text: string): boolean =>
  readsAs(text, 'point', true) || readsAs(text, 'comma', true) || complexIn(text) !== undefined;

/** What programs write in place of a number that failed. It is never a title or a comment. */
export const isFailedNumber = (text: string): boolean => text === FILL_VALUE || NO_REAL_NUMBER.test(text);

/** What is wrong with a text that gives NaN, worded to follow it. */
export const whyNoNumber = (text: string): string =>
  Math.abs(Number(text.replace(/[dD]|\*\^/, 'e').replace(',', '.'))) > MAX_MAGNITUDE && /\d/.test(text)
    ? `which is past the limit of ±${MAX_MAGNITUDE}: scale the numbers down`
    : 'which is not a finite number: mend it';

/** What the numerals of one column show of their notation. */
export interface Evidence {
  /** The mark that most of those agree on which can be read in one way only. */
  readonly decimal?: DecimalMark;
  readonly grouped: boolean;
  /** A numeral such as 1,234 or 1.234, whose value depends on the mark. */
  readonly doubtful?: string;
}

export function evidenceOf(texts: readonly string[]): Evidence {
  const votes = { point: 0, comma: 0 };
  const grouped = { point: false, comma: false };
  let doubtful: string | undefined;
  for (const text of texts) {
    if (!/[.,]/.test(text)) continue;
    const marks = (['point', 'comma'] as const).filter((mark) => readsAs(text, mark, true));
    if (marks.length === 2) doubtful ??= text;
    if (marks.length !== 1) continue;
    votes[marks[0]]++;
    grouped[marks[0]] ||= !readsAs(text, marks[0], false);
  }
  if (votes.point + votes.comma === 0) return { grouped: false, doubtful };
  const decimal = votes.comma > votes.point ? 'comma' : 'point';
  return { decimal, grouped: grouped[decimal], doubtful };
}
