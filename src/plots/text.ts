/** The words of a figure. A plain string is shown as it is; only `math` reads markup. */

/** A piece of text in one style. */
export interface Span {
  readonly text: string;
  readonly italic?: boolean;
  readonly script?: 'sub' | 'super';
}

/** A plain string, or spans with italics and scripts. */
export type Text = string | readonly Span[];

/** Reads `*s*` as italic, `_{r}` as a subscript and `^{f}` as a superscript. Not for a user's text. */
export function math(markup: string): Span[] {
  const parts = markup.split(/(\*[^*]+\*|[_^]\{[^}]*\})/).filter((part) => part !== '');
  return parts.map((part) => {
    if (/^\*.+\*$/.test(part)) return { text: part.slice(1, -1), italic: true };
    if (/^[_^]\{/.test(part)) return { text: part.slice(2, -1), script: part[0] === '_' ? 'sub' : 'super' };
    return { text: part };
  });
}

export const spansOf = (text: Text): readonly Span[] => (typeof text === 'string' ? [{ text }] : text);

export const plainText = (text: Text): string =>
  spansOf(text)
    .map((span) => span.text)
    .join('');

/** The size of a subscript or superscript, relative to its text. */
export const SCRIPT_SIZE = 0.75;

/** A generous estimate, in units of the font size: no font is at hand to measure. */
export function textWidth(text: Text): number {
  const widthOf = (letter: string): number =>
    /[ ijltfr.,:;()/-]/.test(letter) ? 0.33 : /[A-Zmw]/.test(letter) ? 0.76 : letter > '\u2e7f' ? 1 : 0.58;
  return spansOf(text)
    .flatMap((span) => [...span.text].map((letter) => widthOf(letter) * (span.script ? SCRIPT_SIZE : 1)))
    .reduce((sum, width) => sum + width, 0);
}

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Text for XML or HTML, in an element or in double quotes. What XML forbids becomes U+FFFD. */
export const escapeMarkup = (text: string): string =>
  text
    .replaceAll(/[^\P{Cc}\n\t]|\p{Cs}|[\uFFFE\uFFFF]/gu, '\uFFFD')
    .replaceAll(/[&<>"]/g, (sign) => ENTITIES[sign]);
