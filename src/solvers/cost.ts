/** The seconds that one spectrum takes on one thread. `npm run bench -- crossover` prints them beside the measured ones. */
import type { Cut } from '../quantum/band-cut.js';
import { planFor, plannedSeconds } from './divide/plan.js';

/** The paper's map at h ≈ 1/12.6 and s1 = 10 stands in where a map's own cut is not known. */
const TYPICAL = { reach: 300, secondsPerSiteAndRound: 5.3e-5 };

export const denseSeconds = (N: number): number => N * (1.5e-6 + N * (6e-8 + 1.1e-10 * N));

/** The folded band is about twice as wide as C's reach. */
export const bandSeconds = (N: number, reach: number): number => N * N * (2e-8 + 2.5e-9 * reach);

/** Without the mirror symmetry the signal is twice as long, and each of its steps gives half as much. */
export const filterSeconds = (N: number, mirrored = true): number =>
  (mirrored ? 1 : 4) * N * (5e-5 + 5e-9 * N);

/** Finding the channels and closing the segments. */
const SECONDS_PER_SQUARED_REACH_AND_CHANNEL = 1e-7;

export const divideSeconds = (N: number, cut: Cut, mirrored: boolean): number =>
  SECONDS_PER_SQUARED_REACH_AND_CHANNEL * cut.reach ** 2 * cut.channels.length +
  plannedSeconds(planFor(N, cut, mirrored));

/** The paper's map and the rotor take at least so long, for each site and squared reach. */
const LEAST_SECONDS = 2.4e-9;

/** What `divide` takes at best, for when only the reach is known. */
export const leastDivideSeconds = (N: number, reach: number, mirrored: boolean): number =>
  (LEAST_SECONDS * N * reach ** 2) / (mirrored ? 2 : 1);

/** What `auto` takes for a map like the paper's, for when only N is known. */
export function roughSeconds(N: number): number {
  // The leaves and the last joins cost as much as two more rounds, and the mirror saves half.
  const rounds = Math.log2(Math.max(1, N / TYPICAL.reach)) + 2;
  return Math.min(denseSeconds(N), filterSeconds(N), 0.4 + (TYPICAL.secondsPerSiteAndRound * N * rounds) / 2);
}
