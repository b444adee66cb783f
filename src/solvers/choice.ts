/** Which method takes a job, on how many threads, and why one cannot. */
import { machineBytes } from '../base/machine.js';
import { finish } from '../base/task.js';
import { cutOf, reachOfMap, type TurnsWithCut } from '../quantum/band-cut.js';
import { blockCount, isMirrorSymmetric, momentumBlock } from '../quantum/symmetry.js';
import { bandSeconds, denseSeconds, divideSeconds, filterSeconds, leastDivideSeconds } from './cost.js';
import { band } from './direct/band.js';
import { dense } from './direct/dense.js';
import { bytesFor, divide, sharedBytes } from './divide/divide.js';
import { overlapsRefusal } from './divide/overlaps.js';
import { planFor } from './divide/plan.js';
import { filter } from './filter/filter.js';
import type { Job, Method, MethodChoice, Solution } from './job.js';
import { accuracyOf, blurOf, MAX_BLUR } from './resolution.js';
import type { Problem, Solver } from './solver.js';

export const SOLVERS: Readonly<Record<Method, Solver>> = { dense, band, filter, divide };

/** From this N on `filter` is faster than `dense`, with and without the mirror symmetry; see docs/speed.md. */
const FILTER_FROM = { mirrored: 430, general: 230 };
/** From this N on `band` is a faster fallback than `dense`. */
const BAND_FROM = 4000;
/** Finding the cut costs much of what `divide` could save below the first of these seconds of `filter`, and little above the second. */
const WORTH_A_CUT = { sometimes: 0.15, always: 10 };

/** Whether the choice of a method looks at the map's cut. It does not where the reach alone speaks for `filter`. */
export function dependsOnCut(method: MethodChoice, turns: TurnsWithCut, mirrored: boolean): boolean {
  if (method !== 'auto') return method === 'divide';
  const N = turns.kick.length;
  const seconds = filterSeconds(N, mirrored);
  return (
    seconds > WORTH_A_CUT.sometimes &&
    (seconds > WORTH_A_CUT.always || leastDivideSeconds(N, reachOfMap(turns), mirrored) < seconds)
  );
}

/** The methods to try, in order. */
export function methodsFor(method: MethodChoice, turns: TurnsWithCut, mirrored: boolean): Method[] {
  const N = turns.kick.length;
  const direct: Method[] = N < BAND_FROM ? ['dense', 'band'] : ['band', 'dense'];
  const cut = dependsOnCut(method, turns, mirrored) ? finish(cutOf(turns)) : '';
  const divides = typeof cut !== 'string' && divideSeconds(N, cut, mirrored) < filterSeconds(N, mirrored);
  const fast: Method[] = divides ? ['divide', 'filter'] : ['filter', 'divide'];
  const isLarge = N >= (mirrored ? FILTER_FROM.mirrored : FILTER_FROM.general);
  const fastestFirst = isLarge ? [...fast, ...direct] : [...direct, ...fast];
  return method === 'auto' ? fastestFirst : [method, ...fastestFirst.filter((other) => other !== method)];
}

/** `auto` spends at most so many seconds on solving again. Beyond that it leaves the choice to the user, and warns. */
const REFINING_SECONDS = 60;

/** A more accurate method that is worth its time, if this solution does not resolve its spacings. */
export function finerMethod({ phases, method }: Solution, problem: Problem): Method | undefined {
  const N = phases.length;
  if (method === 'dense' || blurOf(phases, accuracyOf(method, N)) <= MAX_BLUR) return undefined;
  if (denseSeconds(problem.mirrored ? N : 2 * N) <= REFINING_SECONDS) return 'dense';
  return method !== 'band' && bandSeconds(N, reachOfMap(problem)) <= REFINING_SECONDS ? 'band' : undefined;
}

/** The blocks in which a job is solved, and the first of them. `divide` takes the whole ring if it cannot cut them. */
export function piecesOf(job: Job): { readonly count: number; readonly first: TurnsWithCut } {
  const count = job.vectors === undefined && !job.currents ? blockCount(job) : 1;
  if (count === 1) return { count, first: job };
  const first = momentumBlock(job, count, 0);
  const isWhole = job.method === 'divide' && typeof finish(cutOf(first)) === 'string';
  return isWhole ? { count: 1, first: job } : { count, first };
}

/** The seconds that a job takes on one thread, by the first method that does not refuse it. */
export function secondsOf(job: Job): number {
  const { count, first } = piecesOf(job);
  const [N, mirrored] = [first.kick.length, isMirrorSymmetric(first)];
  const method = methodsFor(job.method, first, mirrored).find(
    (one) => !SOLVERS[one].refusal(first, mirrored),
  );
  const cut = method === 'divide' ? finish(cutOf(first)) : '';
  if (typeof cut !== 'string') return count * divideSeconds(N, cut, mirrored);
  if (method === 'band') return count * bandSeconds(N, reachOfMap(first));
  return count * (method === 'dense' ? denseSeconds(mirrored ? N : 2 * N) : filterSeconds(N, mirrored));
}

/** Why a job cannot be done by the method that it names, in a sentence that gives the cure. */
export function refusalOf(job: Job): string | undefined {
  if (job.vectors !== undefined) {
    const reason = overlapsRefusal(job, job.vectors.length);
    return reason === undefined ? undefined : `divide, which finds the overlaps, ${reason}`;
  }
  // A small job fits somewhere, and there may be millions of them.
  if (job.method === 'auto' && job.kick.length < BAND_FROM) return undefined;
  const { first } = piecesOf(job);
  const mirrored = isMirrorSymmetric(first);
  const reasonOf = (method: Method): string | undefined => SOLVERS[method].refusal(first, mirrored);
  const reason = job.method === 'auto' ? '' : reasonOf(job.method);
  if (reason === undefined) return undefined;
  if (reasonOf('filter') === undefined || reasonOf('divide') === undefined) {
    const other = reasonOf('filter') === undefined ? 'filter' : 'divide';
    return job.method === 'auto' ? undefined : `${job.method} ${reason}: use auto or ${other}`;
  }
  const methods = new Set<Method>(
    job.method === 'auto' ? ['divide', 'filter'] : [job.method, 'divide', 'filter'],
  );
  return `${[...methods].map((method) => `${method} ${reasonOf(method)}`).join('; ')}: take a smaller N`;
}

/** A thread needs about this many sites of the ring to gain more than the waiting at each step costs. */
const SITES_PER_THREAD = 5000;

/** How many threads share one job, and the bytes of the arrays that they share. */
export interface TeamShape {
  readonly size: number;
  readonly bytes: number;
}

export const NO_TEAM: TeamShape = { size: 1, bytes: 0 };

/** The team for a job, of the threads on offer. Only `filter` and `divide` share their work. */
export function teamFor(job: Job, threads: number): TeamShape {
  if (
    Math.min(threads, job.kick.length / SITES_PER_THREAD) < 2 ||
    job.method === 'dense' ||
    job.method === 'band'
  )
    return NO_TEAM;
  const { count, first } = piecesOf(job);
  if (count > 1) return NO_TEAM;
  const N = first.kick.length;
  const mirrored = isMirrorSymmetric(first);
  let size = Math.min(threads, Math.floor(N / SITES_PER_THREAD));
  const vectors = job.vectors?.length ?? 0;
  if (methodsFor(job.method, first, mirrored)[0] !== 'divide') return { size, bytes: 0 };
  const cut = finish(cutOf(first));
  if (typeof cut === 'string') return NO_TEAM;
  const plan = { ...planFor(N, cut, mirrored, vectors), currents: job.currents };
  if (bytesFor(plan) > machineBytes()) return { size, bytes: 0 };
  while (bytesFor(plan, size) > machineBytes()) size--;
  return { size, bytes: sharedBytes(plan) };
}
