/** The options that say which quantum maps to solve. Those of the maps follow from the table of families. */
import { assignments, fieldsIn, finite, oneOf, optional, spelled } from '../../base/codecs.js';
import { inputError } from '../../base/errors.js';
import { flagOf } from '../../base/mentions.js';
import type { MapParameter } from '../../maps/families/family.js';
import {
  DEFAULT_MAP,
  familyNamed,
  forEachParameter,
  MAP_NAMES,
  PARAMETER_KEYS,
} from '../../maps/families/table.js';
import { FLOODING } from '../../maps/flooding-map.js';
import { formulaText, type KickedMap } from '../../maps/kicked-map.js';
import { familyIndex, type TorusSize } from '../../quantum/convergents.js';
import { familyFor, mapsOf } from '../../quantum/ensemble-maps.js';
import { ensembleFrom, type AnyEnsembleOptions, type Ensemble } from '../../quantum/ensemble.js';
import { cellCount, dimension, MAX_M, MAX_N } from '../../quantum/parameters.js';
import { PRESET_NAMES, presetBeside } from '../../quantum/presets.js';
import { spectrumCount, spelledRange } from '../../quantum/range.js';
import { reducedPlanck, sizeIn } from '../../quantum/torus-size.js';
import { option, type ValuesOf } from '../command.js';
import { loadedMap, mapOrModule } from './map.js';

export const sizeOptions = {
  M: option(
    '-M <cells>',
    `number of unit cells, 1 to ${MAX_M}; Planck's constant is h = M/N`,
    optional(spelled(cellCount)),
  ),
  N: option('-N <dimension>', `number of quantum states, 1 to ${MAX_N}`, optional(spelled(dimension))),
  d: option(
    '--d <family>',
    'in place of -N: about d + 0.618 states in each cell, with N coprime to M',
    optional(spelled(familyIndex)),
  ),
  hbar: option(
    '--hbar <value>',
    'in place of -M: the wanted ħ = 2πM/N, with M coprime to N (default 1 for the rotor)',
    optional(spelled(reducedPlanck)),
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
  map: {
    ...option(
      '--map <name>',
      `${MAP_NAMES.join(', ')} (default ${DEFAULT_MAP}), or a module FILE.mjs that exports a map`,
      optional(mapOrModule),
    ),
    load: loadedMap,
  },
  kinetic: option('--kinetic <formula>', "in place of --map: T(p), such as 'p^2/2'", optional(formulaText)),
  potential: option('--potential <formula>', "V(q), such as 'K cos(2 pi q)/(4 pi^2)'", optional(formulaText)),
  set: {
    ...option(
      '--set <name=value>',
      'a parameter of the formulas or of the map; repeat it for more',
      optional(assignments(spelled(finite))),
    ),
    repeats: true,
  },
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
    'Bloch phase of the positions, in turns (default 0; for the rotor 1/4M, which breaks its parity)',
    optional(spelled(finite)),
  ),
};

export const ensembleOptions = {
  ...systemOptions,
  set: {
    ...mapOptions.set,
    description: `${mapOptions.set.description}. The value may be a range from:to:count`,
    codec: optional(assignments(spelledRange(finite))),
  },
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
    'number of Bloch phases for each map (default 1)',
    optional(spelled(spectrumCount)),
  ),
};

export type SystemValues = ValuesOf<typeof systemOptions>;
export type EnsembleValues = ValuesOf<typeof ensembleOptions>;

/** What the preset gives where no flag does. Throws an `InputError` for a preset with another map. */
function presetFor(values: Partial<EnsembleValues>, swept: readonly string[] = []): AnyEnsembleOptions {
  const { preset, map = DEFAULT_MAP, kinetic, set } = values;
  if (preset === undefined) return {};
  if (map !== FLOODING || kinetic !== undefined) {
    const other = typeof map === 'string' && kinetic === undefined ? familyNamed(map).title : 'your own';
    throw inputError('preset', `is an ensemble of the paper's map, not of ${other}: give -N instead`);
  }
  const given = [...Object.keys(fieldsIn(sizeOptions, values)), ...Object.keys(set ?? {}), ...swept];
  return presetBeside(preset, given);
}

/** M and N, from their flags or else from the preset or the map. */
export function sizeOf(values: Partial<EnsembleValues>): TorusSize {
  const { M, N } = presetFor(values);
  return sizeIn(familyFor(values), { ...values, M: values.M ?? M, N: values.N ?? N }, ', or a --preset');
}

/** The map that the options name. */
export function mapOf(values: ValuesOf<typeof mapOptions>): KickedMap {
  const { count, at } = mapsOf(fieldsIn(mapOptions, values));
  if (count > 1) throw inputError('map', `holds ${count} maps, and this command takes one`);
  return at(0);
}

/** Whether a parameter is given as a range, even as one of a single value. */
export const hasRange = (values: Partial<EnsembleValues>): boolean =>
  [...PARAMETER_KEYS.map((key) => values[key]), ...Object.values(values.set ?? {})].some(
    (value) => typeof value === 'object',
  );

/** The options for the library's `ensemble`. A flag overrides the preset, and so does a swept name. */
export const libraryOptionsOf = (
  values: Partial<EnsembleValues>,
  swept?: readonly string[],
): AnyEnsembleOptions => ({
  ...presetFor(values, swept),
  ...fieldsIn(ensembleOptions, { ...values, preset: undefined }),
  order: 'spread',
});

const withSize = (values: Partial<EnsembleValues>): Partial<EnsembleValues> => ({
  ...values,
  ...sizeOf(values),
  d: undefined,
  hbar: undefined,
});

export const ensembleOf = (values: Partial<EnsembleValues>): Ensemble => ({
  ...ensembleFrom(libraryOptionsOf(withSize(values))),
  d: values.d,
});

/** The ensemble that the flags alone give. A preset gives M and N only. */
export const ensembleOfSize = (values: Partial<EnsembleValues>): Ensemble => ({
  ...ensembleOf({ ...withSize(values), preset: undefined }),
  d: values.d,
});

/** The ensemble of one member. */
export const systemOf = (values: SystemValues): Ensemble =>
  ensembleOfSize({ ...values, theta: values.theta ?? 0, thetas: undefined });
