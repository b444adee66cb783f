/** Counts on a fixed fine grid. They give the cumulative distribution, and unlike a sample they merge. */
import { Deferred } from '../base/deferred.js';
import { temporary } from '../numerics/temporary.js';

/** Fine bin i holds i/1024 ≤ s < (i + 1)/1024; the last holds every s ≥ 8. */
export const FINE_PER_UNIT = 1024;
export const FINE_BINS = 8 * FINE_PER_UNIT + 1;

export type FineCounts = Deferred<Float64Array, Float64Array>;

function counted(earlier: Float64Array, lists: readonly Float64Array[]): Float64Array {
  const counts = earlier.slice();
  for (const values of lists)
    for (let n = 0; n < values.length; n++)
      counts[Math.min(FINE_BINS - 1, Math.floor(values[n] * FINE_PER_UNIT))]++;
  return counts;
}

export const fineCountsOf = (counts: Float64Array = new Float64Array(FINE_BINS)): FineCounts =>
  new Deferred(counted, counts);

/** The values are not negative. They are copied, as the caller may use the array again. */
export function withFineCounts(fine: FineCounts, values: Float64Array): FineCounts {
  const copy = temporary(values.length);
  copy.set(values);
  return fine.with(copy, copy.length);
}
