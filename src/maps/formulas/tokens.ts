/** Cuts a formula into numbers, names and signs, and shows a mistake at its place. */

export interface Token {
  readonly kind: 'number' | 'name' | 'sign' | 'end';
  /** A sign is in its plain spelling. */
  readonly text: string;
  /** Its place in the formula, from 0, and the place after it. */
  readonly from: number;
  readonly to: number;
}

/** π stands alone, so that 2πq is a product. */
const NAME = /π|(?:(?!π)[\p{L}_])(?:(?!π)[\p{L}\d_])*/u;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/;
/** What Python, Julia and JavaScript put before a function or a constant. */
export const MODULE = /(?:np|numpy|jnp|sp|sympy|scipy\.special|math|Math|Base)\./;
const TOKEN = new RegExp(
  String.raw`(${NUMBER.source})|((?:${MODULE.source})?(?:${NAME.source}))|\*\*|\.[*/^]|\S`,
  'gu',
);

/** Signs as a paper prints them, and as Python and MATLAB write them. */
const PLAIN_SIGNS: ReadonlyMap<string, string> = new Map([
  ['**', '^'],
  ['.^', '^'],
  ['.*', '*'],
  ['./', '/'],
  ['−', '-'],
  ['–', '-'],
  ['·', '*'],
  ['⋅', '*'],
  ['×', '*'],
]);

export const isName = (text: string): boolean => NAME.exec(text)?.[0] === text;

export function tokensOf(formula: string): Token[] {
  const tokens = Array.from(formula.matchAll(TOKEN), ({ 0: text, 1: number, 2: name, index }): Token => {
    const kind = number ? 'number' : name ? 'name' : 'sign';
    return { kind, text: PLAIN_SIGNS.get(text) ?? text, from: index, to: index + text.length };
  });
  const end = formula.trimEnd().length;
  return [...tokens, { kind: 'end', text: '', from: end, to: end + 1 }];
}

/** How much of a formula a message shows on each side of a mistake. */
const CONTEXT = 36;

/** Two lines: the formula around a token, and a mark below that. */
export function marked(formula: string, { from, to }: Token): string {
  const start = Math.max(0, from - CONTEXT);
  const end = Math.min(to, from + CONTEXT) + CONTEXT;
  const lead = start > 0 ? '…' : '';
  const shown = formula
    .slice(start, end)
    .replaceAll(/\s/g, ' ')
    .replaceAll(/[\p{Cc}\p{Cf}]/gu, '\uFFFD');
  const mark = ' '.repeat(lead.length + from - start) + '^'.repeat(Math.min(to - from, CONTEXT));
  return `  ${lead}${shown}${end < formula.length ? '…' : ''}\n  ${mark}`;
}
