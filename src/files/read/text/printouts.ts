/** What other languages print, where reading it as a table would go wrong. */
import { linesFrom } from './lines.js';

/** A session's prompts above the numbers are fewer and shorter than this. */
const SAMPLED_LINES = 50;
const SAMPLED_CHARACTERS = 200;

function* firstLines(text: string): Generator<string> {
  let count = 0;
  for (const { content } of linesFrom(text, 0)) {
    if (count++ === SAMPLED_LINES) return;
    yield content.slice(0, SAMPLED_CHARACTERS);
  }
}

/** R prints a vector in rows, each after the index of its first number. Gives the rows alone, if the text is that. */
export function vectorOfR(text: string): string | undefined {
  for (const head of firstLines(text)) {
    if (/^\s*\[1\] +[-\dNI]/.test(head)) return text.replaceAll(/^[ \t]*\[\d+\] /gm, '');
    if (/^\s*[-+.\d]/.test(head)) break;
  }
  return undefined;
}
