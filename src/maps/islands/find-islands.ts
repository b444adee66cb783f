/** The islands of any map: regular orbits lead to periodic points, and the islands are measured around those. */
import { satisfying } from '../../base/codecs.js';
import { decode, orThrow } from '../../base/decode.js';
import { inputError } from '../../base/errors.js';
import { asPart, finish, type Task } from '../../base/task.js';
import type { KickedMap } from '../kicked-map.js';
import type { PhasePoint } from '../orbit.js';
import { forcesOf, inCell, type Forces } from './forces.js';
import { describePoint, isOnIsland } from './island.js';
import { measureIsland, SATELLITES, type MeasuredIsland } from './measure-island.js';
import { imageOf, isSamePoint, nearerOrigin, periodicOrbit } from './periodic-orbit.js';
import { isRegular, trapsOf } from './trap.js';

/** What is regular in a map's unit cell. */
export interface IslandSurvey {
  /** The largest first, and of equal ones that nearest the origin. It is empty for a map without an island. */
  readonly islands: readonly MeasuredIsland[];
  /** The share of the cell whose orbits show no chaos in 500 kicks, on these islands or elsewhere. */
  readonly regularShare: number;
}

/** Orbits start on a Fibonacci lattice, which is even at every scale. The stride visits it in scattered order. */
const LATTICE = { points: 4181, step: 2584, stride: 1597 + 610 };
/** Islands of less than two lattice points' area are left out. At h = 1/200 a torus needs five times as much. */
export const SMALLEST_ISLAND = 5e-4;
export const LONGEST_PERIOD = 12;
const MOST_ISLANDS = 8;
const MOST_SEEDS = 150;
const SEED_KICKS = 240;
/** A point that stays with an island for so many periods need not be looked at again. */
const KNOWN_PERIODS = 100;
const POINTS_PER_STEP = 128;
/** Mirror images are measured to have the same area within this share. */
const SAME_AREA = 0.03;

/** Whether a map comes with its functions. One that was read from a file has only its name and parameters. */
export const hasForces = (map: unknown): map is KickedMap => {
  const { T, dT, V, dV } = (map ?? {}) as Partial<KickedMap>;
  return [T, dT, V, dV].every((part) => typeof part === 'function');
};
const mapCodec = satisfying('a kicked map, such as defineMap and standardMap return', hasForces);

function* regularPoints(forces: Forces): Task<PhasePoint[]> {
  const { points, step, stride } = LATTICE;
  const regular: PhasePoint[] = [];
  for (let n = 0; n < points; n++) {
    const i = (n * stride) % points;
    const point = { q: (i + 0.5) / points - 0.5, p: (((i * step) % points) + 0.25) / points - 0.5 };
    if (isRegular(forces, point)) regular.push(point);
    if (n % POINTS_PER_STEP === 0) yield n / points;
  }
  return regular;
}

/** For each period, the periodic orbit nearest the mean of every such image of the seed. */
function* cyclesNear(forces: Forces, seed: PhasePoint): Generator<PhasePoint[]> {
  const path = [seed];
  while (path.length < SEED_KICKS) path.push(imageOf(forces, path[path.length - 1]));
  for (let period = 1; period <= LONGEST_PERIOD; period++) {
    const visits = path.filter((_, n) => n % period === 0);
    const mean = (axis: 'q' | 'p'): number =>
      seed[axis] + visits.reduce((sum, point) => sum + inCell(point[axis] - seed[axis]), 0) / visits.length;
    const cycle = periodicOrbit(forces, { q: mean('q'), p: mean('p') }, period);
    if (cycle !== undefined) yield cycle;
  }
}

/** Whether a point lies on the island, or on one of the small ones that circle it. */
const belongsTo = (forces: Forces, island: MeasuredIsland, point: PhasePoint): boolean =>
  isOnIsland(island, point) ||
  (isOnIsland(island, point, SATELLITES) &&
    trapsOf(forces, island).some((trap) => trap.holds(point, KNOWN_PERIODS)));

function* islandsFrom(
  map: KickedMap,
  forces: Forces,
  seeds: readonly PhasePoint[],
  smallest: number,
): Task<MeasuredIsland[]> {
  const islands: MeasuredIsland[] = [];
  const tried: PhasePoint[] = [];
  const isTaken = (point: PhasePoint): boolean => islands.some((one) => belongsTo(forces, one, point));
  let used = 0;
  for (const seed of seeds) {
    if (used === MOST_SEEDS || islands.length >= MOST_ISLANDS) break;
    if (isTaken(seed)) continue;
    const done = used++ / MOST_SEEDS;
    for (const cycle of cyclesNear(forces, seed)) {
      if (tried.some((point) => isSamePoint(point, cycle[0])) || isTaken(cycle[0])) continue;
      tried.push(cycle[0]);
      const island = yield* asPart(measureIsland(map, forces, cycle, smallest), done, done);
      if (island !== undefined) islands.push(island);
      if (isTaken(seed)) break;
    }
    yield done;
  }
  return islands;
}

/** Sorts them, and leaves out the small ones that a larger one counts as its own. */
function ranked(forces: Forces, found: readonly MeasuredIsland[]): MeasuredIsland[] {
  const islands: MeasuredIsland[] = [];
  for (const island of [...found].sort((a, b) => b.area - a.area))
    if (!islands.some((larger) => belongsTo(forces, larger, island.centre))) islands.push(island);
  const twins = islands.filter(({ area }) => area >= (1 - SAME_AREA) * islands[0].area);
  return [...twins.sort((a, b) => nearerOrigin(a.centre, b.centre)), ...islands.slice(twins.length)];
}

/** What is worth the time of measuring. */
export interface SurveyLimits {
  /** The area of the smallest island. */
  readonly smallest?: number;
  /** No island is looked for where more than this share of the cell is regular. */
  readonly mostRegular?: number;
}

/** `findIslands` in steps that can be stopped. */
export function* surveyTask(
  map: KickedMap,
  { smallest = SMALLEST_ISLAND, mostRegular = 1 }: SurveyLimits = {},
): Task<IslandSurvey> {
  const forces = forcesOf(orThrow(decode(mapCodec, map, 'map')));
  const seeds = yield* asPart(regularPoints(forces), 0, 0.3);
  const regularShare = seeds.length / LATTICE.points;
  const found =
    regularShare > mostRegular || regularShare < smallest / 2
      ? []
      : yield* asPart(islandsFrom(map, forces, seeds, smallest), 0.3, 1);
  return { islands: ranked(forces, found), regularShare };
}

/**
 * The islands of a map, standing or travelling, with their areas and drifts. It finds up to 8 islands or chains,
 * of periods up to 12 and areas from 0.0005. Throws an `InputError` if it is given no map.
 *
 * @example
 * findIslands(standardMap(2.5)).islands.map(({ centre, area, drift }) => ({ centre, area, drift }))
 */
export const findIslands = (map: KickedMap): IslandSurvey => finish(surveyTask(map));

/** The island at a point, even one that the survey missed. Throws an `InputError` if there is none. */
export function* islandAtTask(
  map: KickedMap,
  { islands }: IslandSurvey,
  point: PhasePoint,
): Task<MeasuredIsland> {
  const known = islands.find((island) => isOnIsland(island, point));
  if (known !== undefined) return known;
  const forces = forcesOf(map);
  for (const cycle of cyclesNear(forces, { q: inCell(point.q), p: inCell(point.p) })) {
    if (islands.some(({ centre }) => isSamePoint(centre, cycle[0]))) continue;
    const island = yield* measureIsland(map, forces, cycle, 0);
    if (island !== undefined && isOnIsland(island, point)) return island;
  }
  const near = islands.find((island) => belongsTo(forces, island, point));
  if (near !== undefined) return near;
  const cure =
    islands.length === 0
      ? 'none was found in this map'
      : `give a point near ${islands.map(({ centre }) => describePoint(centre)).join(' or ')}`;
  throw inputError('island', `is ${describePoint(point)}, which lies on no island: ${cure}`);
}
