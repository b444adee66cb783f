import type { Law } from '../theory/law.js';
import { FINE_BINS, FINE_PER_UNIT } from './fine-counts.js';
import type { Histogram } from './histogram.js';

const tables = new WeakMap<Law, Float64Array>();

/** A live view asks again and again, so each law is tabulated once, at the upper edges of the fine bins. */
function cumulativeTable(law: Law): Float64Array {
  let table = tables.get(law);
  if (table === undefined) {
    table = new Float64Array(FINE_BINS - 1).map((_, i) => law.cumulative((i + 1) / FINE_PER_UNIT));
    tables.set(law, table);
  }
  return table;
}

/**
 * The Kolmogorov-Smirnov distance, max |F_data(s) − F_law(s)|, over s = 1/1024, 2/1024, … 8. It falls
 * short of the supremum over all s by at most the law's weight in one such step, about 0.001, whatever
 * the histogram's own bins. It is NaN for an empty histogram.
 */
export function ksDistance(histogram: Histogram, law: Law): number {
  const counts = histogram.fineCounts();
  const expected = cumulativeTable(law);
  let distance = 0;
  for (let i = 0, below = 0; i < expected.length; i++) {
    below += counts[i];
    distance = Math.max(distance, Math.abs(below / histogram.total - expected[i]));
  }
  return distance;
}
