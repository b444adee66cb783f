/** The seconds that one spectrum takes on one thread. `npm run bench -- crossover` prints them beside the measured ones. */
import type { Cut } from '../quantum/band-cut.js';
import { planFor, plannedSeconds } from './divide/plan.js';

/** The paper's map at h ≈ 1/12.6 and s1 = 10 stands in where a map's own cut is not known. */
const TYPICAL = { reach: 290, secondsPerSiteAndRound: 5.5e-5 };

const denseSeconds = (N: number): number => N * (1.5e-6 + N * (6e-8 + 1.1e-10 * N));

/** Without the mirror symmetry the signal is twice as long, and each of its steps gives half as much. */
export const filterSeconds = (N: number, mirrored = true): number =>
  (mirrored ? 1 : 4) * N * (5e-5 + 5e-9 * N);

/** Finding the channels and closing the segments. */
const SECONDS_PER_SQUARED_REACH_AND_CHANNEL = 1e-7;

export const divideSeconds = (N: number, cut: Cut, mirrored: boolean): number =>
  SECONDS_PER_SQUARED_REACH_AND_CHANNEL * cut.reach ** 2 * cut.channels.length +
  plannedSeconds(planFor(N, cut, mirrored));

/** The leaves alone take so long, for each site and squared reach. */
const LEAF_SECONDS = 6e-10;
/** With their joins, the paper's map and the rotor take at least this many times as long. */
const LEAST_OVER_LEAVES = 4;

/** What `divide` takes at best, for when only the reach is known. */
export const leastDivideSeconds = (N: number, reach: number, mirrored: boolean): number =>
  (LEAST_OVER_LEAVES * LEAF_SECONDS * N * reach ** 2) / (mirrored ? 2 : 1);

/** What `auto` takes for a map like the paper's, for when only N is known. */
export function roughSeconds(N: number): number {
  // The leaves and the last joins cost as much as five more rounds, and the mirror saves half.
  const rounds = Math.log2(Math.max(1, N / TYPICAL.reach)) + 5;
  return Math.min(denseSeconds(N), filterSeconds(N), 0.1 + (TYPICAL.secondsPerSiteAndRound * N * rounds) / 2);
}
