/** The three ways in which segments meet: end to end, as the two halves of the ring, and as a half and its image. */
import { TWO_PI } from '../../numerics/complex.js';
import type { Channel } from '../../quantum/band-channels.js';
import type { Steps } from '../../wasm/team.js';
import { crossingColumns } from './currents.js';
import { ROW, strengthOf, widthOf, type Panel, type Segment } from './layout.js';
import { inBlocks, undoCuts, type Carried, type Factor, type JoinContext } from './updates.js';

/** The channels at the two ends of a segment. */
export interface Ends {
  readonly first: readonly Channel[];
  readonly last: readonly Channel[];
}

/** The factors of a cut. `part` says which part of each column is its w, if that is real. */
const factorsOf = (
  { shapes }: JoinContext,
  panels: readonly Panel[],
  channels: readonly Channel[],
  part?: 0 | 1,
): Factor[] =>
  channels.map((channel, j) => {
    const i = shapes.findLastIndex(({ first }) => first <= j);
    return {
      channel,
      panel: panels[i],
      at: 2 * (j - shapes[i].first) + (part ?? 0),
      isReal: part !== undefined,
    };
  });

/** The factors of a cut commute. In this order the columns that wait for theirs need the fewest digits. */
const weakestFirst = (...cuts: readonly Factor[][]): Factor[] =>
  cuts.flat().sort((a, b) => a.channel.angle - b.channel.angle);

const carriedOf = (
  { shapes }: JoinContext,
  panels: readonly Panel[],
  channels: readonly Channel[],
): Carried[] =>
  shapes.flatMap(({ first }, i) =>
    first < channels.length ? [{ panel: panels[i], strength: strengthOf(channels[first]) }] : [],
  );

/** Joins the rows before `middle` to those after it. `inner` is room for the columns of the cut. */
export function* join(
  context: JoinContext,
  segment: Segment,
  middle: number,
  inner: readonly Panel[],
  cuts: Ends & { readonly inner: readonly Channel[] },
): Steps {
  yield* inBlocks(context.team, segment.order.length, (from, to) => {
    const split = Math.max(from, Math.min(to, middle));
    inner.forEach(({ rows }, i) => {
      for (const [end, start, stop] of [
        [segment.last[i], from, split],
        [segment.first[i], split, to],
      ] as const) {
        rows.set(end.rows.subarray(ROW * start, ROW * stop), ROW * start);
        end.rows.fill(0, ROW * start, ROW * stop);
      }
    });
  });
  const outer = (['first', 'last'] as const).flatMap((end) => carriedOf(context, segment[end], cuts[end]));
  yield* undoCuts(context, segment, middle, weakestFirst(factorsOf(context, inner, cuts.inner)), outer);
}

/** Joins the two halves of the ring at both of their ends. The Bloch phase turns the first half's b at the site 0. */
export function* closeRing(
  context: JoinContext,
  ring: Segment,
  middle: number,
  { first, last }: Ends,
  theta: number,
): Steps {
  const [cos, sin] = [Math.cos(TWO_PI * theta), -Math.sin(TWO_PI * theta)];
  yield* inBlocks(context.team, middle, (from, to) => {
    for (const { values, single } of ring.first) {
      for (let at = 2 * widthOf(single) * from; at < 2 * widthOf(single) * to; at += 2) {
        const re = values[at];
        values[at] = cos * re - sin * values[at + 1];
        values[at + 1] = cos * values[at + 1] + sin * re;
      }
    }
  });
  yield* inBlocks(context.team, ring.order.length - middle, (from, to) => {
    const [start, stop] = [ROW * (middle + from), ROW * (middle + to)];
    ring.first.forEach(({ rows }, i) => {
      ring.work.set(rows.subarray(start, stop), start);
      rows.set(ring.last[i].rows.subarray(start, stop), start);
      ring.last[i].rows.set(ring.work.subarray(start, stop), start);
    });
  });
  const factors = weakestFirst(factorsOf(context, ring.first, first), factorsOf(context, ring.last, last));
  const crossing = yield* crossingColumns(context, ring, ring.first, first, middle, false);
  yield* undoCuts(context, ring, middle, factors, crossing);
}

/** Rewrites the rows k and `half` + k, a column's coordinates at both ends, as their real and their imaginary parts. */
function splitParts(
  { values, single }: Panel,
  column: number,
  half: number,
  angles: readonly number[],
  from: number,
  to: number,
): void {
  const stride = 2 * widthOf(single);
  const [cosFirst, cosLast] = angles.map((angle) => Math.SQRT2 * Math.cos(angle));
  const [sinFirst, sinLast] = angles.map((angle) => Math.SQRT2 * Math.sin(angle));
  for (let x = from * stride + 2 * column, y = x + half * stride; x < to * stride; x += stride, y += stride) {
    const firstIm = cosFirst * values[x + 1] + sinFirst * values[x];
    values[x] = cosFirst * values[x] - sinFirst * values[x + 1];
    values[x + 1] = cosLast * values[y] - sinLast * values[y + 1];
    values[y + 1] = cosLast * values[y + 1] + sinLast * values[y];
    values[y] = firstIm;
  }
}

/**
 * Joins the first half of the ring to its mirror image, which has the same levels. Where the half has the
 * coordinates x of e^{−i(π + θ)/4} w, the image has conj x. So in the sums and differences of their eigenvectors w is
 * real, and one complex column holds a w of each end. `bothEnds` has the half's `first`, and then its `last`.
 * The half and its image each take half of the Bloch phase, which keeps them images of each other.
 */
export function* closeMirrored(
  context: JoinContext,
  ring: Segment,
  bothEnds: readonly Panel[],
  ends: Ends,
  theta: number,
): Steps {
  const half = ring.order.length / 2;
  yield* inBlocks(context.team, half, (from, to) => {
    for (const values of [ring.high, ring.low, ring.order]) values.copyWithin(half + from, from, to);
    context.shapes.forEach(({ first, count }, i) => {
      for (let column = 0; column < count; column++) {
        const angles = [ends.first, ends.last].map(
          (each) => -(Math.PI + (each[first + column]?.angle ?? 0)) / 4,
        );
        angles[0] -= Math.PI * theta;
        splitParts(bothEnds[i], column, half, angles, from, to);
      }
    });
  });
  const factors = weakestFirst(
    factorsOf(context, bothEnds, ends.first, 0),
    factorsOf(context, bothEnds, ends.last, 1),
  );
  const crossing = yield* crossingColumns(context, ring, bothEnds, ends.first, half, true);
  // Every level is double. One strong factor parts them, so that the weak ones no longer mix them all.
  yield* undoCuts(context, ring, half, [...factors.slice(-1), ...factors.slice(0, -1)], crossing);
}
