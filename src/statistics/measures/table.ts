/** Every statistic by its name. */
import type { Monoid } from 'fp-ts/lib/Monoid.js';
import { oneOf } from '../../base/codecs.js';
import { decode, orThrow } from '../../base/decode.js';
import type { Spacings } from '../spacings.js';
import { cumulativeStatistic, residualStatistic } from './cumulative.js';
import { formFactorStatistic } from './form-factor.js';
import { STATISTIC_NAMES } from './limits.js';
import { emptyMeasurement, monoidOf, withSpectrum, type Measurement, type Statistic } from './measurement.js';
import { neighbourStatistic } from './neighbours.js';
import { numberVarianceStatistic } from './number-variance.js';
import { ratioStatistic } from './ratios.js';
import { rigidityStatistic } from './rigidity.js';

const STATISTICS = {
  neighbours: neighbourStatistic,
  cumulative: cumulativeStatistic,
  residual: residualStatistic,
  ratios: ratioStatistic,
  numberVariance: numberVarianceStatistic,
  rigidity: rigidityStatistic,
  formFactor: formFactorStatistic,
} satisfies Record<(typeof STATISTIC_NAMES)[number], unknown>;

export type StatisticName = keyof typeof STATISTICS;
export type StatisticOptions<Name extends StatisticName> = Parameters<(typeof STATISTICS)[Name]>[0];

export { STATISTIC_NAMES };

/** Throws an `InputError` for an unknown name or bad options. */
export const statisticOf = <Name extends StatisticName>(
  name: Name,
  options: StatisticOptions<Name> = {},
): Statistic => STATISTICS[orThrow(decode(oneOf(STATISTIC_NAMES), name, 'statistic'))](options);

/** A statistic of one spectrum. Throws an `InputError` for bad options or spacings. */
export function measure<Name extends StatisticName>(
  name: Name,
  spacings: Spacings,
  options?: StatisticOptions<Name>,
): Measurement {
  const statistic = statisticOf(name, options);
  return withSpectrum(statistic, emptyMeasurement(statistic), spacings);
}

/**
 * Merges measurements of one statistic. The result is the same, bit for bit, in any order. Throws an
 * `InputError` for bad options, and `concat` throws one for a measurement made with other options.
 */
export const measurementMonoid = <Name extends StatisticName>(
  name: Name,
  options?: StatisticOptions<Name>,
): Monoid<Measurement> => monoidOf(statisticOf(name, options));
