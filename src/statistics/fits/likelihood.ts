/** Σ ln P(s) over the spacings of a histogram, as a function of the law. */
import type { Law } from '../../laws/law.js';
import { FINE_BINS, FINE_PER_UNIT } from '../fine-counts.js';
import type { Histogram } from '../histogram.js';

export type Likelihood = (law: Law) => number;

const LAST = FINE_BINS - 1;
/** In the first bins P may be singular or steep, so its mean comes from the cumulative distribution. */
const STEEP_BINS = 64;
/** Keeps the logarithm finite where a law all but forbids a spacing that occurs. */
const LEAST_DENSITY = 1e-300;
/** The weight beyond the last bin is 1 − F, which rounding hides below this. */
const LEAST_TAIL = 1e-15;
/** A merged bin spans at most this many fine ones, and at most this share of its distance from 0. */
const MERGED = { bins: 32, share: 1 / 8 };

const ofTail = (count: number, { cumulative }: Law): number =>
  count === 0 ? 0 : count * Math.log(Math.max(LEAST_TAIL, 1 - cumulative(LAST / FINE_PER_UNIT)));

/** With P averaged over each fine bin. */
export function fineLikelihood(histogram: Histogram): Likelihood {
  const counts = histogram.fineCounts();
  const filled: number[] = [];
  for (let i = 0; i < LAST; i++) if (counts[i] > 0) filled.push(i);
  return (law) => {
    const { density, cumulative } = law;
    let sum = ofTail(counts[LAST], law);
    for (const i of filled) {
      const mean =
        i < STEEP_BINS
          ? (cumulative((i + 1) / FINE_PER_UNIT) - cumulative(i / FINE_PER_UNIT)) * FINE_PER_UNIT
          : density((i + 0.5) / FINE_PER_UNIT);
      sum += counts[i] * Math.log(Math.max(LEAST_DENSITY, mean));
    }
    return sum;
  };
}

/** With P taken at the mean spacing of each of some 200 merged bins, for laws that are slow to evaluate. */
export function roughLikelihood(histogram: Histogram): Likelihood {
  const counts = histogram.fineCounts();
  const bins: { count: number; s: number }[] = [];
  for (let i = 0; i < LAST;) {
    const end = Math.min(LAST, i + Math.min(MERGED.bins, Math.floor(1 + MERGED.share * i)));
    let [count, moment] = [0, 0];
    for (; i < end; i++) {
      count += counts[i];
      moment += counts[i] * (i + 0.5);
    }
    if (count > 0) bins.push({ count, s: moment / count / FINE_PER_UNIT });
  }
  return (law) =>
    bins.reduce(
      (sum, { count, s }) => sum + count * Math.log(Math.max(LEAST_DENSITY, law.density(s))),
      ofTail(counts[LAST], law),
    );
}
