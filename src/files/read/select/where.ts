/** Conditions on the rows of a table, such as J=3/2 or E<100. */
import { quote } from '../../../base/decode.js';
import { inputError } from '../../../base/errors.js';
import { leafOf } from '../entry.js';
import type { ReadOptions } from '../options.js';
import { BLANK, textOfCell, type Table } from '../table.js';
import { numberIn, POINT } from '../text/numerals.js';
import { columnNamed, findColumn, isLevelName } from './column.js';

export type Label = number | string;

/** 3/2 is the same label as 1.5. */
function labelFrom(text: string): Label {
  const [, above, below] = /^([+-]?\d+)\/([1-9]\d*)$/.exec(text) ?? [];
  return above === undefined ? text.replace(/[−–]/, '-') : Number(above) / Number(below);
}

export function labelAt(table: Table, cell: number): Label {
  const value = table.cells[cell];
  if (value === BLANK) return '';
  return Number.isNaN(value) || table.marked?.has(cell) ? labelFrom(textOfCell(table, cell)) : value;
}

export interface Condition {
  /** The column that it is about, unless it is about the level itself. */
  readonly column?: number;
  /** Whether it asks for a label, and not for a range. */
  readonly isLabel: boolean;
  /** The cell that decides about a level's cell. */
  readonly cellFor: (level: number) => number;
  /** Undefined if that cell would have to be a number, and is none. */
  readonly holdsAt: (cell: number) => boolean | undefined;
}

const COMPARISONS: Readonly<Record<string, (a: number, b: number) => boolean>> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

const unquoted = (text: string): string => text.trim().replace(/^(["'])(.*)\1$/, '$2');

function wantedIn(text: string): Label {
  const value = numberIn(unquoted(text), POINT);
  return Number.isNaN(value) ? labelFrom(unquoted(text)) : value;
}

function conditionOf(table: Table, text: string): Condition {
  const [, name = '', sign, value] = /^([^<>=!]+)(<=?|>=?|==?|!=)([^<>=]*)$/.exec(text) ?? [];
  const key = unquoted(name);
  if (key === '')
    throw inputError(
      'where',
      `must be a column, one of = != < <= > >=, and a value, such as J=2 or E<100, not ${quote(text)}`,
    );
  const isImaginary = /^im$/i.test(key) && table.imaginary !== undefined;
  const isOwn =
    findColumn(table, key, 'where') === undefined &&
    (isImaginary || /^re$/i.test(key) || isLevelName(key) || key === leafOf(table));
  const column = isOwn ? undefined : columnNamed(table, key, 'where');
  const cellFor = (level: number): number =>
    column === undefined ? level : level - (level % table.width) + column;
  const found = (cell: number): Label =>
    isOwn && isImaginary ? (table.imaginary?.[cell] ?? 0) : labelAt(table, cell);
  if (sign.includes('<') || sign.includes('>')) {
    const bound = wantedIn(value);
    if (typeof bound === 'string')
      throw inputError('where', `needs a number after ${sign}, not ${quote(bound)}`);
    const holdsAt = (cell: number): boolean | undefined => {
      const label = table.marked?.has(cell) ? table.cells[cell] : found(cell);
      return typeof label === 'number' ? COMPARISONS[sign](label, bound) : undefined;
    };
    return { column, isLabel: false, cellFor, holdsAt };
  }
  const wanted = value.split('|').map(wantedIn);
  return {
    column,
    isLabel: true,
    cellFor,
    holdsAt: (cell) => wanted.includes(found(cell)) !== (sign === '!='),
  };
}

/** One text may hold several, between commas, ampersands or the word "and". */
export const conditionsOf = (table: Table, where: ReadOptions['where'] = []): Condition[] =>
  [where]
    .flat()
    .flatMap((text) => text.split(/ and |&&?|(?<=[<>=][^,]*),(?=[^,]*[<>=])/))
    .map((text) => conditionOf(table, text));
