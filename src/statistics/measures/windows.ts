/** What Σ² and Δ₃ share: the exact mean over every position of a window of length L. */
import { checked, optional, record, satisfying } from '../../base/codecs.js';
import { decode, orThrow } from '../../base/decode.js';
import type { Beta } from '../../laws/universality.js';
import { stretchCount } from './batch-means.js';
import type { Labels, Statistic } from './measurement.js';
import { lengthOf, positionsOf } from './positions.js';
import { pointCount, windowLength } from './settings.js';

/** The lengths L at which Σ² or Δ₃ is measured, in mean spacings. */
export interface WindowOptions {
  /** The longest window, at most 1000 mean spacings. Default 20. */
  readonly max?: number;
  /** The number of equidistant lengths. Default 20. */
  readonly points?: number;
  /** The lengths themselves, instead of `max` and `points`. */
  readonly lengths?: readonly number[];
}

const isLengths = (input: unknown): input is number[] =>
  Array.isArray(input) && pointCount.is(input.length) && input.every(windowLength.is);
const windowOptions = checked(
  record({
    max: optional(windowLength),
    points: optional(pointCount),
    lengths: optional(satisfying(`a list of 1 to 1000 lengths, each ${windowLength.name}`, isLengths)),
  }),
  ({ max, points, lengths }) =>
    lengths !== undefined && (max ?? points) !== undefined
      ? 'give the lengths twice: leave out lengths, or max and points'
      : undefined,
);

/**
 * ∫ f(window [a, a + L]) da for a from `from` to `to`. The levels x ascend and end with Infinity; x[first]
 * is the first beyond `from`.
 */
export type WindowIntegral = (x: Float64Array, first: number, L: number, from: number, to: number) => number;

/** Stretches of this many windows overlap so little that the error comes out at most 3% too small. */
const WINDOWS_PER_STRETCH = 4;

/** The index of the first level beyond a position. */
function firstBeyond(x: Float64Array, position: number): number {
  let low = 0;
  for (let high = x.length - 1; low < high;) {
    const middle = (low + high) >>> 1;
    if (x[middle] <= position) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function windowStatistic(
  labels: Labels,
  integral: WindowIntegral,
  expected: (beta: Beta, L: number, circle: number) => number,
  options: WindowOptions,
): Statistic {
  const { max = 20, points = 20, ...given } = orThrow(decode(windowOptions, options, 'options'));
  const lengths =
    given.lengths?.slice() ?? Array.from({ length: points }, (_, i) => ((i + 1) * max) / points);
  return {
    ...labels,
    settings: lengths.join(' '),
    points: lengths.length,
    longestWindow: Math.max(...lengths),
    x: (point) => lengths[point],
    sample(spacings, add) {
      const x = positionsOf(spacings, Math.max(...lengths));
      const span = lengthOf(spacings, x);
      lengths.forEach((L, point) => {
        // A window that covers more than half a circle only mirrors a shorter one.
        if (2 * L > (spacings.closed ? spacings.values.length : span)) return;
        const range = spacings.closed ? span : span - L;
        const stretches = stretchCount(range, WINDOWS_PER_STRETCH * Math.max(L, 3));
        for (let i = 0; i < stretches; i++) {
          const [from, to] = [(i * range) / stretches, ((i + 1) * range) / stretches];
          add(point, Math.max(0, integral(x, firstBeyond(x, from), L, from, to)), to - from);
        }
      });
    },
    expected: (beta, circle) => lengths.map((L) => expected(beta, L, circle)),
  };
}
