/** The options that say which quantum maps to solve. */
import * as t from 'io-ts';
import { finite, oneOf, optional, readNumber, spelled } from '../../base/codecs.js';
import { orThrow } from '../../base/decode.js';
import { inputError } from '../../base/errors.js';
import { slope, smoothing } from '../../maps/flooding-map.js';
import {
  decodeEnsemble,
  spectrumCount,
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

/** One quantum map. A preset gives M and N only. */
export const systemOptions = {
  ...sizeOptions,
  ...shapeOptions,
  theta: option('--theta <phase>', 'Bloch phase θ, in turns (default 0)', optional(spelled(finite))),
};

export const ensembleOptions = {
  ...systemOptions,
  s1: option(
    '--s1 <from:to:count>',
    "slopes of T' in the chaotic sea, or one (default 10)",
    optional(spelledRange(slope)),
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

/** A flag overrides the preset. */
export function ensembleOf(values: EnsembleValues): Ensemble {
  const preset = values.preset === undefined ? undefined : presets[values.preset];
  const { s1 = preset?.s1, thetas = preset?.thetas, s2, r, epsilon, theta } = values;
  return orThrow(decodeEnsemble({ ...sizeOf(values), s1, s2, r, epsilon, theta, thetas }));
}

/** The ensemble of one member. */
export const systemOf = (values: SystemValues): Ensemble =>
  ensembleOf({ ...values, ...sizeOf(values), preset: undefined, thetas: undefined });
