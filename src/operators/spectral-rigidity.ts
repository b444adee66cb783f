import type { OperatorFunction } from 'rxjs';
import type { Measurement } from '../statistics/measures/measurement.js';
import type { WindowOptions } from '../statistics/measures/windows.js';
import type { Spacings } from '../statistics/spacings.js';
import { measuring } from './measuring.js';

/**
 * Emits the running Δ₃(L) after each spectrum.
 * It completes and fails as `measuring` does.
 *
 * @example
 * spacings.pipe(spectralRigidity({ lengths: [1, 10, 100] }), last())
 */
export const spectralRigidity = (options?: WindowOptions): OperatorFunction<Spacings, Measurement> =>
  measuring('rigidity', options);
