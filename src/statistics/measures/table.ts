/** What follows from the list of statistics. */
import type { Monoid } from 'fp-ts/lib/Monoid.js';
import { oneOf, withMethod } from '../../base/codecs.js';
import { decode, orThrow } from '../../base/decode.js';
import type { Spacings } from '../spacings.js';
import { STATISTICS } from './list.js';
import { emptyMeasurement, monoidOf, withSpectrum, type Measurement, type Statistic } from './measurement.js';
import type { StatisticDefinition } from './settings.js';

/** The name of a built-in statistic. */
export type StatisticName = (typeof STATISTICS)[number]['name'];
/** A built-in statistic by its name, or one that `defineStatistic` made. */
export type StatisticChoice = StatisticName | StatisticDefinition<never>;
/** The options that a statistic takes. */
export type StatisticOptions<Choice extends StatisticChoice> =
  Choice extends StatisticDefinition<never>
    ? Parameters<Choice['settle']>[0]
    : Parameters<Extract<(typeof STATISTICS)[number], { readonly name: Choice }>['settle']>[0];

export const STATISTIC_TABLE: readonly StatisticDefinition<object, StatisticName>[] = STATISTICS;
export const STATISTIC_NAMES: readonly StatisticName[] = STATISTICS.map(({ name }) => name);

const ownStatistic = withMethod<StatisticDefinition>('what defineStatistic returns', 'settle');

function definitionOf(choice: unknown): StatisticDefinition {
  if (ownStatistic.is(choice)) return choice;
  return STATISTIC_TABLE[
    STATISTIC_NAMES.indexOf(orThrow(decode(oneOf(STATISTIC_NAMES), choice, 'statistic')))
  ];
}

/** Throws an `InputError` for an unknown name or bad options. */
export const statisticOf = <Choice extends StatisticChoice>(
  choice: Choice,
  options?: StatisticOptions<Choice>,
): Statistic => definitionOf(choice).settle(options === undefined ? {} : options);

/** The statistic with the values of its flags, by their keys. */
export function statisticWith(name: StatisticName, flags: Readonly<Record<string, unknown>>): Statistic {
  const { settings, settle } = definitionOf(name);
  return settle(
    Object.fromEntries(Object.entries(settings).map(([option, { key }]) => [option, flags[key]])),
  );
}

/** A statistic of one spectrum. Throws an `InputError` for bad options or spacings. */
export function measure<Choice extends StatisticChoice>(
  choice: Choice,
  spacings: Spacings,
  options?: StatisticOptions<Choice>,
): Measurement {
  const statistic = statisticOf(choice, options);
  return withSpectrum(statistic, emptyMeasurement(statistic), spacings);
}

/**
 * Merges measurements of one statistic. The result is the same, bit for bit, in any order. Throws an
 * `InputError` for bad options, and `concat` throws one for a measurement made with other options.
 */
export const measurementMonoid = <Choice extends StatisticChoice>(
  choice: Choice,
  options?: StatisticOptions<Choice>,
): Monoid<Measurement> => monoidOf(statisticOf(choice, options));
