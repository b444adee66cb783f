/** The histogram of the last spectra only. Its counts are taken off again as a spectrum leaves. */
import { integerIn } from '../base/codecs.js';
import type { Bins } from '../statistics/bins.js';
import { censusWith, mergedCensus, NO_CENSUS, type Census } from '../statistics/census/census.js';
import { widthFor } from '../statistics/census/clusters.js';
import { countedOf, type Counted } from '../statistics/counted.js';
import {
  countsWith,
  histogramFrom,
  noCounts,
  type BinCounts,
  type Histogram,
} from '../statistics/histogram.js';
import type { Spacings } from '../statistics/spacings.js';

/** Each spectrum in the window takes about 5 kB beside its spacings. */
export const windowSize = integerIn(1, 100_000);

/**
 * A census cannot be taken off, so the window is two stacks. The older has, for each spectrum, the census from it
 * up to the newer. It is refilled when it runs empty, which costs one sum for each spectrum, whatever the size.
 */
export class SlidingHistogram {
  private older: { readonly member: Counted; readonly census: Census }[] = [];
  private newer: Counted[] = [];
  private ofNewer = NO_CENSUS;
  private width = 1;
  private counts: BinCounts;

  constructor(
    bins: Bins,
    private readonly size: number,
  ) {
    this.counts = noCounts(bins);
  }

  /** The histogram once this spectrum has come, and perhaps the oldest has left. */
  with(spacings: Spacings): Histogram {
    const member = countedOf(spacings, 'histogram');
    this.counts = countsWith(this.counts, [member], this.width);
    this.width = widthFor(this.width, [member]);
    this.newer.push(member);
    this.ofNewer = censusWith(this.ofNewer, [member]);
    if (this.older.length + this.newer.length > this.size)
      this.counts = countsWith(this.counts, [this.oldest()], this.width, -1);
    return histogramFrom(
      this.counts,
      mergedCensus(this.older.at(-1)?.census ?? NO_CENSUS, this.ofNewer).census,
    );
  }

  private oldest(): Counted {
    if (this.older.length === 0) {
      let census = NO_CENSUS;
      this.older = this.newer
        .reverse()
        .map((member) => ({ member, census: (census = censusWith(census, [member])) }));
      [this.newer, this.ofNewer] = [[], NO_CENSUS];
    }
    return (this.older.pop() as SlidingHistogram['older'][number]).member;
  }
}
