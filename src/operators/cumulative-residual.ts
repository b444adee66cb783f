import type { OperatorFunction } from 'rxjs';
import type { ResidualOptions } from '../statistics/measures/cumulative.js';
import type { Measurement } from '../statistics/measures/measurement.js';
import type { Spacings } from '../statistics/spacings.js';
import { measuring } from './measuring.js';

/**
 * Emits the running I(s) minus a law's own after each spectrum.
 * It completes and fails as `measuring` does.
 *
 * @example
 * spacings.pipe(cumulativeResidual({ law: brody(0.5) }), last())
 */
export const cumulativeResidual = (options?: ResidualOptions): OperatorFunction<Spacings, Measurement> =>
  measuring('residual', options);
