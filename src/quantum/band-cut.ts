/**
 * The channels through which C crosses a cut of the line between the sites −1 and 0.
 *
 * Let P project on the right half. P and C†PC split into planes (a_j, b_j), with a_j on the left and b_j on the
 * right, and C†PC projects on sin(θ_j/2) a_j + cos(θ_j/2) b_j. With w_j = (a_j + i b_j)/√2, the unitary
 * G = Π (1 + (e^{iθ_j} − 1) w_j w_j†) makes C G block diagonal.
 */
import { asPart, finish, type Task } from '../base/task.js';
import { complexZeros, type ComplexVector } from '../numerics/complex.js';
import {
  addMultiple,
  inner,
  multiple,
  normOf,
  orthonormalized,
  rotatedApart,
  rowSpace,
} from '../numerics/linalg/orthogonal.js';
import { centralKernel, convolutionWith, reachOf } from './band-kernel.js';
import type { Kernel } from './circulant.js';
import type { Turns } from './propagator.js';

/** One way across a cut. */
export interface Channel {
  /** θ, in (0, π]. The singular value of the block of C that crosses the cut is sin(θ/2). */
  readonly angle: number;
  /** The unit vector a, on the sites −reach to −1. */
  readonly left: ComplexVector;
  /** The unit vector b, on the sites 0 to reach − 1. */
  readonly right: ComplexVector;
}

/** How C crosses any cut of the ring. It depends on the free motion alone. */
export interface Cut {
  /** The entries of C near its diagonal. */
  readonly kernel: Kernel;
  /** The entries of C are negligible further than this from the diagonal. */
  readonly reach: number;
  /** The strongest first. Their number is the rank of the cut. */
  readonly channels: readonly Channel[];
}

/** A quantum map, with its cut if that has been found. */
export interface TurnsWithCut extends Turns {
  readonly cut?: Cut;
}

/** Entries below this are beyond the reach, and channels weaker than the second are left out. */
const ENTRY_TOLERANCE = 1e-11;
const CHANNEL_TOLERANCE = 1e-10;
/** A dense matrix of this order takes some seconds, and a cut of this rank is slower than any other method. */
const MAX_REACH = 1200;
const MAX_RANK = 256;
/** The ring must be this many reaches long. */
const MIN_REACHES = 4;
/** Above this singular value cos(θ/2) is too small to find b from a. */
const STRONG = 0.75;

/** The right singular vectors, times their values, of the block of C from the sites at `from` to those at `to`. */
function* singularVectors(kernel: Kernel, reach: number, from: number, to: number): Task<ComplexVector[]> {
  const columns = Array.from({ length: reach }, (_, l) => {
    const top = to - from - l - kernel.first;
    return { re: kernel.re.slice(top, top + reach), im: kernel.im.slice(top, top + reach) };
  });
  const rows = yield* asPart(rowSpace(columns, CHANNEL_TOLERANCE / 100, MAX_RANK + 1), 0, 0.5);
  return rows.length > MAX_RANK ? rows : yield* asPart(rotatedApart(rows, reach), 0.5, 1);
}

const unit = (x: ComplexVector): ComplexVector => multiple(x, 1 / normOf(x));
const part = ({ re, im }: ComplexVector, from: number, to?: number): ComplexVector => ({
  re: re.slice(from, to),
  im: im.slice(from, to),
});

/** Pairs the strong a with the span of the strong b, by the singular values sin(θ)/2 of b† C†PC a. */
function* strongChannels(kernel: Kernel, reach: number, lefts: readonly ComplexVector[]): Task<Channel[]> {
  const count = lefts.length;
  const span = (yield* singularVectors(kernel, reach, 0, -reach)).slice(0, count).map(unit);
  const C = convolutionWith(kernel, 3 * reach);
  const rightHalf = { from: 0, count: 2 * reach };
  const images = span.map((b) => C(b, 0, rightHalf));
  const stacked = lefts.map((a, j) => {
    const [image, column] = [C(a, -reach, rightHalf), complexZeros(count + reach)];
    images.forEach((other, i) => ([column.re[i], column.im[i]] = inner(other, image)));
    // Where a channel is wholly open any partner will do, but it needs one.
    column.re[j] += 1e-17;
    addMultiple(column, 1, 0, a, count);
    return column;
  });
  const paired = yield* asPart(rotatedApart(stacked, count), 1, 1);
  const partners = orthonormalized(paired.map((column) => part(column, 0, count)));
  const channels = paired.map((column, j) => {
    const right = complexZeros(reach);
    span.forEach((b, i) => addMultiple(right, partners[j].re[i], partners[j].im[i], b));
    return { angle: Math.PI - Math.asin(2 * normOf(column, count)), left: part(column, count), right };
  });
  return channels.reverse();
}

/** The same channels, with their vectors made orthonormal. A weak channel gives way to the stronger ones. */
export function withOrthonormalEnds(channels: readonly Channel[]): Channel[] {
  const lefts = orthonormalized(channels.map(({ left }) => left));
  const rights = orthonormalized(channels.map(({ right }) => right));
  return channels.map(({ angle }, j) => ({ angle, left: lefts[j], right: rights[j] }));
}

function* channelsOf(kernel: Kernel, reach: number): Task<Channel[] | undefined> {
  const scaled = yield* asPart(singularVectors(kernel, reach, -reach, 0), 0, 0.5);
  if (scaled.length > MAX_RANK) return undefined;
  const above = (least: number): ComplexVector[] => scaled.filter((a) => normOf(a) > least);
  const strong = yield* asPart(strongChannels(kernel, reach, above(STRONG).map(unit)), 0.5, 1);
  const [C, adjoint] = [convolutionWith(kernel, 3 * reach), convolutionWith(kernel, 3 * reach, true)];
  const weak = above(CHANNEL_TOLERANCE)
    .slice(strong.length)
    .map((a) => {
      const [left, sites] = [unit(a), { from: 0, count: reach }];
      return { angle: 2 * Math.asin(normOf(a)), left, right: adjoint(C(left, -reach, sites), 0, sites) };
    });
  return withOrthonormalEnds([...strong, ...weak]);
}

/** The members of an ensemble that differ in their kick alone have the same cut. */
let latest: Cut | undefined;

const isSame = (a: Kernel, b: Kernel): boolean =>
  a.re.length === b.re.length && a.re.every((re, i) => re === b.re[i] && a.im[i] === b.im[i]);

/** The reach of a map's C, which costs far less to find than its channels. It is infinite if it is not short. */
export function reachOfMap({ kinetic, cut }: TurnsWithCut): number {
  if (cut !== undefined) return cut.reach;
  const kernel = finish(centralKernel(kinetic));
  return kernel === undefined ? Infinity : reachOf(kernel, ENTRY_TOLERANCE);
}

/** The cut of a map's C, or why it has none, worded to follow "needs". */
export function* cutOf({ kinetic, cut }: TurnsWithCut): Task<Cut | string> {
  if (cut !== undefined) return cut;
  const N = kinetic.length;
  const kernel = yield* asPart(centralKernel(kinetic), 0, 0.5);
  const reach = kernel === undefined ? Infinity : Math.max(1, reachOf(kernel, ENTRY_TOLERANCE));
  const most = Math.min(MAX_REACH, Math.floor((N - 1) / MIN_REACHES));
  if (kernel === undefined || reach > most) {
    const found = kernel === undefined || reach >= -kernel.first ? 'further' : `${reach}`;
    return `a free motion that reaches at most ${most} sites at N = ${N}, and this one reaches ${found}`;
  }
  if (latest !== undefined && isSame(latest.kernel, kernel)) return latest;
  const drift = kernel.re.reduce((sum, re, i) => sum + (kernel.first + i) * (re * re + kernel.im[i] ** 2), 0);
  if (Math.abs(drift) > 0.5) return 'a periodic T, and this one carries a net current around the ring';
  const channels = yield* asPart(channelsOf(kernel, reach), 0.5, 1);
  if (channels === undefined) return `at most ${MAX_RANK} channels across a cut, and this map has more`;
  return (latest = { kernel, reach, channels });
}
