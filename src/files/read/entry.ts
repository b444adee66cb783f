/** What a file holds, before any of it is read: a file may have gigabytes of eigenvectors beside its levels. */
import { quote } from '../../base/decode.js';
import { inputError, type InputError } from '../../base/errors.js';
import type { Table } from './table.js';

/** One array of a file. */
export interface Entry {
  /** Its name, with a slash after each group that holds it. */
  readonly title?: string;
  readonly shape: readonly number[];
  /** Whether it holds text or truth values, which may label levels but are none. */
  readonly words?: boolean;
  readonly complex?: boolean;
  /** Whether it is a matrix and nothing else. */
  readonly sparse?: boolean;
  /** Why it cannot be read, if that is known already. `read` then throws it. */
  readonly fault?: InputError;
  /** Its numbers, or the arrays that it is a list of. */
  readonly read: () => Table | readonly Entry[];
}

export const sizeOf = (shape: readonly number[]): number => shape.reduce((size, extent) => size * extent, 1);

export const squeezed = (shape: readonly number[]): number[] => shape.filter((extent) => extent !== 1);

export const leafOf = ({ title = '' }: Pick<Entry, 'title'>): string =>
  title.slice(title.lastIndexOf('/') + 1);

/** With its last slash. */
export const parentOf = ({ title = '' }: Entry): string => title.slice(0, title.lastIndexOf('/') + 1);

export const arrayError = (title: string | undefined, fault: string): InputError =>
  inputError(title === undefined ? 'the file' : `the array ${quote(title)}`, fault);

/** An array of unknown size may hold the levels. */
const UNKNOWN_SHAPE = [Infinity];

export function unreadable(
  title: string | undefined,
  why: string,
  shape: readonly number[] = UNKNOWN_SHAPE,
): Entry {
  const fault = arrayError(title, why);
  return {
    title,
    shape,
    fault,
    read: () => {
      throw fault;
    },
  };
}

export const entryOf = (table: Table): Entry => ({
  title: table.title,
  shape: table.shape ?? [table.rows, table.width],
  complex: table.imaginary !== undefined,
  read: () => table,
});

/** The numbers of an array that must not be a list of arrays. */
export function tableOf(entry: Entry): Table {
  const found = entry.read();
  if ('cells' in found) return found;
  throw arrayError(entry.title, 'is a list of arrays, where numbers are needed: save it again');
}

/** Labels, one a row. */
export const wordsEntry = (title: string, count: number, words: () => readonly string[]): Entry => ({
  title,
  shape: [count],
  words: true,
  read: () => {
    const all = words();
    return {
      rows: all.length,
      width: 1,
      cells: new Float64Array(all.length).fill(NaN),
      names: [],
      title,
      placeOf: (row) => `${title}[${row}]`,
      textOf: (row) => all[row],
    };
  },
});

/** One entry for a list, such as a cell array of spectra or of labels. A list of unlike things stays apart. */
export function listEntries(title: string, items: readonly (readonly Entry[])[]): Entry[] {
  const parts = items.flat();
  if (items.length < 2 || parts.length < 2 || parts.some((part) => parentOf(part) !== `${title}/`))
    return parts;
  if (parts.length === items.length && parts.every(({ words, shape }) => words && sizeOf(shape) <= 1))
    return [wordsEntry(title, parts.length, () => parts.map((part) => tableOf(part).textOf(0, 0) ?? ''))];
  if (parts.some(({ words }) => words)) return parts;
  const longest = parts.reduce((most, { shape }) => Math.max(most, sizeOf(shape)), 0);
  return [{ title, shape: [parts.length, Math.max(2, longest)], read: () => parts }];
}
