/** Recovers the angles φ from the eigenvalues of Re and Im of e^{−iα} U, which come in separate lists. */
import { asPart, type Task } from '../../base/task.js';
import { wrapAngle } from '../../numerics/complex.js';
import type { EigenvaluePair } from '../../numerics/linalg/symmetric-pair.js';
import { sorted } from '../../numerics/sorting.js';
import { temporary } from '../../numerics/temporary.js';
import type { Accept } from '../solver.js';

/** The ascending lists of cos(φ − α) and of sin(φ − α). */
export type Projections = (alpha: number) => Task<EigenvaluePair>;

/** An upper bound on the error of a cosine or a sine; the band's truncation is the largest part. */
const LIST_ERROR = 2e-12;
/** α at each attempt. Away from simple fractions of a turn, a spectrum's own symmetries cause no ties. */
const FIRST_ANGLES = [0.3, 0.67, 1.04];
/** What the third projection adds to α. */
const THIRD_ANGLE = 0.9;
/** The first projection's share of the progress. The second is rarely needed. */
const FIRST_SHARE = 0.99;

/** An ascending list, reordered by magnitude. */
function byMagnitude(list: Float64Array): Float64Array {
  const ordered = temporary(list.length);
  for (let low = 0, high = list.length - 1, i = high; i >= 0; i--) {
    ordered[i] = -list[low] > list[high] ? list[low++] : list[high--];
  }
  return ordered;
}

/**
 * The runs of entries whose magnitudes agree within their errors, and in which the list that gives the
 * sign holds both signs. Only there can the order pair an angle with the wrong sign. Near 1 such a run
 * is long: a cosine tells nothing about angles 1e-6 apart.
 */
function ambiguousRuns(cos: Float64Array, sin: Float64Array): [number, number][] {
  const runs: [number, number][] = [];
  const close = (list: Float64Array, i: number): boolean =>
    Math.abs(Math.abs(list[i]) - Math.abs(list[i - 1])) < LIST_ERROR;
  const mixed = (list: Float64Array, from: number, to: number): boolean =>
    list.subarray(from, to).some((value) => value < 0 !== list[from] < 0);
  for (let from = 0, to = 1; from < cos.length; from = to++) {
    while (to < cos.length && (close(cos, to) || close(sin, to))) to++;
    if (to - from > 1 && mixed(Math.abs(sin[from]) < Math.SQRT1_2 ? cos : sin, from, to))
      runs.push([from, to]);
  }
  return runs;
}

/** An ascending list whose entries can each be claimed once. */
class Witnesses {
  private readonly claimed: Uint8Array;

  constructor(private readonly values: Float64Array) {
    this.claimed = new Uint8Array(values.length);
  }

  /** Claims the entry nearest to either value, and says whether that was the second. */
  prefersSecond(first: number, second: number): boolean {
    const [a, b] = [this.nearest(first), this.nearest(second)];
    const isSecond = this.distance(b, second) < this.distance(a, first);
    this.claimed[isSecond ? b : a] = 1;
    return isSecond;
  }

  private distance(i: number, value: number): number {
    return i < 0 || i >= this.values.length ? Infinity : Math.abs(this.values[i] - value);
  }

  private nearest(value: number): number {
    let above = 0;
    for (let end = this.values.length; above < end;) {
      const middle = (above + end) >> 1;
      if (this.values[middle] < value) above = middle + 1;
      else end = middle;
    }
    let below = above - 1;
    while (this.claimed[above] === 1) above++;
    while (this.claimed[below] === 1) below--;
    return this.distance(below, value) < this.distance(above, value) ? below : above;
  }
}

/** The angle from the smaller of the two, which is the better conditioned; the other gives a sign. */
function angleOf(cos: number, sin: number): number {
  if (Math.abs(sin) < Math.SQRT1_2) return cos < 0 ? Math.PI - Math.asin(sin) : Math.asin(sin);
  return sin < 0 ? -Math.acos(cos) : Math.acos(cos);
}

function anglesOf(cos: Float64Array, sin: Float64Array): Float64Array {
  const angles = new Float64Array(cos.length);
  for (let i = 0; i < angles.length; i++) angles[i] = angleOf(cos[i], sin[i]);
  return angles;
}

/** Turns the angles in place, and leaves them in [0, 2π). */
function turnedBy(alpha: number, angles: Float64Array): Float64Array {
  for (let i = 0; i < angles.length; i++) angles[i] = wrapAngle(angles[i] + alpha);
  return angles;
}

/**
 * The eigenphases, ascending in [0, 2π). The k-th smallest |sin| belongs to the k-th largest |cos|. Where
 * that order is in doubt, a third projection chooses between an angle and its mirror image.
 */
function* pairedPhases(project: Projections, alpha: number): Task<Float64Array> {
  const lists = yield* asPart(project(alpha), 0, FIRST_SHARE);
  const cos = byMagnitude(lists[0]).reverse();
  const sin = byMagnitude(lists[1]);
  const angles = anglesOf(cos, sin);

  const runs = ambiguousRuns(cos, sin);
  if (runs.length > 0) {
    const witnesses = new Witnesses((yield* asPart(project(alpha + THIRD_ANGLE), FIRST_SHARE, 1))[0]);
    for (const [from, to] of runs) {
      for (let i = from; i < to; i++) {
        const image = Math.abs(sin[i]) < Math.SQRT1_2 ? Math.PI - angles[i] : -angles[i];
        if (witnesses.prefersSecond(Math.cos(angles[i] - THIRD_ANGLE), Math.cos(image - THIRD_ANGLE)))
          angles[i] = image;
      }
    }
  }
  return sorted(turnedBy(alpha, angles));
}

/** Pairs at one angle after another, until the result is accepted. */
export function* pairedUntil(project: Projections, accept: Accept): Task<Float64Array | undefined> {
  for (const alpha of FIRST_ANGLES) {
    const levels = yield* pairedPhases(project, alpha);
    if (yield* accept(levels)) return levels;
  }
  return undefined;
}
