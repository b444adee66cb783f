import { numberIn } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { erfc } from '../numerics/functions/erfc.js';
import type { Law } from './law.js';

/** P(s) = e^−s */
export const poisson: Law = {
  name: 'poisson',
  label: 'Poisson',
  density: (s) => (s < 0 ? 0 : Math.exp(-s)),
  cumulative: (s) => (s < 0 ? 0 : -Math.expm1(-s)),
};

/** P(s) = (π s/2) exp(−π s²/4) */
export const wigner: Law = {
  name: 'wigner',
  label: 'Wigner',
  density: (s) => (s < 0 || s === Infinity ? 0 : (Math.PI / 2) * s * Math.exp((-Math.PI / 4) * s * s)),
  cumulative: (s) => (s < 0 ? 0 : -Math.expm1((-Math.PI / 4) * s * s)),
};

/**
 * P(s) = d²/ds² [e^−ρs erfc(√π (1 − ρ) s/2)], for the density ρ of regular levels.
 * Throws an `InputError` unless 0 ≤ ρ ≤ 1.
 */
export function berryRobnik(regularDensity: number): Law {
  const rho = orThrow(decode(numberIn(0, 1), regularDensity, 'regularDensity'));
  const c = 1 - rho;
  const gap = (s: number): number => erfc((Math.sqrt(Math.PI) / 2) * c * s);
  const gaussian = (s: number): number => Math.exp((-Math.PI / 4) * (c * s) ** 2);
  return {
    name: 'berryRobnik',
    label: 'Berry-Robnik',
    density: (s) =>
      s < 0 || s === Infinity
        ? 0
        : Math.exp(-rho * s) *
          (rho * rho * gap(s) + (2 * rho * c + (Math.PI / 2) * c ** 3 * s) * gaussian(s)),
    cumulative: (s) =>
      s <= 0 ? 0 : s === Infinity ? 1 : 1 - Math.exp(-rho * s) * (rho * gap(s) + c * gaussian(s)),
  };
}
