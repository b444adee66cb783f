/** Random valid inputs for fast-check. */
import fc from 'fast-check';
import { floodingMap } from '../maps/flooding-map.js';
import type { KickedMap } from '../maps/kicked-map.js';
import type { ParameterSet } from '../quantum/parameters.js';
import type { Spacings } from '../statistics/spacings.js';

const STEPS = 1_000_000;

/** Uniform on an interval. `fc.double` is uniform in the bits, so most of its values are nearly 0. */
export const uniform = (min: number, max: number): fc.Arbitrary<number> =>
  fc.integer({ min: 0, max: STEPS }).map((i) => min + ((max - min) * i) / STEPS);

/** The paper's map, in and around the paper's range of parameters. */
export const floodingMaps = (): fc.Arbitrary<KickedMap> =>
  fc
    .record({ s1: uniform(5, 20), s2: uniform(1, 3), r: uniform(0.2, 0.8), epsilon: uniform(0.002, 0.1) })
    .map(floodingMap);

/** The limits of the random parameter sets. */
export interface ParameterSetOptions {
  /** Default 64. The checks on full matrices take N³ steps. */
  readonly maxN?: number;
  /** Default 12. */
  readonly maxM?: number;
  /** Default `floodingMaps()`. */
  readonly maps?: fc.Arbitrary<KickedMap>;
}

/** Odd and even N, often N = 1 or 2, often M and N with a common factor, and any θ, often 0 or 1/2. */
export function parameterSets({
  maxN = 64,
  maxM = 12,
  maps = floodingMaps(),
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
  const theta = fc.oneof(fc.constantFrom(0, 0.5), { arbitrary: uniform(0, 1), weight: 3 }, uniform(-10, 10));
  return fc
    .tuple(size, theta, maps)
    .map(([{ M, N }, phase, map]) => ({ M, N, theta: phase, thetaP: 0, map, index: 0 }));
}

/** Spacings of no particular mean, some of them on the usual edges of bins and beyond the last. */
export const spacingLists = (): fc.Arbitrary<Spacings> =>
  fc
    .array(fc.oneof(uniform(0, 5), fc.constantFrom(0, 0.1, 1, 4, 8, 100)), { maxLength: 50 })
    .map((values) => ({ kind: 'spacings', values: Float64Array.from(values), closed: false }));
