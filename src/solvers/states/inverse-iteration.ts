/**
 * The eigenvectors nearest a phase, by inverse iteration on the band matrix W with one LU decomposition.
 *
 * For a pole β, T = Im (1 − e^{−iβ} W)⁻¹ is real symmetric, with W's eigenvectors and the eigenvalues
 * cot((φ − β)/2)/2. All iterates of a block of start vectors are kept, and T is diagonalized among them
 * (block Lanczos), so that the states converge together and come out orthonormal however close they lie.
 */
import { asPart, type Task } from '../../base/task.js';
import { TWO_PI, type ComplexVector } from '../../numerics/complex.js';
import { BandLu, bandLuBytes } from '../../numerics/linalg/band-lu.js';
import { BlockLanczos, lanczosBytes, type RitzPair } from '../../numerics/linalg/block-lanczos.js';
import { seededRandom } from '../../numerics/random.js';
import { BAND_TOLERANCE, estimateBand } from '../../quantum/band-entries.js';
import type { Turns } from '../../quantum/propagator.js';
import { withWorkspace, WORKSPACE_BYTES } from '../../wasm/workspace.js';
import type { SymmetricForm } from './symmetric-form.js';

export interface Target {
  readonly near: number;
  readonly count: number;
  readonly seed: number;
}

/**
 * The pole's distance from the wanted phase at each attempt, in mean spacings. That phase is often an
 * eigenphase, and a pole on top of one level would drown the others in its rounding.
 */
export const POLE_OFFSETS = [0.137, -0.291, 0.419] as const;

const FIRST_BLOCK = 4;
/** A Ritz pair with a smaller relative error has converged. Its residual in U is at most twice as much. */
const CONVERGED = 1e-12;
/** Phases closer than this may be copies of one level, of which a block finds only as many as it has vectors. */
const SAME_PHASE = 1e-9;
/** The Ritz values are looked at whenever the basis has grown by this factor. */
const GROWTH_BETWEEN_CHECKS = 1.08;
const SHARES = { entries: 0.35, factor: 0.55, iteration: 0.95 };

/** About three vectors a state are needed, and twenty steps of the block; the room is for twice that. */
const expectedSize = (count: number, block: number): number => 3 * count + 20 * block;
const capacityFor = (N: number, count: number, block: number): number =>
  Math.min(N, 2 * expectedSize(count, block));

/** The factors, the basis and the states. */
export const iterationBytes = (N: number, b: number, count: number, block = FIRST_BLOCK): number =>
  bandLuBytes(N, b) + lanczosBytes(N, capacityFor(N, count, block), block) + 16 * N * count;

interface Level {
  readonly pair: RitzPair;
  /** φ − β, in (−π, π). */
  readonly angle: number;
}

/**
 * The `count` levels nearest the wanted phase, ascending, or undefined while that is not settled. Levels
 * converge from the pole outwards, so it is settled once every Ritz value as near the pole as they can be has.
 */
function settled(pairs: readonly RitzPair[], count: number, offset: number): Level[] | undefined {
  const levels = pairs.map((pair) => ({ pair, angle: 2 * Math.atan(1 / (2 * pair.value)) }));
  const distance = ({ angle }: Level): number =>
    Math.min(Math.abs(angle + offset), TWO_PI - Math.abs(angle + offset));
  const nearest = levels.toSorted((a, b) => distance(a) - distance(b)).slice(0, count);
  if (nearest.length < count) return undefined;
  const radius = distance(nearest[count - 1]) + Math.abs(offset);
  // The first level beyond that radius must have converged too, or it might yet move inside.
  const needed = levels.slice(0, levels.filter(({ angle }) => Math.abs(angle) <= radius).length + 1);
  return needed.every(({ pair }) => pair.error <= CONVERGED)
    ? nearest.sort((a, b) => a.angle - b.angle)
    : undefined;
}

function* converge(
  lanczos: BlockLanczos,
  count: number,
  block: number,
  offset: number,
): Task<Level[] | undefined> {
  const progress = (): number => Math.min(1, lanczos.done / expectedSize(count, block));
  for (let checkAt = 2 * count; lanczos.canGrow;) {
    yield* asPart(lanczos.grow(), progress(), progress());
    if (lanczos.done < checkAt && lanczos.canGrow) continue;
    checkAt = GROWTH_BETWEEN_CHECKS * lanczos.done;
    const pairs = yield* asPart(lanczos.ritzPairs(), progress(), progress());
    if (pairs.some(({ value }) => Number.isNaN(value))) return undefined;
    const levels = settled(pairs, count, offset);
    if (levels !== undefined) return levels;
  }
  return undefined;
}

/** Writes 1 − e^{−iβ} W as far as it lies within b of the diagonal, and returns the b that it needs. */
function* writeShifted(lu: BandLu, form: SymmetricForm, b: number, pole: number): Task<number> {
  const [cos, sin] = [Math.cos(pole), Math.sin(pole)];
  let needed = b;
  yield* form.visit((k, l, re, im) => {
    if (k - l <= b) lu.add(k, l, -re * cos - im * sin, re * sin - im * cos);
    else if (re * re + im * im > BAND_TOLERANCE ** 2) needed = Math.max(needed, k - l);
  });
  return needed;
}

/** The eigenvectors of U nearest the target, or undefined if they did not converge or do not fit. */
export const iteratedStates = (
  turns: Turns,
  form: SymmetricForm,
  { near, count, seed }: Target,
  poleOffset: number,
): Task<ComplexVector[] | undefined> =>
  withWorkspace(function* (workspace) {
    const n = turns.kick.length;
    const offset = (poleOffset * TWO_PI) / n;
    // Measuring the band takes longer than decomposing it, and the estimate is nearly always enough.
    let [lu, b]: [BandLu | undefined, number] = [undefined, -1];
    for (let needed = estimateBand(turns); lu === undefined || needed > b;) {
      b = needed;
      if (iterationBytes(n, b, count) > WORKSPACE_BYTES) return undefined;
      workspace.release();
      lu = new BandLu(workspace, n, b);
      needed = yield* asPart(writeShifted(lu, form, b, near + offset), 0, SHARES.entries);
    }
    yield* asPart(lu.factor(), SHARES.entries, SHARES.factor);
    const [start, random] = [workspace.allocate(0), seededRandom(seed)];
    const apply = lu.imaginaryPartOfInverse.bind(lu);
    for (let block = FIRST_BLOCK; ; block *= 2) {
      if (iterationBytes(n, b, count, block) > WORKSPACE_BYTES) return undefined;
      workspace.release(start);
      const lanczos = new BlockLanczos(workspace, {
        n,
        apply,
        block,
        capacity: capacityFor(n, count, block),
        random,
      });
      const levels = yield* asPart(converge(lanczos, count, block, offset), SHARES.factor, SHARES.iteration);
      if (levels === undefined) return undefined;
      const fillsBlock = (level: Level, i: number): boolean =>
        i + 1 >= block && level.angle - levels[i + 1 - block].angle < SAME_PHASE;
      if (block < count && levels.some(fillsBlock)) continue;
      const stateOf = form.states();
      const states: ComplexVector[] = [];
      for (const { pair } of levels) {
        states.push(stateOf(lanczos.vectorOf(pair)));
        yield SHARES.iteration + ((1 - SHARES.iteration) * states.length) / count;
      }
      return states;
    }
  });
