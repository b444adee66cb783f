/** Where a state lies, in position and in momentum. */
import { complexCopy, phaseFactors, TWO_PI, type ComplexVector } from '../numerics/complex.js';
import { fourier } from '../numerics/fft/fourier.js';

/** |ψ_k|², scaled to the sum 1. */
export function positionDensity({ re, im }: ComplexVector): Float64Array {
  const density = new Float64Array(re.length);
  let sum = 0;
  for (let k = 0; k < re.length; k++) sum += density[k] = re[k] * re[k] + im[k] * im[k];
  for (let k = 0; k < re.length; k++) density[k] /= sum;
  return density;
}

/** The same at the momenta p_j = (j + θ)/N. */
export function momentumDensity(state: ComplexVector): Float64Array {
  const transformed = complexCopy(state);
  fourier(transformed);
  return positionDensity(transformed);
}

/**
 * For densities on a ring of N sites: the circular mean, arg Σ ρ_k exp(2πi k/N), and the root mean square of the
 * distance from it, both as shares of the ring. An even density has the spread 1/√12.
 */
export function ringMoments(N: number): (density: Float64Array) => { mean: number; spread: number } {
  const roots = phaseFactors(
    new Float64Array(N).map((_, k) => k / N),
    1,
  );
  return (density) => {
    let [re, im, squares] = [0, 0, 0];
    for (let k = 0; k < N; k++) {
      re += density[k] * roots.re[k];
      im += density[k] * roots.im[k];
    }
    const mean = Math.atan2(im, re) / TWO_PI;
    for (let k = 0; k < N; k++) {
      const distance = k / N - mean;
      squares += density[k] * (distance - Math.floor(distance + 0.5)) ** 2;
    }
    return { mean, spread: Math.sqrt(squares) };
  };
}
