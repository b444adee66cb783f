/** How much of a state lies on each quantizing torus of the islands. */
import { decode, orThrow } from '../base/decode.js';
import { finish, type Task } from '../base/task.js';
import type { Island } from '../maps/islands/island.js';
import type { ComplexVector } from '../numerics/complex.js';
import { squaredNorm, stateCodec, torusCodec, type Torus } from '../quantum/state.js';
import { TorusStates } from './torus-states.js';

/** `torusWeights` for a list of states, in steps that can be stopped. */
export function* torusWeightsTask(
  torus: Torus,
  island: Island,
  states: readonly ComplexVector[],
): Task<number[][]> {
  const checked = orThrow(decode(torusCodec, torus, 'parameters'));
  for (const state of states) orThrow(decode(stateCodec(checked.N), state, 'state'));
  const weights = yield* new TorusStates(checked, island).weights(states);
  const norms = states.map(squaredNorm);
  return weights.map((list, n) => list.map((weight) => weight / norms[n]));
}

/**
 * w_m = Σ_cells |⟨m, cell|ψ⟩|² for m = 0 … m_max − 1, with the island's oscillator states, for ψ normalized.
 * A regular state has one w_m near 1, and a state that is spread evenly has w_m = h, or h for each link of a
 * chain. The outermost states of neighbouring cells overlap a little, so their weight can be off by some
 * percent. Throws an `InputError` for a bad state.
 */
export const torusWeights = (torus: Torus, island: Island, state: ComplexVector): number[] =>
  finish(torusWeightsTask(torus, island, [state]))[0];

/** The m on whose tori more than half of the state lies, or −1. */
export const homeTorus = (weights: readonly number[]): number => weights.findIndex((weight) => weight > 0.5);
