/**
 * Lists in brackets: JSON and JSON Lines, and what Mathematica, Python, NumPy and Julia print. `JSON.parse`
 * reads only the first, and cannot say on which line a NaN or a null stands.
 */
import { quote } from '../../../base/decode.js';
import { inputError } from '../../../base/errors.js';
import { MAX_LEVELS } from '../../../statistics/levels.js';
import { ALLOWANCE, MAX_CELLS, tooLarge, type DecimalMark } from '../options.js';
import { lineAt } from './encoding.js';
import { linesFrom } from './lines.js';
import { isNumeral, numberIn, POINT } from './numerals.js';

/** Anything but a real number or a bracket. */
export interface Word {
  readonly word: string;
}

/** A list, or with keys an object. */
export interface List {
  readonly items: Item[];
  readonly keys?: string[];
  /** Where each item begins in the text. */
  readonly offsets: number[];
}

export type Item = number | Word | List;

export const isList = (item: Item | undefined): item is List => typeof item === 'object' && 'items' in item;

const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '{': '}', '(': ')' };
/** No data nests deeper, and a damaged file must not exhaust the stack. */
const MAX_DEPTH = 64;
/** A list begins below no more titles than this, and shows itself within so many characters of its line. */
const [MAX_TITLES, LONGEST_OPENING] = [20, 200];
/** A message quotes this much of what is out of place. */
const QUOTED_CHARACTERS = 40;
/** V8 gives an array room for this many items as soon as it has one. */
const SPARE_ROOM = 16;
/** Every list is an object on the heap, which Node limits to a few GB. */
const MAX_LISTS = 3_000_000;
const SPACE = /(?:[\s\uFEFF]+|(?:#|\/\/|```)[^\n]*|\(\*[^]*?\*\)|\/\*[^]*?\*\/)/y;
/** Mathematica breaks a long number over lines with a backslash. */
const BARE = /np\.\w+\([^()[\]]*\)|[^\s,:;[\]{}()"'\\]+(?:\\\r?\n[^\s,:;[\]{}()"'\\]*)*/y;
const QUOTED = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\n]*'/y;
const OPENING =
  /^(\s*(?:[\w.]+(?:\[\d+\])?\s*=\s*)?(?:(?:np\.)?array\(|(?:Float|ComplexF)\d\d)?)(?:[[{]|\(\s*[-+.\d][^\s(),]*,\s*[-+.\d])/;

/** A label in brackets before a number, such as [21],1.5. */
const LABELLED_ROW = /^\s*[[{][^[\]{}]*[\]}]\w*[,;\t ]+[-+.]?\d/;

/** Where the list begins, if the text is one, perhaps below a title. A header such as [eV] is none. */
export function startOfList(text: string): number | undefined {
  let titles = 0;
  for (const { at, content } of linesFrom(text, 0)) {
    const head = content.slice(0, LONGEST_OPENING);
    const opening = OPENING.exec(head);
    if (
      opening !== null &&
      !LABELLED_ROW.test(head) &&
      !/^\s*\[[^\]["'{]*\p{L}[^\]["'{\d]*\]/u.test(
        head.replaceAll(/nan|inf\w*|null|np\.\w+|(?<=\d)(?:j|e[+-]?\d)/gi, '0'),
      )
    )
      return at + opening[1].length;
    if (head.split(/[\s,;]+/).every(isNumeral) || isNumeral(head.split(/[,;\t]/)[0]) || ++titles > MAX_TITLES)
      break;
  }
  return undefined;
}

/** Julia and MATLAB write a matrix as [1 2; 3 4]. */
function inRows({ items, offsets }: List, ends: readonly number[]): List {
  const starts = [0, ...ends].filter((start) => start < items.length);
  return {
    items: starts.map((from, i) => ({
      items: items.slice(from, ends[i]),
      offsets: offsets.slice(from, ends[i]),
    })),
    offsets: starts.map((from) => offsets[from]),
  };
}

class Parser {
  private values = 0;
  private lists = 0;

  constructor(
    private readonly text: string,
    private at: number,
    private readonly decimal: DecimalMark,
  ) {}

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return undefined;
    return this.text.slice(this.at, (this.at = pattern.lastIndex));
  }

  /** The next character that counts, or '' at the end. */
  private peek(): string {
    for (;;) {
      const character = this.text.charAt(this.at);
      if (character === ' ' || character === '\n') this.at++;
      else if ((character >= '0' && character <= '9') || character === ',' || this.take(SPACE) === undefined)
        return character;
    }
  }

  private fail(): never {
    const rest = this.text.slice(this.at, this.at + QUOTED_CHARACTERS).split(/\r?\n/)[0];
    const fault =
      rest === ''
        ? 'ends inside a list: the file is cut short, so save it again'
        : `has ${quote(rest)} out of place in a list: mend it`;
    throw inputError(`line ${lineAt(this.text, Math.min(this.at, this.text.trimEnd().length))}`, fault);
  }

  private item(depth: number): Item {
    const first = this.peek();
    if (first === '[' || first === '{' || first === '(') return this.list(depth + 1);
    if (++this.values > MAX_CELLS) throw tooLarge();
    if (first === '"' || first === "'") {
      const word = unescaped((this.take(QUOTED) ?? this.fail()).slice(1, -1));
      const value = numberIn(word, { decimal: this.decimal, grouped: false });
      return Number.isNaN(value) ? { word } : value;
    }
    const word = this.take(BARE) ?? this.fail();
    const value = numberIn(word.includes('\\') ? word.replaceAll(/\\\r?\n/g, '') : word, POINT);
    return Number.isNaN(value) ? { word } : value;
  }

  private list(depth: number): List {
    if (depth > MAX_DEPTH) this.fail();
    if (++this.lists > MAX_LISTS)
      throw inputError(
        'the file',
        `holds more than ${MAX_LISTS} lists or records: save the levels as one list, as CSV or as .npy`,
      );
    const closer = CLOSERS[this.text[this.at++]];
    const [items, keys, offsets]: [Item[], string[], number[]] = [[], [], []];
    // NumPy prints spaces, and MATLAB semicolons. A list that mixes them, as {1,5 2,5} does, is not what it seems.
    let separator: string | undefined;
    const rowEnds: number[] = [];
    while (this.peek() !== closer) {
      let offset = this.at;
      let item = this.item(depth);
      if (this.peek() === ':') {
        if (isList(item) || keys.length < items.length) this.fail();
        keys.push(typeof item === 'number' ? String(item) : item.word);
        this.at++;
        this.peek();
        offset = this.at;
        item = this.item(depth);
      } else if (keys.length > 0) this.fail();
      if (items.push(item) > MAX_LEVELS) throw tooLarge();
      offsets.push(offset);
      const next = this.peek();
      if (next === closer) break;
      const found = next === ',' || next === ';' ? next : '';
      if (found === ';') rowEnds.push(items.length);
      if ((separator ??= found) !== found && (separator === ',' || found === ',')) this.fail();
      this.at += found.length;
    }
    this.at++;
    if (rowEnds.length > 0 && rowEnds.length < items.length - 1) return inRows({ items, offsets }, rowEnds);
    // Copies have no room to grow, which small lists would mostly consist of.
    return items.length > SPARE_ROOM
      ? { items, offsets, keys: keys.length > 0 ? keys : undefined }
      : { items: items.slice(), offsets: offsets.slice(), keys: keys.length > 0 ? keys.slice() : undefined };
  }

  /** One list, or one on each line. */
  document(): List {
    const whole: List = { items: [], offsets: [] };
    while (this.peek() !== '') {
      if (!Object.hasOwn(CLOSERS, this.peek())) this.fail();
      whole.offsets.push(this.at);
      whole.items.push(this.list(1));
      this.take(/(?:,\s*dtype=\w+)?\)?[ \t]*[;,]?/y);
    }
    return whole.items.length === 1 ? (whole.items[0] as List) : whole;
  }
}

const unescaped = (text: string): string =>
  text.includes('\\')
    ? text.replaceAll(/\\(?:u[\dA-Fa-f]{4}|["\\/bfnrt])/g, (sign) => JSON.parse(`"${sign}"`) as string)
    : text;

/** The number at an offset as it is written, since 1.10 and 1.1 are different labels. */
export function numeralAt(text: string, offset: number): string {
  const pattern = /["']/.test(text[offset]) ? QUOTED : BARE;
  pattern.lastIndex = offset;
  return (pattern.exec(text)?.[0] ?? '').replaceAll(/^["']|["']$|\\\r?\n/g, '');
}

/** Counting commas refuses a list past the limit much sooner than parsing it does. */
function checkLength(text: string, from: number): void {
  const flat = !text.includes('[', text.indexOf('[', from) + 1) && !text.includes('{', from + 1);
  const most = flat ? ALLOWANCE * MAX_LEVELS : MAX_CELLS;
  if (text.length < 2 * most) return;
  for (let count = 0, at = text.indexOf(','); at >= 0; at = text.indexOf(',', at + 1))
    if (++count > most) throw tooLarge();
}

/** `decimal` is the mark of numbers that stand in quotes. */
export function parseLists(text: string, from: number, decimal: DecimalMark = 'point'): List {
  checkLength(text, from);
  return new Parser(text, from, decimal).document();
}
