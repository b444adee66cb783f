import type * as E from 'fp-ts/lib/Either.js';
import { finite, oneOf, optional, record, satisfying } from '../base/codecs.js';
import { asEither, decode, orThrow } from '../base/decode.js';
import { inputError, type InputError } from '../base/errors.js';
import { mapIn, type MapFamily } from '../maps/families/family.js';
import {
  DEFAULT_MAP,
  familyNamed,
  forEachParameter,
  MAP_NAMES,
  mirrorOf,
  refuseStrays,
  type MapName,
  type ParameterKey,
} from '../maps/families/table.js';
import type { KickedMap } from '../maps/kicked-map.js';
import { parityBreakingTheta } from './bloch-phases.js';
import { familyIndex, torusOf } from './convergents.js';
import { cellCount, dimension, kickedMap, type ParameterSet } from './parameters.js';
import { asRange, MAX_SPECTRA, spectrumCount, valueAt, valueOrRange, type Range } from './range.js';

/** The Bloch phases that each map of an ensemble is solved with. */
export interface BlochOptions {
  /** The number n of Bloch phases for each map, θ = theta + j/n for j = 0 … n − 1. Default 1. */
  readonly thetas?: number;
  /** The first Bloch phase. Default 0, but a map given by name spreads its phases so as to break its parity. */
  readonly theta?: number;
  /** The Bloch phase of the positions. Default 0, which keeps the grid mirror symmetric. */
  readonly thetaP?: number;
}

/** An ensemble of the paper's map, or of maps that are made already. */
export interface EnsembleOptions extends BlochOptions {
  /** The number of unit cells. */
  readonly M: number;
  /** The dimension of the Hilbert space. */
  readonly N: number;
  /** One value or a range. Default 10. */
  readonly s1?: number | Range;
  /** Default 2. */
  readonly s2?: number;
  /** Default 0.46. */
  readonly r?: number;
  /** Default 0.005. */
  readonly epsilon?: number;
  /** Other maps than the paper's. Excludes `s1`, `s2`, `r` and `epsilon`. */
  readonly map?: KickedMap | readonly KickedMap[];
}

/**
 * Any ensemble, with the keys and the defaults of the command's flags. Each parameter of the map is one value or
 * a range, and several ranges give every combination.
 */
export interface AnyEnsembleOptions
  extends BlochOptions, Readonly<Partial<Record<ParameterKey, number | Range>>> {
  /** The name of a built-in family, or maps that are made already. Default: the paper's map. */
  readonly map?: MapName | KickedMap | readonly KickedMap[];
  /** The number of unit cells. Default 1 for the standard map and the Harper map. */
  readonly M?: number;
  /** The dimension of the Hilbert space. */
  readonly N?: number;
  /** In place of N: take the N coprime to M that is nearest to M (d + σ), with σ the golden mean. */
  readonly d?: number;
}

/** Every map with every Bloch phase. Its members are made on demand. */
export interface Ensemble {
  readonly size: number;
  /** The member at an index from 0 to size − 1. The Bloch phase runs fastest. */
  readonly member: (index: number) => ParameterSet;
}

const mapName = oneOf(MAP_NAMES);
const maps = satisfying(
  `${mapName.name}; or ${kickedMap.name}, or a list of one or more`,
  (input): input is MapName | KickedMap | readonly KickedMap[] =>
    Array.isArray(input)
      ? input.length > 0 && input.every(kickedMap.is)
      : kickedMap.is(input) || mapName.is(input),
);

const ensembleOptions = record({
  M: optional(cellCount),
  N: optional(dimension),
  d: optional(familyIndex),
  map: optional(maps),
  ...forEachParameter(({ codec }) => optional(valueOrRange(codec))),
  thetas: optional(spectrumCount),
  theta: optional(finite),
  thetaP: optional(finite),
});

interface Maps {
  readonly count: number;
  readonly at: (i: number) => KickedMap;
}

/** Every combination of the ranges, with the last parameter running fastest. A range may hold millions. */
function mapsOf(family: MapFamily, values: Readonly<Record<string, unknown>>): Maps {
  const ranges = Object.keys(family.parameters)
    .filter((key) => values[key] !== undefined)
    .map((key) => ({ key, range: asRange(values[key] as number | Range) }))
    .reverse();
  const make = (i: number): KickedMap => {
    const chosen: Record<string, number> = {};
    for (const { key, range } of ranges) {
      chosen[key] = valueAt(range, i % range.count);
      i = Math.floor(i / range.count);
    }
    return mapIn(family, chosen);
  };
  let last: { readonly i: number; readonly map: KickedMap } | undefined;
  return {
    count: ranges.reduce((product, { range }) => product * range.count, 1),
    at: (i) => (last?.i === i ? last : (last = { i, map: make(i) })).map,
  };
}

function assemble(options: AnyEnsembleOptions): Ensemble {
  const { map = DEFAULT_MAP, thetas = 1, theta, thetaP = 0 } = options;
  const family = typeof map === 'string' ? familyNamed(map) : undefined;
  refuseStrays(family, options);
  const { M, N } = torusOf({ ...options, M: options.M ?? family?.M });
  const given = [map].flat() as KickedMap[];
  const { count, at } = family
    ? mapsOf(family, { ...options })
    : { count: given.length, at: (i: number) => given[i] };
  const size = count * thetas;
  if (size > MAX_SPECTRA)
    throw inputError('thetas', `makes ${size} spectra with ${count} maps: the limit is ${MAX_SPECTRA}`);

  const mirror = family && theta === undefined ? mirrorOf(at(0)) : undefined;
  // Whole turns change no spectrum, and a huge θ would swallow the steps.
  const first = thetas > 1 ? (theta ?? 0) % 1 : (theta ?? 0);
  const thetaAt = (j: number): number =>
    mirror ? parityBreakingTheta(j, thetas, { M, N, thetaP }, mirror) : first + j / thetas;
  const member = (index: number): ParameterSet => ({
    M,
    N,
    theta: thetaAt(index % thetas),
    thetaP,
    map: at(Math.floor(index / thetas)),
    index,
  });
  return { size, member };
}

/** Checks the options of an ensemble, wherever they come from. Throws an `InputError`. */
export const ensembleFrom = (options: unknown): Ensemble =>
  assemble(orThrow(decode(ensembleOptions, options, 'ensemble')));

/** `ensembleFrom`, for a caller that composes decoders. */
export const decodeEnsemble = (options: unknown): E.Either<InputError, Ensemble> =>
  asEither(() => ensembleFrom(options));
