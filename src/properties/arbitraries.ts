/** Random valid inputs for fast-check. */
import fc from 'fast-check';
import { decode, orThrow } from '../base/decode.js';
import { mapIn } from '../maps/families/family.js';
import { FLOODING, floodingMap } from '../maps/flooding-map.js';
import type { KickedMap } from '../maps/kicked-map.js';
import { mapChoice, mapsOf, type MapChoice } from '../quantum/ensemble-maps.js';
import type { ParameterSet } from '../quantum/parameters.js';
import type { Spacings } from '../statistics/spacings.js';

const STEPS = 1_000_000;

/** Uniform on an interval. `fc.double` is uniform in the bits, so most of its values are nearly 0. */
export const uniform = (min: number, max: number): fc.Arbitrary<number> =>
  fc.integer({ min: 0, max: STEPS }).map((i) => min + ((max - min) * i) / STEPS);

const COARSE_STEPS = 16;

/**
 * Anywhere on an interval, but it shrinks only in sixteenths, and never comes close to the lower end. A fault that grows
 * with the value would otherwise shrink until it looks like rounding.
 */
const coarse = (min: number, max: number): fc.Arbitrary<number> =>
  fc
    .tuple(fc.nat(COARSE_STEPS - 1), fc.noShrink(uniform(0.1, 1)))
    .map(([step, rest]) => min + ((max - min) * (step + rest)) / COARSE_STEPS);

/** The paper's map, in and around the paper's range of parameters. */
export const floodingMaps = (): fc.Arbitrary<KickedMap> =>
  fc
    .record({ s1: coarse(5, 20), s2: coarse(1, 3), r: coarse(0.2, 0.8), epsilon: coarse(0.002, 0.1) })
    .map(floodingMap);

/** The limits of the random parameter sets. */
export interface ParameterSetOptions {
  /** Default 64. The checks on full matrices take N³ steps. */
  readonly maxN?: number;
  /** Default 12. */
  readonly maxM?: number;
  /** Default `floodingMaps()`. */
  readonly maps?: fc.Arbitrary<KickedMap>;
  /**
   * In place of `maps`: a built-in family by its name, with random parameters; or a map, a list of maps, a definition or
   * a family of your own.
   */
  readonly map?: MapChoice;
  /** The Bloch phase of the positions: true for any, often 0; or one value; or an arbitrary. Default 0. */
  readonly thetaP?: boolean | number | fc.Arbitrary<number>;
}

/** Kicks from nearly integrable to chaotic. */
const KICKS = [0.25, 12] as const;

function mapsFrom(map: MapChoice): fc.Arbitrary<KickedMap> {
  if (map === FLOODING) return floodingMaps();
  const { family, count, at } = mapsOf({ map: orThrow(decode(mapChoice, map, 'map')) });
  if (typeof map !== 'string' || family === undefined) return fc.nat(count - 1).map(at);
  const values = Object.fromEntries(Object.keys(family.parameters).map((key) => [key, coarse(...KICKS)]));
  return fc.record(values).map((chosen) => mapIn(family, chosen));
}

/** Odd and even N, often N = 1 or 2, often M and N with a common factor, and any θ, often 0 or 1/2. */
export function parameterSets({
  maxN = 64,
  maxM = 12,
  map,
  maps = mapsFrom(map ?? 'flooding'),
  thetaP = 0,
}: ParameterSetOptions = {}): fc.Arbitrary<ParameterSet> {
  const sizes = (factor: number, limit: number): fc.Arbitrary<{ M: number; N: number }> =>
    fc
      .record({
        M: fc.integer({ min: 1, max: Math.floor(maxM / factor) }),
        N: fc.integer({ min: 1, max: Math.floor(limit / factor) }),
      })
      .map(({ M, N }) => ({ M: M * factor, N: N * factor }));
  const withCommonFactor = [2, 3, 4]
    .filter((factor) => factor <= Math.min(maxM, maxN))
    .map((factor) => sizes(factor, maxN));
  const size = fc.oneof(
    sizes(1, Math.min(2, maxN)),
    { arbitrary: sizes(1, maxN), weight: 5 },
    ...withCommonFactor,
  );
  const theta = fc.oneof(fc.constantFrom(0, 0.5), { arbitrary: coarse(0, 1), weight: 3 }, coarse(-10, 10));
  const shift =
    typeof thetaP === 'object'
      ? thetaP
      : thetaP === true
        ? fc.oneof(fc.constant(0), coarse(0, 1))
        : fc.constant(Number(thetaP));
  return fc.tuple(size, theta, maps, shift).map(([{ M, N }, phase, chosen, offset]) => ({
    M,
    N,
    theta: phase,
    thetaP: offset,
    map: chosen,
    index: 0,
  }));
}

/** Spacings of no particular mean, some of them on the usual edges of bins and beyond the last. */
export const spacingLists = (): fc.Arbitrary<Spacings> =>
  fc
    .array(fc.oneof(uniform(0, 5), fc.constantFrom(0, 0.1, 1, 4, 8, 100)), { maxLength: 50 })
    .map((values) => ({ kind: 'spacings', values: Float64Array.from(values), closed: false }));
