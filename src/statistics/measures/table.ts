/** What follows from the list of statistics. */
import type { Monoid } from 'fp-ts/lib/Monoid.js';
import { oneOf, withMethod } from '../../base/codecs.js';
import { decode, orThrow } from '../../base/decode.js';
import { censusWith, NO_CENSUS } from '../census/census.js';
import { countedOf } from '../counted.js';
import type { Spacings } from '../spacings.js';
import { STATISTICS } from './list.js';
import {
  measurementFrom,
  monoidOf,
  noSums,
  sumsWith,
  type Measurement,
  type Statistic,
} from './measurement.js';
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

/** Built-in statistics by their names, each with its options. */
export type StatisticsOptions = { readonly [Name in StatisticName]?: StatisticOptions<Name> };

/** The options of these statistics, from the values of their flags. */
export const statisticsWith = (names: readonly StatisticName[], flags: object): StatisticsOptions =>
  Object.fromEntries(
    names.map((name) => {
      const settings = Object.entries(definitionOf(name).settings);
      return [name, Object.fromEntries(settings.map(([option, { key }]) => [option, flags[key as never]]))];
    }),
  );

/** A statistic of one spectrum. Throws an `InputError` for bad options or spacings. */
export function measure<Choice extends StatisticChoice>(
  choice: Choice,
  spacings: Spacings,
  options?: StatisticOptions<Choice>,
): Measurement {
  const statistic = statisticOf(choice, options);
  const one = [countedOf(spacings, 'measure')];
  return measurementFrom(statistic, sumsWith(statistic, noSums(statistic), one), censusWith(NO_CENSUS, one));
}

/**
 * Merges measurements of one statistic. The result is the same, bit for bit, in any order. Throws an
 * `InputError` for bad options, and `concat` throws one for a measurement made with other options.
 */
export const measurementMonoid = <Choice extends StatisticChoice>(
  choice: Choice,
  options?: StatisticOptions<Choice>,
): Monoid<Measurement> => monoidOf(statisticOf(choice, options));
