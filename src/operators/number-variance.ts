import type { OperatorFunction } from 'rxjs';
import type { WindowOptions } from '../statistics/windows.js';
import type { Measurement } from '../statistics/measurement.js';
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
