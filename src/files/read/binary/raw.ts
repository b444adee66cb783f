/** Binary numbers without a header, as `tofile` and `fwrite` write them, or in Fortran's unformatted records. */
import { diagnostic } from '../../../base/diagnostics.js';
import { inputError } from '../../../base/errors.js';
import { spreadIndices } from '../../../numerics/samples.js';
import { Pieces, viewOf } from '../bytes.js';
import { entryOf, tableOf, type Entry } from '../entry.js';
import type { RawType, Remarks } from '../options.js';
import { storedEntry } from './stored.js';

/** Fortran writes a record's length before it and after it, in this many bytes. */
const MARKER = 4;

/** Where each record's data lies, if such records make up the whole file. */
function fortranRecords(bytes: Uint8Array, little: boolean): [from: number, to: number][] | undefined {
  const view = viewOf(bytes);
  const records: [number, number][] = [];
  for (let at = 0; at < bytes.length;) {
    if (at + MARKER > bytes.length) return undefined;
    const length = view.getUint32(at, little);
    const to = at + MARKER + length;
    if (length === 0 || to + MARKER > bytes.length || view.getUint32(to, little) !== length) return undefined;
    records.push([at + MARKER, to]);
    at = to + MARKER;
  }
  return records;
}

/** A record of one integer among longer ones is the count of the levels that follow. */
function withoutCounts(records: [number, number][]): [number, number][] {
  const longer = records.filter(([from, to]) => to - from !== MARKER);
  return longer.length > 0 ? longer : records;
}

/**
 * Bytes of another type or order have random exponents. No spectrum spans this many powers of 10 in the middle half
 * of its levels, even one that is half rounding noise.
 */
const WIDEST_SPAN = 1e25;
/** Whole numbers and short decimals in the wrong byte order are all smaller than this. */
const TINY = { 4: 1e-37, 8: 1e-290 };
/** A quarter of all random singles lie in this range, so ten in a row do so once in a million times. */
const [TAME, FEWEST_JUDGED] = [{ from: 1e-10, to: 1e10 }, 10];
/** Enough to find the middle half. */
const JUDGED_NUMBERS = 1000;

function areWild(cells: Float64Array, tiny: number): boolean {
  const sizes = Float64Array.from(spreadIndices(cells.length, JUDGED_NUMBERS), (n) => Math.abs(cells[n]))
    .filter((size) => size > 0)
    .sort();
  const [low, high] = [sizes[sizes.length >> 2], sizes[(3 * sizes.length) >> 2]];
  return high > WIDEST_SPAN * low || high < tiny;
}

/** The last bits of a double are random or 0. If they are tame as a single, the double is two singles. */
function areSingles(bytes: Uint8Array, little: boolean): boolean {
  const view = viewOf(bytes);
  const halves = Float64Array.from(spreadIndices(bytes.length / 8, JUDGED_NUMBERS), (n) =>
    view.getFloat32(8 * n + (little ? 0 : 4), little),
  );
  return (
    halves.length >= FEWEST_JUDGED &&
    halves.every((half) => Math.abs(half) > TAME.from && Math.abs(half) < TAME.to)
  );
}

export function rawEntry(file: Uint8Array, type: RawType, { notes, warnings }: Remarks): Entry {
  const [size, little] = [Number(/\d+/.exec(type)) / 8, !type.endsWith('be')];
  const records = fortranRecords(file, little);
  const kept = records && withoutCounts(records);
  const spans = kept ?? [[0, file.length]];
  const odd = spans.find(([from, to]) => (to - from) % size !== 0);
  if (odd !== undefined)
    throw inputError(
      'raw',
      `${type} takes ${size} bytes for a number, but ${kept ? 'a record' : 'the file'} has ${odd[1] - odd[0]}: give another type, or remove the header`,
    );
  const pieces = new Pieces();
  for (const [from, to] of spans) pieces.add(file.subarray(from, to));
  const bytes = pieces.whole();
  const fields = [{ kind: type[0], size, offset: 0, little }];
  const table = tableOf(
    storedEntry({ shape: [bytes.length / size], fields, itemSize: size, bytes: () => bytes }),
  );
  if (areWild(table.cells, TINY[/32|x64/.test(type) ? 4 : 8]))
    warnings.push(
      diagnostic(
        'wrong-option',
        `Wrong type, perhaps: read as ${type}, the numbers have wild sizes, such as ${table.cells[0]} and ${table.cells[1]}. Try another type or byte order.`,
      ),
    );
  else if (/float64|complex128/.test(type) && areSingles(bytes, little))
    warnings.push(
      diagnostic(
        'wrong-option',
        `Wrong type, perhaps: each ${type} looks like two numbers of single precision. Try ${type.replace(/\d+/, String(4 * size))}.`,
      ),
    );
  if (kept === undefined || kept.length === 0) return entryOf(table);
  notes.push(`The file holds ${kept.length === 1 ? 'one record' : `${kept.length} records`} of Fortran's.`);
  let row = 0;
  const breaks = kept.slice(0, -1).map(([from, to]) => (row += (to - from) / size));
  return entryOf({ ...table, breaks });
}
