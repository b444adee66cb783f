import type { OperatorFunction } from 'rxjs';
import { Accumulator } from '../analysis/accumulator.js';
import type { Measurement } from '../statistics/measures/measurement.js';
import { statisticOf, type StatisticChoice, type StatisticOptions } from '../statistics/measures/table.js';
import type { Spacings } from '../statistics/spacings.js';
import { accumulate } from './accumulate.js';

/**
 * Emits a statistic, given by its name or made by `defineStatistic`, over all spectra so far after each one,
 * and nothing for an empty source.
 * It completes and fails with its source. It fails with an `InputError` for bad options, before it
 * subscribes, and for a spacing that is negative or not finite.
 *
 * @example
 * spacings.pipe(measuring('rigidity', { max: 50 }), last())
 */
export const measuring = <Choice extends StatisticChoice>(
  choice: Choice,
  options?: StatisticOptions<Choice>,
): OperatorFunction<Spacings, Measurement> =>
  accumulate('measuring', () => ({
    empty: Accumulator.of({ bins: [], statistics: [statisticOf(choice, options)] }),
    read: (sofar) => sofar.measurement(),
  }));
