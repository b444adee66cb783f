/** The options that say which quantum maps to solve. */
import * as t from 'io-ts';
import { finite, oneOf, optional, readNumber, spelled } from '../../base/codecs.js';
import { orThrow } from '../../base/decode.js';
import { inputError } from '../../base/errors.js';
import { BUILT_IN_MAPS, DEFAULT_KICK, MAP_NAMES, type BuiltInMap } from '../../maps/built-in.js';
import { kickStrength } from '../../maps/cosine-maps.js';
import { slope, smoothing } from '../../maps/flooding-map.js';
import { parityBreakingTheta } from '../../quantum/bloch-phases.js';
import {
  asRange,
  decodeEnsemble,
  MAX_SPECTRA,
  spectrumCount,
  valueAt,
  valueOrRange,
  type Ensemble,
  type Range,
} from '../../quantum/ensemble.js';
import { cellCount, dimension, MAX_M, MAX_N } from '../../quantum/parameters.js';
import { PRESET_NAMES, presets } from '../../quantum/presets.js';
import { option, type ValuesOf } from '../command.js';

/** Also takes a number as text, and a range as 'from:to:count'. */
export function spelledRange(value: t.Type<number>): t.Type<number | Range> {
  const codec = valueOrRange(value);
  return new t.Type(
    codec.name,
    codec.is,
    (input, context) => {
      const parts = typeof input === 'string' ? input.split(':').map(readNumber) : [input];
      if (parts.length === 1) return codec.validate(parts[0], context);
      if (parts.length !== 3) return t.failure(input, context);
      return codec.validate({ from: parts[0], to: parts[1], count: parts[2] }, context);
    },
    t.identity,
  );
}

export const sizeOptions = {
  M: option('-M <cells>', `unit cells, 1 to ${MAX_M}; h = M/N`, optional(spelled(cellCount))),
  N: option('-N <dimension>', `dimension of the Hilbert space, 1 to ${MAX_N}`, optional(spelled(dimension))),
  preset: option(
    '--preset <name>',
    `an ensemble of the paper: ${PRESET_NAMES.join(', ')}`,
    optional(oneOf(PRESET_NAMES)),
  ),
};

/** The parameters of the paper's map. */
export const shapeOptions = {
  s1: option('--s1 <slope>', "slope of T' in the chaotic sea (default 10)", optional(spelled(slope))),
  s2: option('--s2 <slope>', "minus the slope of T' on the island (default 2)", optional(spelled(slope))),
  r: option('--r <slope>', "minus the slope of V' in a cell (default 0.46)", optional(spelled(slope))),
  epsilon: option(
    '--epsilon <width>',
    'width of the smoothing (default 0.005)',
    optional(spelled(smoothing)),
  ),
};

/** The choice of a map, and the parameters of those that are not the paper's. */
export const mapOptions = {
  map: option(
    '--map <name>',
    `${MAP_NAMES.join(', ')} (default flooding; the others default to M = 1)`,
    optional(oneOf(MAP_NAMES)),
  ),
  kick: option(
    '--kick <K>',
    `K of the standard or Harper map (default ${DEFAULT_KICK})`,
    optional(spelled(kickStrength)),
  ),
  kickP: option(
    '--kick-p <L>',
    "strength of the Harper map's cos p (default: K)",
    optional(spelled(kickStrength)),
  ),
};

/** One quantum map. A preset gives M and N only. */
export const systemOptions = {
  ...sizeOptions,
  ...shapeOptions,
  ...mapOptions,
  theta: option('--theta <phase>', 'Bloch phase θ, in turns (default 0)', optional(spelled(finite))),
  thetaP: option(
    '--theta-p <phase>',
    'Bloch phase of the positions, in turns (default 0)',
    optional(spelled(finite)),
  ),
};

export const ensembleOptions = {
  ...systemOptions,
  s1: option(
    '--s1 <from:to:count>',
    "slopes of T' in the chaotic sea, or one (default 10)",
    optional(spelledRange(slope)),
  ),
  kick: option(
    '--kick <from:to:count>',
    `values of K for the standard or Harper map, or one (default ${DEFAULT_KICK})`,
    optional(spelledRange(kickStrength)),
  ),
  theta: option(
    '--theta <phase>',
    'first Bloch phase θ, in turns (default 0; without it the standard and Harper maps spread theirs around 1/4, to break parity)',
    optional(spelled(finite)),
  ),
  thetas: option(
    '--thetas <n>',
    'Bloch phases θ + j/n for each map (default 1)',
    optional(spelled(spectrumCount)),
  ),
};

export type SystemValues = ValuesOf<typeof systemOptions>;
export type EnsembleValues = ValuesOf<typeof ensembleOptions>;

/** M and N, from their flags or else from the preset. */
export function sizeOf(values: ValuesOf<typeof sizeOptions>): { readonly M: number; readonly N: number } {
  const preset = values.preset === undefined ? undefined : presets[values.preset];
  const [M, N] = [values.M ?? preset?.M, values.N ?? preset?.N];
  if (M === undefined) throw inputError('M', `is missing: give ${cellCount.name}, or a --preset`);
  if (N === undefined) throw inputError('N', `is missing: give ${dimension.name}, or a --preset`);
  return { M, N };
}

const MAP_KEYS = ['s1', 's2', 'r', 'epsilon', 'kick', 'kickP'] as const;

/** The map that the options name. A parameter of another map must not be dropped in silence. */
export function chosenMap(values: Partial<EnsembleValues>): BuiltInMap {
  const { map: name = 'flooding' } = values;
  const takes = ({ keys }: BuiltInMap, key: string): boolean => keys.includes(key);
  const map = BUILT_IN_MAPS[name];
  const stray = MAP_KEYS.find((key) => values[key] !== undefined && !takes(map, key));
  if (stray !== undefined) {
    const owners = MAP_NAMES.filter((other) => takes(BUILT_IN_MAPS[other], stray));
    throw inputError(
      stray,
      `is no parameter of ${map.label}: leave it out, or give --map ${owners.join(' or ')}`,
    );
  }
  if (name !== 'flooding' && values.preset !== undefined)
    throw inputError('preset', `is an ensemble of the paper's map, not of ${map.label}: give -N instead`);
  return map;
}

/** The maps are made on demand: a range may hold millions. */
function overKicks({ make }: BuiltInMap, values: EnsembleValues): Ensemble {
  const { M = 1, N, kick = DEFAULT_KICK, kickP, theta, thetas = 1, thetaP = 0 } = values;
  const kicks = asRange(kick);
  const phases = orThrow(decodeEnsemble({ M, N, map: make({ kickP }), theta, thetas, thetaP }));
  const size = kicks.count * phases.size;
  if (size > MAX_SPECTRA)
    throw inputError(
      'thetas',
      `makes ${size} spectra with ${kicks.count} kicks: the limit is ${MAX_SPECTRA}`,
    );
  return {
    size,
    member: (index) => ({
      ...phases.member(index % phases.size),
      ...(theta === undefined && { theta: parityBreakingTheta(index % thetas, thetas, thetaP) }),
      map: make({ kick: valueAt(kicks, Math.floor(index / phases.size)), kickP }),
      index,
    }),
  };
}

/** A flag overrides the preset. */
export function ensembleOf(values: EnsembleValues): Ensemble {
  const map = chosenMap(values);
  if (map !== BUILT_IN_MAPS.flooding) return overKicks(map, values);
  const preset = values.preset === undefined ? undefined : presets[values.preset];
  const { s1 = preset?.s1, thetas = preset?.thetas, s2, r, epsilon, theta, thetaP } = values;
  return orThrow(decodeEnsemble({ ...sizeOf(values), s1, s2, r, epsilon, theta, thetas, thetaP }));
}

/** The ensemble of one member. */
export function systemOf(values: SystemValues): Ensemble {
  const size = chosenMap(values) === BUILT_IN_MAPS.flooding ? sizeOf(values) : {};
  return ensembleOf({ ...values, ...size, theta: values.theta ?? 0, preset: undefined, thetas: undefined });
}
