import { cachedBySize } from '../../base/lazy.js';

export interface Rule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** Newton's iteration doubles the digits of a first guess that has two. */
const NEWTON_STEPS = 6;

/** The Gauss-Legendre rule with n nodes on [0, 1]. */
export const gaussLegendre: (n: number) => Rule = cachedBySize((n) => {
  const [nodes, weights] = [new Float64Array(n), new Float64Array(n)];
  for (let i = 0; i < n; i++) {
    let [x, slope] = [Math.cos((Math.PI * (i + 0.75)) / (n + 0.5)), 0];
    for (let step = 0; step < NEWTON_STEPS; step++) {
      let [value, before] = [x, 1];
      for (let k = 2; k <= n; k++)
        [value, before] = [((2 * k - 1) * x * value - (k - 1) * before) / k, value];
      slope = (n * (x * value - before)) / (x * x - 1);
      x -= value / slope;
    }
    nodes[i] = (1 - x) / 2;
    weights[i] = 1 / ((1 - x * x) * slope * slope);
  }
  return { nodes, weights };
});

/** ∫ f from a to b, for a smooth f. */
export function gaussIntegral(f: (x: number) => number, a: number, b: number, n = 24): number {
  const { nodes, weights } = gaussLegendre(n);
  return (b - a) * nodes.reduce((sum, node, i) => sum + weights[i] * f(a + (b - a) * node), 0);
}
