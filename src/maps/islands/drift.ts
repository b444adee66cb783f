/** Transport along the chain of cells. */
import { seededRandom, type Random } from '../../numerics/random.js';
import type { KickedMap } from '../kicked-map.js';
import { centred, type PhasePoint } from '../orbit.js';
import { fromPolar } from './island-centre.js';
import { isOnIsland, mapOf, type Island } from './island.js';

/** Mean velocities, in cells a kick. */
export interface Drift {
  readonly island: number;
  /** The mean over everything outside the island. */
  readonly sea: number;
  /** The standard error of `sea`. */
  readonly seaError: number;
  /** −v A_r/(1 − A_r), for an island with the drift v: what the sea must do for the whole torus to stand still. */
  readonly sumRule: number;
}

const SEA_ORBITS = 1000;
const SEA_KICKS = 400;
const ISLAND_KICKS = 20_000;
/** Enough for 10%, and short enough that few orbits have stuck to an island. */
const DIFFUSION = { orbits: 200, kicks: 50 };
/** An island can fill the whole cell. */
const MOST_DRAWS = 1000;

/** A point drawn uniformly from the cell around q = 0, outside the island if there is one. */
export function pointInSea(island: Island | undefined, random: Random): PhasePoint {
  for (let draws = 1; ; draws++) {
    const point = { q: random() - 0.5, p: random() - 0.25 };
    if (island === undefined || draws === MOST_DRAWS || !isOnIsland(island, point)) return point;
  }
}

function meanVelocity({ dT, dV }: KickedMap, { q, p }: PhasePoint, kicks: number): number {
  let distance = 0;
  for (let n = 0; n < kicks; n++) {
    const velocity = dT(p);
    distance += velocity;
    q = centred(q + velocity, 1);
    p = centred(p - dV(q), 1);
  }
  return distance / kicks;
}

/** The mean and the variance of the mean velocities of seeded orbits outside the island. */
function seaVelocities(
  map: KickedMap,
  island: Island | undefined,
  orbits: number,
  kicks: number,
): [number, number] {
  const random = seededRandom(1);
  const velocities = Array.from({ length: orbits }, () => {
    const { q, p } = pointInSea(island, random);
    return meanVelocity(map, { q, p: map.kineticCurvature === 0 ? p : centred(p, 1) }, kicks);
  });
  const mean = velocities.reduce((sum, velocity) => sum + velocity) / orbits;
  return [mean, velocities.reduce((sum, velocity) => sum + (velocity - mean) ** 2, 0) / (orbits - 1)];
}

/** Measures the drift on one orbit halfway out on the island, and on 1000 seeded orbits of the sea. */
export function driftOf(island: Island): Drift {
  const map = mapOf(island);
  const [sea, variance] = seaVelocities(map, island, SEA_ORBITS, SEA_KICKS);
  const halfway = fromPolar(island, (island.edge.q[0] - island.centre.q) / island.width / 2, 0);
  return {
    island: meanVelocity(map, halfway, ISLAND_KICKS),
    sea,
    seaError: Math.sqrt(variance / SEA_ORBITS),
    sumRule: (-island.drift * island.area) / (1 - island.area) + 0,
  };
}

/** D in Var q = D t, for the orbits outside the island, in cells² a kick. */
export const diffusionOf = (map: KickedMap, island?: Island): number =>
  DIFFUSION.kicks * seaVelocities(map, island, DIFFUSION.orbits, DIFFUSION.kicks)[1];
