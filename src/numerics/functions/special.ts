/** From here on the asymptotic series of I₀ reaches rounding before it diverges. */
const ASYMPTOTIC_FROM = 20;

/**
 * √(2πx) e^−x I₀(x) for x ≥ 0, which tends to 1. I₀ itself overflows at 710. Both series have positive
 * terms only, and are shorter than the time it takes to load a package for them.
 */
export function scaledBesselI0(x: number): number {
  const far = x >= ASYMPTOTIC_FROM;
  let sum = 1;
  for (let k = 1, term = 1; term > Number.EPSILON * sum; k++) {
    term *= far ? (2 * k - 1) ** 2 / (8 * k * x) : (x * x) / (4 * k * k);
    sum += term;
  }
  return far ? sum : Math.sqrt(2 * Math.PI * x) * Math.exp(-x) * sum;
}
