import * as E from 'fp-ts/lib/Either.js';
import { map, type OperatorFunction } from 'rxjs';
import { aboutMember } from '../quantum/naming.js';
import type { ParameterRecord } from '../quantum/parameters.js';
import { propagatorOf, type Propagator } from '../quantum/propagator.js';

/**
 * Emits the quantum map of each parameter set at once, computing nothing yet. It completes and fails
 * with its source, and fails with an `InputError` that names the member, for parameters out of range.
 *
 * @example
 * ensemble({ M: 1, N: 13 }).pipe(buildPropagator(), map(propagatorMatrix))
 */
export const buildPropagator = (): OperatorFunction<ParameterRecord, Propagator> =>
  map((parameters) => {
    const made = propagatorOf(parameters);
    if (E.isRight(made)) return made.right;
    throw parameters?.index >= 0 ? aboutMember(parameters, made.left) : made.left;
  });
