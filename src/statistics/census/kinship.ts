/**
 * How far the members of an ensemble resemble each other. Near-copies scatter little among themselves, but each
 * has independent stretches. So every spectrum is cut into arcs, and an analysis of variance compares three
 * scatters with that of the single cells, a cell being one arc of one member:
 *
 * - of the arcs, each summed over all members, which grows where the members share their levels;
 * - of neighbouring batches of members, which grows too where levels travel from arc to arc;
 * - of the members, which shrinks where they are copies that are turned against each other.
 *
 * The probes are the ratios r, and the counts of spacings in six classes.
 */
import { addLists } from '../../numerics/samples.js';
import { temporary } from '../../numerics/temporary.js';
import { ratioAt, ratioCount, type Counted } from '../counted.js';
import { deviationOf, RATIO_VARIANCE } from './agreement.js';
import {
  arcCount,
  ARCS,
  batchRow,
  CLUSTERS,
  varianceByArcs,
  varianceByBatches,
  widened,
  widthFor,
  type Column,
} from './clusters.js';
import { addPrints, copyEffect, printsOf, type Prints } from './copies.js';

/** @internal All sums are multiples of 1/1024, and so exact in any order. */
export interface Kinship {
  readonly members: number;
  readonly cells: number;
  /** The sums of the probes, by arcs and by batches of `width` members. */
  readonly table: readonly number[];
  readonly width: number;
  /** Σ S²/w over the cells and the probes, for the sum S of w values; and the same over the members. */
  readonly cellSquares: number;
  readonly memberSquares: number;
  readonly prints: Prints;
}

/** A row has the counts of the classes, their sum, the sum of the ratios, and their number. */
const [CLASSES, SPACINGS, RATIO, RATIOS, ROW] = [6, 6, 7, 8, 9];
const CLASS_WIDTH = 0.35;
/** A line has a smooth trend, such as a mobility edge, that all its samples share. So its arcs take turns, in short blocks. */
const BLOCK = { shortest: 2, longest: 8, turns: 8 };

export const KINSHIP_SUMS = CLUSTERS * ROW;
const ARC_SUMS = ARCS * ROW;

const exact = (value: number): number => Math.round(1024 * value) / 1024;

export const NO_KINSHIP: Kinship = {
  ...{ members: 0, cells: 0, table: new Array<number>(KINSHIP_SUMS).fill(0), width: 1 },
  ...{ cellSquares: 0, memberSquares: 0, prints: [] },
};

/** Σ S²/w over the probes of one row. */
function squaresAt(rows: ArrayLike<number>, at: number): number {
  let sum = 0;
  for (let probe = 0; probe < CLASSES; probe++) sum += rows[at + probe] ** 2;
  return (sum / rows[at + SPACINGS] || 0) + (rows[at + RATIO] ** 2 / rows[at + RATIOS] || 0);
}

/** Fills a row for each arc of one member, and returns its fingerprint. */
function fillCells(cells: Float64Array, { values, closed, raw }: Counted, arcs: number): Prints {
  const block = Math.max(
    BLOCK.shortest,
    Math.min(BLOCK.longest, Math.floor(values.length / (BLOCK.turns * arcs))),
  );
  const rowOf = (n: number, size: number): number =>
    ROW * Math.floor(closed ? (n * arcs) / size : (n / block) % arcs);
  for (let n = 0; n < values.length; n++) {
    const at = rowOf(n, values.length);
    cells[at + Math.min(CLASSES - 1, Math.floor(values[n] / CLASS_WIDTH))]++;
    cells[at + SPACINGS]++;
  }
  let [count, sum, squares] = [0, 0, 0];
  for (let n = 0, size = ratioCount(raw); n < size; n++) {
    const ratio = ratioAt(raw.values, n);
    if (Number.isNaN(ratio)) continue;
    const at = rowOf(n, size);
    cells[at + RATIO] += ratio;
    cells[at + RATIOS]++;
    count++;
    sum += ratio;
    squares += ratio * ratio;
  }
  return printsOf(count, sum, squares);
}

export function withKin(kinship: Kinship, more: readonly Counted[]): Kinship {
  let { cells, cellSquares, memberSquares, prints } = kinship;
  const width = widthFor(kinship.width, more);
  const table = widened<number[]>(kinship.table, width / kinship.width);
  // The last row holds the sum of the others.
  const own = temporary(ARC_SUMS + ROW);
  for (const member of more) {
    const count = arcCount(member.values.length);
    prints = addPrints(prints, fillCells(own.fill(0), member, count));
    for (let at = 0; at < ROW * count; at += ROW) {
      own[at + RATIO] = exact(own[at + RATIO]);
      for (let i = 0; i < ROW; i++) {
        table[at + i] += own[at + i];
        own[ARC_SUMS + i] += own[at + i];
      }
      cells += Number(own[at + SPACINGS] > 0);
      cellSquares += exact(squaresAt(own, at));
    }
    memberSquares += exact(squaresAt(own, ARC_SUMS));
    const batch = ROW * batchRow(member, width);
    for (let i = 0; i < ROW; i++) table[batch + i] += own[ARC_SUMS + i];
  }
  return {
    members: kinship.members + more.length,
    cells,
    table,
    width,
    cellSquares,
    memberSquares,
    prints,
  };
}

export function addKinships(a: Kinship, b: Kinship): Kinship {
  const width = Math.max(a.width, b.width);
  return {
    members: a.members + b.members,
    cells: a.cells + b.cells,
    table: addLists(widened<number[]>(a.table, width / a.width), widened<number[]>(b.table, width / b.width)),
    width,
    cellSquares: a.cellSquares + b.cellSquares,
    memberSquares: a.memberSquares + b.memberSquares,
    prints: addPrints(a.prints, b.prints),
  };
}

function totalRow({ table }: Kinship): number[] {
  const total = table.slice(0, ROW);
  for (let at = ROW; at < ARC_SUMS; at += ROW) for (let i = 0; i < ROW; i++) total[i] += table[at + i];
  return total;
}

/** ⟨r⟩ to three digits or better, and the number of ratios. */
export function roughRatio(kinship: Kinship): { readonly value: number; readonly count: number } {
  const total = totalRow(kinship);
  return { value: total[RATIO] / total[RATIOS], count: total[RATIOS] };
}

/** The classes add up to the spacings, and their mean is 1, so the probes are worth this many independent ones. */
const FREE_PROBES = 5;
/** In standard deviations: chance gives this once in three thousand ensembles. */
const SIGNIFICANCE = 3.4;
/** The variance between members over that between cells. For independent members it is 0.6 to 1. */
const MEMBERS_SHARE = { least: 0.6, ofCopies: 0.25 };
/** Samples of a user's model share its edges. Only if they share more of their variance are they related. */
const LEAST_SHARE = 0.02;

/** The factors by which kinship raises the variance of a mean. Each is 1 where chance explains what is seen. */
export interface DesignEffect {
  /** By all that was found. */
  readonly whole: number;
  readonly byBatches: number;
  /** By copies, which may be turned against each other and so escape the arcs. */
  readonly byCopies: number;
}

export const INDEPENDENT: DesignEffect = { whole: 1, byBatches: 1, byCopies: 1 };

export function designEffect(kinship: Kinship, areMaps: boolean): DesignEffect {
  const { members, cells, table } = kinship;
  if (members < 2) return INDEPENDENT;
  const mean = squaresAt(totalRow(kinship), 0);
  const [ofCells, ofMembers] = [
    (kinship.cellSquares - mean) / (cells - 1),
    (kinship.memberSquares - mean) / (members - 1),
  ];
  const ofCopies = copyEffect(kinship.prints);
  const ifSure = (effect: number, freedom: number): number =>
    deviationOf(effect / ofCopies, freedom) > SIGNIFICANCE ? effect : 1;
  const column =
    (i: number): Column =>
    (row) =>
      table[ROW * row + i];
  let [arcs, batches, ofArcs, ofBatches] = [0, 0, -mean, 0];
  for (let row = 0; row < CLUSTERS; row++) {
    if (table[ROW * row + SPACINGS] === 0) continue;
    if (row < ARCS) [arcs, ofArcs] = [arcs + 1, ofArcs + squaresAt(table, ROW * row)];
    else batches++;
  }
  for (let probe = 0; probe < CLASSES; probe++)
    ofBatches += varianceByBatches(column(probe), column(SPACINGS));
  ofBatches += varianceByBatches(column(RATIO), column(RATIOS));
  const [pooled, share] = [ofArcs / (arcs - 1) / ofCells, Math.max(0, ofMembers / ofCells)];
  // ⟨r⟩ is smoother than a count, and may show a kinship that the pool hides.
  const ofRatio = varianceByArcs(column(RATIO), column(RATIOS)) / RATIO_VARIANCE / Math.max(1, share);
  const byArcs =
    ifSure(ofRatio, arcs - 1) > 1 ? Math.max(pooled, 1.1) : ifSure(pooled, FREE_PROBES * (arcs - 1));
  // Differences that overlap are worth two thirds of their number.
  const byBatches = ifSure(ofBatches / Math.max(ofCells, ofMembers), (2 / 3) * FREE_PROBES * (batches - 1));
  const areCopies =
    share < MEMBERS_SHARE.ofCopies &&
    deviationOf(share / MEMBERS_SHARE.least, FREE_PROBES * (members - 1)) < -SIGNIFICANCE;
  const byCopies = Math.max(ofCopies, areCopies ? members - (members - 1) * share : 1);
  const counts = areMaps || byArcs - 1 > LEAST_SHARE * (members - 1);
  return {
    whole: Math.min(members, Math.max(byBatches, byCopies, counts ? byArcs : 1)),
    byBatches,
    byCopies,
  };
}

/** The variance of one value as its own clusters show it, where the members are related. */
export const clusterVariance = ({ whole, byBatches }: DesignEffect, sum: Column, weight: Column): number =>
  whole === 1 ? 0 : Math.max(varianceByArcs(sum, weight), byBatches > 1 ? varianceByBatches(sum, weight) : 0);
