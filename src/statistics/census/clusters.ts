/**
 * The two ways in which a total groups its spacings, to see how they scatter where its spectra are related. An arc
 * is the same stretch of all spectra. A batch is a run of `width` neighbouring members of the ensemble. A table has a
 * row of sums for each arc, and then one for each batch.
 */
import type { Counted } from '../counted.js';

export const ARCS = 16;
export const BATCHES = 16;
export const CLUSTERS = ARCS + BATCHES;
const SHORTEST_ARC = 3;
/** The scatter of fewer clusters says nothing. */
const FEWEST = 4;

export const arcCount = (spacings: number): number =>
  Math.max(1, Math.min(ARCS, Math.floor(spacings / SHORTEST_ARC)));

/** The least power of 2, from `width` on, at which the batches hold these members too. So it is the same in any order. */
export function widthFor(width: number, more: readonly Counted[]): number {
  for (const { parameters } of more) while ((parameters?.index ?? 0) >= BATCHES * width) width *= 2;
  return width;
}

export const batchRow = ({ parameters }: Counted, width: number): number =>
  ARCS + Math.floor((parameters?.index ?? 0) / width);

/** A copy of a table, with batches that are wider by a factor. */
export function widened<Table extends number[] | Float64Array>(
  table: Readonly<Table>,
  factor: number,
): Table {
  const [wide, length] = [table.slice() as Table, table.length / CLUSTERS];
  if (factor === 1) return wide;
  wide.fill(0, ARCS * length);
  for (let at = 0; at < BATCHES * length; at++)
    wide[(ARCS + Math.floor(at / length / factor)) * length + (at % length)] += table[ARCS * length + at];
  return wide;
}

/** A column of a table, by its rows. */
export type Column = (row: number) => number;

/**
 * The variance of one value, as the arcs show it: of rows that have the `sum` of `weight` values. It is 0 where there
 * are too few, as in what an earlier release saved.
 */
export function varianceByArcs(sum: Column, weight: Column): number {
  let [used, sums, weights, scatter] = [0, 0, 0, 0];
  for (let row = 0; row < ARCS; row++) {
    used += Number(weight(row) > 0);
    sums += sum(row);
    weights += weight(row);
  }
  for (let row = 0; row < ARCS; row++) scatter += (sum(row) - (sums / weights) * weight(row)) ** 2;
  return used < FEWEST ? 0 : (scatter * used) / (used - 1) / weights;
}

/** The same by the batches. It takes the differences of neighbours, which leave out a real trend along the range. */
export function varianceByBatches(sum: Column, weight: Column): number {
  let [steps, scatter, last] = [0, 0, -1];
  for (let row = ARCS; row < CLUSTERS; row++) {
    if (weight(row) === 0) continue;
    if (last >= 0) {
      scatter +=
        (sum(row) / weight(row) - sum(last) / weight(last)) ** 2 / (1 / weight(row) + 1 / weight(last));
      steps++;
    }
    last = row;
  }
  return steps + 1 < FEWEST ? 0 : scatter / steps;
}
