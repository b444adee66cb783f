import type { OperatorFunction } from 'rxjs';
import type { RatioOptions } from '../statistics/ratios.js';
import type { Measurement } from '../statistics/measurement.js';
import type { Spacings } from '../statistics/spacings.js';
import { measuring } from './measuring.js';

/**
 * Emits the running P(r), with ⟨r⟩ as its `mean`, after each spectrum.
 * It completes and fails as `measuring` does.
 *
 * @example
 * spacings.pipe(spacingRatios(), last())
 */
export const spacingRatios = (options?: RatioOptions): OperatorFunction<Spacings, Measurement> =>
  measuring('ratios', options);
