/** What a run of the page computes. It is plain data, and its keys are the options of `floodspec spacings`. */
import * as E from 'fp-ts/lib/Either.js';
import type * as t from 'io-ts';
import { assignments, finite, integerIn, oneOf, optional, readNumber, record } from '../../base/codecs.js';
import { decode } from '../../base/decode.js';
import { inputError, type InputError } from '../../base/errors.js';
import {
  familyNamed,
  forEachParameter,
  MAP_NAMES,
  type MapName,
  type ParameterKey,
} from '../../maps/families/table.js';
import { formulaText } from '../../maps/kicked-map.js';
import { decodeEnsemble, ensembleFrom, type AnyEnsembleOptions } from '../../quantum/ensemble.js';
import { spectrumCount, spelledRange } from '../../quantum/range.js';
import { binFields, decodeBins } from '../../statistics/bins.js';
import { STATISTIC_NAMES } from '../../statistics/measures/table.js';

/** Each of up to 16 threads holds the memory for a spectrum of its own. */
export const LARGEST_N = 150_000;
/** Old work ends at once. New work waits this long, so that dragging the slider starts no workers. */
export const MILLISECONDS_TO_SETTLE = 120;
const MOST_BINS = 1000;

/** The form's name for the map of `kinetic` and `potential`. A link and a command leave it out. */
export const FORMULAS = 'formula';
export type PageMap = MapName | typeof FORMULAS;
const FORMULA_KEYS = ['kinetic', 'potential', 'set'] as const;

export const settingsFields = {
  map: oneOf([...MAP_NAMES, FORMULAS]),
  kinetic: optional(formulaText),
  potential: optional(formulaText),
  set: optional(assignments(spelledRange(finite))),
  M: integerIn(1, LARGEST_N),
  d: optional(integerIn(0, LARGEST_N)),
  N: integerIn(1, LARGEST_N),
  ...forEachParameter(({ codec }) => optional(spelledRange(codec))),
  thetas: spectrumCount,
  theta: optional(finite),
  stat: oneOf(['spacings', ...STATISTIC_NAMES]),
  bins: integerIn(1, MOST_BINS),
  max: binFields.max,
};
const settingsCodec = record(settingsFields);

export type Settings = t.TypeOf<typeof settingsCodec>;
export type Key = keyof Settings;

/** How the spectra are shown. A change of it solves nothing. */
export const VIEW_KEYS = ['stat', 'bins', 'max'] as const;
export type View = Pick<Settings, (typeof VIEW_KEYS)[number]>;
export const isSameView = (a: View, b: View): boolean => VIEW_KEYS.every((key) => a[key] === b[key]);

/** The keys of a built-in map's parameters. The page's ensembles run over the first. */
export const parameterKeysOf = (map: PageMap): ParameterKey[] =>
  Object.keys(familyNamed(map)?.parameters ?? {}) as ParameterKey[];

/** Whether the number of cells is free. Such a map has a d, and its slider moves M. */
export const isChain = (map: PageMap): boolean =>
  (familyNamed(map)?.M ?? familyNamed(map)?.hbar) === undefined;

/** The settings that a map has. */
export const keysOf = (map: PageMap): Key[] => [
  'map',
  ...(map === FORMULAS ? FORMULA_KEYS : []),
  ...(['M', 'N'] as const),
  ...(isChain(map) ? (['d'] as const) : []),
  ...parameterKeysOf(map),
  ...(['thetas', 'theta'] as const),
  ...VIEW_KEYS,
];

/** The whole part of 1/h, as the paper's families 1/(d + σ) count it: (1, 13) belongs to d = 12. */
export const familyOf = (M: number, N: number): number => Math.ceil(N / M) - 1;

export function ensembleOptionsOf(settings: Settings): AnyEnsembleOptions {
  const { map, kinetic, potential, set, M, N, thetas, theta } = settings;
  const parameters = parameterKeysOf(map).map((key) => [key, settings[key]] as const);
  const maps = map === FORMULAS ? { kinetic, potential, set } : { map, ...Object.fromEntries(parameters) };
  return { ...maps, M, N, thetas, theta };
}

/** The same text for all settings that have the same spectra. */
export const ensembleKey = (settings: Settings): string => JSON.stringify(ensembleOptionsOf(settings));

export const isSameEnsemble = (a?: Settings, b?: Settings): boolean =>
  (a && ensembleKey(a)) === (b && ensembleKey(b));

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
  const isFormula = (key: string): boolean => FORMULA_KEYS.some((some) => some === key);
  const values = Object.fromEntries(
    given.map(([key, text]) => [key, isFormula(key) ? text : readNumber(text)]),
  );
  return E.tap(decode(settingsCodec, values, 'settings'), fitTogether);
}
