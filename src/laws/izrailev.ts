/** Izrailev's distribution, Phys. Rep. 196, 299 (1990), for any degree β of level repulsion. */
import { numberIn } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { lazy } from '../base/lazy.js';
import { antiderivative } from '../numerics/functions/antiderivative.js';
import { gaussLegendre } from '../numerics/functions/quadrature.js';
import type { Law } from './law.js';
import { onHalfLine } from './spacing-laws.js';
import type { Family } from './table.js';

const RANGE = [0, 6] as const;
/** The weight beyond this s is below rounding, even at β = 0. */
const FARTHEST = 40;
/** The panels shrink towards 0, where s^β is not smooth. */
const EDGES = [0, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.05, 0.25, 1, 2, 4, 8, 16, FARTHEST];
const NODES = 20;
/** Newton's iteration for B ends at such a step. */
const LAST_STEP = 1e-13;

/**
 * P(s) = A (πs/2)^β exp(−β π² s²/16 − (B − βπ/4) s), where A and B make the norm and the mean 1. It is Poisson's law
 * at β = 0, and close to those of the GOE, GUE and GSE at β = 1, 2 and 4. Throws an `InputError` unless 0 ≤ β ≤ 6.
 */
export function izrailev(beta: number): Law {
  orThrow(decode(numberIn(...RANGE), beta, 'beta'));
  const exponent = (s: number): number =>
    beta === 0 ? 0 : beta * (Math.log(s) + (Math.PI * s * (4 - Math.PI * s)) / 16);
  const { nodes, weights } = gaussLegendre(NODES);
  const points = EDGES.slice(1).flatMap((to, i) =>
    Array.from(nodes, (node, j) => {
      const s = EDGES[i] + node * (to - EDGES[i]);
      return { s, weight: weights[j] * (to - EDGES[i]) * Math.exp(exponent(s)) };
    }),
  );
  let [B, norm] = [1 + (beta * (2 - Math.PI / 2 + 0.1)) / 2, NaN];
  for (let step = Infinity; Math.abs(step) > LAST_STEP; B += step) {
    let [first, second] = [0, 0];
    norm = 0;
    for (const { s, weight } of points) {
      const term = weight * Math.exp(-B * s);
      norm += term;
      first += term * s;
      second += term * s * s;
    }
    // The mean falls with B by the variance.
    step = (first / norm - 1) / (second / norm - (first / norm) ** 2);
  }
  const density = (s: number): number => (s > FARTHEST ? 0 : Math.exp(exponent(s) - B * s) / norm);
  const cumulative = lazy(() => antiderivative(density, EDGES));
  return onHalfLine({
    name: 'izrailev',
    label: 'Izrailev',
    density,
    cumulative: (s) => Math.min(1, cumulative()(s)),
  });
}

export const izrailevFamily = {
  label: 'Izrailev',
  symbol: 'β',
  range: RANGE,
  law: izrailev,
  describe: ({ value }) => `Izrailev with β = ${value.toFixed(3)}`,
} satisfies Family;
