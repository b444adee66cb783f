/** The overlaps of given vectors with every eigenstate: they are carried along as more columns. */
import { asPart, finish, type Task } from '../../base/task.js';
import { complexZeros, type ComplexVector } from '../../numerics/complex.js';
import { modulo } from '../../numerics/integers.js';
import { normOf } from '../../numerics/linalg/orthogonal.js';
import { cutOf, type TurnsWithCut } from '../../quantum/band-cut.js';
import { circulantColumn } from '../../quantum/circulant.js';
import type { Turns } from '../../quantum/propagator.js';
import { alone, type Team } from '../../wasm/team.js';
import { withWorkspace } from '../../wasm/workspace.js';
import { memoryRefusal, type Accept } from '../solver.js';
import { phasesOf } from './conquer.js';
import { bytesFor, dividedUntil } from './divide.js';
import { CHUNK, ROW, shapesFor, storageFor, widthOf, type Segment } from './layout.js';
import { LeafSolver } from './leaf.js';
import { planFor } from './plan.js';

/** A ring that cannot be cut is solved as one dense leaf, up to this N. That takes a minute. */
const MAX_WHOLE_RING = 4000;
/** The squares of a vector's overlaps add up to its own square within this share. */
const NORM_TOLERANCE = 1e-6;

/** Why the overlaps with so many vectors cannot be had, worded to follow "divide". */
export function overlapsRefusal(turns: TurnsWithCut, vectors: number): string | undefined {
  const N = turns.kick.length;
  const cut = finish(cutOf(turns));
  if (typeof cut === 'string') return N > MAX_WHOLE_RING ? `needs ${cut}` : undefined;
  // The vectors, a thread's copy of them, and their overlaps.
  return memoryRefusal(bytesFor(planFor(N, cut, false, vectors)) + 3 * 16 * N * vectors, N);
}

const wholeRing = ({ kick, kinetic }: Turns, vectors: readonly ComplexVector[]): Task<Segment> =>
  withWorkspace(function* (workspace) {
    const N = kick.length;
    const { re, im } = circulantColumn(kinetic);
    const shifted = (values: Float64Array, by: number): Float64Array =>
      values.map((_, k) => values[modulo(k - by, N)]);
    const columns: ComplexVector[] = [];
    for (let l = 0; l < N; l++) {
      columns.push({ re: shifted(re, l), im: shifted(im, l) });
      yield 0;
    }
    const extent = {
      levels: N,
      rows: N,
      half: 0,
      ends: [],
      carried: shapesFor(vectors.map(() => 1)),
      chunk: CHUNK,
    };
    const { ring } = storageFor(extent, alone.arrays());
    const solver = new LeafSolver(workspace, { columns, first: [], last: [] }, extent);
    for (const steps = solver.solve(ring, { kick, vectors, position: 0 }); steps.next().done !== true;)
      yield 0.5;
    return ring;
  });

function columnOf({ carried, order }: Segment, j: number): ComplexVector {
  const { values } = carried[Math.floor(j / widthOf(false))];
  const column = complexZeros(order.length);
  for (let n = 0, at = 2 * (j % widthOf(false)); n < order.length; n++) {
    column.re[n] = values[ROW * order[n] + at];
    column.im[n] = values[ROW * order[n] + at + 1];
  }
  return column;
}

/** The phases that `accept` takes, and ⟨ψ_n|x⟩ for each vector x; or undefined if either fails its check. */
export function* findOverlaps(
  turns: TurnsWithCut,
  vectors: readonly ComplexVector[],
  accept: Accept,
  team: Team,
): Task<{ readonly phases: Float64Array; readonly overlaps: ComplexVector[] } | undefined> {
  const cut = yield* asPart(cutOf(turns), 0, 0);
  let found;
  if (typeof cut === 'string') {
    const ring = yield* wholeRing(turns, vectors);
    const phases = phasesOf(ring);
    found = (yield* accept(phases)) ? { phases, ring } : undefined;
  } else {
    found = yield* dividedUntil({ kick: turns.kick, mirrored: false }, cut, vectors, accept, team);
  }
  if (found === undefined) return undefined;
  const overlaps: ComplexVector[] = [];
  for (const [j, vector] of team.rank === 0 ? vectors.entries() : []) {
    overlaps.push(columnOf(found.ring, j));
    if (!(Math.abs(normOf(overlaps[j]) - normOf(vector)) <= NORM_TOLERANCE * normOf(vector)))
      return undefined;
    yield 1;
  }
  return { phases: found.phases, overlaps };
}
