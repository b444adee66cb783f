import type { Random } from './random.js';

/** Density e^−x. */
export const exponentialVariate = (random: Random): number => -Math.log1p(-random());

/** Mean 0 and variance 1 (Box and Muller). */
export const normalVariate = (random: Random): number =>
  Math.sqrt(2 * exponentialVariate(random)) * Math.cos(2 * Math.PI * random());

/** Density ∝ x^(shape − 1) e^−x (Marsaglia and Tsang). */
export function gammaVariate(random: Random, shape: number): number {
  if (shape < 1) return gammaVariate(random, shape + 1) * random() ** (1 / shape);
  const d = shape - 1 / 3;
  for (;;) {
    const z = normalVariate(random);
    const v = (1 + z / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && -exponentialVariate(random) < (z * z) / 2 + d * (1 - v + Math.log(v))) return d * v;
  }
}
