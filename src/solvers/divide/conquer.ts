/** Carries out a plan: solves the leaves, joins them round by round, and closes the ring. */
import type { Task } from '../../base/task.js';
import { TWO_PI, TWO_PI_REST, type ComplexVector } from '../../numerics/complex.js';
import type { Channel } from '../../quantum/band-channels.js';
import type { Cut } from '../../quantum/band-cut.js';
import { alone, stepsOf, type Steps, type Team } from '../../wasm/team.js';
import { withWorkspace, type Workspace } from '../../wasm/workspace.js';
import { closedSegment } from './closed.js';
import { partOf, rowsOf, storageFor, type Segment, type Storage } from './layout.js';
import { LeafSolver } from './leaf.js';
import { closeMirrored, closeRing, join, type Ends } from './joins.js';
import type { JoinContext } from './updates.js';
import {
  closingSeconds,
  joinSeconds,
  leafSeconds,
  plannedSeconds,
  type Join,
  type Plan,
  type Stretch,
} from './plan.js';
import type { OpenRing } from './open-ring.js';
import { RankOne } from './rank-one.js';
import { Tree } from './tree.js';

export interface RingProblem {
  readonly kick: Float64Array;
  readonly cut: Cut;
  readonly plan: Plan;
  /** Vectors to carry into the eigenbasis. */
  readonly vectors: readonly ComplexVector[];
  readonly errorFor: JoinContext['errorFor'];
  /** The Bloch phase, which twists the cut that closes the ring. */
  readonly theta: number;
  /** For the first member: the state before the last join if that is known, and who wants a copy of it otherwise. */
  readonly open?: OpenRing;
  readonly onOpen?: (open: OpenRing) => void;
  /** Hands out arrays that the whole team sees. */
  readonly doubles: (length: number) => Float64Array;
}

/** A round is shared out join by join if each member gets as many, or at least these. Otherwise all do each join. */
const JOINS_PER_MEMBER = 4;
/** A member should have this many rows of a join, or the team would mostly wait. */
const ROWS_PER_MEMBER = 4096;

/** One member's part. Who solves a leaf, a join or a chunk never changes a bit of it. */
class Member {
  /** The planned seconds that each member has done. */
  readonly done: Float64Array;
  /** Holds 1 if the first member has the open ring. */
  private readonly isKnown: Float64Array;
  private readonly storage: Storage;
  private readonly rankOne: RankOne;
  private readonly leafSolvers = new Map<string, LeafSolver>();

  constructor(
    private readonly problem: RingProblem,
    private readonly team: Team,
    private readonly workspace: Workspace,
  ) {
    const { plan, doubles } = problem;
    this.done = doubles(team.size);
    this.done[team.rank] = 0;
    this.isKnown = doubles(1);
    this.storage = storageFor(plan, doubles);
    this.rankOne = new RankOne(new Tree(workspace, plan.chunk, plan.levels, this.storage.sharedMoments));
  }

  *solve(): Steps<Segment> {
    const { plan, theta } = this.problem;
    const { ring, bothEnds } = this.storage;
    yield* this.openRing();
    const context = this.context(this.team, closingSeconds(plan));
    const ends = this.endsOf({ from: 0, to: plan.middle });
    if (plan.halves.length === 1) yield* closeMirrored(context, ring, bothEnds, ends, theta);
    else yield* closeRing(context, ring, plan.middle, ends, theta);
    return ring;
  }

  /** Solves the halves of the ring, unless they are known. */
  private *openRing(): Steps {
    const { team } = this;
    const { plan, open, onOpen } = this.problem;
    const { ring, bothEnds } = this.storage;
    const state = [ring.high, ring.low, ring.order, ...bothEnds.map(({ rows }) => rows)];
    if (team.rank === 0) this.isKnown[0] = Number(open !== undefined);
    for (const [i, array] of open?.entries() ?? []) yield state[i].set(array);
    yield* team.meeting();
    if (this.isKnown[0] === 1)
      return void (this.done[team.rank] = (plannedSeconds(plan) - closingSeconds(plan)) / team.size);
    for (const { leaves, rounds } of plan.halves) {
      for (const i of team.share(leaves.length)) yield* this.solveLeaf(leaves[i]);
      yield* team.meeting();
      for (const round of rounds) yield* this.joinAll(round);
    }
    onOpen?.(state.map((array) => array.slice()));
    yield* team.meeting();
  }

  /** The channels of the cut before a row. */
  private channelsAt(row: number): readonly Channel[] {
    const { cut, plan } = this.problem;
    return plan.splits.includes(row) ? cut.siteChannels : cut.channels;
  }

  private endsOf({ from, to }: Stretch): Ends {
    return { first: this.channelsAt(from), last: this.channelsAt(to) };
  }

  private *solverFor(leaf: Stretch): Steps<LeafSolver> {
    const { cut, plan } = this.problem;
    const size = leaf.to - leaf.from;
    const splits = [0, size].filter((row) => plan.splits.includes(leaf.from + row));
    const key = `${size} ${splits.join()}`;
    let solver = this.leafSolvers.get(key);
    if (solver === undefined) {
      const { first, last } = this.endsOf(leaf);
      const closed = yield* stepsOf(closedSegment({ kernel: cut.kernel, splits }, size, first, last));
      solver = new LeafSolver(this.workspace, closed, plan);
      this.leafSolvers.set(key, solver);
    }
    return solver;
  }

  private *solveLeaf(leaf: Stretch): Steps {
    const { kick, plan, vectors } = this.problem;
    const onLeaf = (values: Float64Array): Float64Array => values.subarray(leaf.from, leaf.to);
    const input = {
      kick: onLeaf(kick),
      vectors: vectors.map(({ re, im }) => ({ re: onLeaf(re), im: onLeaf(im) })),
      position: leaf.from,
    };
    yield* (yield* this.solverFor(leaf)).solve(partOf(this.storage.ring, leaf.from, leaf.to), input);
    this.done[this.team.rank] += leafSeconds(plan, leaf);
  }

  private *joinAll(round: readonly Join[]): Steps {
    const { team } = this;
    const isSmall = round[0].to - round[0].from < ROWS_PER_MEMBER * team.size;
    const isEven = round.length % team.size === 0 || round.length >= JOINS_PER_MEMBER * team.size;
    if (isEven || (isSmall && round.length > 1)) {
      for (const i of team.share(round.length)) yield* this.join(alone, round[i]);
      yield* team.meeting();
    } else {
      for (const each of round) yield* this.join(team, each);
    }
  }

  private join(team: Team, each: Join): Steps {
    const { from, middle, to } = each;
    const { plan } = this.problem;
    const base = from < plan.middle ? 0 : plan.middle;
    const inner = this.storage.inner.map((panel) => rowsOf(panel, from - base, to - base));
    const context = this.context(team, joinSeconds(plan, each));
    const cuts = { ...this.endsOf(each), inner: this.channelsAt(middle) };
    return join(context, partOf(this.storage.ring, from, to), middle - from, inner, cuts);
  }

  private context(team: Team, seconds: number): JoinContext {
    const { plan, errorFor } = this.problem;
    const tally = (share: number): void => void (this.done[this.team.rank] += (share * seconds) / team.size);
    return { team, rankOne: this.rankOne, shapes: plan.ends, errorFor, tally };
  }
}

/** The levels of the whole ring, with the caller's vectors in their eigenbasis. Every member gets them. */
export const conquer = (problem: RingProblem, team: Team): Task<Segment> =>
  withWorkspace(function* (workspace) {
    const member = new Member(problem, team, workspace);
    const total = plannedSeconds(problem.plan);
    const steps = member.solve();
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done === true) return step.value;
      yield Math.min(1, member.done.reduce((sum, seconds) => sum + seconds) / total);
    }
  });

/** The phases in radians, ascending in [0, 2π), in the order of the levels. */
export function phasesOf({ high, low, order }: Segment): Float64Array {
  const phases = new Float64Array(order.length);
  const last = TWO_PI * (1 - Number.EPSILON);
  for (let k = 0, least = 0; k < order.length; k++) {
    const phase = TWO_PI * high[order[k]] + (TWO_PI * low[order[k]] + TWO_PI_REST * high[order[k]]);
    phases[k] = least = Math.min(last, Math.max(least, phase));
  }
  return phases;
}
