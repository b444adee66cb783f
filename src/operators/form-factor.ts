import type { OperatorFunction } from 'rxjs';
import type { FormFactorOptions } from '../statistics/measures/form-factor.js';
import type { Measurement } from '../statistics/measures/measurement.js';
import type { Spacings } from '../statistics/spacings.js';
import { measuring } from './measuring.js';

/**
 * Emits the running K(τ) after each spectrum.
 * It completes and fails as `measuring` does.
 *
 * @example
 * spacings.pipe(formFactor({ max: 2 }), last())
 */
export const formFactor = (options?: FormFactorOptions): OperatorFunction<Spacings, Measurement> =>
  measuring('formFactor', options);
