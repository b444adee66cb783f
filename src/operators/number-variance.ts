import type { OperatorFunction } from 'rxjs';
import type { Measurement } from '../statistics/measures/measurement.js';
import type { WindowOptions } from '../statistics/measures/windows.js';
import type { Spacings } from '../statistics/spacings.js';
import { measuring } from './measuring.js';

/**
 * Emits the running Σ²(L) after each spectrum.
 * It completes and fails as `measuring` does.
 *
 * @example
 * spacings.pipe(numberVariance({ max: 10 }), last())
 */
export const numberVariance = (options?: WindowOptions): OperatorFunction<Spacings, Measurement> =>
  measuring('numberVariance', options);
