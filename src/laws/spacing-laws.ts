/** Spacing laws beyond the paper's. Each has norm 1 and mean 1. */
import { numberIn } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { logGamma, lowerGamma, upperGamma } from '../numerics/functions/gamma.js';
import type { Law } from './law.js';

/** A law from formulas that hold for finite s ≥ 0. */
export const onHalfLine = ({ name, label, density, cumulative }: Law): Law => ({
  name,
  label,
  density: (s) => (s < 0 || s === Infinity ? 0 : density(s)),
  cumulative: (s) => (s <= 0 ? 0 : s === Infinity ? 1 : cumulative(s)),
});

/** P(s) ∝ s^β exp(−b s²) */
function surmise(name: string, label: string, beta: number, b: number): Law {
  const a = (beta + 1) / 2;
  const norm = 2 * b ** a * Math.exp(-logGamma(a));
  return onHalfLine({
    name,
    label,
    density: (s) => norm * Math.exp(beta * Math.log(s) - b * s * s),
    cumulative: (s) => lowerGamma(a, b * s * s),
  });
}

/** P(s) = (32/π²) s² exp(−4s²/π) */
export const gueSurmise: Law = surmise('gue', 'GUE', 2, 4 / Math.PI);

/** P(s) = (2¹⁸/(3⁶π³)) s⁴ exp(−64s²/(9π)) */
export const gseSurmise: Law = surmise('gse', 'GSE', 4, 64 / (9 * Math.PI));

/** P(s) = 4s e^−2s */
export const semiPoisson: Law = onHalfLine({
  name: 'semiPoisson',
  label: 'semi-Poisson',
  density: (s) => 4 * (s * Math.exp(-2 * s)),
  cumulative: (s) => lowerGamma(2, 2 * s),
});

/** Brody's q may leave [0, 1]: below lie levels that cluster, above a repulsion stronger than Wigner's. */
export const BRODY_RANGE = [-0.9, 10] as const;

/** b = Γ((q + 2)/(q + 1))^(q+1), which makes the mean 1. */
const brodyScale = (q: number): number => Math.exp((q + 1) * logGamma((q + 2) / (q + 1)));

/**
 * P(s) = (q + 1) b s^q exp(−b s^(q+1)): Poisson's law at q = 0 and Wigner's at q = 1.
 * Throws an `InputError` unless −0.9 ≤ q ≤ 10.
 */
export function brody(q: number): Law {
  const b = brodyScale(orThrow(decode(numberIn(...BRODY_RANGE), q, 'q')));
  return onHalfLine({
    name: 'brody',
    label: 'Brody',
    density: (s) => {
      const survival = Math.exp(-b * s ** (q + 1));
      return survival === 0 ? 0 : (q + 1) * b * s ** q * survival;
    },
    cumulative: (s) => -Math.expm1(-b * s ** (q + 1)),
  });
}

/**
 * P(s) = d²/ds² [e^−ρs Q(1/(q + 1), b ((1 − ρ) s)^(q+1))]: Poisson levels of density ρ among levels that
 * follow Brody's law. Throws an `InputError` unless 0 ≤ ρ ≤ 1 and 0 ≤ q ≤ 10.
 */
export function berryRobnikBrody(regularDensity: number, q: number): Law {
  const rho = orThrow(decode(numberIn(0, 1), regularDensity, 'regularDensity'));
  const chaotic = brody(orThrow(decode(numberIn(0, BRODY_RANGE[1]), q, 'q')));
  const [b, c] = [brodyScale(q), 1 - rho];
  const gap = (s: number): number => upperGamma(1 / (q + 1), b * (c * s) ** (q + 1));
  const survival = (s: number): number => Math.exp(-b * (c * s) ** (q + 1));
  return onHalfLine({
    name: 'berryRobnikBrody',
    label: 'Berry-Robnik-Brody',
    density: (s) =>
      Math.exp(-rho * s) * (rho * rho * gap(s) + 2 * rho * c * survival(s) + c * c * chaotic.density(c * s)),
    cumulative: (s) => 1 - Math.exp(-rho * s) * (rho * gap(s) + c * survival(s)),
  });
}
