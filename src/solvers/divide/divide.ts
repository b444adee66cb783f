/**
 * Divide and conquer: U is cut into short closed segments by rank-one factors, and the cuts are then undone. It takes
 * O(r² N log N) for r channels. See docs/solvers.md.
 *
 * The method descends from Cuppen's, in Gragg and Reichel's unitary form, with Gu and Eisenstat's use of multipoles.
 */
import { machineBytes } from '../../base/machine.js';
import { asPart, finish, type Task } from '../../base/task.js';
import { TWO_PI, type ComplexVector } from '../../numerics/complex.js';
import { cutOf, type Cut } from '../../quantum/band-cut.js';
import type { Team } from '../../wasm/team.js';
import { memoryRefusal, type Accept, type Problem, type Solver } from '../solver.js';
import { allowedError } from './accuracy.js';
import { conquer, phasesOf } from './conquer.js';
import { currentsOf } from './currents.js';
import { storageBytes, type Segment } from './layout.js';
import { keepOpenRing, takeOpenRing, type OpenRing } from './open-ring.js';
import { planFor, type Plan } from './plan.js';

/** Each attempt asks this many times the usual accuracy. */
const ATTEMPTS = [1, 100];
/** The turns, the phases and a thread's own buffers, beside what a team shares. */
const OWN_BYTES = { perLevel: 80, fixed: 150e6 };
/** The most that an executor takes. Each has a double for its progress. */
const MAX_THREADS = 1024;
/** The open ring adds half to a solve's memory. It is kept only if the machine has room for so many solves. */
const ROOM_TO_KEEP = 4;

/** The room that a team needs for a plan. */
export const sharedBytes = (plan: Plan): number => storageBytes(plan) + 8 * (MAX_THREADS + 1);

/** The memory that a plan takes on so many threads. */
export const bytesFor = (plan: Plan, threads = 1): number =>
  sharedBytes(plan) + threads * (OWN_BYTES.perLevel * plan.levels + OWN_BYTES.fixed);

/** The place of the level that is nearest to a phase. */
function nearestTo(levels: Float64Array, phase: number): number {
  let nearest = 0;
  for (let k = 0, least = Infinity; k < levels.length; k++) {
    const turns = (levels[k] - phase) / TWO_PI;
    const distance = Math.abs(turns - Math.round(turns));
    if (distance < least) [nearest, least] = [k, distance];
  }
  return nearest;
}

const without = (values: Float64Array, place: number): Float64Array =>
  values.copyWithin(place, place + 1).slice(0, -1);

/** The levels that `accept` takes, with the vectors in their eigenbasis, or undefined. */
export function* dividedUntil(
  {
    kick,
    mirrored,
    bloch,
    currents: hasCurrents,
  }: Pick<Problem, 'kick' | 'mirrored' | 'bloch'> & Pick<Plan, 'currents'>,
  cut: Cut,
  vectors: readonly ComplexVector[],
  accept: Accept,
  team: Team,
  chunk?: number,
): Task<
  { readonly phases: Float64Array; readonly ring: Segment; readonly currents?: Float64Array } | undefined
> {
  const plan = { ...planFor(kick.length, cut, mirrored, vectors.length, chunk), currents: hasCurrents };
  const theta = bloch?.theta ?? 0;
  let open = team.rank === 0 && bloch !== undefined ? takeOpenRing({ kick, cut }) : undefined;
  const keeps = team.rank === 0 && bloch?.keep === true && ROOM_TO_KEEP * bytesFor(plan) <= machineBytes();
  const sharing = { open, onOpen: keeps ? (copy: OpenRing) => void (open = copy) : undefined };
  // A second attempt works in the arrays of the first.
  const arrays: Float64Array[] = [];
  const fresh = team.arrays();
  for (const attempt of ATTEMPTS) {
    const errorFor = (spread: number): number => allowedError(kick.length, spread) / attempt;
    let used = 0;
    const doubles = (length: number): Float64Array => (arrays[used++] ??= fresh(length));
    const problem = { kick, cut, plan, vectors, errorFor, theta, doubles, ...(attempt === 1 && sharing) };
    const ring = yield* conquer(problem, team);
    if (open !== undefined) keepOpenRing({ kick, cut }, open);
    let phases = phasesOf(ring);
    let currents = hasCurrents
      ? currentsOf(ring, plan.ends, plan.splits.includes(0) ? cut.siteChannels : cut.channels)
      : undefined;
    // Each site that was split has added the level of its kick.
    for (const row of plan.splits) {
      const place = nearestTo(phases, -TWO_PI * kick[Math.max(0, row - 1)]);
      [phases, currents] = [without(phases, place), currents && without(currents, place)];
    }
    yield 1;
    // Where all cuts are alike, their errors add up in step.
    if ((yield* accept(phases, 'random')) || (attempt === ATTEMPTS.at(-1) && (yield* accept(phases))))
      return { phases, ring, currents };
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
