/** How C crosses a cut of the ring, or why the ring cannot be cut. */
import { asPart, finish, type Task } from '../base/task.js';
import { isSame } from '../numerics/samples.js';
import { channelsOf, MAX_RANK, type Channel } from './band-channels.js';
import { centralKernel, reachOf, WHOLE_RING } from './band-kernel.js';
import type { Kernel } from './circulant.js';
import type { ParameterSet } from './parameters.js';
import type { Turns } from './propagator.js';

/** How C crosses any cut of the ring. It depends on the free motion alone. */
export interface Cut {
  /** The entries of C near its diagonal. */
  readonly kernel: Kernel;
  /** The entries of C are negligible further than this from the diagonal. */
  readonly reach: number;
  /** The strongest first. Their number is the rank of the cut. */
  readonly channels: readonly Channel[];
  /** Those of a cut through a site, which is split in two for it. Their vectors have `reach` + 1 entries. */
  readonly siteChannels: readonly Channel[];
}

/**
 * The free motion apart from its Bloch phase. Up to a phase for each site, C at θ is C at 0, with the factor e^{−2πiθ}
 * on the entries that lead from the last sites of the ring to the first. So all θ have the same cut.
 */
export interface Bloch {
  /** In (−1, 1). */
  readonly theta: number;
  /** T(p)/h at θ = 0. A long ring takes fewer momenta than N, which give the same entries near the diagonal. */
  readonly kinetic: Float64Array;
  /** The cut at θ = 0, if that has been found. */
  readonly cut?: Cut;
  /** The same map may follow at another θ, so what they share is worth keeping. This changes no bit of the result. */
  readonly keep?: boolean;
}

/** A quantum map, with its cut if that has been found. */
export interface TurnsWithCut extends Turns {
  readonly cut?: Cut;
  /** Where this is given, the cut is that at θ = 0. */
  readonly bloch?: Bloch;
}

/** For a periodic T. */
export function blochOf(parameters: ParameterSet): Bloch {
  const { M, N, theta, map } = parameters;
  const count = Math.min(N, WHOLE_RING);
  const kinetic = new Float64Array(count).map(
    (_, j) => (map.T((j - count * Math.round(j / count)) / count) * N) / M,
  );
  return { theta: theta % 1, kinetic };
}

/** Entries below this are beyond the reach. */
const ENTRY_TOLERANCE = 1e-11;
/** Weaker channels are left out. A ring is cut between sites many times, and through a site twice at most. */
const CHANNEL_TOLERANCE = { bond: 2e-12, site: 2e-11 };
/** A dense matrix of this order takes some seconds. */
const MAX_REACH = 1200;
/** The ring must be this many reaches long. */
const MIN_REACHES = 4;

/** The members of an ensemble that differ in their kick alone have the same cut. */
let latest: Cut | undefined;

export const isSameKernel = (a: Kernel, b: Kernel): boolean => isSame(a.re, b.re) && isSame(a.im, b.im);

/** The reach of a map's C, which costs far less to find than its channels. It is infinite if it is not short. */
export function reachOfMap(turns: TurnsWithCut): number {
  const { kinetic, cut } = turns.bloch ?? turns;
  if (cut !== undefined) return cut.reach;
  const kernel = finish(centralKernel(kinetic));
  return kernel === undefined ? Infinity : reachOf(kernel, ENTRY_TOLERANCE);
}

/** The cut of a map's C, or why it has none, worded to follow "needs". */
export function* cutOf(turns: TurnsWithCut): Task<Cut | string> {
  const { kinetic, cut } = turns.bloch ?? turns;
  if (cut !== undefined) return cut;
  const N = turns.kinetic.length;
  const kernel = yield* asPart(centralKernel(kinetic), 0, 0.5);
  const reach = kernel === undefined ? Infinity : Math.max(1, reachOf(kernel, ENTRY_TOLERANCE));
  const most = Math.min(MAX_REACH, Math.floor((N - 1) / MIN_REACHES));
  if (kernel === undefined || reach > most) {
    const found = kernel === undefined || reach >= -kernel.first ? 'further' : `${reach}`;
    return `a free motion that reaches at most ${most} sites at N = ${N}, and this one reaches ${found}`;
  }
  if (latest !== undefined && isSameKernel(latest.kernel, kernel)) return latest;
  const drift = kernel.re.reduce((sum, re, i) => sum + (kernel.first + i) * (re * re + kernel.im[i] ** 2), 0);
  if (Math.abs(drift) > 0.5) return 'a periodic T, and this one carries a net current around the ring';
  const { bond, site } = CHANNEL_TOLERANCE;
  const channels = yield* asPart(channelsOf({ kernel, splits: [] }, reach, bond), 0.5, 0.75);
  const siteChannels =
    channels && (yield* asPart(channelsOf({ kernel, splits: [0] }, reach + 1, site), 0.75, 1));
  if (channels === undefined || siteChannels === undefined)
    return `at most ${MAX_RANK} channels across a cut, and this map has more`;
  return (latest = { kernel, reach, channels, siteChannels });
}
