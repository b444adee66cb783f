import { complexZeros, TWO_PI, type ComplexVector } from '../../numerics/complex.js';
import type { IslandCentre } from './island-centre.js';

/**
 * The states m = 0 … count − 1 of the island's linear motion, just after a kick, as U = D C sees them:
 *
 *     ψ_m(q) = √(h/σ) φ_m(q/σ) exp(2πi (centre.p q + tilt q²/2)/h),   σ = width √(h/2π),
 *
 * with the Hermite functions φ_m. The positions q are measured from the island's centre. On a grid of step h
 * the states are orthonormal, as far as they fit into one cell in p.
 */
export function oscillatorStates(
  { centre, width, tilt }: IslandCentre,
  h: number,
  positions: Float64Array,
  count: number,
): ComplexVector[] {
  const sigma = width * Math.sqrt(h / TWO_PI);
  const states = Array.from({ length: count }, () => complexZeros(positions.length));
  positions.forEach((q, k) => {
    const x = q / sigma;
    const phase = (TWO_PI * q * (centre.p + (tilt * q) / 2)) / h;
    const [cosine, sine] = [Math.cos(phase), Math.sin(phase)];
    // The Gaussian is kept as a logarithm: far out it underflows where the high states are still large.
    let logScale = Math.log(h / (sigma * Math.sqrt(Math.PI))) / 2 - (x * x) / 2;
    for (let m = 0, before = 0, value = 1; m < count; m++) {
      const amplitude = value * Math.exp(logScale);
      states[m].re[k] = amplitude * cosine;
      states[m].im[k] = amplitude * sine;
      const next = Math.sqrt(2 / (m + 1)) * x * value - Math.sqrt(m / (m + 1)) * before;
      const scale = Math.max(1, Math.abs(next));
      before = value / scale;
      value = next / scale;
      logScale += Math.log(scale);
    }
  });
  return states;
}
