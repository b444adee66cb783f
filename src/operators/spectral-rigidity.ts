import type { OperatorFunction } from 'rxjs';
import type { WindowOptions } from '../statistics/windows.js';
import type { Measurement } from '../statistics/measurement.js';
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
