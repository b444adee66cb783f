import type { OperatorFunction } from 'rxjs';
import type { CumulativeOptions } from '../statistics/measures/cumulative.js';
import type { Measurement } from '../statistics/measures/measurement.js';
import type { Spacings } from '../statistics/spacings.js';
import { measuring } from './measuring.js';

/**
 * Emits the running cumulative distribution I(s) after each spectrum.
 * It completes and fails as `measuring` does.
 *
 * @example
 * spacings.pipe(cumulativeDistribution({ max: 3 }), last())
 */
export const cumulativeDistribution = (
  options?: CumulativeOptions,
): OperatorFunction<Spacings, Measurement> => measuring('cumulative', options);
