/** Joins two closed segments by undoing the cut between them, one channel at a time, the weakest first. */
import type { Channel } from '../../quantum/band-cut.js';
import type { Steps, Team } from '../../wasm/team.js';
import { deflate, keepMixed, secularIn, settle } from './deflation.js';
import {
  MAX_ORDER,
  MAX_PANELS,
  ROW,
  strengthOf,
  widthOf,
  type Panel,
  type PanelShape,
  type Segment,
} from './layout.js';
import type { RankOne } from './rank-one.js';

/** What one member needs to mend, alone or with its team. */
export interface Mender {
  readonly team: Team;
  readonly rankOne: RankOne;
  readonly channels: readonly Channel[];
  readonly shapes: readonly PanelShape[];
  /** The error that one factor may leave in a phase, in radians. */
  readonly accuracy: number;
  /** Over more levels than this, noise would no longer be small beside their spacing. */
  readonly maxSpread: number;
  /** Is told the share of a join that has just been done. */
  readonly tally: (share: number) => void;
}

/** A panel, and the strength of its strongest column. Its errors matter in proportion to that. */
interface Carried {
  readonly panel: Panel;
  readonly strength: number;
}

/** The roots get this many digits more than the columns, as their slopes are derivatives. */
const ROOT_DIGITS = 1.5;
/** The sum of all roots may be off by this many times the error of one. */
const ROOT_SPREAD = 5;
/**
 * The columns of a cut that is being mended are not random beside each other, so their errors do not average out
 * over the levels. They are treated as if they were spread over this many at most.
 */
const INNER_SPREAD = 30;
/**
 * Even the weakest column keeps this many digits. With none it would gather on a few levels, which would then take
 * the whole shift of its channel.
 */
const MIN_DIGITS = 3;
/** A smaller turn of an eigenvector is lost in the rounding of its cosine. */
const LEAST_ANGLE = 1e-7;
/** Levels that a weak factor does mix turn by far more than its strength, so the shortest expansions do not do. */
const MIXED_ORDER = 6;
/** The rows that one step moves. */
const BLOCK = 16_384;

/** Calls `act` on this member's share of the rows, block by block. Then the team meets. */
function* inBlocks(team: Team, rows: number, act: (from: number, to: number) => void): Steps {
  for (const block of team.share(Math.ceil(rows / BLOCK)))
    yield act(block * BLOCK, Math.min(rows, (block + 1) * BLOCK));
  yield* team.meeting();
}

/** The first member acts, and the team meets. */
function* onFirst(team: Team, act: () => void): Steps {
  if (team.rank === 0) yield act();
  yield* team.meeting();
}

function gatherRows(
  source: Float64Array,
  rows: Int32Array,
  target: Float64Array,
  from: number,
  to: number,
): void {
  for (let k = from; k < to; k++) {
    for (let i = 0, at = ROW * rows[k]; i < ROW; i++) target[ROW * k + i] = source[at + i];
  }
}

/** Sorts the rows of two segments, the second from `middle` on, so that neighbours in phase lie together. */
function* interleave(team: Team, segment: Segment, middle: number, panels: readonly Panel[]): Steps {
  const { high, low, order, indices, work } = segment;
  const n = order.length;
  if (team.rank === 0) {
    for (let k = 0, i = 0, j = middle; k < n; k++) {
      const isLeft = j === n || (i < middle && high[order[i]] <= high[middle + order[j]]);
      indices[k] = isLeft ? order[i++] : middle + order[j++];
    }
    for (const values of [high, low]) {
      yield;
      for (let k = 0; k < n; k++) work[k] = values[indices[k]];
      values.set(work.subarray(0, n));
    }
    for (let k = 0; k < n; k++) order[k] = k;
  }
  yield* team.meeting();
  for (const { rows } of panels) {
    yield* inBlocks(team, n, (from, to) => gatherRows(rows, indices, work, from, to));
    yield* inBlocks(team, n, (from, to) => rows.set(work.subarray(ROW * from, ROW * to), ROW * from));
  }
}

/** Over how many levels the first column of a panel is spread: (Σ |z|²)² / Σ |z|⁴. */
function participation({ values, single }: Panel): number {
  let squares = 0;
  let fourths = 0;
  for (let at = 0, stride = 2 * widthOf(single); at < values.length; at += stride) {
    const weight = values[at] ** 2 + values[at + 1] ** 2;
    squares += weight;
    fourths += weight * weight;
  }
  return squares ** 2 / fourths;
}

/** The even order whose expansions have so many digits. */
const orderFor = (digits: number): number => Math.max(2, Math.min(MAX_ORDER, 2 * Math.ceil(digits / 2)));

/** Gathers panels that can share their matrices, for a factor that asks so many digits of a strong column. */
function groupsOf(carried: readonly Carried[], digits: number): { panels: Panel[]; order: number }[] {
  const groups: { panels: Panel[]; order: number }[] = [];
  for (const { panel, strength } of [...carried].sort((a, b) => b.strength - a.strength)) {
    const needed = digits + Math.log10(strength);
    const [order, last] = [orderFor(needed), groups.at(-1)];
    const fits =
      last?.panels[0].single === panel.single && last.panels.length < MAX_PANELS && last.order <= order + 2;
    if (fits) last.panels.push(panel);
    else groups.push({ panels: [panel], order });
  }
  return groups;
}

/** Applies the factor of one channel, whose w is a column of a panel. */
function* applyFactor(
  { team, rankOne, accuracy }: Mender,
  segment: Segment,
  factor: {
    readonly channel: Channel;
    readonly panel: Panel;
    readonly column: number;
    readonly digits: number;
  },
  carried: readonly Carried[],
): Steps {
  const { channel, panel, column } = factor;
  const secular = secularIn(segment);
  const { order } = segment;
  yield* inBlocks(team, order.length, (from, to) => {
    const [{ values }, z, stride] = [panel, secular.conjugates, 2 * widthOf(panel.single)];
    for (let k = from; k < to; k++) {
      z[2 * k] = values[order[k] * stride + 2 * column];
      z[2 * k + 1] = -values[order[k] * stride + 2 * column + 1];
    }
  });
  const panels = carried.map((each) => each.panel);
  yield* onFirst(team, () => deflate(segment, secular, panels, channel.angle, accuracy));
  if (secular.header[0] === 0) return yield* onFirst(team, () => settle(segment, secular));
  const digits = factor.digits + Math.log10(strengthOf(channel));
  const carry = function* (columns: readonly Carried[], leastOrder = 0): Steps {
    for (const group of groupsOf(columns, digits))
      yield* rankOne.carry(team, secular, group.panels, Math.max(leastOrder, group.order));
    yield* team.meeting();
  };
  // An error in the far field moves all roots alike, by the square of the strength, so it does not average out.
  const sumDigits = -Math.log10(accuracy * ROOT_SPREAD);
  const rootDigits = Math.max(digits + ROOT_DIGITS, sumDigits + 2 * Math.log10(strengthOf(channel)));
  yield* rankOne.findRoots(
    team,
    secular,
    orderFor(rootDigits),
    10 ** -Math.max(factor.digits, sumDigits - 2),
  );
  yield* onFirst(team, () => settle(segment, secular));
  // If no column follows the eigenvectors, U is off by no more than the factor, however they have mixed.
  if (digits <= 0) return;

  // A factor changes a column by about its own strength. Where that is below the noise, only close levels matter.
  const isFaint = ({ strength }: Carried): boolean => digits + Math.log10(strength) <= 0;
  yield* carry(carried.filter((each) => !isFaint(each)));
  const faint = carried.filter(isFaint);
  if (faint.length === 0) return;
  const angle = 10 ** -factor.digits / Math.max(...faint.map(({ strength }) => strength));
  yield* onFirst(team, () => keepMixed(secular, Math.max(LEAST_ANGLE, angle)));
  if (secular.header[0] > 0) yield* carry(faint, MIXED_ORDER);
}

/** Undoes one or two cuts, given by the columns of their w. The `outer` columns and the caller's are carried along. */
function* mend(
  mender: Mender,
  segment: Segment,
  middle: number,
  cuts: readonly (readonly Panel[])[],
  outer: readonly (readonly Panel[])[],
): Steps {
  const { team, channels, shapes, accuracy, tally } = mender;
  yield* interleave(team, segment, middle, [...cuts.flat(), ...outer.flat(), ...segment.carried]);
  if (channels.length === 0) return tally(1);
  // Relative noise ε in a column that is spread over m levels moves each by ε/m.
  const spread = Math.min(...cuts.map(([strongest]) => participation(strongest)), mender.maxSpread);
  const digits = -Math.log10(accuracy * spread);
  const least = 10 ** (MIN_DIGITS - digits);
  const before = (panels: readonly Panel[], end: number, care = 1): Carried[] =>
    shapes.flatMap(({ first }, i) =>
      first < end
        ? [{ panel: panels[i], strength: Math.max(least, care * strengthOf(channels[first])) }]
        : [],
    );
  const always = [
    ...segment.carried.map((panel) => ({ panel, strength: 1 })),
    ...outer.flatMap((panels) => before(panels, channels.length)),
  ];
  const efforts = channels.map((channel) => Math.max(1, digits + Math.log10(strengthOf(channel))) ** 2);
  const total = cuts.length * efforts.reduce((sum, effort) => sum + effort);
  for (let j = channels.length - 1; j >= 0; j--) {
    const at = shapes.findLastIndex(({ first }) => first <= j);
    for (const [c, cut] of cuts.entries()) {
      const waiting = cuts.flatMap((panels, other) =>
        before(panels, other > c ? j + 1 : j, Math.max(1, spread / INNER_SPREAD)),
      );
      const factor = { channel: channels[j], panel: cut[at], column: j - shapes[at].first, digits };
      yield* applyFactor(mender, segment, factor, [...always, ...waiting]);
      tally(efforts[j] / total);
    }
  }
}

/** Joins the rows before `middle` to those after it. `inner` is room for the columns of the cut. */
export function* join(mender: Mender, segment: Segment, middle: number, inner: readonly Panel[]): Steps {
  yield* inBlocks(mender.team, segment.order.length, (from, to) => {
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
  yield* mend(mender, segment, middle, [inner], [segment.first, segment.last]);
}

/** Joins the two halves of the ring at both of their ends. */
export function* closeRing(mender: Mender, ring: Segment, middle: number): Steps {
  yield* inBlocks(mender.team, ring.order.length - middle, (from, to) => {
    const [start, stop] = [ROW * (middle + from), ROW * (middle + to)];
    ring.first.forEach(({ rows }, i) => {
      ring.work.set(rows.subarray(start, stop), start);
      rows.set(ring.last[i].rows.subarray(start, stop), start);
      ring.last[i].rows.set(ring.work.subarray(start, stop), start);
    });
  });
  yield* mend(mender, ring, middle, [ring.last, ring.first], []);
}

/** Writes the mirror image of a segment: the same levels, with the conjugate columns of the other end. */
export function* reflect(team: Team, segment: Segment, image: Segment): Steps {
  const [sources, targets] = [
    [...segment.last, ...segment.first],
    [...image.first, ...image.last],
  ];
  yield* inBlocks(team, segment.order.length, (from, to) => {
    for (const key of ['high', 'low', 'order'] as const)
      image[key].set(segment[key].subarray(from, to), from);
    targets.forEach(({ rows, values, single }, i) => {
      rows.set(sources[i].rows.subarray(ROW * from, ROW * to), ROW * from);
      const stride = 2 * widthOf(single);
      for (let at = stride * from + 1; at < stride * to; at += 2) values[at] = -values[at];
    });
  });
}
