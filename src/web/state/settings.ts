/** What a run of the page computes. It is plain data, and its keys are the options of `floodspec spacings`. */
import * as E from 'fp-ts/lib/Either.js';
import type * as t from 'io-ts';
import { finite, integerIn, oneOf, optional, readNumber, record } from '../../base/codecs.js';
import { decode } from '../../base/decode.js';
import { inputError, type InputError } from '../../base/errors.js';
import {
  familyNamed,
  forEachParameter,
  MAP_NAMES,
  type MapName,
  type ParameterKey,
} from '../../maps/families/table.js';
import { FLOODING } from '../../maps/flooding-map.js';
import { decodeEnsemble, ensembleFrom, type AnyEnsembleOptions } from '../../quantum/ensemble.js';
import { asRange, spectrumCount, spelledRange, type Range } from '../../quantum/range.js';
import { binFields, decodeBins } from '../../statistics/bins.js';
import { STATISTIC_NAMES } from '../../statistics/measures/table.js';

/** The page gives each spectrum one thread, on which this N takes minutes. */
export const LARGEST_N = 150_000;
const MOST_BINS = 1000;

export const settingsFields = {
  map: oneOf(MAP_NAMES),
  M: integerIn(1, LARGEST_N),
  d: optional(integerIn(0, LARGEST_N)),
  N: integerIn(1, LARGEST_N),
  ...forEachParameter(({ codec }) => optional(spelledRange(codec))),
  thetas: spectrumCount,
  theta: finite,
  stat: oneOf(['spacings', ...STATISTIC_NAMES]),
  bins: integerIn(1, MOST_BINS),
  max: binFields.max,
};
const settingsCodec = record(settingsFields);

export type Settings = t.TypeOf<typeof settingsCodec>;
export type Key = keyof Settings;

/** The keys of a map's parameters. The page's ensembles run over the first. */
export const parameterKeysOf = (map: MapName): ParameterKey[] =>
  Object.keys(familyNamed(map).parameters) as ParameterKey[];

/** The settings that a map has. */
export const keysOf = (map: MapName): Key[] => [
  ...(['map', 'M', 'N'] as const),
  ...(map === FLOODING ? (['d'] as const) : []),
  ...parameterKeysOf(map),
  ...(['thetas', 'theta', 'stat', 'bins', 'max'] as const),
];

/** The whole part of 1/h, as the paper's families 1/(d + σ) count it: (1, 13) belongs to d = 12. */
export const familyOf = (M: number, N: number): number => Math.ceil(N / M) - 1;

/** The values of the map's first parameter, such as s1 or K. */
export const rangeOf = (settings: Settings): Range =>
  asRange(settings[parameterKeysOf(settings.map)[0]] ?? NaN);

export function ensembleOptionsOf(settings: Settings): AnyEnsembleOptions {
  const { map, M, N, thetas, theta } = settings;
  const parameters = parameterKeysOf(map).map((key) => [key, settings[key]] as const);
  return { map, M, N, ...Object.fromEntries(parameters), thetas, theta };
}

export const spectraOf = (settings: Settings): number => ensembleFrom(ensembleOptionsOf(settings)).size;

function fitTogether(settings: Settings): E.Either<InputError, unknown> {
  const { M, N, d, bins, max } = settings;
  if (d !== undefined && d !== familyOf(M, N))
    return E.left(inputError('d', `is ${familyOf(M, N)} at M = ${M} and N = ${N}, not ${d}: give d or N`));
  return E.flatMap(decodeBins({ bins, max }), () => decodeEnsemble(ensembleOptionsOf(settings)));
}

/** Decodes the texts of the fields. Each issue names the key at fault. */
export function decodeSettings(texts: Readonly<Record<string, string>>): E.Either<InputError, Settings> {
  const given = Object.entries(texts).filter(([, text]) => text !== '');
  const values = Object.fromEntries(given.map(([key, text]) => [key, readNumber(text)]));
  return E.tap(decode(settingsCodec, values, 'settings'), fitTogether);
}
