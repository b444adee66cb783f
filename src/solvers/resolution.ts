/** How accurate a spectrum is, and whether that resolves its spacings. */
import { TWO_PI } from '../numerics/complex.js';
import type { Method } from './job.js';

/**
 * The most that a join of `divide` may err by. A level that is localized at its cut usually takes a tenth of that,
 * which is 3e-6 mean spacings or less.
 */
export const joinError = (N: number): number => Math.min(1e-9, 2e-4 / N);

/** The largest error of a level, in radians. `npm run bench -- agreement` holds the methods to these. */
const ACCURACIES: Readonly<Record<Method, (N: number) => number>> = {
  // Backward stable: the roundings of N reflections add up like a random walk.
  dense: (N) => 2 * Number.EPSILON * (10 + Math.sqrt(N)),
  // It leaves out the entries below 1e-13.
  band: () => 1e-12,
  // Each level's misfit vouches for 1e-5 mean spacings.
  filter: (N) => Math.min(1e-7, (1e-5 * TWO_PI) / N),
  // The cuts leave out channels below 2e-11, and a single level can take the whole error of a join.
  divide: (N) => 2e-11 + joinError(N),
};

/** A user's executor may name a method of its own, which is taken for the coarsest. */
export const accuracyOf = (method: Method, N: number): number => (ACCURACIES[method] ?? ACCURACIES.filter)(N);

/** Spacings count as resolved if the errors of the levels cannot move their mean ratio by more than this. */
export const MAX_BLUR = 0.005;

/**
 * By how much such errors in ascending phases could move ⟨r⟩, the mean ratio of neighbouring spacings. So each level is
 * judged by the spacings beside it. A lone pair of equal levels does not count, as its ratios are near 0 in any case.
 */
export function blurOf(phases: Float64Array, accuracy: number): number {
  const N = phases.length;
  const across = phases[0] + TWO_PI - phases[N - 1];
  let sum = 0;
  for (let n = 0, below = across; n < N; n++) {
    const above = n + 1 < N ? phases[n + 1] - phases[n] : across;
    sum += Math.min(1, (2 * accuracy) / Math.max(below, above));
    below = above;
  }
  return sum / N;
}

/** So many spacings in a row are seldom short by chance. */
const RUN = 16;
/** Independent levels, even in pairs, seldom have a run that is this many times denser than the mean. */
const CHANCE_DENSITY = 8;

/** How many times denser than chance explains the densest run is, or 1, for ascending levels among `all` on a circle. */
export function crowdingOf(levels: Float64Array, period: number, all = levels.length): number {
  const N = levels.length;
  let narrowest = Infinity;
  for (let n = 0; N > RUN && n < N; n++)
    narrowest = Math.min(
      narrowest,
      n < RUN ? levels[n] + period - levels[n + N - RUN] : levels[n] - levels[n - RUN],
    );
  return Math.max(1, (RUN * period) / (narrowest * all * CHANCE_DENSITY));
}

/** Whether some of these phases form a flat band. */
export const hasFlatBand = (phases: Float64Array): boolean => crowdingOf(phases, TWO_PI) > 1;
