/** The spacings of a random-matrix spectrum that is laid over others, or that has lost some of its levels. */
import { numberIn, oneOf } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { erfc } from '../numerics/functions/erfc.js';
import { logGamma, lowerGamma } from '../numerics/functions/gamma.js';
import type { Law } from './law.js';
import { onHalfLine } from './spacing-laws.js';
import { MATRIX_CLASSES, matrixClass, type MatrixClass } from './universality.js';

export const SUPERPOSED_RANGE = [1, 16] as const;
export const MISSING_RANGE = [0, 0.8] as const;
/** Both laws have a weight below 1e-300 beyond this spacing. */
const FAR = 1000;

/** p(s) = norm · s^(2a−1) exp(−b s²) */
interface Surmise {
  readonly a: number;
  readonly b: number;
  readonly logNorm: number;
}

/** The surmise for the distance to the k-th next level: its mean is k, and its power k (k + 1) β/2 + k − 1. */
function surmiseOf(beta: number, k: number): Surmise {
  const a = ((k * (k + 1) * beta) / 2 + k) / 2;
  const b = Math.exp(2 * (logGamma(a + 0.5) - logGamma(a))) / (k * k);
  return { a, b, logNorm: Math.LN2 + a * Math.log(b) - logGamma(a) };
}

const classOf = (name: MatrixClass): ReturnType<typeof matrixClass> =>
  matrixClass(orThrow(decode(oneOf(MATRIX_CLASSES), name, 'ensemble')));

/** Q(a, x) for a whole or half a whole a, by its finite sum. */
function upperGammaOfHalves(a: number, x: number): number {
  const whole = Number.isInteger(a);
  let sum = whole ? 0 : erfc(Math.sqrt(x));
  let term = Math.exp(-x) * (whole ? 1 : 2 * Math.sqrt(x / Math.PI));
  for (let order = whole ? 1 : 1.5; order <= a; order++) {
    sum += term;
    term *= x / order;
  }
  return sum;
}

/** The shares of the levels that k superposed spectra hold: ⌊k⌋ equal ones, and a smaller one for the rest. */
export const sharesOf = (k: number): { share: number; count: number }[] =>
  [
    { share: 1 / k, count: Math.floor(k) },
    { share: (k % 1) / k, count: 1 },
  ].filter(({ share }) => share > 0);

/**
 * P(s) = d²/ds² Π E(ρ_i s) for k independent spectra of one class, where E is the surmise's probability of an
 * empty interval. A k that is not whole stands for unequal sizes: ⌊k⌋ spectra have the share ρ = 1/k of the
 * levels, and one more has the rest. Throws an `InputError` unless 1 ≤ k ≤ 16.
 */
export function superposedSpectra(k: number, ensemble: MatrixClass = 'goe'): Law {
  const parts = sharesOf(orThrow(decode(numberIn(...SUPERPOSED_RANGE), k, 'k')));
  const { beta, label } = classOf(ensemble);
  const { a, b, logNorm } = surmiseOf(beta, 1);
  /** The product E, −E′ and E″. */
  const product = (s: number): [number, number, number] => {
    let [gap, slope, bend] = [1, 0, 0];
    for (const { share, count } of parts) {
      const x = share * s;
      const survival = upperGammaOfHalves(a, b * x * x);
      const empty = Math.max(0, upperGammaOfHalves(a + 0.5, b * x * x) - x * survival);
      const density = Math.exp(logNorm + beta * Math.log(x) - b * x * x);
      for (let i = 0; i < count; i++) {
        bend = bend * empty + 2 * slope * share * survival + gap * share * share * density;
        slope = slope * empty + gap * share * survival;
        gap *= empty;
      }
    }
    return [gap, slope, bend];
  };
  return onHalfLine({
    name: 'superposed',
    label: `superposed ${label}`,
    density: (s) => (s > FAR ? 0 : product(s)[2]),
    cumulative: (s) => (s > FAR ? 1 : 1 - product(s)[1]),
  });
}

/** The distance to the k-th next level lies this close to k, but for a weight below 1e-12. */
const SPREAD = 6;
const neighbourSurmises: Record<number, Surmise[]> = { 1: [], 2: [], 4: [] };

/**
 * P(s) = Σ_k m^(k−1) p_k(s/(1 − m)) for a spectrum that has lost the share m of its levels at random, where p_k
 * is the surmise for the distance to the k-th next level. Throws an `InputError` unless 0 ≤ m ≤ 0.8.
 */
export function missingLevels(share: number, ensemble: MatrixClass = 'goe'): Law {
  const m = orThrow(decode(numberIn(...MISSING_RANGE), share, 'share'));
  const { beta, label } = classOf(ensemble);
  const known = neighbourSurmises[beta];
  const firstAt = (x: number): number => Math.max(1, Math.ceil(x - SPREAD));
  const sumAt = (x: number, term: (surmise: Surmise) => number): number => {
    let sum = 0;
    for (let k = firstAt(x), weight = m ** (k - 1); k <= x + SPREAD && weight > 0; k++, weight *= m)
      sum += weight * term((known[k] ??= surmiseOf(beta, k)));
    return sum;
  };
  return onHalfLine({
    name: 'missing',
    label: `incomplete ${label}`,
    density: (s) => {
      const x = Math.min(s, FAR) / (1 - m);
      const log = Math.log(x);
      return sumAt(x, ({ a, b, logNorm }) => Math.exp(logNorm + (2 * a - 1) * log - b * x * x));
    },
    cumulative: (s) => {
      const x = Math.min(s, FAR) / (1 - m);
      return 1 - m ** (firstAt(x) - 1) + (1 - m) * sumAt(x, ({ a, b }) => lowerGamma(a, b * x * x));
    },
  });
}
