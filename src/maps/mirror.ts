/** Finds the point about which T and V are both even, and so whether a map has a parity. */
import { TWO_PI } from '../numerics/complex.js';

type RealFunction = (x: number) => number;

/** The Fourier coefficients are sums over this many points, and the first harmonics of them are searched. */
const SAMPLES = 64;
const HARMONICS = 8;
/** Relative to the function's range. An asymmetry below it mixes no parities at any N within the limits. */
const TOLERANCE = 1e-9;

/** f(x) = Σ a_n cos 2πn(x − c) is even about c. Its lowest harmonic n leaves n candidates in [0, 1/2). */
function candidates(values: readonly number[], range: number): number[] {
  for (let n = 1; n <= HARMONICS; n++) {
    const part = (wave: RealFunction): number =>
      values.reduce((sum, value, k) => sum + value * wave((TWO_PI * n * k) / SAMPLES), 0) / SAMPLES;
    const [cosine, sine] = [part(Math.cos), part(Math.sin)];
    if (Math.hypot(cosine, sine) < Math.sqrt(TOLERANCE) * range) continue;
    const first = ((Math.atan2(sine, cosine) / TWO_PI + 1) % 0.5) / n;
    return Array.from({ length: n }, (_, j) => Number((first + j / (2 * n)).toFixed(13)));
  }
  return [];
}

/** The c in [0, 1/2) with f(c + x) = f(c − x), if there is one. A parabola can only be even about 0. */
export function centreOfSymmetry(f: RealFunction, curvature: number): number | undefined {
  const values = Array.from({ length: SAMPLES }, (_, k) => f(k / SAMPLES));
  const range = Math.max(...values) - Math.min(...values);
  const isEvenAbout = (centre: number): boolean =>
    values.every((_, k) => {
      // An irrational offset keeps the points out of step with every harmonic.
      const x = (k + Math.SQRT1_2) / (2 * SAMPLES);
      return Math.abs(f(centre + x) - f(centre - x)) <= TOLERANCE * range;
    });
  if (isEvenAbout(0)) return 0;
  return curvature === 0 ? candidates(values, range).find(isEvenAbout) : undefined;
}
