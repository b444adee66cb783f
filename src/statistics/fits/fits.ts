/**
 * Maximum-likelihood fits to the fine counts of a histogram. So a fit takes the same time for any number
 * of spacings, gives the same bits for any order of the spectra, and survives a spacing of 0.
 */
import { numberIn, record, withDefault } from '../../base/codecs.js';
import { decode, orThrow } from '../../base/decode.js';
import { inputError } from '../../base/errors.js';
import type { Law } from '../../laws/law.js';
import { FAMILIES, FAMILY_NAMES, type Family, type FamilyName } from '../../laws/table.js';
import { MATRIX_CLASSES, type MatrixClass } from '../../laws/universality.js';
import { erfc } from '../../numerics/functions/erfc.js';
import { extent, maximize } from '../../numerics/functions/search.js';
import { effectiveShare, histogramOf, type Histogram } from '../histogram.js';
import type { Spacings } from '../spacings.js';
import { ksDistance } from './ks-distance.js';
import { fineLikelihood, roughLikelihood } from './likelihood.js';

/** How a law is fitted. */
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
  /** Brody's q, Berry and Robnik's regular density ρ, the number k of superposed spectra, or the missing share m. */
  readonly value: number;
  /** The likelihood-ratio interval, cut at the ends of the parameter's range. Related spectra widen it. */
  readonly interval: readonly [number, number];
  readonly confidence: number;
}

/** A fit that also finds the class of the random matrices. */
export interface ClassFit extends Fit {
  readonly ensemble: MatrixClass;
  /** The other classes that fit as well, each with its own value of the parameter. */
  readonly alike: readonly { readonly ensemble: MatrixClass; readonly value: number }[];
}

const fitOptions = record({ confidence: withDefault(numberIn(0.5, 0.999999), 0.95) });

/** Far below the width of any interval: that is 1e-5 at 10^10 spacings. */
const TOLERANCE = 1e-7;
/** The laws of a class are sought on merged bins, which move a parameter by about this much. */
const ROUGH_TOLERANCE = 2e-4;
/** A class with a weaker repulsion is the commoner one, and is kept unless another gains this log-likelihood. */
const GAIN_OF_CLASS = 2;

/** Throws an `InputError` if there is nothing to fit. */
export function counted(data: Histogram | Spacings): Histogram {
  const histogram = data.kind === 'histogram' ? data : histogramOf(data, { bins: 1 });
  if (histogram.total === 0) throw inputError('spacings', 'are missing: a fit needs at least two levels');
  return histogram;
}

export const scoreOf = (histogram: Histogram, law: Law, likelihood = fineLikelihood(histogram)): Score => ({
  law,
  ks: ksDistance(histogram, law),
  logLikelihood: likelihood(law),
});

/** The most likely value, the log-likelihood there, and a way to its interval. */
function summit(
  likelihood: (value: number) => number,
  [low, high]: Family['range'],
  tolerance: number,
): { value: number; height: number; intervalAt: (confidence: number) => Fit['interval'] } {
  const value = maximize(likelihood, low, high, tolerance);
  const height = likelihood(value);
  const intervalAt = (confidence: number): Fit['interval'] => {
    // Wilks: twice the drop of the log-likelihood at the true value is the square of a normal variable.
    const drop = extent((x) => erfc(x) > 1 - confidence, 0, 10, 1e-12) ** 2;
    const isLikely = (other: number): boolean => likelihood(other) >= height - drop;
    return [extent(isLikely, value, low, tolerance), extent(isLikely, value, high, tolerance)];
  };
  return { value, height, intervalAt };
}

function fit({ law, range }: Family, data: Histogram | Spacings, options: FitOptions): Fit {
  const { confidence } = orThrow(decode(fitOptions, options, 'options'));
  const histogram = counted(data);
  const [likelihood, share] = [fineLikelihood(histogram), effectiveShare(histogram)];
  const { value, intervalAt } = summit((trial) => share * likelihood(law(trial)), range, TOLERANCE);
  return {
    ...scoreOf(histogram, law(value), likelihood),
    value,
    interval: intervalAt(confidence),
    confidence,
  };
}

function fitWithClass({ law, range }: Family, data: Histogram | Spacings, options: FitOptions): ClassFit {
  const { confidence } = orThrow(decode(fitOptions, options, 'options'));
  const histogram = counted(data);
  const [likelihood, share] = [roughLikelihood(histogram), effectiveShare(histogram)];
  const summits = MATRIX_CLASSES.map((ensemble) => ({
    ensemble,
    ...summit((trial) => share * likelihood(law(trial, ensemble)), range, ROUGH_TOLERANCE),
  }));
  const highest = Math.max(...summits.map(({ height }) => height));
  const [{ ensemble, value, intervalAt }, ...others] = summits.filter(
    ({ height }) => height >= highest - GAIN_OF_CLASS,
  );
  return {
    ...scoreOf(histogram, law(value, ensemble)),
    value,
    interval: intervalAt(confidence),
    confidence,
    ensemble,
    alike: others.map((other) => ({ ensemble: other.ensemble, value: other.value })),
  };
}

/** Fits every family of the table. One that alters a random-matrix spectrum also gets a class. */
export const fitAll = (histogram: Histogram, options: FitOptions): Record<FamilyName, Fit> =>
  Object.fromEntries(
    FAMILY_NAMES.map((name) => [
      name,
      (FAMILIES[name].cause ? fitWithClass : fit)(FAMILIES[name], histogram, options),
    ]),
  ) as Record<FamilyName, Fit>;

/** Fits Brody's q in [−0.9, 10]. Throws an `InputError` for bad options or no spacings. */
export const fitBrody = (data: Histogram | Spacings, options: FitOptions = {}): Fit =>
  fit(FAMILIES.brody, data, options);

/** Fits Berry and Robnik's regular density ρ in [0, 1]. Throws an `InputError` for bad options or no spacings. */
export const fitBerryRobnik = (data: Histogram | Spacings, options: FitOptions = {}): Fit =>
  fit(FAMILIES.berryRobnik, data, options);

/** Fits the number k in [1, 16] of superposed spectra, and their class. Throws an `InputError` for bad options or no spacings. */
export const fitSuperposedSpectra = (data: Histogram | Spacings, options: FitOptions = {}): ClassFit =>
  fitWithClass(FAMILIES.superposed, data, options);

/** Fits the missing share in [0, 0.8], and the class. Throws an `InputError` for bad options or no spacings. */
export const fitMissingLevels = (data: Histogram | Spacings, options: FitOptions = {}): ClassFit =>
  fitWithClass(FAMILIES.missing, data, options);
