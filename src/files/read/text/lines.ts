/** The lines of a text table, and the cells of a line. */
import { spreadIndices } from '../../../numerics/samples.js';
import { isFailedNumber, isNumeral } from './numerals.js';

export interface Line {
  /** Where it begins in the text, and where the next one does. */
  readonly at: number;
  readonly next: number;
  /** Without its comment. Empty if there is nothing else. */
  readonly content: string;
}

/** A semicolon begins a comment only before a word: it may also end an empty cell. */
const COMMENT_LINE = /^\s*"?(?:[#%!@]|\/\/|\(\*|\/\*|--\s|;+ *\p{L}[^;]*$)/u;
/** A spreadsheet's error, and a label in quotes with numbers after it. */
const NO_COMMENT = /^\s*(?:#(N\/A|[A-Z/0]{3,}[!?])|"(?:[^"]|"")*"[,;|\s](?:.*[,;|\s])?"?[-+]?[.,]?\d)/;
/** A comment follows a number, within 200 spaces, which bounds the search. The # of 1.#INF and of a spreadsheet's #N/A begins none. */
const COMMENT_AFTER =
  /(?=[#!]|\/\/)(?<=\d)(?<!\/0|[^\W\deEdD]\d{1,9}|\b[eEdD]\d{1,9})|(?<=[\d.][,;]?[ \t]{1,200})(?:#(?![A-Z/0]{3,}[!?]|N\/A)|[!%]|\/\/|\(\*)/;
/** Blank, a rule, or nothing but delimiters. */
const EMPTY = /^[\s,;|"\u200B\uFEFF]*$|^[\s|+:]*[-=_][-=_]{2}[-=_\s|+:]*$/;
const SIMPLE = /^[ \t]*[-+\d][-+.\deE ,;\t]*\r?$/;
const OPEN_QUOTE = /(?:^|[,;\t]) *"[^"]*$/;
/** A quoted cell may hold line breaks, within this many characters. */
const LONGEST_QUOTED = 2000;

const isOdd = (text: string): boolean => text.split('"').length % 2 === 0;

export const isComment = (line: string): boolean => COMMENT_LINE.test(line) && !NO_COMMENT.test(line);

function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

export function lineFrom(text: string, at: number): Line {
  let end = endOfLine(text, at);
  let line = text.slice(at, end);
  if (SIMPLE.test(line) && !line.includes('--')) return { at, next: end + 1, content: line };
  line = line.replace(/^\uFEFF/, '');
  if (isComment(line)) return { at, next: end + 1, content: '' };
  if (line.includes('"') && isOdd(line) && OPEN_QUOTE.test(line.replaceAll('""', ''))) {
    // Lines of bare numbers inside the quotes show a stray quote, which must not swallow them.
    const rest = /^(?:[^"]|"")*"(?=[,;\t\r\n]|$)/.exec(text.slice(end, end + LONGEST_QUOTED))?.[0];
    if (rest !== undefined && !/\n[-+\d.,;\t ]*\d[-+\d.,;\t ]*(\r?\n|[,;\t])/.test(rest)) {
      end = endOfLine(text, end + rest.length);
      line = text.slice(at, end);
    }
  }
  const comment = line.search(COMMENT_AFTER);
  if (comment >= 0 && !isOdd(line.slice(0, comment))) line = line.slice(0, comment).trimEnd();
  return { at, next: end + 1, content: EMPTY.test(line) && !isFailedNumber(line.trim()) ? '' : line };
}

/** The lines with content, from an offset on. */
export function* linesFrom(text: string, from: number): Generator<Line, void> {
  for (let at = from; at < text.length;) {
    const line = lineFrom(text, at);
    if (line.content !== '') yield line;
    at = line.next;
  }
}

/** The dialect is judged on some thousand lines, which takes a few milliseconds. */
const SAMPLE = { characters: 200_000, places: 100, linesAtPlace: 10 };

/** All the lines of a short text, and lines from all over a long one, in their order. */
export function sampleOf(text: string): Line[] {
  if (text.length <= SAMPLE.characters) return [...linesFrom(text, 0)];
  const sample: Line[] = [];
  let next = 0;
  for (const offset of spreadIndices(text.length, SAMPLE.places)) {
    const until = sample.length + SAMPLE.linesAtPlace;
    if (offset > 0 && offset < next) continue;
    for (const line of linesFrom(text, offset === 0 ? 0 : text.lastIndexOf('\n', offset) + 1)) {
      if (line.at >= next) sample.push(line);
      next = Math.max(next, line.next);
      if (sample.length >= until) break;
    }
  }
  return sample;
}

/** In place of a delimiter: each line is one cell. */
export const WHOLE_LINE = '\n';

const trimmed = (cell: string): string => cell.trim();
/** Spaces belong to a word, but only pad a number. */
const withSpaces = (cell: string): string =>
  cell !== cell.trim() && isNumeral(cell.trim()) ? cell.trim() : cell.replace(/\r$/, '');

function quotedCells(line: string, delimiter: string, exact: boolean): string[] {
  const cell =
    delimiter === ' '
      ? /[ \t]*(?:"((?:[^"]|"")*)"|([^ \t]*))([ \t]+|$)/y
      : new RegExp(`(?: *"((?:[^"]|"")*)"[ \r]*|([^${delimiter}]*))([${delimiter}]|$)`, 'y');
  const cells: string[] = [];
  for (let match = cell.exec(line); match !== null; match = match[3] === '' ? null : cell.exec(line)) {
    const [quoted, bare] = [match[1]?.replaceAll('""', '"'), match[2]];
    cells.push(exact ? (quoted ?? withSpaces(bare)) : (quoted ?? bare).trim());
  }
  return cells;
}

/** The cells of a line, unquoted and, unless `exact`, trimmed. The empty ones at its end are left out. */
export function cellsOf(content: string, delimiter: string, exact = false): string[] {
  let line = content;
  if (delimiter === ' ' || delimiter === WHOLE_LINE) {
    line = line.trim();
    if (line.endsWith(',') || line.endsWith(';')) line = line.replace(/(?<![,;])[,;]+$/, '');
    if (delimiter === WHOLE_LINE) return quotedCells(line, delimiter, exact);
    if (line.includes('±') || line.includes('+/-')) line = line.replaceAll(/ ?(?:±|\+\/-) ?/g, '±');
    if (!line.includes('"')) return line.includes(' ') || line.includes('\t') ? line.split(/[ \t]+/) : [line];
  }
  const cells = line.includes('"')
    ? quotedCells(line, delimiter, exact)
    : line.split(delimiter).map(exact ? withSpaces : trimmed);
  while (cells.length > 0 && cells[cells.length - 1] === '') cells.pop();
  return cells;
}
