import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { checked, finite, integerIn, optional, record, satisfying } from '../base/codecs.js';
import { decode } from '../base/decode.js';
import { inputError, type InputError } from '../base/errors.js';
import { FLOODING_DEFAULTS, FLOODING_KEYS, floodingMap, slope, smoothing } from '../maps/flooding-map.js';
import type { KickedMap } from '../maps/kicked-map.js';
import { cellCount, dimension, kickedMap, type ParameterSet } from './parameters.js';

export const MAX_SPECTRA = 100_000_000;

/** `count` equidistant values, both ends included. */
export interface Range {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

export interface EnsembleOptions {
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
  /** The number n of Bloch phases for each map, θ = theta + j/n for j = 0 … n − 1. Default 1. */
  readonly thetas?: number;
  /** The first Bloch phase. Default 0. */
  readonly theta?: number;
  /** The Bloch phase of the positions. Default 0, which keeps the grid mirror symmetric. */
  readonly thetaP?: number;
}

/** Every map with every Bloch phase. Its members are made on demand. */
export interface Ensemble {
  readonly size: number;
  /** The member at an index from 0 to size − 1. The Bloch phase runs fastest. */
  readonly member: (index: number) => ParameterSet;
}

export const spectrumCount: t.Type<number> = integerIn(1, MAX_SPECTRA);

function rangeFault({ from, to, count }: Range): string | undefined {
  if (from > to) return `is empty: it runs from ${from} down to ${to}; give the smaller end first`;
  if (from === to && count > 1)
    return `repeats ${from} ${count} times: give two different ends, or one value`;
  if (from < to && count === 1)
    return `cannot reach from ${from} to ${to} with 1 value: give 2 or more, or one number`;
  return undefined;
}

/** One value or a range of them. */
export function valueOrRange(value: t.Type<number>): t.Type<number | Range> {
  const range = checked(record({ from: value, to: value, count: spectrumCount }), rangeFault);
  return new t.Type<number | Range>(
    `${value.name}, or a range from:to:count`,
    (input): input is number | Range => value.is(input) || range.is(input),
    (input, context) => (t.UnknownRecord.is(input) ? range : value).validate(input, context),
    t.identity,
  );
}

export const asRange = (given: number | Range): Range =>
  typeof given === 'number' ? { from: given, to: given, count: 1 } : given;

export const valueAt = ({ from, to, count }: Range, i: number): number =>
  i === count - 1 ? to : from + i * ((to - from) / (count - 1));

const maps = satisfying(
  `${kickedMap.name}, or a list of one or more`,
  (input): input is KickedMap | readonly KickedMap[] =>
    Array.isArray(input) ? input.length > 0 && input.every(kickedMap.is) : kickedMap.is(input),
);

const ensembleOptions = record({
  M: cellCount,
  N: dimension,
  s1: optional(valueOrRange(slope)),
  s2: optional(slope),
  r: optional(slope),
  epsilon: optional(smoothing),
  map: optional(maps),
  thetas: optional(spectrumCount),
  theta: optional(finite),
  thetaP: optional(finite),
});

interface MapFamily {
  readonly count: number;
  readonly at: (i: number) => KickedMap;
}

function mapFamily({ map, s1 = FLOODING_DEFAULTS.s1, s2, r, epsilon }: EnsembleOptions): MapFamily {
  if (map !== undefined) {
    const list = [map].flat();
    return { count: list.length, at: (i) => list[i] };
  }
  const range = asRange(s1);
  let last: { readonly i: number; readonly map: KickedMap } | undefined;
  const at = (i: number): KickedMap => {
    if (last?.i !== i) last = { i, map: floodingMap({ s1: valueAt(range, i), s2, r, epsilon }) };
    return last.map;
  };
  return { count: range.count, at };
}

function assemble(options: EnsembleOptions): E.Either<InputError, Ensemble> {
  const { M, N, thetas = 1, theta = 0, thetaP = 0 } = options;
  const stray = FLOODING_KEYS.find((key) => options[key] !== undefined);
  if (options.map !== undefined && stray !== undefined) {
    return E.left(inputError(stray, "belongs to the paper's map: leave it out, or leave out map"));
  }
  const family = mapFamily(options);
  const size = family.count * thetas;
  if (size > MAX_SPECTRA) {
    return E.left(
      inputError('thetas', `makes ${size} spectra with ${family.count} maps: the limit is ${MAX_SPECTRA}`),
    );
  }
  const member = (index: number): ParameterSet => ({
    M,
    N,
    // Whole turns change no spectrum, and a huge θ would swallow the steps.
    theta: (thetas > 1 ? theta % 1 : theta) + (index % thetas) / thetas,
    thetaP,
    map: family.at(Math.floor(index / thetas)),
    index,
  });
  return E.right({ size, member });
}

/** Checks the options of an ensemble, wherever they come from. */
export const decodeEnsemble = (options: unknown): E.Either<InputError, Ensemble> =>
  E.flatMap(decode(ensembleOptions, options, 'ensemble'), assemble);
