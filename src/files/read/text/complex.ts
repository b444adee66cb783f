/**
 * Complex numbers as programs write them. Their spaces, commas and brackets would pass for the structure of a
 * table, so each is first rewritten as one word, in the form 1.5+0.25j.
 */
import { diagnostic } from '../../../base/diagnostics.js';
import { mention } from '../../../base/mentions.js';
import type { ReadOptions, Remarks } from '../options.js';
import { sampleOf } from './lines.js';
import { numberIn, POINT } from './numerals.js';

/** With the exponents of Fortran, Julia and Mathematica, and the last one's mark of precision. */
const U = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:${'`'}{1,2}[\d.]*)?(?:(?:[eEdDf]|\*\^)[+-]?\d+)?`;
const START = String.raw`(?<![\w.])`;
/** Columns are padded and lines are broken, but not by more. The bound keeps the patterns' time linear. */
const [SPACES, GAP] = [' {0,40}', String.raw`\s{0,40}`];

interface Spelling {
  /** Shows that a text uses it. A lone 6j or I does not, for it may be a label. */
  readonly sign: RegExp;
  /** Captures the real part, the sign of the imaginary part after it, that sign without it, and the size. */
  readonly pattern: RegExp;
}

const spelling = (sign: string, pattern: string): Spelling => ({
  sign: new RegExp(START + sign),
  pattern: new RegExp(START + pattern, 'g'),
});

const UNIT = String.raw` ?\*?(?:im|[ijJ])(?!\w)`;
const inPair = (first: string): string => String.raw`${GAP}(${first})${GAP},${GAP}([+-]?)()(${U})${GAP}`;

const SPELLINGS = {
  /** NumPy, Julia, MATLAB and R. Older NumPy writes 1+-2j. */
  sum: spelling(
    `${U}${SPACES}[+-]-?${SPACES}${U}${UNIT}`,
    String.raw`(?:([+-]?${U})${SPACES}(\+-|[+-])${SPACES}|([+-]?))(${U})${UNIT}`,
  ),
  mathematica: spelling(
    String.raw`(?:(?=\d*\.)${U}${GAP}[+-]${GAP}${U} ?|${U}\*)I(?!\w)`,
    String.raw`(?:([+-]?${U})${GAP}([+-])${GAP}|([+-]?))(?:(${U})${GAP}(?:\*${GAP})?)?I(?!\w)`,
  ),
  fullForm: spelling(String.raw`Complex\[`, String.raw`Complex\[${inPair(`[+-]?${U}`)}\]`),
  /** Fortran, C++ and Octave. A pair that begins with a whole number is an index and a level. */
  pair: spelling(
    String.raw`\(${inPair(String.raw`[+-]?(?=\d*[.eE])${U}`)}\)`,
    String.raw`\(${inPair(`[+-]?${U}`)}\)`,
  ),
};

const IN_PARENTHESES = /(?:np\.complex\d+)?\(([-\d][-+.\de]{1,60}j)\)/g;
/** Pairs within a list are Python's tuples. */
const TUPLES = /[[{(]\s*\(/;
/** Enough of one long line to find a complex number among real ones. */
const LONGEST_SAMPLED = 200_000;

const valueOf = (numeral: string): number => numberIn(numeral.replace('f', 'e'), POINT);

function rewritten(text: string, { pattern }: Spelling): string {
  return text.replace(pattern, (whole: string, re = '0', sign, lone, size = '1', at: number) => {
    const [real, imaginary] = [valueOf(re), valueOf(size)];
    if (Number.isNaN(real + imaginary)) return whole;
    // The lines keep their numbers, and pairs that touch come apart.
    const after = whole.includes('\n')
      ? whole.replaceAll(/[^\n]/g, '')
      : text[at + whole.length] === '('
        ? ' '
        : '';
    return `${real}${(sign ?? lone).endsWith('-') ? '-' : '+'}${imaginary}j${after}`;
  });
}

export function withPlainComplex(text: string, { column }: ReadOptions, { warnings }: Remarks): string {
  const lines = sampleOf(text).map(({ content }) => content.slice(0, LONGEST_SAMPLED));
  const sample = lines.join('\n');
  if (!/[(ijIJ[]/.test(sample)) return text;
  const used = Object.values(SPELLINGS).filter((one) => one.sign.test(sample));
  if (used.includes(SPELLINGS.pair)) {
    const isPart = /^[12]$/.test(String(column)) && lines.every((line) => /^\s*\([^()]*\)\s*$/.test(line));
    if (isPart)
      warnings.push(
        diagnostic(
          'not-levels',
          `Complex numbers, perhaps: only part ${column} of each pair (a, b) is read. Leave ${mention('column')} out to read a + ib.`,
        ),
      );
    if (isPart || TUPLES.test(sample)) used.pop();
  }
  return used.length === 0 ? text : used.reduce(rewritten, text).replaceAll(IN_PARENTHESES, '$1');
}
