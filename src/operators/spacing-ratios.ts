import type { OperatorFunction } from 'rxjs';
import type { Measurement } from '../statistics/measures/measurement.js';
import type { RatioOptions } from '../statistics/measures/ratios.js';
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
