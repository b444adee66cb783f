/** How the ring is cut into leaves, and in which order they are joined. */
import type { Cut } from '../../quantum/band-cut.js';
import { CHUNK, shapesFor, strengthOf, type Extent } from './layout.js';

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
export interface Stage {
  readonly leaves: readonly Leaf[];
  readonly rounds: readonly (readonly Join[])[];
  /** Once these rows are joined, their mirror image is written to the last rows of the ring. */
  readonly reflected?: Stretch;
}

export interface Plan extends Extent {
  readonly firstSite: number;
  readonly stages: readonly Stage[];
  /** The first row of the second half. */
  readonly middle: number;
}

/** A shorter leaf saves less than its joins cost. */
const MIN_LEAF = 96;

function halved({ from, to }: Stretch, leaf: number): Stage {
  const count = Math.max(1, Math.floor((to - from) / leaf));
  const edge = (i: number): number => from + Math.floor((i * (to - from)) / count);
  const rounds: Join[][] = [];
  const split = (first: number, end: number, depth: number): void => {
    if (end - first === 1) return;
    const middle = (first + end) >> 1;
    (rounds[depth] ??= []).push({ from: edge(first), middle: edge(middle), to: edge(end) });
    split(first, middle, depth + 1);
    split(middle, end, depth + 1);
  };
  split(0, count, 0);
  const leaves = Array.from({ length: count }, (_, i) => ({ from: edge(i), to: edge(i + 1) }));
  return { leaves, rounds: rounds.reverse() };
}

/**
 * With the mirror symmetry the ring is a leaf around the site 0, a long segment, a leaf around N/2, and the mirror
 * image of the segment. The two leaves keep the sites that are their own images out of the junctions.
 */
function mirroredStages(N: number, leaf: number): Pick<Plan, 'firstSite' | 'stages' | 'middle'> {
  const [near, far] = [leaf | 1, leaf + ((N + leaf + 1) % 2)];
  const long = { from: near, to: near + (N - near - far) / 2 };
  const middle = long.to;
  const stages: Stage[] = [
    { ...halved(long, leaf), reflected: long },
    {
      leaves: [{ from: 0, to: near, mirroredEnd: 'left' }],
      rounds: [[{ from: 0, middle: near, to: middle }]],
    },
    {
      leaves: [{ from: middle, to: middle + far, mirroredEnd: 'right' }],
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
  chunk = CHUNK,
): Plan {
  const leaf = Math.max(reach, Math.min(MIN_LEAF, Math.floor(N / MIRROR_FROM)));
  const half = Math.floor(N / 2);
  const route =
    mirrored && vectors === 0 && N >= MIRROR_FROM * leaf
      ? mirroredStages(N, leaf)
      : {
          firstSite: 0,
          middle: half,
          stages: [halved({ from: 0, to: half }, leaf), halved({ from: half, to: N }, leaf)],
        };
  return {
    ...route,
    N,
    half: Math.max(route.middle, N - route.middle),
    ends: shapesFor(channels.map(strengthOf)),
    carried: shapesFor(new Array<number>(vectors).fill(1)),
    chunk,
  };
}

/** Seconds on one thread, measured by bench/methods.ts: for a site of a leaf, and for a level in a join. */
const LEAF_SECONDS = { cubic: 5e-10, perVector: 1.2e-9 };
const JOIN_SECONDS = { perChannel: 4e-7, perPanel: 6e-8 };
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
  for (const { leaves, rounds } of plan.stages) {
    for (const leaf of leaves) seconds += leafSeconds(plan, leaf);
    for (const join of rounds.flat()) seconds += joinSeconds(plan, join);
  }
  return seconds;
}
