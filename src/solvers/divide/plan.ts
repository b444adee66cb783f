/** How the ring is cut into leaves, and in which order they are joined. */
import { nextPowerOfTwo } from '../../numerics/fft/fourier.js';
import type { Cut } from '../../quantum/band-cut.js';
import { CHUNK, shapesFor, strengthOf, type Extent, type PanelShape } from './layout.js';

/** Rows from `from` to `to`. A row's site is its index plus the plan's `firstSite`. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

export interface Leaf extends Stretch {
  /** The end, if any, that borders on the mirror image. */
  readonly mirroredEnd?: 'left' | 'right';
}

export interface Join extends Stretch {
  readonly middle: number;
}

/** Leaves, and then rounds of joins. The pieces of a round are independent. */
export interface Branch extends Stretch {
  readonly leaves: readonly Leaf[];
  readonly rounds: readonly (readonly Join[])[];
}

/** Branches that are solved one by one, and then the rounds that join them to each other or to earlier ones. */
export interface Stage {
  readonly branches: readonly Branch[];
  readonly rounds: readonly (readonly Join[])[];
  /** Once these rows are joined, their mirror image is written to the last rows of the ring. */
  readonly reflected?: Stretch;
}

/** How finely the work is cut. Tests set it, to take the paths of a long ring on a short one. */
export interface Grain {
  /** The rows that one step of the multipole method takes: a power of 2, from 16 on. */
  readonly chunk: number;
  /** The rows up to which one thread joins leaves in a room of its own. 0 makes every leaf a branch. */
  readonly branch: number;
}

export interface Plan extends Extent {
  /** The panels of the end columns inside a branch. They may be more than in the ring. */
  readonly branchEnds: readonly PanelShape[];
  readonly firstSite: number;
  readonly stages: readonly Stage[];
  /** The first row of the second half. */
  readonly middle: number;
}

/** A shorter leaf saves less than its joins cost. */
const MIN_LEAF = 96;
/**
 * From this N on, the ring holds more columns in single precision, to save memory. Each cut that is mended so adds
 * about 3e-10 to the traces, so those cuts are few and far apart.
 */
const LONG_FROM = 4_000_000;
const LONG_BRANCH = 131_072;
/** Each thread keeps the expansions of all chunks, so their number is bounded. */
const MAX_CHUNKS = 12_000;

const grainFor = (N: number): Grain => ({
  chunk: Math.max(CHUNK, nextPowerOfTwo(Math.ceil(N / MAX_CHUNKS))),
  branch: N < LONG_FROM ? 0 : LONG_BRANCH,
});

/** Halves a stretch of whole leaves until its branches have at most so many rows. */
function halved({ from, to }: Stretch, leaf: number, branch: number): Stage {
  const count = Math.max(1, Math.floor((to - from) / leaf));
  const edge = (i: number): number => from + Math.floor((i * (to - from)) / count);
  const branches: Branch[] = [];
  const split = (first: number, end: number, depth: number, rounds: Join[][], leaves?: Leaf[]): void => {
    const stretch = { from: edge(first), to: edge(end) };
    if (leaves === undefined && (end - first === 1 || stretch.to - stretch.from <= branch)) {
      const own = { ...stretch, leaves: [], rounds: [] };
      split(first, end, 0, own.rounds, own.leaves);
      own.rounds.reverse();
      branches.push(own);
    } else if (end - first === 1) {
      leaves?.push(stretch);
    } else {
      const middle = (first + end) >> 1;
      (rounds[depth] ??= []).push({ ...stretch, middle: edge(middle) });
      split(first, middle, depth + 1, rounds, leaves);
      split(middle, end, depth + 1, rounds, leaves);
    }
  };
  const rounds: Join[][] = [];
  split(0, count, 0, rounds);
  return { branches, rounds: rounds.reverse() };
}

const single = (leaf: Leaf): Branch[] => [{ from: leaf.from, to: leaf.to, leaves: [leaf], rounds: [] }];

/**
 * With the mirror symmetry the ring is a leaf around the site 0, a long segment, a leaf around N/2, and the mirror
 * image of the segment. The two leaves keep the sites that are their own images out of the junctions.
 */
function mirroredStages(
  N: number,
  leaf: number,
  branch: number,
): Pick<Plan, 'firstSite' | 'stages' | 'middle'> {
  const [near, far] = [leaf | 1, leaf + ((N + leaf + 1) % 2)];
  const long = { from: near, to: near + (N - near - far) / 2 };
  const middle = long.to;
  const stages: Stage[] = [
    { ...halved(long, leaf, branch), reflected: long },
    {
      branches: single({ from: 0, to: near, mirroredEnd: 'left' }),
      rounds: [[{ from: 0, middle: near, to: middle }]],
    },
    {
      branches: single({ from: middle, to: middle + far, mirroredEnd: 'right' }),
      rounds: [[{ from: middle, middle: middle + far, to: N }]],
    },
  ];
  return { firstSite: -(near - 1) / 2, stages, middle };
}

/** With fewer leaves than this the mirror saves nothing. */
const MIRROR_FROM = 8;

/** The caller's vectors have no symmetry, so with any of them the mirror is not used. */
export function planFor(
  N: number,
  { reach, channels }: Cut,
  mirrored: boolean,
  vectors = 0,
  { chunk, branch }: Grain = grainFor(N),
): Plan {
  const leaf = Math.max(reach, Math.min(MIN_LEAF, Math.floor(N / MIRROR_FROM)));
  const half = Math.floor(N / 2);
  const halves = [
    { from: 0, to: half },
    { from: half, to: N },
  ];
  const route =
    mirrored && vectors === 0 && N >= MIRROR_FROM * leaf
      ? mirroredStages(N, leaf, branch)
      : { firstSite: 0, middle: half, stages: halves.map((each) => halved(each, leaf, branch)) };
  const strengths = channels.map(strengthOf);
  const [short, long] = [shapesFor(strengths), shapesFor(strengths, 'long')];
  return {
    ...route,
    N,
    half: Math.max(route.middle, N - route.middle),
    ends: branch > 0 && long.length < short.length ? long : short,
    branchEnds: short,
    carried: shapesFor(new Array<number>(vectors).fill(1)),
    chunk,
  };
}

/** Seconds on one thread, measured: for a site of a leaf, and for a level in a join. */
const LEAF_SECONDS = { cubic: 6e-10, perVector: 1.5e-9 };
const JOIN_SECONDS = { perChannel: 8e-7, perPanel: 6.5e-8 };
/** Closing the ring undoes two cuts, and carries no outer columns. */
const CLOSING = 0.9;

export const leafSeconds = ({ ends, carried }: Plan, { from, to }: Stretch): number =>
  (to - from) ** 2 *
  (LEAF_SECONDS.cubic * (to - from) +
    LEAF_SECONDS.perVector * (8 + 2 * columnsIn(ends) + columnsIn(carried)));

const columnsIn = (shapes: Plan['ends']): number => shapes.reduce((sum, { count }) => sum + count, 0);

export const joinSeconds = ({ ends, carried }: Plan, { from, to }: Stretch): number =>
  (to - from) *
  Math.max(1, columnsIn(ends)) *
  (JOIN_SECONDS.perChannel + JOIN_SECONDS.perPanel * (2.5 * ends.length + carried.length));

export const closingSeconds = (plan: Plan): number => CLOSING * joinSeconds(plan, { from: 0, to: plan.N });

/** The seconds that the whole plan takes on one thread, if no level is deflated. */
export function plannedSeconds(plan: Plan): number {
  let seconds = closingSeconds(plan);
  for (const { branches, rounds } of plan.stages) {
    for (const leaf of branches.flatMap(({ leaves }) => leaves)) seconds += leafSeconds(plan, leaf);
    for (const join of [...rounds, ...branches.flatMap((branch) => branch.rounds)].flat())
      seconds += joinSeconds(plan, join);
  }
  return seconds;
}
