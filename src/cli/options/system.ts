/** The options that say which quantum maps to solve. Those of the maps follow from the table of families. */
import { finite, oneOf, optional, spelled } from '../../base/codecs.js';
import { inputError } from '../../base/errors.js';
import { mapIn, type MapParameter } from '../../maps/families/family.js';
import {
  DEFAULT_MAP,
  familyNamed,
  forEachParameter,
  MAP_NAMES,
  refuseStrays,
} from '../../maps/families/table.js';
import { FLOODING } from '../../maps/flooding-map.js';
import type { KickedMap } from '../../maps/kicked-map.js';
import { familyIndex, torusOf, type TorusSize } from '../../quantum/convergents.js';
import { ensembleFrom, type AnyEnsembleOptions, type Ensemble } from '../../quantum/ensemble.js';
import { cellCount, dimension, MAX_M, MAX_N } from '../../quantum/parameters.js';
import { PRESET_NAMES, presets } from '../../quantum/presets.js';
import { spectrumCount, spelledRange } from '../../quantum/range.js';
import { flagOf, option, valuesFor, type ValuesOf } from '../command.js';

export const sizeOptions = {
  M: option('-M <cells>', `unit cells, 1 to ${MAX_M}; h = M/N`, optional(spelled(cellCount))),
  N: option('-N <dimension>', `dimension of the Hilbert space, 1 to ${MAX_N}`, optional(spelled(dimension))),
  d: option(
    '--d <family>',
    'in place of -N: take the N coprime to M that is nearest to h = 1/(d + 0.618…)',
    optional(spelled(familyIndex)),
  ),
  preset: option(
    '--preset <name>',
    `an ensemble of the paper: ${PRESET_NAMES.join(', ')}`,
    optional(oneOf(PRESET_NAMES)),
  ),
};

const helpFor = (parameter: MapParameter): string =>
  `${parameter.description} (default ${parameter.default})`;

/** One classical map. */
export const mapOptions = {
  map: option('--map <name>', `${MAP_NAMES.join(', ')} (default ${DEFAULT_MAP})`, optional(oneOf(MAP_NAMES))),
  ...forEachParameter((parameter, key) =>
    option(`${flagOf(key)} <value>`, helpFor(parameter), optional(spelled(parameter.codec))),
  ),
};

/** One quantum map. A preset gives M and N only. */
export const systemOptions = {
  ...sizeOptions,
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
  ...forEachParameter((parameter, key) =>
    option(
      `${flagOf(key)} <from:to:count>`,
      `${helpFor(parameter)}: one value, or a range`,
      optional(spelledRange(parameter.codec)),
    ),
  ),
  theta: option(
    '--theta <phase>',
    'first Bloch phase θ, in turns (default 0; without it a map with a parity spreads its phases around 1/4)',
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

/** What the preset gives where no flag does. Throws an `InputError` for a preset with another map. */
function presetFor({ preset, map = DEFAULT_MAP, d }: Partial<EnsembleValues>): AnyEnsembleOptions {
  if (preset === undefined) return {};
  if (map !== FLOODING) {
    const fault = `is an ensemble of the paper's map, not of ${familyNamed(map).title}`;
    throw inputError('preset', `${fault}: give -N instead`);
  }
  return { ...presets[preset], ...(d !== undefined && { N: undefined }) };
}

/** M and N, from their flags or else from the preset or the map. */
export function sizeOf(values: Partial<EnsembleValues>): TorusSize {
  const { M = familyNamed(values.map ?? DEFAULT_MAP).M, N } = presetFor(values);
  return torusOf({ M: values.M ?? M, N: values.N ?? N, d: values.d }, ', or a --preset');
}

/** The map that the options name. */
export function mapOf(values: ValuesOf<typeof mapOptions>): KickedMap {
  const { map = DEFAULT_MAP, ...parameters } = valuesFor(mapOptions, values);
  refuseStrays(familyNamed(map), parameters);
  return mapIn(familyNamed(map), parameters);
}

/** A flag overrides the preset. */
export function ensembleOf(values: Partial<EnsembleValues>): Ensemble {
  const given = valuesFor(ensembleOptions, { ...values, preset: undefined, d: undefined });
  return ensembleFrom({ ...presetFor(values), ...given, ...sizeOf(values) });
}

/** The ensemble that the flags alone give. A preset gives M and N only. */
export const ensembleOfSize = (values: Partial<EnsembleValues>): Ensemble =>
  ensembleOf({ ...values, ...sizeOf(values), d: undefined, preset: undefined });

/** The ensemble of one member. */
export const systemOf = (values: SystemValues): Ensemble =>
  ensembleOfSize({ ...values, theta: values.theta ?? 0, thetas: undefined });
