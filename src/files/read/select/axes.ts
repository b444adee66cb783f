/** Arrays with a spectrum along each line of one axis: each row, each column, or each line of a deeper array. */
import { diagnostic } from '../../../base/diagnostics.js';
import { mention } from '../../../base/mentions.js';
import { sizeOf } from '../entry.js';
import type { Remarks } from '../options.js';
import { cellRange, directionOf, ORDER_SHOWS, valuesAt, type Table } from '../table.js';
import { objectionTo } from './column.js';
import type { Sequence, Sieve } from './sieve.js';

export const shapeOf = ({ shape, rows, width }: Table): readonly number[] =>
  shape !== undefined && shape.length > 1 ? shape : [rows, width];

/** The cells of each line along an axis. */
function* linesAlong(table: Table, axis: number): Generator<Uint32Array, void> {
  const shape = shapeOf(table);
  const [length, step] = [shape[axis], sizeOf(shape.slice(axis + 1))];
  for (let block = 0; block < table.cells.length; block += length * step)
    for (let offset = 0; offset < step; offset++) yield cellRange(block + offset, length, step);
}

/** Whether each line along the axis is in order, and they share a range, as the spectra of one ensemble do. */
function holdsSpectra(table: Table, axis: number): boolean {
  if (shapeOf(table)[axis] < ORDER_SHOWS) return false;
  let [low, high, first] = [-Infinity, Infinity, true];
  for (const line of linesAlong(table, axis)) {
    const values = valuesAt(table.cells, line).filter(Number.isFinite);
    if (values.length < 2) continue;
    if (directionOf(values) === 0 || (first && objectionTo(values) !== undefined)) return false;
    const ends = [values[0], values[values.length - 1]];
    [low, high, first] = [Math.max(low, Math.min(...ends)), Math.min(high, Math.max(...ends)), false];
  }
  return !first && low < high;
}

/** The one axis along which the table holds sorted spectra, if there is just one. */
export function sortedAxis(table: Table): number | undefined {
  const axes = [...shapeOf(table).keys()].filter((axis) => holdsSpectra(table, axis));
  return axes.length === 1 ? axes[0] : undefined;
}

/** Whether the cells count from 0 or 1, as pandas' index and header do. */
export const counts = (table: Table, line: Uint32Array): boolean =>
  line.length > 1 && [0, 1].some((from) => line.every((cell, n) => table.cells[cell] === from + n));

/** A fill value such as 0 or −999 repeats to the end of the spectra that are short. */
function remarkOnFill(sequences: readonly Sequence[], { warnings }: Remarks): void {
  const filled = sequences.filter(({ values, imaginary }) => {
    const [last, levels] = [
      values[values.length - 1],
      values.subarray(0, values.findLastIndex((value) => value !== values.at(-1)) + 1),
    ];
    const breaksOrder = directionOf(levels) !== 0 && directionOf(values) === 0;
    return values.length - levels.length > 1 && !imaginary?.at(-1) && (last === 0 || breaksOrder);
  });
  if (filled.length === 0) return;
  const [{ values, placeOf }] = filled;
  warnings.push(
    diagnostic(
      'not-levels',
      `Padding, perhaps: ${filled.length} of ${sequences.length} spectra end in a run of one number, such as ` +
        `${values.at(-1)} up to ${placeOf(values.length - 1)}. Give ${mention('where', `E!=${values.at(-1)}`)} if that is no level.`,
    ),
  );
}

/** `skip` cells come before each spectrum. An index along either side of a table is left out. */
export function sequencesAlong(sieve: Sieve, axis: number, remarks: Remarks, skip = 0): Sequence[] {
  const { table } = sieve;
  const shape = shapeOf(table);
  let lines = [...linesAlong(table, axis)].map((cells, i) => ({ cells, number: i + 1 }));
  let from = skip;
  if (shape.length === 2 && skip === 0 && lines.length > 1) {
    const isHeaded = counts(table, lines[0].cells);
    if (isHeaded) lines = lines.slice(1);
    if (
      lines.length > 2 &&
      counts(
        table,
        Uint32Array.from(lines, ({ cells }) => cells[0]),
      )
    )
      from = 1;
    if (isHeaded)
      remarks.notes.push(`The first ${axis === 0 ? 'column' : 'row'} is a running index, and is left out.`);
    if (from > 0)
      remarks.notes.push(`The first ${axis === 0 ? 'row' : 'column'} is a running index, and is left out.`);
  }
  const nameOf = (cells: Uint32Array, number: number): string => {
    if (shape.length === 2)
      return axis === 0 ? table.names[number - 1] || `column ${number}` : `row ${number}`;
    const index = (extent: number, i: number): number =>
      Math.floor(cells[0] / sizeOf(shape.slice(i + 1))) % extent;
    return `[${shape.map((extent, i) => (i === axis ? ':' : index(extent, i))).join(', ')}]`;
  };
  const sequences = lines.map(({ cells, number }) =>
    sieve.sequenceAt(sieve.kept(sieve.trimmed(cells.subarray(from), true)), nameOf(cells, number)),
  );
  remarkOnFill(sequences, remarks);
  return sequences;
}
