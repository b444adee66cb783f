/** Counts on a fixed fine grid. They give the cumulative distribution, and unlike a sample they merge. */
import { temporary } from '../numerics/temporary.js';

/** Fine bin i holds i/1024 ≤ s < (i + 1)/1024; the last holds every s ≥ 8. */
export const FINE_PER_UNIT = 1024;
export const FINE_BINS = 8 * FINE_PER_UNIT + 1;

/** Values not yet counted, newest first. Sharing the tail makes adding a spectrum O(1), and immutable. */
interface Pending {
  readonly values: Float64Array;
  readonly earlier: Pending | undefined;
}

/** Counting is put off until this many values wait: copying the grid for each small spectrum is slow. */
const MAX_PENDING = FINE_BINS;

function countInto(counts: Float64Array, values: Float64Array): void {
  for (let n = 0; n < values.length; n++)
    counts[Math.min(FINE_BINS - 1, Math.floor(values[n] * FINE_PER_UNIT))]++;
}

export class FineCounts {
  private constructor(
    private counted: Float64Array,
    private pending: Pending | undefined,
    private waiting: number,
  ) {}

  static readonly empty = new FineCounts(new Float64Array(FINE_BINS), undefined, 0);

  static of(counts: Float64Array): FineCounts {
    return new FineCounts(counts, undefined, 0);
  }

  /** The values are not negative. */
  with(given: Float64Array): FineCounts {
    if (this.waiting > MAX_PENDING) this.settle();
    const values = temporary(given.length);
    values.set(given);
    return new FineCounts(this.counted, { values, earlier: this.pending }, this.waiting + values.length + 1);
  }

  get counts(): Float64Array {
    if (this.pending !== undefined) this.settle();
    return this.counted;
  }

  private settle(): void {
    const counts = this.counted.slice();
    for (let link = this.pending; link !== undefined; link = link.earlier) countInto(counts, link.values);
    [this.counted, this.pending, this.waiting] = [counts, undefined, 0];
  }
}
