import { TWO_PI } from '../numerics/complex.js';
import type { ParameterRecord } from '../quantum/parameters.js';
import type { Spectrum } from '../solvers/spectrum.js';
import type { Levels } from './levels.js';

/** The distances between neighbouring levels of one spectrum, in their order, in units of the mean. */
export interface Spacings {
  readonly kind: 'spacings';
  readonly values: Float64Array;
  /** The levels lie on a circle, and the last spacing leads back to the first level. */
  readonly closed: boolean;
  /** The quantum map that the levels came from, if they came from one. */
  readonly parameters?: ParameterRecord;
}

/** s_n = N (φ_(n+1) − φ_n)/period, with the spacing across the period: N of them, with mean 1. */
function aroundCircle(phases: Float64Array, period: number): Float64Array {
  const N = phases.length;
  const values = new Float64Array(N);
  for (let n = 0; n + 1 < N; n++) values[n] = ((phases[n + 1] - phases[n]) * N) / period;
  values[N - 1] = ((period - (phases[N - 1] - phases[0])) * N) / period;
  return values;
}

/** The spacings of a spectrum or of levels, unfolded to a mean of 1. */
export function spacingsOf(source: Spectrum | Levels): Spacings {
  if (source.kind === 'spectrum') {
    const { phases, parameters } = source;
    return { kind: 'spacings', values: aroundCircle(phases, TWO_PI), closed: true, parameters };
  }
  const { values, period, staircase, trim = 0 } = source;
  if (period !== undefined) return { kind: 'spacings', values: aroundCircle(values, period), closed: true };
  const cut = Math.floor(trim * values.length);
  const kept = values.subarray(cut, values.length - cut);
  const mean = (kept[kept.length - 1] - kept[0]) / (kept.length - 1);
  const unfolded = kept.map((level) =>
    staircase === undefined ? (level - kept[0]) / mean : staircase(level),
  );
  return { kind: 'spacings', values: unfolded.slice(1).map((x, n) => x - unfolded[n]), closed: false };
}
