/**
 * Divide and conquer: U is cut into short closed segments by rank-one factors, and the cuts are then undone. It takes
 * O(r² N log N) for r channels. See docs/solvers.md.
 *
 * The method descends from Cuppen's, in Gragg and Reichel's unitary form, with Gu and Eisenstat's use of multipoles.
 */
import { asPart, finish, type Task } from '../../base/task.js';
import type { ComplexVector } from '../../numerics/complex.js';
import { cutOf, type Cut } from '../../quantum/band-cut.js';
import type { Team } from '../../wasm/team.js';
import { memoryRefusal, type Problem, type Solver } from '../solver.js';
import { conquer, phasesOf } from './conquer.js';
import { storageBytes, type Segment } from './layout.js';
import { planFor, type Grain, type Plan } from './plan.js';

/** The error that one rank-one factor may leave in a phase, in radians, at each attempt. */
const ACCURACIES = [1e-13, 1e-15];
/** More channels than this leave more errors, each of which must then be smaller. */
const USUAL_RANK = 30;
/** On a longer ring the errors in the traces grow about as N^1.5, faster than the certificate's tolerance. */
const USUAL_SIZE = 100_000;
/** More digits than this gives are lost in the rounding. */
const MOST_FOR_SIZE = 100;
/** The turns, the phases and a thread's own buffers, beside what a team shares. */
const OWN_BYTES = { perLevel: 80, fixed: 150e6 };
const MAX_THREADS = 1024;

/** The room that a team needs for a plan. */
export const sharedBytes = (plan: Plan): number => storageBytes(plan) + 8 * MAX_THREADS;

/** The memory that a plan takes on so many threads. */
export const bytesFor = (plan: Plan, threads = 1): number =>
  sharedBytes(plan) + threads * (OWN_BYTES.perLevel * plan.N + OWN_BYTES.fixed);

/** The levels that `accept` takes, with the vectors in their eigenbasis, or undefined. */
export function* dividedUntil(
  { kick, mirrored }: Pick<Problem, 'kick' | 'mirrored'>,
  cut: Cut,
  vectors: readonly ComplexVector[],
  accept: (levels: Float64Array) => boolean,
  team: Team,
  grain?: Grain,
): Task<{ readonly phases: Float64Array; readonly ring: Segment } | undefined> {
  const plan = planFor(kick.length, cut, mirrored, vectors.length, grain);
  // A second attempt works in the arrays of the first.
  const arrays: Float64Array[] = [];
  const fresh = team.arrays();
  const forSize = Math.min(MOST_FOR_SIZE, Math.max(1, kick.length / USUAL_SIZE) ** 1.5);
  const care = Math.max(1, cut.channels.length / USUAL_RANK) ** 4 * forSize;
  for (const accuracy of ACCURACIES.map((usual) => usual / care)) {
    let used = 0;
    const doubles = (length: number): Float64Array => (arrays[used++] ??= fresh(length));
    const ring = yield* conquer({ kick, cut, plan, vectors, accuracy, doubles }, team);
    const phases = phasesOf(ring);
    yield 1;
    if (accept(phases)) return { phases, ring };
    team.meet();
  }
  return undefined;
}

export const divide: Solver = {
  refusal: (turns, mirrored) => {
    const N = turns.kick.length;
    const cut = finish(cutOf(turns));
    return typeof cut === 'string' ? `needs ${cut}` : memoryRefusal(bytesFor(planFor(N, cut, mirrored)), N);
  },
  *solve(problem, accept, team) {
    const cut = yield* asPart(cutOf(problem), 0, 0);
    return typeof cut === 'string'
      ? undefined
      : (yield* dividedUntil(problem, cut, [], accept, team))?.phases;
  },
};
