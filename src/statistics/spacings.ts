/** From levels to their spacings, with all that an examination of them finds. */
import { orThrow } from '../base/decode.js';
import { diagnosticsOf, UNWARNED, warned, type Warned } from '../base/diagnostics.js';
import { inputError } from '../base/errors.js';
import { expectKind } from '../base/stages.js';
import { TWO_PI } from '../numerics/complex.js';
import { differencesOf } from '../numerics/samples.js';
import type { ParameterRecord } from '../quantum/parameters.js';
import type { MatrixLevels } from '../solvers/matrix/levels.js';
import type { Spectrum } from '../solvers/spectrum.js';
import { areDoubled, CLOSE, degeneraciesIn } from './flaws/degeneracies.js';
import { addFindings, found, NO_FINDINGS, type Findings } from './flaws/finding.js';
import { areDiscrete, roundingIn } from './flaws/grids.js';
import { flawWarnings } from './flaws/list.js';
import { driftIn, misfitsIn } from './flaws/misfits.js';
import { redundancyIn, uniquePart, type Part } from './flaws/redundancy.js';
import type { Levels } from './levels.js';
import { trimmed, unfoldLine, type Unfolded } from './unfolding/line.js';
import { decodeUnfolding, type UnfoldOptions, type UnfoldSettings } from './unfolding/options.js';
import { SMALL_DISTANCE } from './unfolding/repeats.js';
import { selected } from './unfolding/selection.js';

/** The distances between neighbouring levels of one spectrum, in their order, in units of the mean. */
export interface Spacings extends Partial<Warned> {
  readonly kind: 'spacings';
  /** All of them. Where a part repeats the rest, as a warning then says, the totals count only that part. */
  readonly values: Float64Array;
  /** The levels lie on a circle, and the last spacing leads back to the first level. */
  readonly closed: boolean;
  /** The quantum map that the levels came from, if they came from one. */
  readonly parameters?: ParameterRecord;
  /** @internal Absent for the spectrum of a map in which nothing was found. */
  readonly examination?: Examination;
}

export interface Examination {
  readonly levels: number;
  /** floodspec solved for the levels itself, so none is missing. */
  readonly isWhole: boolean;
  readonly findings: Findings;
  /** The `values` that the rest is about. A user's operator may have replaced them since. */
  readonly of: Float64Array;
  /** On a line: the distances before unfolding, whose ratios are measured. */
  readonly distances?: Float64Array;
  readonly part?: Part;
}

/** s_n = N (φ_(n+1) − φ_n)/period, with the spacing across the period: N of them, with mean 1. */
function aroundCircle(phases: Float64Array, period: number): Float64Array {
  const N = phases.length;
  const values = new Float64Array(N);
  for (let n = 0; n + 1 < N; n++) values[n] = ((phases[n + 1] - phases[n]) * N) / period;
  values[N - 1] = ((period - (phases[N - 1] - phases[0])) * N) / period;
  return values;
}

const onCircle = (phases: Float64Array, period: number): Unfolded => ({
  rule: 'circle',
  description: 'a constant mean spacing around the circle',
  parameters: 0,
  spacings: aroundCircle(phases, period),
  bands: [phases],
});

/** Equal eigenphases come out of the solvers closer than this. Wider pairs are real, as in a flat band. */
const SOLVER_NOISE = 1e-12;
/** No narrower spacing is a gap. */
const NARROWEST_GAP = 5;

/** A quick look, which spares most spectra of an ensemble the full one. */
function looksSound(unfolded: Unfolded): boolean {
  const { spacings } = unfolded;
  const noise = (SOLVER_NOISE * spacings.length) / TWO_PI;
  let small = 0;
  for (let n = 0; n < spacings.length; n++) {
    if (!(spacings[n] > noise && spacings[n] < NARROWEST_GAP)) return false;
    if (spacings[n] < SMALL_DISTANCE) small++;
  }
  const isUsual = small < CLOSE.count && !areDoubled(spacings) && driftIn(unfolded) === undefined;
  return isUsual && uniquePart(spacings, true) === undefined;
}

/** The spacings, with the levels that the options kept and how those were unfolded. */
export interface Examined {
  readonly levels: Levels;
  readonly unfolded: Unfolded;
  readonly spacings: Spacings;
}

function refuseRule({ unfold = 'auto', trim = 0 }: UnfoldSettings): void {
  if (trim > 0 || (unfold !== 'auto' && unfold !== 'uniform'))
    throw inputError(
      trim > 0 ? 'trim' : 'unfold',
      'is for levels on a line, and these are phases on a circle: leave it out',
    );
}

/** `parameters` are those of the map whose phases the levels are. */
export function examined(given: Levels, settings: UnfoldSettings, parameters?: ParameterRecord): Examined {
  const levels = selected(given, settings, parameters && SOLVER_NOISE);
  const { values, period } = levels;
  const closed = period !== undefined;
  if (closed) refuseRule(settings);
  const unfolded = closed ? onCircle(values, period) : unfoldLine(levels, settings);
  const kept = closed ? values : trimmed(levels, settings.trim);
  const distances = closed ? undefined : differencesOf(kept);
  const isWhole =
    parameters !== undefined || (given as Partial<MatrixLevels>).certificate?.levels === given.values.length;
  const isDiscrete = parameters === undefined && areDiscrete(values);
  const part = uniquePart(distances ?? unfolded.spacings, closed);
  const findings = addFindings(NO_FINDINGS, {
    ...degeneraciesIn(levels, given),
    ...(part && redundancyIn({ ...levels, values: kept }, part)),
    ...(!isWhole && roundingIn(values)),
    ...(isDiscrete && { discrete: found() }),
    ...misfitsIn(unfolded, kept),
  });
  const population = {
    spectra: 1,
    levels: values.length,
    areMaps: parameters !== undefined,
    areWhole: isWhole,
  };
  const diagnostics = [
    ...diagnosticsOf(given),
    ...(settings.doubts ?? []),
    ...flawWarnings(findings, population),
  ];
  const spacings: Spacings = {
    kind: 'spacings',
    values: unfolded.spacings,
    closed,
    ...(parameters && { parameters }),
    ...(diagnostics.length > 0 && warned(diagnostics)),
    examination: { levels: values.length, isWhole, findings, of: unfolded.spacings, distances, part },
  };
  return { levels, unfolded, spacings };
}

/** `spacingsOf`, for options that are already decoded. */
export function spacingsWith(source: Spectrum<string> | Levels, settings: UnfoldSettings): Spacings {
  expectKind(source, 'unfold', ['spectrum', 'levels']);
  if (source.kind === 'levels') return examined(source, settings).spacings;
  const { phases, parameters } = source;
  if (phases.length !== parameters.N)
    throw inputError(
      'phases',
      `must be all ${parameters.N} of a spectrum, not ${phases.length}: pass a part as levelsOf(part)`,
    );
  const [unfolded, warnings] = [onCircle(phases, TWO_PI), warned(diagnosticsOf(source))];
  if ((settings.tolerance ?? settings.central) !== undefined || !looksSound(unfolded))
    return examined({ kind: 'levels', values: phases, period: TWO_PI, ...warnings }, settings, parameters)
      .spacings;
  refuseRule(settings);
  const spacings: Spacings = { kind: 'spacings', values: unfolded.spacings, closed: true, parameters };
  return warnings === UNWARNED ? spacings : { ...spacings, ...warnings };
}

/**
 * The spacings of a spectrum or of levels, in units of the local mean. It warns of repeated, mirrored or rounded
 * levels, of gaps and of a poor fit. Throws an `InputError` for bad options, and for levels that they cannot unfold.
 */
export const spacingsOf = (
  source: Spectrum<string> | Levels,
  options: UnfoldOptions | number = {},
): Spacings =>
  // As the callback of a `map`, it is handed an index.
  spacingsWith(source, typeof options === 'number' ? {} : orThrow(decodeUnfolding(options)));
