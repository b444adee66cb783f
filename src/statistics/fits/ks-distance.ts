import type { Law } from '../../laws/law.js';
import { FINE_BINS, FINE_PER_UNIT } from '../fine-counts.js';
import type { Histogram } from '../histogram.js';

const POINTS = FINE_BINS - 1;
const tables = new WeakMap<Law, Float64Array>();

/** The law at the upper edge of a fine bin. A live view asks again and again, so each value is kept. */
function cumulativeOf(law: Law): (bin: number) => number {
  const table = tables.get(law) ?? new Float64Array(POINTS).fill(NaN);
  tables.set(law, table);
  return (bin) =>
    Number.isNaN(table[bin]) ? (table[bin] = law.cumulative((bin + 1) / FINE_PER_UNIT)) : table[bin];
}

/**
 * The Kolmogorov-Smirnov distance, max |F_data(s) − F_law(s)|, over s = 1/1024, 2/1024, … 8. It falls
 * short of the supremum over all s by at most the law's weight in one such step, about 0.001, whatever
 * the histogram's own bins. It is NaN for an empty histogram.
 */
export function ksDistance(histogram: Histogram, law: Law): number {
  const below = histogram.fineCounts().slice();
  for (let i = 1; i < POINTS; i++) below[i] += below[i - 1];
  const measured = (bin: number): number => below[bin] / histogram.total;
  const expected = cumulativeOf(law);
  const gap = (bin: number): number => Math.abs(measured(bin) - expected(bin));
  let distance = Math.max(gap(0), gap(POINTS - 1));
  // Both functions rise, so the ends of a stretch bound the gaps inside it, and most stretches need no visit.
  const stretches = [[0, POINTS - 1]];
  for (const [from, to] of stretches) {
    const bound = Math.max(measured(to) - expected(from), expected(to) - measured(from));
    if (to - from < 2 || !(bound > distance)) continue;
    const middle = (from + to) >> 1;
    distance = Math.max(distance, gap(middle));
    stretches.push([from, middle], [middle, to]);
  }
  return distance;
}
