/** Joins two closed segments by undoing the cut between them, one channel at a time, the weakest first. */
import type { Channel } from '../../quantum/band-channels.js';
import type { Steps, Team } from '../../wasm/team.js';
import { crowdingOf } from '../resolution.js';
import { factorAccuracy, deflationError, orderFor } from './accuracy.js';
import { deflate, keepMixed, secularIn, settle } from './deflation.js';
import { MAX_PANELS, ROW, strengthOf, widthOf, type Panel, type PanelShape, type Segment } from './layout.js';
import type { RankOne } from './rank-one.js';
import { recomputeWeights } from './loewner.js';

/** What one member needs for a join, alone or with its team. */
export interface JoinContext {
  readonly team: Team;
  readonly rankOne: RankOne;
  readonly shapes: readonly PanelShape[];
  /** The relative error that may be left in the column of a strong channel, if that is spread over so many levels. */
  readonly errorFor: (spread: number) => number;
  /** Is told the share of a join that has just been done. */
  readonly tally: (share: number) => void;
}

/** A panel, and the strength of its strongest column. Its errors matter in proportion to that. */
export interface Carried {
  readonly panel: Panel;
  readonly strength: number;
  /** Its columns need not be orthogonal to a real w, as the others are. */
  readonly isGeneral?: boolean;
}

/** A rank-one factor to undo: its channel, and where its w is kept. */
export interface Factor {
  readonly channel: Channel;
  readonly panel: Panel;
  /** The index of its first number in a row. */
  readonly at: number;
  /** Real columns are kept in twos, as the parts of one complex column. */
  readonly isReal: boolean;
}

/** The columns of a cut that is being undone are correlated with each other, and need this much more care. */
const INNER_CARE = 30;
/**
 * Even the weakest column keeps this many digits. With none it would gather on a few levels, which would then take
 * the whole shift of its channel.
 */
const MIN_DIGITS = 2;
/** The error shrinks with the spacing of a flat band, by up to this, beyond which the leaves' rounding prevails. */
const FLAT_CARE = 100;
/** Levels that a weak factor does mix turn by far more than its strength, so the shortest expansions do not do. */
const MIXED_ORDER = 6;
/** The rows that one step moves: a megabyte of a panel. */
const BLOCK = 16_384;

/** Calls `act` on this member's share of the rows, block by block. Then the team meets. */
export function* inBlocks(team: Team, rows: number, act: (from: number, to: number) => void): Steps {
  for (const block of team.share(Math.ceil(rows / BLOCK)))
    yield act(block * BLOCK, Math.min(rows, (block + 1) * BLOCK));
  yield* team.meeting();
}

/** The first member takes the steps, and the team meets. */
function* onFirst(team: Team, steps: Steps): Steps {
  if (team.rank === 0) yield* steps;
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

/** Over how many levels a factor's w is spread: (Σ |z|²)² / Σ |z|⁴. */
function participation({ panel: { values, single }, at, isReal }: Factor): number {
  let squares = 0;
  let fourths = 0;
  for (const stride = 2 * widthOf(single); at < values.length; at += stride) {
    const weight = values[at] ** 2 + (isReal ? 0 : values[at + 1] ** 2);
    squares += weight;
    fourths += weight * weight;
  }
  return squares ** 2 / fourths;
}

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

/** Multiplies U by the inverse of one factor, and takes the columns to the new eigenbasis. */
function* applyFactor(
  { team, rankOne }: JoinContext,
  segment: Segment,
  { channel, panel, at, isReal }: Factor,
  carried: readonly Carried[],
  { error, spread }: { readonly error: number; readonly spread: number },
): Steps {
  const secular = secularIn(segment);
  const { order } = segment;
  yield* inBlocks(team, order.length, (from, to) => {
    const [{ values }, z, stride] = [panel, secular.conjugates, 2 * widthOf(panel.single)];
    for (let k = from; k < to; k++) {
      z[2 * k] = values[order[k] * stride + at];
      z[2 * k + 1] = isReal ? 0 : -values[order[k] * stride + at + 1];
    }
  });
  const panels = carried.map((each) => each.panel);
  yield* onFirst(team, deflate(segment, secular, panels, channel.angle, deflationError(error)));
  if (secular.header[0] === 0) return yield* onFirst(team, settle(segment, secular));
  const crowding = crowdingOf(secular.poles.subarray(0, secular.header[0]), 1, order.length);
  // A factor turns the eigenvectors by its strength over the spacing: far more in a flat band than on the whole circle.
  const mixing = Math.min(1, strengthOf(channel) * crowding);
  const { digits, rootOrder, slopeError, resonance, levelError } = factorAccuracy(
    mixing,
    error / Math.min(crowding, FLAT_CARE),
    spread,
  );
  yield* rankOne.findRoots(team, secular, rootOrder, slopeError);
  yield* onFirst(team, settle(segment, secular));

  const weak = carried.filter(({ strength }) => digits + Math.log10(strength) <= 0);
  // If no column follows the eigenvectors, U is off by no more than the factor, however they have mixed. A stronger
  // factor must turn its weak columns where it mixes close levels.
  if (carried.length === 0 || (weak.length === carried.length && strengthOf(channel) <= error)) return;
  yield* onFirst(team, recomputeWeights(secular, resonance));
  const carry = function* (columns: readonly Carried[], leastOrder = 0): Steps {
    for (const real of [true, false]) {
      const alike = columns.filter(({ isGeneral }) => (isReal && !isGeneral) === real);
      for (const group of groupsOf(alike, digits))
        yield* rankOne.carry(team, secular, group.panels, Math.max(leastOrder, group.order), real);
    }
    yield* team.meeting();
  };
  yield* carry(carried.filter((each) => !weak.includes(each)));

  // A weak column changes by less than the error, but on the levels that the factor has mixed.
  if (weak.length === 0) return;
  const angle = levelError / Math.max(...weak.map(({ strength }) => strength));
  yield* onFirst(team, keepMixed(secular, angle));
  if (secular.header[0] > 0) yield* carry(weak, MIXED_ORDER);
}

/** Undoes factors in their order, on two segments side by side. The `outer` columns and the caller's are carried along. */
export function* undoCuts(
  context: JoinContext,
  segment: Segment,
  middle: number,
  factors: readonly Factor[],
  outer: readonly Carried[],
): Steps {
  const { team, errorFor, tally } = context;
  const always = [...segment.carried.map((panel) => ({ panel, strength: 1 })), ...outer];
  yield* interleave(team, segment, middle, [...new Set([...factors, ...always].map(({ panel }) => panel))]);
  if (factors.length === 0) return tally(1);
  const spread = participation(factors[factors.length - 1]);
  const error = errorFor(spread);
  const efforts = factors.map(({ channel }) => Math.max(1, Math.log10(strengthOf(channel) / error)) ** 2);
  const total = efforts.reduce((sum, effort) => sum + effort);
  for (const [i, factor] of factors.entries()) {
    const strengths = new Map(always.map(({ panel, strength }) => [panel, strength]));
    for (const { panel, channel } of factors.slice(i + 1))
      strengths.set(panel, Math.max(strengths.get(panel) ?? 0, INNER_CARE * strengthOf(channel)));
    const carried = [...strengths].map(([panel, strength]) => ({
      panel,
      strength: Math.max(strength, 10 ** MIN_DIGITS * error),
      isGeneral: outer.some((each) => each.panel === panel && each.isGeneral),
    }));
    yield* applyFactor(context, segment, factor, carried, { error, spread });
    tally(efforts[i] / total);
  }
}
