/** The arrays of numbers in a nested list, as tables. */
import { quote } from '../../../base/decode.js';
import { inputError } from '../../../base/errors.js';
import { mention } from '../../../base/mentions.js';
import { squeezed } from '../entry.js';
import { BLANK, blankCells, type Table } from '../table.js';
import { lineAt } from './encoding.js';
import { isList, numeralAt, type Item, type List } from './lists.js';
import { complexIn, isNumeral } from './numerals.js';

/** The list that holds a cell, and its index there. */
type Locate = (row: number, column: number) => readonly [List, number];

const complexOf = (item: Item | undefined): [number, number] | undefined =>
  typeof item === 'object' && !isList(item) ? complexIn(item.word) : undefined;

function tableOf(
  text: string,
  rows: number,
  names: (string | undefined)[],
  locate: Locate,
  title?: string,
): Table {
  const width = names.length;
  const cells = blankCells(rows, width);
  let imaginary: Float64Array | undefined;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < width; column++) {
      const [{ items }, index] = locate(row, column);
      const item: Item | undefined = items[index];
      const cell = row * width + column;
      const parts = complexOf(item);
      cells[cell] = typeof item === 'number' ? item : item === undefined ? BLANK : (parts?.[0] ?? NaN);
      if (parts !== undefined) (imaginary ??= new Float64Array(cells.length))[cell] = parts[1];
    }
  }
  const textOf = (row: number, column: number): string => {
    const [{ items, offsets }, index] = locate(row, column);
    const item: Item | undefined = items[index];
    return typeof item === 'number'
      ? numeralAt(text, offsets[index])
      : isList(item)
        ? '[…]'
        : (item?.word ?? '');
  };
  const placeOf = (row: number, column: number): string => {
    const [{ offsets }, index] = locate(row, column);
    return `line ${lineAt(text, offsets[index] ?? offsets[0] ?? 0)} (item ${row + 1})`;
  };
  const faultOf: Table['faultOf'] = (row, column) =>
    isNumeral(textOf(row, column))
      ? inputError(
          placeOf(row, column),
          `holds ${quote(textOf(row, column))}: give ${mention('decimal', 'comma')} if that is its decimal mark, or mend it`,
        )
      : undefined;
  return { rows, width, cells, imaginary, names, title, placeOf, textOf, faultOf };
}

const isWord = (item: Item): boolean => typeof item === 'object' && !isList(item) && !complexOf(item);
const wordsOf = (item: Item | undefined): string[] | undefined =>
  isList(item) && item.items.length > 0 && item.items.every(isWord)
    ? item.items.map((word) => (word as { word: string }).word)
    : undefined;

const NOTHING: List = { items: [], offsets: [] };

function matrixOf(text: string, rows: readonly List[], title?: string, given?: string[]): Table {
  const header = wordsOf(rows[0]);
  const body = header === undefined ? rows : rows.slice(1);
  const width = body.reduce((most, { items }) => Math.max(most, items.length), 0);
  const names = Array.from({ length: width }, (_, column) => (header ?? given)?.[column]);
  return tableOf(text, body.length, names, (row, column) => [body[row], column], title);
}

const isPlainList = (item: Item | undefined): item is List => isList(item) && item.keys === undefined;

/** An array of three or more dimensions, if all its lists but the innermost have the same length at each depth. */
function arrayOf(text: string, outermost: readonly List[], title?: string): Table | undefined {
  const shape = [outermost.length];
  let rows = outermost;
  while (isPlainList(rows[0].items[0])) {
    const { length } = rows[0].items;
    if (!rows.every(({ items }) => items.length === length && items.every(isPlainList))) return undefined;
    shape.push(length);
    rows = rows.flatMap(({ items }) => items as List[]);
  }
  if (shape.length === 1) return undefined;
  const table = matrixOf(text, rows, title);
  return table.rows === rows.length ? { ...table, shape: squeezed([...shape, table.width]) } : undefined;
}

/** The paths to everything in the records that is not itself a record. */
function pathsIn(
  record: List,
  prefix: readonly string[],
  found: Map<string, { path: string[]; array: boolean }>,
): void {
  record.keys?.forEach((key, i) => {
    const item = record.items[i];
    const name = prefix.length === 0 ? key : `${prefix.join('.')}.${key}`;
    if (isList(item) && item.keys !== undefined) pathsIn(item, [...prefix, key], found);
    else if (!found.has(name)) found.set(name, { path: [...prefix, key], array: isList(item) });
  });
}

function follow(record: List, path: readonly string[]): readonly [List, number] {
  let list = record;
  for (let depth = 0; ; depth++) {
    const index = list.keys?.indexOf(path[depth]) ?? -1;
    const item = list.items[index];
    if (depth === path.length - 1 || !isList(item)) return [list, depth === path.length - 1 ? index : -1];
    list = item;
  }
}

/** One table of the records' numbers, and one for each array that they hold, with a row for each record. */
function recordTables(text: string, records: readonly List[], title?: string): Table[] {
  const fields = new Map<string, { path: string[]; array: boolean }>();
  for (const record of records) pathsIn(record, [], fields);
  const scalars = [...fields].filter(([, { array }]) => !array);
  const arrays = [...fields].filter(([, { array }]) => array);
  const rowsAt = (path: readonly string[]): List[] =>
    records.map((record) => {
      const [{ items }, index] = follow(record, path);
      const item = items[index];
      return isList(item) ? item : NOTHING;
    });
  return [
    tableOf(
      text,
      records.length,
      scalars.map(([name]) => name),
      (row, column) => follow(records[row], scalars[column][1].path),
      title,
    ),
    ...arrays.map(([name, { path }]) => matrixOf(text, rowsAt(path), name)),
  ];
}

function tablesIn(text: string, list: List, title?: string, columns?: string[]): Table[] {
  const { items, keys, offsets } = list;
  // pandas writes a column as an object whose keys count the rows.
  if (keys !== undefined && !keys.every((key) => /^\d+$/.test(key))) {
    const names = wordsOf(items[keys.indexOf('columns')]);
    const arrays = new Set<string>();
    return keys.flatMap((key, i) => {
      const item = items[i];
      if (!isList(item)) return [];
      if (arrays.has(key))
        throw inputError(
          `line ${lineAt(text, offsets[i])}`,
          `repeats the key ${quote(key)}: rename or remove one`,
        );
      arrays.add(key);
      return tablesIn(text, item, title === undefined ? key : `${title}.${key}`, names);
    });
  }
  if (!isList(items[0])) return [tableOf(text, items.length, [undefined], (row) => [list, row], title)];
  const rows = items.map((item, i) => {
    if (isList(item)) return item;
    throw inputError(
      `line ${lineAt(text, offsets[i])} (item ${i + 1})`,
      `holds ${quote(typeof item === 'number' ? item : item.word)} among lists: mend it`,
    );
  });
  if (keys !== undefined) return rows.flatMap((row, i) => tablesIn(text, row, keys[i]));
  return rows[0].keys === undefined
    ? [arrayOf(text, rows, title) ?? matrixOf(text, rows, title, columns)]
    : recordTables(text, rows, title);
}

export const listTables = (text: string, document: List): Table[] => tablesIn(text, document);
