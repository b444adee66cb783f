/** Carries out a plan: solves the leaves, joins them round by round, and closes the ring. */
import type { Task } from '../../base/task.js';
import { TWO_PI, TWO_PI_REST, type ComplexVector } from '../../numerics/complex.js';
import { modulo } from '../../numerics/integers.js';
import type { Channel, Cut } from '../../quantum/band-cut.js';
import { alone, type Steps, type Team } from '../../wasm/team.js';
import { withWorkspace, type Workspace } from '../../wasm/workspace.js';
import { closedSegment, mirroredChannels, type Closed } from './closed.js';
import { partOf, repack, rowsOf, storageFor, type PanelShape, type Segment, type Storage } from './layout.js';
import { LeafSolver } from './leaf.js';
import { closeRing, join, reflect, type Mender } from './mend.js';
import {
  closingSeconds,
  joinSeconds,
  leafSeconds,
  plannedSeconds,
  type Branch,
  type Join,
  type Leaf,
  type Plan,
  type Stretch,
} from './plan.js';
import { RankOne } from './rank-one.js';
import { Tree } from './tree.js';

export interface Campaign {
  readonly kick: Float64Array;
  readonly cut: Cut;
  readonly plan: Plan;
  /** Vectors to carry into the eigenbasis. */
  readonly vectors: readonly ComplexVector[];
  /** The error that one rank-one factor may leave in a phase, in radians. */
  readonly accuracy: number;
  /** Hands out arrays that the whole team sees. */
  readonly doubles: (length: number) => Float64Array;
}

/** With this many joins for each member, a round is shared out join by join. Fewer are each done by all. */
const JOINS_PER_MEMBER = 4;
/** A member should have this many rows of a join, or the team would mostly wait. */
const ROWS_PER_MEMBER = 4096;
/** Times the accuracy, this is the noise in a column of the whole ring. It moves a level by about 1e-6 spacings. */
const MAX_SPREAD = 1e5;

function* stepsOf<Result>(task: Task<Result>): Steps<Result> {
  for (let step = task.next(); ; step = task.next()) {
    if (step.done === true) return step.value;
    yield;
  }
}

/** One member's part. Who solves a leaf, a join or a chunk never changes a bit of it. */
class Member {
  /** The planned seconds that each member has done. */
  readonly done: Float64Array;
  private readonly storage: Storage;
  private readonly room: Storage;
  private readonly rankOne: RankOne;
  private readonly leafSolvers = new Map<string, LeafSolver>();
  private firstClosed: Closed | undefined;
  private mirrored: readonly Channel[] | undefined;

  constructor(
    private readonly campaign: Campaign,
    private readonly team: Team,
    private readonly workspace: Workspace,
  ) {
    const { plan, doubles } = campaign;
    this.done = doubles(team.size);
    this.done[team.rank] = 0;
    this.storage = storageFor(plan, doubles);
    const longest = plan.stages
      .flatMap(({ branches }) => branches)
      .reduce((most, { from, to }) => Math.max(most, to - from), 0);
    this.room = storageFor({ ...plan, N: longest, half: longest, ends: plan.branchEnds }, alone.arrays());
    this.rankOne = new RankOne(new Tree(workspace, plan.chunk, plan.N, this.storage.board));
  }

  *solve(): Steps<Segment> {
    const { team } = this;
    const { plan } = this.campaign;
    const { ring } = this.storage;
    for (const { branches, rounds, reflected } of plan.stages) {
      // Every member closes the same segments in the same order, whichever leaves fall to it.
      for (const { leaves } of branches) for (const leaf of leaves) yield* this.solverFor(leaf);
      for (const i of team.share(branches.length)) yield* this.solveBranch(branches[i]);
      yield* team.meeting();
      for (const round of rounds) yield* this.joinAll(round);
      if (reflected === undefined) continue;
      const { from, to } = reflected;
      yield* reflect(team, partOf(ring, from, to), partOf(ring, plan.N - (to - from), plan.N));
    }
    yield* closeRing(
      this.mender(team, { from: 0, to: plan.N }, closingSeconds(plan), plan.ends),
      ring,
      plan.middle,
    );
    return ring;
  }

  private *solverFor({ from, to, mirroredEnd }: Leaf): Steps<LeafSolver> {
    const { cut, plan } = this.campaign;
    const key = `${to - from} ${mirroredEnd}`;
    let solver = this.leafSolvers.get(key);
    if (solver === undefined) {
      const at = (end: Leaf['mirroredEnd']): readonly Channel[] =>
        end === mirroredEnd
          ? (this.mirrored ??= mirroredChannels(this.firstClosed as Closed, cut.channels))
          : cut.channels;
      const closed = yield* stepsOf(closedSegment(cut.kernel, to - from, at('left'), at('right')));
      this.firstClosed ??= closed;
      this.leafSolvers.set(
        key,
        (solver = new LeafSolver(this.workspace, closed, { ...plan, ends: plan.branchEnds })),
      );
    }
    return solver;
  }

  /** Solves a branch in this member's own room, and moves it into the ring. */
  private *solveBranch({ from, to, leaves, rounds }: Branch): Steps {
    const { kick, plan, vectors } = this.campaign;
    const { ring } = this.room;
    for (const leaf of leaves) {
      const onLeaf = (values: Float64Array): Float64Array =>
        new Float64Array(leaf.to - leaf.from).map(
          (_, k) => values[modulo(plan.firstSite + leaf.from + k, plan.N)],
        );
      const input = {
        kick: onLeaf(kick),
        vectors: vectors.map(({ re, im }) => ({ re: onLeaf(re), im: onLeaf(im) })),
        position: leaf.from,
      };
      yield* (yield* this.solverFor(leaf)).solve(partOf(ring, leaf.from - from, leaf.to - from), input);
      this.done[this.team.rank] += leafSeconds(plan, leaf);
    }
    for (const each of rounds.flat()) {
      const [start, end] = [each.from - from, each.to - from];
      const inner = this.room.inner.map((panel) => rowsOf(panel, start, end));
      const mender = this.mender(alone, each, joinSeconds(plan, each), plan.branchEnds);
      yield* join(mender, partOf(ring, start, end), each.middle - each.from, inner);
    }
    repack(partOf(ring, 0, to - from), plan.branchEnds, partOf(this.storage.ring, from, to), plan.ends);
  }

  private *joinAll(round: readonly Join[]): Steps {
    const { team } = this;
    const isSmall = round[0].to - round[0].from < ROWS_PER_MEMBER * team.size;
    if (round.length >= JOINS_PER_MEMBER * team.size || (isSmall && round.length > 1)) {
      for (const i of team.share(round.length)) yield* this.join(alone, round[i]);
      yield* team.meeting();
    } else {
      for (const each of round) yield* this.join(team, each);
    }
  }

  private join(team: Team, each: Join): Steps {
    const { from, middle, to } = each;
    const { plan } = this.campaign;
    const base = from < plan.middle ? 0 : plan.middle;
    const inner = this.storage.inner.map((panel) => rowsOf(panel, from - base, to - base));
    const mender = this.mender(team, each, joinSeconds(plan, each), plan.ends);
    return join(mender, partOf(this.storage.ring, from, to), middle - from, inner);
  }

  private mender(team: Team, { from, to }: Stretch, seconds: number, shapes: readonly PanelShape[]): Mender {
    const { cut, plan, accuracy } = this.campaign;
    const tally = (share: number): void => void (this.done[this.team.rank] += (share * seconds) / team.size);
    // The errors of the joins of one round add up in a level like a random walk.
    const maxSpread = MAX_SPREAD * Math.sqrt((to - from) / plan.N);
    return { team, rankOne: this.rankOne, channels: cut.channels, shapes, accuracy, maxSpread, tally };
  }
}

/** The levels of the whole ring, with the caller's vectors in their eigenbasis. Every member gets them. */
export const conquer = (campaign: Campaign, team: Team): Task<Segment> =>
  withWorkspace(function* (workspace) {
    const member = new Member(campaign, team, workspace);
    const total = plannedSeconds(campaign.plan);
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
