/** How far a state is spread over the positions, or over the momenta. */
import { oneOf, withDefault } from '../../base/codecs.js';
import { decode, orThrow } from '../../base/decode.js';
import type { ComplexVector } from '../../numerics/complex.js';
import { momentumDensity, positionDensity } from '../../quantum/densities.js';
import { stateCodec } from '../../quantum/state.js';

/** The basis whose N states carry the weights ρ_k. The kicked rotor's momenta are its positions. */
export type Basis = 'position' | 'momentum';

/** The measures of one state, from its weights ρ_k = |ψ_k|², which add up to 1. */
export interface StateMeasures {
  /** 1/Σρ²: the number of basis states that take part. A random state has N/3 if real, and N/2 if complex. */
  readonly participationRatio: number;
  /** −Σρ ln ρ. A random state has ln N − 0.73 if real, and ln N − 0.42 if complex. */
  readonly entropy: number;
  /** ℓ in |ψ_k| ∝ exp(−|k − k₀|/ℓ), in basis states. It is Infinity for a state that does not fall off. */
  readonly localizationLength: number;
}

export const basisCodec = withDefault(oneOf<Basis>(['position', 'momentum']), 'position');

/** Neighbouring sites are taken together, which tames the logarithm at the nodes of a state. */
const BIN = 4;
/** The tails are followed until less than this weight is left. Beyond it they near the solver's noise. */
const FAINTEST = 1e-16;

/**
 * 1/ℓ, from a straight line through ln ρ against the distance from the peak. The ring is folded at k = 0 first,
 * as a mirror symmetry gives a state a second peak at −k₀.
 */
function decayOf(density: Float64Array): number {
  const N = density.length;
  const bins = new Float64Array(Math.floor(N / 2 / BIN));
  for (let k = 0; k < BIN * bins.length; k++) bins[Math.floor(k / BIN)] += density[k] + density[(N - k) % N];
  const peak = bins.reduce((best, weight, i) => (weight > bins[best] ? i : best), 0);
  let reach = Math.max(peak, bins.length - 1 - peak);
  for (let left = 0; reach > 1; reach--) {
    left += (bins[peak - reach] ?? 0) + (bins[peak + reach] ?? 0);
    if (left > FAINTEST) break;
  }
  let [n, x, y, xx, xy] = [0, 0, 0, 0, 0];
  for (let i = Math.max(0, peak - reach); i <= Math.min(bins.length - 1, peak + reach); i++) {
    const [distance, logarithm] = [Math.abs(i - peak), Math.log(bins[i] + FAINTEST ** 2)];
    [n, x, y, xx, xy] = [n + 1, x + distance, y + logarithm, xx + distance ** 2, xy + distance * logarithm];
  }
  return n < 2 ? 0 : (x * y - n * xy) / (n * xx - x * x) / (2 * BIN);
}

/** The measures with 1/ℓ in place of ℓ. That is what averages well, and it scatters around 0 for extended states. */
export function rawMeasures(
  state: ComplexVector,
  basis: Basis,
): Omit<StateMeasures, 'localizationLength'> & { readonly decay: number } {
  const density = basis === 'position' ? positionDensity(state) : momentumDensity(state);
  return {
    participationRatio: 1 / density.reduce((sum, weight) => sum + weight * weight, 0),
    entropy: density.reduce((sum, weight) => (weight > 0 ? sum - weight * Math.log(weight) : sum), 0),
    decay: decayOf(density),
  };
}

/** The measures of one state, which need not be normalized. Throws an `InputError` for a bad state or basis. */
export function stateMeasures(state: ComplexVector, basis: Basis = 'position'): StateMeasures {
  const N = (state as Partial<ComplexVector> | undefined)?.re?.length ?? 1;
  const { decay, ...sums } = rawMeasures(
    orThrow(decode(stateCodec(N), state, 'state')),
    orThrow(decode(basisCodec, basis, 'basis')),
  );
  return { ...sums, localizationLength: decay > 0 ? 1 / decay : Infinity };
}
