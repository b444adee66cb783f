/** How much of a state lies on each quantizing torus of the islands. */
import { decode, orThrow } from '../base/decode.js';
import { finish, type Task } from '../base/task.js';
import type { Island } from '../maps/islands/island.js';
import { oscillatorStates } from '../maps/islands/oscillator-states.js';
import { complexZeros, multiplyBy, phaseFactors, TWO_PI, type ComplexVector } from '../numerics/complex.js';
import { modulo } from '../numerics/integers.js';
import { indexAt, innerProduct, squaredNorm, stateCodec, torusCodec, type Torus } from '../quantum/state.js';
import { quantizingTori } from './tunneling.js';

/** This many oscillator lengths beyond its turning point, a state of the island is below 1e-10. */
const TAIL = 6;
/** Products in one step of the task: some milliseconds. */
const STEP_PRODUCTS = 2e6;

/** `torusWeights` for a list of states, in steps that can be stopped. */
export function* torusWeightsTask(
  torus: Torus,
  island: Island,
  states: readonly ComplexVector[],
): Task<number[][]> {
  const { M, N, theta, thetaP } = orThrow(decode(torusCodec, torus, 'parameters'));
  for (const state of states) orThrow(decode(stateCodec(N), state, 'state'));
  const h = M / N;
  const tori = quantizingTori(island.area, h);
  const weights = states.map(() => new Array<number>(tori).fill(0));
  const reach = Math.ceil(((Math.sqrt(2 * tori) + TAIL) * island.width) / Math.sqrt(TWO_PI * h));
  const near = complexZeros(2 * reach + 1);
  const ungauge = phaseFactors(
    near.re.map((_, i) => ((theta % N) * i) / N),
    1,
  );
  for (let cell = 0, products = 0; cell < M && tori > 0; cell++) {
    const centre = indexAt({ M, N, theta, thetaP }, cell);
    const first = Math.round(centre) - reach;
    const basis = oscillatorStates(
      island,
      h,
      near.re.map((_, i) => (first + i - centre) * h),
      tori,
    );
    for (const [n, { re, im }] of states.entries()) {
      for (let i = 0, k = modulo(first, N); i < near.re.length; i++, k = k + 1 === N ? 0 : k + 1) {
        near.re[i] = re[k];
        near.im[i] = im[k];
      }
      multiplyBy(near, ungauge);
      basis.forEach((regular, m) => {
        const overlap = innerProduct(regular, near);
        weights[n][m] += overlap[0] ** 2 + overlap[1] ** 2;
      });
      products += tori * near.re.length;
      if (products < STEP_PRODUCTS) continue;
      products = 0;
      yield (cell + n / states.length) / M;
    }
  }
  const norms = states.map(squaredNorm);
  return weights.map((list, n) => list.map((weight) => weight / norms[n]));
}

/**
 * w_m = Σ_cells |⟨m, cell|ψ⟩|² for m = 0 … m_max − 1, with the island's oscillator states, for ψ normalized.
 * A regular state has one w_m near 1, and a state that is spread evenly has w_m = h. The outermost states
 * of neighbouring cells overlap a little, so their weight can be off by some percent. Throws an `InputError`
 * for a bad state.
 */
export const torusWeights = (torus: Torus, island: Island, state: ComplexVector): number[] =>
  finish(torusWeightsTask(torus, island, [state]))[0];

/** The m on whose tori more than half of the state lies, or −1. */
export const homeTorus = (weights: readonly number[]): number => weights.findIndex((weight) => weight > 0.5);
