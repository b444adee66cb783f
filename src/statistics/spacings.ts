import { TWO_PI } from '../numerics/complex.js';
import type { ParameterRecord } from '../quantum/parameters.js';
import type { Spectrum } from '../solvers/spectrum.js';

/** The distances between neighbouring levels of one spectrum, in their order, in units of the mean. */
export interface Spacings {
  readonly kind: 'spacings';
  readonly values: Float64Array;
  /** The levels lie on a circle, and the last spacing leads back to the first level. */
  readonly closed: boolean;
  /** The quantum map that the levels came from, if they came from one. */
  readonly parameters?: ParameterRecord;
}

/** s_n = N (φ_(n+1) − φ_n)/2π, with the spacing across 2π: N of them, with mean 1. */
export function spacingsOf({ phases, parameters }: Spectrum): Spacings {
  const N = phases.length;
  const values = new Float64Array(N);
  for (let n = 0; n + 1 < N; n++) values[n] = ((phases[n + 1] - phases[n]) * N) / TWO_PI;
  values[N - 1] = ((TWO_PI - (phases[N - 1] - phases[0])) * N) / TWO_PI;
  return { kind: 'spacings', values, closed: true, parameters };
}
