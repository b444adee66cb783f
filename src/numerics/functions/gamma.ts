/** The gamma function and its incomplete forms, for positive arguments. */

/** From here on Stirling's series, to the terms below, is good to 1e-16. */
const STIRLING_FROM = 15;
const STIRLING_TERMS = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360];

/** ln Γ(x) */
export function logGamma(x: number): number {
  let [z, product] = [x, 1];
  while (z < STIRLING_FROM) product *= z++;
  const series = STIRLING_TERMS.reduceRight((sum, term) => sum / (z * z) + term, 0) / z;
  return (z - 0.5) * Math.log(z) - z + Math.log(2 * Math.PI) / 2 + series - Math.log(product);
}

const prefactor = (a: number, x: number): number => Math.exp(a * Math.log(x) - x - logGamma(a));

/** P(a, x) by its power series, which converges fast for x < a + 1. */
function lowerSeries(a: number, x: number): number {
  let sum = 1 / a;
  for (let n = 1, term = sum; term > sum * Number.EPSILON; n++) sum += term *= x / (a + n);
  return sum * prefactor(a, x);
}

/** Q(a, x) by Legendre's continued fraction, which converges fast for x ≥ a + 1. */
function upperFraction(a: number, x: number): number {
  const scale = x === Infinity ? 0 : prefactor(a, x);
  if (scale === 0) return 0;
  let b = x + 1 - a;
  let [c, d, value] = [Infinity, 1 / b, 1 / b];
  for (let n = 1, change = 0; Math.abs(change - 1) > 4 * Number.EPSILON; n++) {
    b += 2;
    d = 1 / (b - n * (n - a) * d);
    c = b - (n * (n - a)) / c;
    value *= change = c * d;
  }
  return value * scale;
}

/** P(a, x) = ∫₀ˣ t^(a−1) e^−t dt / Γ(a) */
export const lowerGamma = (a: number, x: number): number =>
  x < a + 1 ? lowerSeries(a, x) : 1 - upperFraction(a, x);

/** Q(a, x) = 1 − P(a, x), to full relative accuracy in the tail. */
export const upperGamma = (a: number, x: number): number =>
  x < a + 1 ? 1 - lowerSeries(a, x) : upperFraction(a, x);
