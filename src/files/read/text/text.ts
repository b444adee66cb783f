/** From the bytes of a text to its tables, whichever way it is laid out. */
import { entryOf, type Entry } from '../entry.js';
import type { ReadOptions, Remarks } from '../options.js';
import { withPlainComplex } from './complex.js';
import { textOf } from './encoding.js';
import { listTables } from './list-tables.js';
import { parseLists, startOfList } from './lists.js';
import { isMatrixMarket, matrixMarketEntry } from './matrix-market.js';
import { isOctave, octaveEntries } from './octave.js';
import { vectorOfR } from './printouts.js';
import { readTextTable } from './text-table.js';

/** How `floodspec export` begins its JSON. */
const EXPORTED = /^\{"M":\d+,"N":\d+,"spectra":/;

export function textEntries(bytes: Uint8Array, options: ReadOptions, remarks: Remarks): Entry[] {
  const written = textOf(bytes, remarks.notes);
  if (isMatrixMarket(written)) return [matrixMarketEntry(written, remarks)];
  if (isOctave(written)) return octaveEntries(written);
  const text = withPlainComplex(written, options, remarks);
  const isWhole = options.column === undefined && options.split !== 'rows' && options.split !== 'columns';
  const vector = isWhole ? vectorOfR(text) : undefined;
  if (vector !== undefined) return [entryOf(readTextTable(vector, { ...options, column: 'all' }, remarks))];
  const list = options.delimiter === undefined ? startOfList(text) : undefined;
  if (list === undefined) return [entryOf(readTextTable(text, options, remarks))];
  const exported = EXPORTED.test(text);
  return listTables(text, parseLists(text, list, options.decimal)).map((table) =>
    entryOf({ ...table, exported }),
  );
}
