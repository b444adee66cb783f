/** Counts on a fixed fine grid. They give the cumulative distribution, and unlike a sample they merge. */
import { Deferred } from '../base/deferred.js';
import { temporary } from '../numerics/temporary.js';

/** Fine bin i holds i/1024 ≤ s < (i + 1)/1024; the last holds every s ≥ 8. */
export const FINE_PER_UNIT = 1024;
export const FINE_BINS = 8 * FINE_PER_UNIT + 1;

interface Change {
  readonly values: Float64Array;
  /** −1 takes the values off. */
  readonly sign: number;
}

export type FineCounts = Deferred<Float64Array, Change>;

function counted(earlier: Float64Array, changes: readonly Change[]): Float64Array {
  const counts = earlier.slice();
  for (const { values, sign } of changes)
    for (let n = 0; n < values.length; n++)
      counts[Math.min(FINE_BINS - 1, Math.floor(values[n] * FINE_PER_UNIT))] += sign;
  return counts;
}

export const fineCountsOf = (counts: Float64Array = new Float64Array(FINE_BINS)): FineCounts =>
  new Deferred(counted, counts);

/** The values are not negative. They are copied, as the caller may use the array again. */
export function withFineCounts(fine: FineCounts, values: Float64Array, sign: number): FineCounts {
  const copy = temporary(values.length);
  copy.set(values);
  return fine.with({ values: copy, sign }, copy.length);
}
