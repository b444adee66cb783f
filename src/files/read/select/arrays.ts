/** Which of a file's arrays hold the levels. An array that cannot be read never leaves the field to another. */
import { quote } from '../../../base/decode.js';
import { diagnostic } from '../../../base/diagnostics.js';
import { inputError, type InputError } from '../../../base/errors.js';
import { mention } from '../../../base/mentions.js';
import { leafOf, parentOf, sizeOf, squeezed, type Entry } from '../entry.js';
import { listed, MAX_CELLS, tooLarge, type ReadOptions, type Remarks } from '../options.js';
import { sideBySide, type Table } from '../table.js';
import { isFailedNumber } from '../text/numerals.js';
import { findColumn, isLevelName } from './column.js';

/** A table, and the options that are left to apply to it. */
export type Choice = readonly [Table, ReadOptions];

/** Names that together show a table of results, none of which is levels. */
const NOT_LEVELS = {
  'a histogram': [
    ['from', 'to', 'count'],
    ['edges', 'counts'],
  ],
  'the parameters of a run': [['index', 'M', 'N', 'theta']],
};

function refuseResults(tables: readonly Table[]): void {
  const names = tables.flatMap((table) => (table.width > 1 ? table.names : [table.title?.split('.').at(-1)]));
  for (const [what, signs] of Object.entries(NOT_LEVELS)) {
    if (signs.some((sign) => sign.every((name) => names.includes(name))))
      throw inputError(
        'the file',
        `holds ${what}, not levels: give a file of levels, or choose with ${mention('column')}`,
      );
  }
}

/** A column's name for levels, or one that only a whole array has, such as E_all or spectra. */
export function isNamedAsLevels(array: Pick<Entry, 'title'>): boolean {
  const name = leafOf(array).replace(/^all_|_(all|list|array)$/i, '');
  return isLevelName(name) || /^(spectr(um|a)|eigs|Es)$/i.test(name);
}

/** Whether a title fits a pattern in which each * stands for anything. */
function fits(title: string, pattern: string): boolean {
  const [head, ...rest] = pattern.split('*');
  const tail = rest.pop() ?? '';
  let at = title.startsWith(head) ? head.length : Infinity;
  for (const part of rest)
    at = title.includes(part, at) && at < Infinity ? title.indexOf(part, at) + part.length : Infinity;
  return at <= title.length - tail.length && title.endsWith(tail);
}

/** The arrays with this path, or else with this last part of a path, or else those that fit it as a pattern. */
export function entriesNamed(entries: readonly Entry[], key: ReadOptions['column']): Entry[] {
  if (typeof key !== 'string') return [];
  const path = key.replace(/^\//, '');
  const tests = [
    (title: string) => title === key || title === path,
    (title: string) => !/^(\d+|all)$/.test(key) && title.endsWith(`/${key}`),
    (title: string) => key.includes('*') && fits(title, path),
  ];
  const found = tests
    .map((test) => entries.filter(({ title }) => title !== undefined && test(title)))
    .find(({ length }) => length > 0);
  const { compare } = new Intl.Collator('en', { numeric: true });
  return found === undefined || found.length === 1
    ? (found ?? [])
    : found.sort((a, b) => compare(`${a.title}`, `${b.title}`));
}

/** Reads the arrays, and those in lists. Together they keep to the limit. `check` sees each before it is read. */
export function tablesOf(entries: readonly Entry[], check?: (entry: Entry) => void): Table[] {
  let cells = 0;
  const read = (entry: Entry): Table[] => {
    check?.(entry);
    const found = entry.read();
    if (!('cells' in found)) return found.flatMap(read);
    if ((cells += found.cells.length) > MAX_CELLS) throw tooLarge();
    return [found];
  };
  return entries.flatMap(read);
}

const described = ({ title, shape, fault }: Entry): string =>
  `${quote(title)}${fault === undefined && shape.length > 0 ? ` (${squeezed(shape).join(' × ')})` : ''}`;

/** The commonest form of the titles, with a * for each number in them, if several have it. */
function seriesIn(arrays: readonly Entry[]): string | undefined {
  const counts = new Map<string, number>();
  for (const { title = '' } of arrays) {
    const pattern = title.replaceAll(/\d+(\.\d+)?/g, '*');
    counts.set(pattern, (counts.get(pattern) ?? 0) + 1);
  }
  return [...counts].filter(([, count]) => count > 1).sort((a, b) => b[1] - a[1])[0]?.[0];
}

export function whichArray(arrays: readonly Entry[]): InputError {
  const series = seriesIn(arrays.filter(isNamedAsLevels)) ?? seriesIn(arrays);
  const fault = arrays.find((entry) => entry.fault !== undefined)?.fault;
  return inputError(
    'column',
    `must name one of the file's arrays: ${listed(arrays.map(described))}` +
      (series === undefined ? '' : `. Give ${quote(series)} to pool all that are named so`) +
      (fault === undefined ? '' : `. But ${fault.message}`),
  );
}

const isList = ({ shape, fault }: Entry): boolean => fault === undefined && squeezed(shape).length === 1;
const isColumn = ({ width, rows, names }: Table): boolean =>
  width === 1 && rows > 1 && names[0] === undefined;

/** More arrays of one length are spectra, and not the labels of one. */
const MOST_COMPANIONS = 30;

/** A list of levels comes with the lists of its length beside it, which may label them. */
function withCompanions(entry: Entry, entries: readonly Entry[], options: ReadOptions): Choice[] {
  const alone = (): Choice[] => tablesOf([entry]).map((table) => [table, { ...options, column: undefined }]);
  if (!isList(entry) || options.split === 'rows' || options.split === 'columns') return alone();
  const beside = entries.filter((other) => isList(other) && sizeOf(other.shape) === sizeOf(entry.shape));
  const isNeeded = (options.group ?? options.where ?? options.imaginary) !== undefined;
  const isAffordable = beside.length <= MOST_COMPANIONS && beside.length * sizeOf(entry.shape) <= MAX_CELLS;
  if (beside.length === 1 || !(isNeeded || isAffordable)) return alone();
  const tables = tablesOf(beside).filter(isColumn);
  const column = tables.findIndex(({ title }) => title === entry.title);
  if (column < 0) return alone();
  const names = tables.map(leafOf);
  return [
    [
      { ...sideBySide(tables), names, title: entry.title },
      { ...options, column: column + 1 },
    ],
  ];
}

function choicesOf(chosen: readonly Entry[], entries: readonly Entry[], options: ReadOptions): Choice[] {
  const groups = new Map<string, Entry[]>();
  const taken = new Set(chosen);
  for (const entry of entries.filter((one) => !taken.has(one)))
    (groups.get(parentOf(entry)) ?? groups.set(parentOf(entry), []).get(parentOf(entry)))?.push(entry);
  let cells = 0;
  return chosen.flatMap((entry) => {
    const near =
      chosen.length === 1
        ? entries.filter((one) => parentOf(one) === parentOf(entry))
        : [entry, ...(groups.get(parentOf(entry)) ?? []).slice(0, MOST_COMPANIONS)];
    const choices = withCompanions(entry, near, options);
    if ((cells += choices.reduce((sum, [table]) => sum + table.cells.length, 0)) > MAX_CELLS)
      throw tooLarge();
    return choices;
  });
}

/** Numbers that all failed may be the levels. Words are not. */
const holdsNumbers = (table: Table): boolean =>
  table.cells.some(Number.isFinite) || (table.cells.length > 0 && isFailedNumber(table.textOf(0, 0)));

/** Where no name tells: lists stand side by side for their columns to be judged, and of tables only one may remain. */
function byContent(
  arrays: readonly Entry[],
  labels: readonly Entry[],
  options: ReadOptions,
  { notes }: Remarks,
): Choice {
  const { column } = options;
  if (
    arrays.some(({ fault }) => fault) ||
    arrays.reduce((sum, { shape }) => sum + sizeOf(shape), 0) > MAX_CELLS
  )
    throw whichArray(arrays);
  const all = tablesOf(arrays);
  if (all.length > arrays.length) throw whichArray(arrays);
  const tables = all.filter(holdsNumbers);
  if (column === undefined) refuseResults(tables);
  if (tables.length === 0) return [all[0], options];
  const lists = tables.filter(isColumn);
  const words = [...all.filter((table) => !holdsNumbers(table)), ...tablesOf(labels.filter(isList))].filter(
    (table) => isColumn(table) && lists.some(({ rows }) => rows === table.rows),
  );
  const isWhole = column === 'all' || options.split === 'rows' || options.split === 'columns';
  const beside = isWhole ? lists : [...lists, ...words];
  const candidates = [
    ...(beside.length > 1 ? [sideBySide(beside)] : beside),
    ...tables.filter((table) => !isColumn(table)),
  ];
  if (candidates.length === 1 && tables.length === 1) return [candidates[0], options];
  const holding = candidates.filter(
    (table) => column === undefined || column === 'all' || findColumn(table, column, 'column') !== undefined,
  );
  const largest = holding.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const fitting = holding.filter(({ title, names }) => title === 'data' || names.some(isLevelName));
  const [table] =
    holding.length === 1
      ? holding
      : fitting.length === 1 && fitting[0].cells.length === largest
        ? fitting
        : [];
  if (table === undefined) throw whichArray(arrays);
  if (table.title !== undefined) notes.push(`The array ${quote(table.title)} is read.`);
  return [table, options];
}

/** Where the user names no array, one that cannot be read may be the one that is meant. */
export function remarkOnUnread(entries: readonly Entry[], { warnings }: Remarks): void {
  const faults = entries.flatMap(({ fault, sparse }) => (fault === undefined || sparse ? [] : fault.message));
  const more = faults.length > 1 ? ` So are ${faults.length - 1} more that cannot be read.` : '';
  if (faults.length > 0)
    warnings.push(diagnostic('left-out', `Left out, though it may hold the levels: ${faults[0]}.${more}`));
}

/** The tables that the options or the names point to. */
export function chosenTables(entries: readonly Entry[], options: ReadOptions, remarks: Remarks): Choice[] {
  const asked = entriesNamed(entries, options.column);
  if (asked.length > 1)
    remarks.notes.push(`${asked.length} arrays are read: ${listed(asked.map(({ title }) => quote(title)))}.`);
  if (asked.length > 0) return choicesOf(asked, entries, options);
  if (entries.length === 0)
    throw inputError('the file', 'holds no array of numbers: give one such as [1.5, 2.25, 4]');
  const arrays = entries.filter(({ shape, words }) => sizeOf(shape) > 1 && !words);
  // Julia's Eigen has its values beside its vectors.
  const eigen = new Set(
    entries.filter((entry) => leafOf(entry) === 'vectors').map((entry) => `${parentOf(entry)}values`),
  );
  const named = entries.filter(
    (entry) =>
      (entry.fault ?? (sizeOf(entry.shape) > 1 && !entry.words)) &&
      (isNamedAsLevels(entry) || eigen.has(`${entry.title}`)),
  );
  if (arrays.length > 0) remarkOnUnread(entries, remarks);
  const [only, other] = named.length > 0 ? named : arrays.filter(({ title }) => title === 'spacings');
  if (options.column === undefined && only !== undefined) {
    if (other !== undefined && seriesIn(named) !== undefined && options.split !== 'columns')
      throw whichArray(named);
    // Whole numbers may be an index, whatever they are called.
    if (other === undefined && !tablesOf([only]).every(({ cells }) => cells.every(Number.isInteger))) {
      if (arrays.length > 1) remarks.notes.push(`The array ${quote(only.title)} is read, for its name.`);
      return choicesOf([only], entries, options);
    }
  }
  const labels = entries.filter(({ words }) => words);
  if (arrays.length > 1 || (arrays.length === 1 && labels.length > 0 && isList(arrays[0])))
    return [byContent(arrays, labels, options, remarks)];
  const tables = tablesOf([arrays[0] ?? entries.find(({ fault }) => fault) ?? entries[0]]);
  if (options.column === undefined) refuseResults(tables);
  return tables.map((table) => [table, options]);
}
