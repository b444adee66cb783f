/** What a run of the page computes. It is plain data, and its keys are the options of `floodspec spacings`. */
import * as E from 'fp-ts/lib/Either.js';
import type * as t from 'io-ts';
import { finite, integerIn, oneOf, optional, readNumber, record } from '../../base/codecs.js';
import { decode } from '../../base/decode.js';
import { inputError, type InputError } from '../../base/errors.js';
import { BUILT_IN_MAPS, MAP_NAMES, type MapName } from '../../maps/built-in.js';
import { kickStrength } from '../../maps/cosine-maps.js';
import { slope, smoothing } from '../../maps/flooding-map.js';
import {
  asRange,
  decodeEnsemble,
  spectrumCount,
  valueAt,
  valueOrRange,
  type EnsembleOptions,
  type Range,
} from '../../quantum/ensemble.js';
import { binFields, decodeBins } from '../../statistics/bins.js';
import { STATISTIC_NAMES } from '../../statistics/measures/limits.js';

/** The page gives each spectrum one thread, on which this N takes minutes. */
export const LARGEST_N = 150_000;
const MOST_BINS = 1000;
const MOST_KICKS = 10_000;

export const STATISTIC_CHOICES = ['spacings', ...STATISTIC_NAMES] as const;

export const settingsFields = {
  map: oneOf(MAP_NAMES),
  M: integerIn(1, LARGEST_N),
  d: optional(integerIn(0, LARGEST_N)),
  N: integerIn(1, LARGEST_N),
  s1: optional(valueOrRange(slope)),
  s2: optional(slope),
  r: optional(slope),
  epsilon: optional(smoothing),
  kick: optional(valueOrRange(kickStrength)),
  kickP: optional(kickStrength),
  thetas: spectrumCount,
  theta: finite,
  stat: oneOf(STATISTIC_CHOICES),
  bins: integerIn(1, MOST_BINS),
  max: binFields.max,
};
const settingsCodec = record(settingsFields);

export type Settings = t.TypeOf<typeof settingsCodec>;
export type Key = keyof Settings;

/** The settings that a map has. */
export const keysOf = (map: MapName): Key[] => [
  ...(['map', 'M', 'N'] as const),
  ...(map === 'flooding' ? (['d'] as const) : []),
  ...BUILT_IN_MAPS[map].keys,
  ...(['thetas', 'theta', 'stat', 'bins', 'max'] as const),
];

/** The whole part of 1/h, as the paper's families 1/(d + σ) count it: (1, 13) belongs to d = 12. */
export const familyOf = (M: number, N: number): number => Math.ceil(N / M) - 1;

/** The values of the map's first parameter, s1 or K. */
export const rangeOf = ({ s1, kick }: Settings): Range => asRange(s1 ?? kick ?? NaN);

export const spectraOf = (settings: Settings): number => rangeOf(settings).count * settings.thetas;

export function ensembleOptionsOf(settings: Settings): EnsembleOptions {
  const { map, M, N, s1, s2, r, epsilon, kickP, thetas, theta } = settings;
  if (map === 'flooding') return { M, N, s1, s2, r, epsilon, thetas, theta };
  const kicks = rangeOf(settings);
  const maps = Array.from({ length: kicks.count }, (_, i) =>
    BUILT_IN_MAPS[map].make({ kick: valueAt(kicks, i), kickP }),
  );
  return { M, N, map: maps, thetas, theta };
}

function valueOf(key: string, text: string): unknown {
  const parts = text.split(':').map(readNumber);
  const [from, to, count] = parts;
  return parts.length === 3 && (key === 's1' || key === 'kick') ? { from, to, count } : readNumber(text);
}

function fitTogether(settings: Settings): E.Either<InputError, unknown> {
  const { M, N, d, kick, bins, max } = settings;
  if (d !== undefined && d !== familyOf(M, N))
    return E.left(inputError('d', `is ${familyOf(M, N)} at M = ${M} and N = ${N}, not ${d}: give d or N`));
  if (kick !== undefined && rangeOf(settings).count > MOST_KICKS)
    return E.left(inputError('kick', `may take up to ${MOST_KICKS} values here: use the command for more`));
  return E.flatMap(decodeBins({ bins, max }), () => decodeEnsemble(ensembleOptionsOf(settings)));
}

/** Decodes the texts of the fields. Each issue names the key at fault. */
export function decodeSettings(texts: Readonly<Record<string, string>>): E.Either<InputError, Settings> {
  const given = Object.entries(texts).filter(([, text]) => text !== '');
  const values = Object.fromEntries(given.map(([key, text]) => [key, valueOf(key, text)]));
  return E.tap(decode(settingsCodec, values, 'settings'), fitTogether);
}
