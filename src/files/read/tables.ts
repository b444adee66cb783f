/** From the bytes of a file, whatever its format, to the one table that holds the levels. */
import { quote } from '../../base/decode.js';
import { InputError, inputError } from '../../base/errors.js';
import { gunzip, npzMembers } from './binary/archives.js';
import { NPY_MAGIC, readNpy, type NpyArray } from './binary/npy.js';
import { findColumn, isLevelName } from './choose.js';
import { MAX_BYTES, tooLarge, type ReadOptions, type Remarks } from './options.js';
import { sideBySide, type Table } from './table.js';
import { beginsWith, textOf } from './text/encoding.js';
import { listTables } from './text/list-tables.js';
import { parseLists, startOfList } from './text/lists.js';
import { refuseComplex, vectorOfR } from './text/printouts.js';
import { readTextTable } from './text/text-table.js';

const OTHER_FORMATS = {
  '\x89HDF': 'HDF5',
  MATLAB: 'a MATLAB file',
  '\xD0\xCF\x11\xE0': 'an Excel workbook',
  '%PDF': 'a PDF',
  BZh: 'packed with bzip2',
  '\xFD7zXZ': 'packed with xz',
  PAR1: 'Parquet',
};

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
        `holds ${what}, not levels: give a file of levels, or choose with --column`,
      );
  }
}

/** Of several arrays, the one that the options or the names point to. It may use up the option `column`. */
function chosen(all: readonly NpyArray[], options: ReadOptions, remarks: Remarks): [NpyArray, ReadOptions] {
  const tables = all.filter(({ cells }) => cells.some(Number.isFinite));
  const { column } = options;
  const titled = all.find(({ title }) => title !== undefined && title === column);
  if (titled !== undefined && (titled.width > 1 || options.group === undefined))
    return [titled, { ...options, column: undefined }];
  if (all.length === 0)
    throw inputError('the file', 'holds no array of numbers: give one such as [1.5, 2.25, 4]');
  if (column === undefined) {
    const named = tables.filter(({ title }) => isLevelName(title));
    const spacings = tables.filter(({ title }) => title === 'spacings');
    const [only, other] = named.length > 0 ? named : spacings;
    if (
      only !== undefined &&
      other === undefined &&
      options.group === undefined &&
      !only.cells.every(Number.isInteger)
    ) {
      if (tables.length > 1) remarks.notes.push(`The array ${quote(only.title)} is read, for its name.`);
      return [only, options];
    }
    refuseResults(tables);
  }
  if (tables.length <= 1) return [tables[0] ?? all[0], options];
  const lists = tables.filter(({ width, rows, names }) => width === 1 && rows > 1 && names[0] === undefined);
  const candidates = [
    ...(lists.length > 1 ? [sideBySide(lists)] : lists),
    ...tables.filter((table) => table.rows * table.width > 1 && !lists.includes(table)),
  ];
  const holding = candidates.filter(
    (table) => column === undefined || column === 'all' || findColumn(table, column, 'column') !== undefined,
  );
  const largest = Math.max(...holding.map(({ cells }) => cells.length));
  const fitting = holding.filter(({ title, names }) => title === 'data' || names.some(isLevelName));
  const [table] =
    holding.length === 1
      ? holding
      : fitting.length === 1 && fitting[0].cells.length === largest
        ? fitting
        : [];
  if (table === undefined) {
    const titles = tables
      .flatMap(({ title, names }) => title ?? names)
      .slice(0, 20)
      .map(quote)
      .join(', ');
    throw inputError('column', `must name one of the file's arrays: ${titles}`);
  }
  if (table.title !== undefined) remarks.notes.push(`The array ${quote(table.title)} is read.`);
  return [table, options];
}

async function tablesOf(bytes: Uint8Array, options: ReadOptions, remarks: Remarks): Promise<NpyArray[]> {
  if (bytes.length > MAX_BYTES) throw tooLarge();
  const content = beginsWith(bytes, '\x1F\x8B') ? await gunzip(bytes) : bytes;
  if (beginsWith(content, NPY_MAGIC)) return [readNpy(content, remarks.notes)];
  if (beginsWith(content, 'PK\x03\x04')) {
    const members = await npzMembers(content);
    return members.flatMap(([name, npy]) => {
      try {
        return [readNpy(npy, remarks.notes, name)];
      } catch (error) {
        // An archive may hold strings or images beside its levels.
        if (
          !(error instanceof InputError) ||
          members.length === 1 ||
          name === options.column ||
          isLevelName(name)
        )
          throw error;
        remarks.notes.push(`Left out: ${error.message.split(':')[0]}.`);
        return [];
      }
    });
  }
  for (const [magic, format] of Object.entries(OTHER_FORMATS))
    if (beginsWith(content, magic))
      throw inputError('the file', `is ${format}: save the levels as text, CSV, JSON or .npy`);
  const text = textOf(content, remarks.notes);
  if (options.column === undefined || options.column === 'all') refuseComplex(text);
  const vector = options.column === undefined && options.split === undefined ? vectorOfR(text) : undefined;
  if (vector !== undefined) return [readTextTable(vector, { ...options, column: 'all' }, remarks)];
  const list = options.delimiter === undefined ? startOfList(text) : undefined;
  return list === undefined
    ? [readTextTable(text, options, remarks)]
    : listTables(text, parseLists(text, list, options.decimal));
}

export const levelTable = async (
  bytes: Uint8Array,
  options: ReadOptions,
  remarks: Remarks,
): Promise<[NpyArray, ReadOptions]> => chosen(await tablesOf(bytes, options, remarks), options, remarks);
