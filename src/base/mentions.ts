/**
 * How a message names an option. The library writes it as in a program, between backticks: `distinct: true`. Each
 * front end spells that in its own way, as a flag, a keyword or a field of the page.
 */

/** What a message can propose for an option. */
export type OptionValue =
  number | string | true | { readonly from: number; readonly to: number; readonly count: number };

/** An option as one front end writes it, with or without a value. */
export type Spelling = (key: string, value?: OptionValue) => string;

const TURN = '2 * Math.PI';
const MENTION =
  /`([A-Za-z][A-Za-z\d]*)(?:: (true|-?\d[\d.e+-]*|2 \* Math\.PI|"(?:[^"\\]|\\.)*"|\{[^`]*\}))?`/g;

function literalOf(value: OptionValue): string {
  if (typeof value === 'object') return `{ from: ${value.from}, to: ${value.to}, count: ${value.count} }`;
  return value === 2 * Math.PI ? TURN : JSON.stringify(value);
}

/** Undefined for a user's text that only looks like a value. */
function valueOf(literal: string): OptionValue | undefined {
  try {
    if (literal === TURN) return 2 * Math.PI;
    return JSON.parse(literal[0] === '{' ? literal.replaceAll(/(\w+):/g, '"$1":') : literal) as OptionValue;
  } catch {
    return undefined;
  }
}

/** Names an option in a message: "Give `theta: 0.25`". */
export const mention: Spelling = (key, value) =>
  value === undefined ? `\`${key}\`` : `\`${key}: ${literalOf(value)}\``;

/** The text, with each option that it names in another spelling. */
export const respelled = (text: string, spell: Spelling): string =>
  text.replaceAll(MENTION, (whole, key: string, literal?: string) => {
    const value = literal === undefined ? undefined : valueOf(literal);
    return literal !== undefined && value === undefined ? whole : spell(key, value);
  });

/** The options that a text names, each with the value that it proposes, or with null. */
export const mentionsIn = (text: string): Record<string, OptionValue | null> =>
  Object.fromEntries(
    [...text.matchAll(MENTION)].map(([, key, literal]) => [key, (literal && valueOf(literal)) ?? null]),
  );

const inWords = (key: string, joint: string): string =>
  key.length === 1 ? key : key.replaceAll(/[A-Z]/g, (letter) => joint + letter.toLowerCase());

/** '--kick-p' for the key kickP, and '-M' for M. */
export const flagOf = (key: string): string => `${/^[A-Z]$/.test(key) ? '-' : '--'}${inWords(key, '-')}`;

/** A value as one types it, after a flag or into a field. */
export const typed = (value: OptionValue): string =>
  typeof value === 'object'
    ? `${value.from}:${value.to}:${value.count}`
    : value === 2 * Math.PI
      ? '2pi'
      : String(value);

/** One word of a POSIX shell, whatever the text holds. */
export const shellWord = (word: string): string =>
  /^[\w./:,+=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** "--theta 0.25" */
export const asFlag: Spelling = (key, value) =>
  value === undefined || value === true ? flagOf(key) : `${flagOf(key)} ${shellWord(typed(value))}`;

/** "skip_bad=True", for the Python client. */
export const asKeyword: Spelling = (key, value) => {
  if (value === undefined) return `\`${inWords(key, '_')}\``;
  if (typeof value === 'object') return `${inWords(key, '_')}=(${value.from}, ${value.to}, ${value.count})`;
  return `${inWords(key, '_')}=${value === true ? 'True' : JSON.stringify(value === 2 * Math.PI ? '2pi' : value)}`;
};
