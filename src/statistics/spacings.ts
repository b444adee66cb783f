import { orThrow } from '../base/decode.js';
import { diagnosticsOf, warned, type Warned } from '../base/diagnostics.js';
import { inputError } from '../base/errors.js';
import { expectKind } from '../base/stages.js';
import { TWO_PI } from '../numerics/complex.js';
import type { ParameterRecord } from '../quantum/parameters.js';
import type { Spectrum } from '../solvers/spectrum.js';
import type { Levels } from './levels.js';
import { unfoldLine } from './unfolding/line.js';
import { decodeUnfolding, type UnfoldOptions, type UnfoldSettings } from './unfolding/options.js';

/** The distances between neighbouring levels of one spectrum, in their order, in units of the mean. */
export interface Spacings extends Partial<Warned> {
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

function unfolded(source: Spectrum | Levels, settings: UnfoldSettings): Spacings {
  if (source.kind === 'spectrum' && source.phases.length !== source.parameters.N) {
    throw inputError(
      'phases',
      `must be all ${source.parameters.N} of a spectrum, not ${source.phases.length}: pass a part as levelsOf(part)`,
    );
  }
  if (source.kind === 'levels' && source.period === undefined)
    return { kind: 'spacings', values: unfoldLine(source, settings).spacings, closed: false };
  const { unfold = 'auto', trim = 0 } = settings;
  if (trim > 0 || (unfold !== 'auto' && unfold !== 'uniform'))
    throw inputError(
      trim > 0 ? 'trim' : 'unfold',
      'is for levels on a line, and these are phases on a circle: leave it out',
    );
  return source.kind === 'levels'
    ? { kind: 'spacings', values: aroundCircle(source.values, source.period ?? TWO_PI), closed: true }
    : {
        kind: 'spacings',
        values: aroundCircle(source.phases, TWO_PI),
        closed: true,
        parameters: source.parameters,
      };
}

/** `spacingsOf`, for options that are already decoded. */
export function spacingsWith(source: Spectrum | Levels, settings: UnfoldSettings): Spacings {
  expectKind(source, 'unfold', ['spectrum', 'levels']);
  const spacings = unfolded(source, settings);
  const diagnostics = [...diagnosticsOf(source), ...(settings.doubts ?? [])];
  return diagnostics.length > 0 ? { ...spacings, ...warned(diagnostics) } : spacings;
}

/**
 * The spacings of a spectrum or of levels, in units of the local mean. Throws an `InputError` for bad
 * options, and for levels that they cannot unfold.
 */
export const spacingsOf = (source: Spectrum | Levels, options: UnfoldOptions | number = {}): Spacings =>
  // As the callback of a `map`, it is handed an index.
  spacingsWith(source, typeof options === 'number' ? {} : orThrow(decodeUnfolding(options)));
