/** What other languages print, where reading it as a table would go wrong. */
import { quote } from '../../../base/decode.js';
import { inputError } from '../../../base/errors.js';
import { lineAt } from './encoding.js';
import { linesFrom } from './lines.js';

const SAMPLED_LINES = 50;
const SAMPLED_CHARACTERS = 200;

function* firstLines(text: string): Generator<{ readonly at: number; readonly head: string }> {
  let count = 0;
  for (const { at, content } of linesFrom(text, 0)) {
    if (count++ === SAMPLED_LINES) return;
    yield { at, head: content.slice(0, SAMPLED_CHARACTERS) };
  }
}

const UNSIGNED = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:(?:[eE]|\*\^)[+-]?\d+)?`;
/** a + bi at the start of a line, in the spellings of NumPy, MATLAB, R, Julia and Mathematica. */
const COMPLEX = new RegExp(
  String.raw`^(?:array|\[1\]|[\s([{])*([+-]?${UNSIGNED} *[+-] *(${UNSIGNED}) ?\*?(?:j|im?|I))\b`,
);

/** Between spaces, the real parts of complex numbers would pass for a column of levels. */
export function refuseComplex(text: string): void {
  for (const { at, head } of firstLines(text)) {
    const [, numeral, imaginary] = COMPLEX.exec(head) ?? [];
    if (numeral === undefined || Number(imaginary) === 0) continue;
    throw inputError(
      `line ${lineAt(text, at)}`,
      `holds the complex number ${quote(numeral)}: save the real parts, or the angles and give --period 2pi, ` +
        'or choose a column of real numbers with --column',
    );
  }
}

/** R prints a vector in rows, each after the index of its first number. Gives the rows alone, if the text is that. */
export function vectorOfR(text: string): string | undefined {
  for (const { head } of firstLines(text)) {
    if (/^\s*\[1\] +[-\dNI]/.test(head)) return text.replaceAll(/^[ \t]*\[\d+\] /gm, '');
    if (/^\s*[-+.\d]/.test(head)) break;
  }
  return undefined;
}
