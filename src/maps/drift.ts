import { seededRandom, type Random } from '../numerics/random.js';
import { floodingMap } from './flooding-map.js';
import { fromPolar } from './island-centre.js';
import { isOnIsland, type Island } from './island.js';
import type { KickedMap } from './kicked-map.js';
import { centred, type PhasePoint } from './orbit.js';

/** Mean velocities, in cells a kick. */
export interface Drift {
  readonly island: number;
  /** The mean over everything outside the island. */
  readonly sea: number;
  /** The standard error of `sea`. */
  readonly seaError: number;
  /** −A_r/(1 − A_r): what the sea must do for the whole torus to stand still. */
  readonly sumRule: number;
}

const SEA_ORBITS = 1000;
const SEA_KICKS = 400;
const ISLAND_KICKS = 20_000;

/** A point drawn uniformly from the cell around q = 0, outside the island if there is one. */
export function pointInSea(island: Island | undefined, random: Random): PhasePoint {
  for (;;) {
    const [q, p] = [random() - 0.5, random() - 0.25];
    if (island === undefined || ![q - 1, q, q + 1].some((x) => isOnIsland(island, x, p))) return { q, p };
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

/** Measures the drift on one orbit halfway out on the island, and on 1000 seeded orbits of the sea. */
export function driftOf(island: Island): Drift {
  const map = floodingMap(island.parameters);
  const random = seededRandom(1);
  const velocities = Array.from({ length: SEA_ORBITS }, () =>
    meanVelocity(map, pointInSea(island, random), SEA_KICKS),
  );
  const sea = velocities.reduce((sum, velocity) => sum + velocity) / SEA_ORBITS;
  const variance = velocities.reduce((sum, velocity) => sum + (velocity - sea) ** 2, 0) / (SEA_ORBITS - 1);
  const halfway = fromPolar(island, island.edge.q[0] / island.width / 2, 0);
  return {
    island: meanVelocity(map, halfway, ISLAND_KICKS),
    sea,
    seaError: Math.sqrt(variance / SEA_ORBITS),
    sumRule: -island.area / (1 - island.area),
  };
}
