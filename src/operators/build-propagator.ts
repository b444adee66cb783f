import { map, type OperatorFunction } from 'rxjs';
import { orThrow } from '../base/decode.js';
import type { ParameterSet } from '../quantum/parameters.js';
import { propagatorOf, type Propagator } from '../quantum/propagator.js';

/**
 * Emits the quantum map of each parameter set at once, computing nothing yet. It completes and fails
 * with its source, and fails with an `InputError` for parameters out of range.
 *
 * @example
 * ensemble({ M: 1, N: 13 }).pipe(buildPropagator(), map(propagatorMatrix))
 */
export const buildPropagator = (): OperatorFunction<ParameterSet, Propagator> =>
  map((parameters) => orThrow(propagatorOf(parameters)));
