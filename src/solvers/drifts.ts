/** The drift v_n = ⟨T'⟩ = −(M/2π) dφ_n/dθ of each eigenstate: its mean speed, in cells a kick. */
import { warned, type Warned } from '../base/diagnostics.js';
import { expectKind } from '../base/stages.js';
import { finish, type Task } from '../base/task.js';
import { TWO_PI } from '../numerics/complex.js';
import type { ParameterSet } from '../quantum/parameters.js';
import { speedsOf } from '../quantum/turn-rates.js';
import type { Solvable } from './spectrum.js';
import { velocitiesTask } from './states/motion.js';

/** How fast each eigenstate of a quantum map travels along the chain of cells. */
export interface StateDrifts extends Warned {
  readonly kind: 'drifts';
  readonly parameters: ParameterSet;
  /** From all eigenstates, or from the currents through one cut of the ring. */
  readonly method: 'dense' | 'divide';
  /** Ascending in [0, 2π). */
  readonly phases: Float64Array;
  /** ⟨ψ_n|T'|ψ_n⟩ in cells a kick, in the order of `phases`. Equal levels get the drifts with which θ parts them. */
  readonly drifts: Float64Array;
  /** By how much the mean drift misses the mean of T', as a share of the largest |T'|. That certifies them. */
  readonly sumDefect: number;
}

/** `stateDriftsOf` in steps that can be stopped. */
export function* stateDriftsTask(propagator: Solvable): Task<StateDrifts> {
  expectKind(propagator, 'stateDrifts', ['propagator', 'band']);
  const { parameters } = propagator;
  const kinetic = speedsOf(parameters).map((speed) => -speed / TWO_PI);
  const { phases, velocities, sumDefect } = yield* velocitiesTask(propagator, {
    kick: new Float64Array(parameters.N),
    kinetic,
  });
  return {
    kind: 'drifts',
    parameters,
    method: 'dense',
    phases,
    drifts: velocities,
    sumDefect,
    ...warned([]),
  };
}

/**
 * The eigenphases of a propagator, and the drift of each eigenstate. It works on this thread, and returns when it is
 * done; the operator `stateDrifts` does not block. Throws an `InputError` for a size that would not fit in memory, and
 * a `SolveError` if the drifts miss their exact sum.
 *
 * @example
 * const onIsland = stateDriftsOf(propagator).drifts.filter((v) => v > 0.9).length;
 */
export const stateDriftsOf = (propagator: Solvable): StateDrifts => finish(stateDriftsTask(propagator));
