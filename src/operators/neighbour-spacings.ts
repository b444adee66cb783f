import type { OperatorFunction } from 'rxjs';
import type { Measurement } from '../statistics/measures/measurement.js';
import type { NeighbourOptions } from '../statistics/measures/neighbours.js';
import type { Spacings } from '../statistics/spacings.js';
import { measuring } from './measuring.js';

/**
 * Emits the running density of k-th neighbour spacings after each spectrum.
 * It completes and fails as `measuring` does.
 *
 * @example
 * spacings.pipe(neighbourSpacings({ k: 3 }), last())
 */
export const neighbourSpacings = (options?: NeighbourOptions): OperatorFunction<Spacings, Measurement> =>
  measuring('neighbours', options);
