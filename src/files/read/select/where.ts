/** Conditions on the rows of a table, such as J=3/2 or E<100. */
import { quote } from '../../../base/decode.js';
import { inputError } from '../../../base/errors.js';
import { leafOf } from '../entry.js';
import type { ReadOptions } from '../options.js';
import { textOfCell, type Table } from '../table.js';
import { columnNamed, findColumn, isLevelName } from './column.js';
import { labelsIn, senseOf, valueOfLabel } from './spelling.js';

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

/** The rows whose label is one of these. Another spelling will do, as 3/2 for 1.5, if no row has the one given. */
function labelTest(table: Table, column: number, wanted: readonly string[]): (cell: number) => boolean {
  const { texts, indices } = labelsIn(table, column);
  const others = wanted.filter((label) => !texts.includes(label));
  const senses = others.map(senseOf);
  const fits = texts.map((text) => wanted.includes(text) || senses.includes(senseOf(text)));
  // An enum may be asked for by its number, and a decimal comma by a point.
  const values = others.map(valueOfLabel).filter((value) => Math.abs(value) <= Number.MAX_SAFE_INTEGER);
  return (cell) =>
    fits[indices[Math.floor(cell / table.width)]] ||
    (values.includes(table.cells[cell]) && !table.marked?.has(cell));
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
  const numberAt = (cell: number): number => {
    const found = isOwn && isImaginary ? (table.imaginary?.[cell] ?? 0) : table.cells[cell];
    return Number.isNaN(found) ? valueOfLabel(textOfCell(table, cell)) : found;
  };
  if (sign.includes('<') || sign.includes('>')) {
    const bound = valueOfLabel(unquoted(value));
    if (Number.isNaN(bound))
      throw inputError('where', `needs a number after ${sign}, not ${quote(unquoted(value))}`);
    const holdsAt = (cell: number): boolean | undefined =>
      Number.isFinite(numberAt(cell)) ? COMPARISONS[sign](numberAt(cell), bound) : undefined;
    return { column, isLabel: false, cellFor, holdsAt };
  }
  const wanted = value.split('|').map(unquoted);
  const values = wanted.map(valueOfLabel);
  const isWanted =
    column !== undefined && !isLevelName(table.names[column])
      ? labelTest(table, column, wanted)
      : (cell: number): boolean =>
          Number.isFinite(table.cells[cell])
            ? values.includes(numberAt(cell))
            : wanted.includes(textOfCell(table, cell));
  return { column, isLabel: true, cellFor, holdsAt: (cell) => isWanted(cell) !== (sign === '!=') };
}

/** One text may hold several, between commas, ampersands or the word "and". */
export const conditionsOf = (table: Table, where: ReadOptions['where'] = []): Condition[] =>
  [where]
    .flat()
    .flatMap((text) => text.split(/ and |&&?|(?<=[<>=][^,]*),(?=[^,]*[<>=])/))
    .map((text) => conditionOf(table, text));
