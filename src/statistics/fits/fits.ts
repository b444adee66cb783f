/**
 * Maximum-likelihood fits to the fine counts of a histogram. So a fit takes the same time for any number
 * of spacings, gives the same bits for any order of the spectra, and survives a spacing of 0.
 */
import { numberIn, record, withDefault } from '../../base/codecs.js';
import { decode, orThrow } from '../../base/decode.js';
import { inputError } from '../../base/errors.js';
import { berryRobnik } from '../../laws/classic-laws.js';
import type { Law } from '../../laws/law.js';
import { brody, BRODY_RANGE } from '../../laws/spacing-laws.js';
import { extent, maximize } from '../../numerics/functions/search.js';
import { erfc } from '../../numerics/functions/special.js';
import { FINE_BINS, FINE_PER_UNIT } from '../fine-counts.js';
import { histogramOf, type Histogram } from '../histogram.js';
import type { Spacings } from '../spacings.js';
import { ksDistance } from './ks-distance.js';

export interface FitOptions {
  /** The probability that the interval covers the true value. Default 0.95. */
  readonly confidence?: number;
}

/** How well one law describes the spacings. */
export interface Score {
  readonly law: Law;
  readonly ks: number;
  /** Σ ln P(s), with P averaged over bins of width 1/1024. Only differences between laws have a meaning. */
  readonly logLikelihood: number;
}

/** The member of a family of laws under which the spacings are most likely. */
export interface Fit extends Score {
  /** Brody's q, or Berry and Robnik's regular density ρ. */
  readonly value: number;
  /** The likelihood-ratio interval, cut at the ends of the parameter's range. */
  readonly interval: readonly [number, number];
  readonly confidence: number;
}

const fitOptions = record({ confidence: withDefault(numberIn(0.5, 0.999999), 0.95) });

/** Far below the width of any interval: that is 1e-5 at 10^10 spacings. */
const TOLERANCE = 1e-7;
/** In the first bins P may be singular or steep, so its mean comes from the cumulative distribution. */
const STEEP_BINS = 64;
/** Keeps the logarithm finite where a law all but forbids a spacing that occurs. */
const LEAST_DENSITY = 1e-300;
/** The weight beyond the last bin is 1 − F, which rounding hides below this. */
const LEAST_TAIL = 1e-15;

/** Throws an `InputError` if there is nothing to fit. */
export function counted(data: Histogram | Spacings): Histogram {
  const histogram = data.kind === 'histogram' ? data : histogramOf(data, { bins: 1 });
  if (histogram.total === 0) throw inputError('spacings', 'are missing: a fit needs at least two levels');
  return histogram;
}

function logLikelihood(counts: Float64Array, { density, cumulative }: Law): number {
  const last = FINE_BINS - 1;
  let sum = counts[last] * Math.log(Math.max(LEAST_TAIL, 1 - cumulative(last / FINE_PER_UNIT)));
  for (let i = 0; i < last; i++) {
    if (counts[i] === 0) continue;
    const mean =
      i < STEEP_BINS
        ? (cumulative((i + 1) / FINE_PER_UNIT) - cumulative(i / FINE_PER_UNIT)) * FINE_PER_UNIT
        : density((i + 0.5) / FINE_PER_UNIT);
    sum += counts[i] * Math.log(Math.max(LEAST_DENSITY, mean));
  }
  return sum;
}

export const scoreOf = (histogram: Histogram, law: Law): Score => ({
  law,
  ks: ksDistance(histogram, law),
  logLikelihood: logLikelihood(histogram.fineCounts(), law),
});

function fit(
  family: (value: number) => Law,
  [low, high]: readonly [number, number],
  data: Histogram | Spacings,
  options: FitOptions,
): Fit {
  const { confidence } = orThrow(decode(fitOptions, options, 'options'));
  const histogram = counted(data);
  const counts = histogram.fineCounts();
  const likelihood = (value: number): number => logLikelihood(counts, family(value));
  const value = maximize(likelihood, low, high, TOLERANCE);
  const score = scoreOf(histogram, family(value));
  // Wilks: twice the drop of the log-likelihood at the true value is the square of a normal variable.
  const drop = extent((x) => erfc(x) > 1 - confidence, 0, 10, 1e-12) ** 2;
  const isLikely = (other: number): boolean => likelihood(other) >= score.logLikelihood - drop;
  const interval = [
    extent(isLikely, value, low, TOLERANCE),
    extent(isLikely, value, high, TOLERANCE),
  ] as const;
  return { ...score, value, interval, confidence };
}

/** Fits Brody's q in [−0.9, 10]. Throws an `InputError` for bad options or no spacings. */
export const fitBrody = (data: Histogram | Spacings, options: FitOptions = {}): Fit =>
  fit(brody, BRODY_RANGE, data, options);

/** Fits Berry and Robnik's regular density ρ in [0, 1]. Throws an `InputError` for bad options or no spacings. */
export const fitBerryRobnik = (data: Histogram | Spacings, options: FitOptions = {}): Fit =>
  fit(berryRobnik, [0, 1], data, options);
