/** The paper's island, measured by which orbits keep travelling with its centre. */
import * as E from 'fp-ts/lib/Either.js';
import { InputError } from '../base/errors.js';
import { TWO_PI } from '../numerics/complex.js';
import { floodingMap, type FloodingParameters } from './flooding-map.js';
import { fromPolar, islandCentre, noIsland, toPolar, type IslandCentre } from './island-centre.js';
import type { KickedMap } from './kicked-map.js';
import { emptyPoints, type PhasePoint, type PhasePoints } from './orbit.js';

export interface Island extends IslandCentre {
  readonly parameters: FloodingParameters;
  /** A_r, as a share of the unit cell. */
  readonly area: number;
  /** The last trapped point on each of 64 rays from the centre, anticlockwise. */
  readonly edge: PhasePoints;
}

const RAYS = 64;
/** The edge is found to this share of its radius. */
const RESOLUTION = 1e-3;
/** An orbit is trapped if it stays for this many kicks, and for this many turns around the centre. */
const TRAPPED_KICKS = 2000;
const TRAPPED_TURNS = 50;
/** A point counts as lying on a ray within this share of the angle between two rays. */
const RAY_HALF_WIDTH = 1 / 16;
/** A disc of this radius is larger than the region in which a trapped orbit must stay. */
const BEYOND_ISLAND = 1;
const SMALLEST_RADIUS = 1e-3;

/** Room for an orbit long enough to tell whether it is trapped. */
export const trailFor = ({ rotation }: IslandCentre): PhasePoints =>
  emptyPoints(Math.max(TRAPPED_KICKS, Math.ceil((TRAPPED_TURNS * TWO_PI) / Math.sin(rotation))));

/**
 * Fills `trail` with an orbit as seen from the travelling centre, and tells whether it stays within one
 * cell of it in q and half a cell in p.
 */
export function staysTrapped({ dT, dV }: KickedMap, start: PhasePoint, trail: PhasePoints): boolean {
  let { q, p } = start;
  for (let n = 0; n < trail.q.length; n++) {
    if (!(Math.abs(q) < 1 && Math.abs(p - 0.25) < 0.5)) return false;
    trail.q[n] = q;
    trail.p[n] = p;
    q += dT(p) - 1;
    p -= dV(q);
  }
  return true;
}

/** A trapped orbit crosses the other rays too, which saves most of the search on them. */
function markCrossings(linear: IslandCentre, trail: PhasePoints, radii: Float64Array): void {
  for (let n = 0; n < trail.q.length; n++) {
    const { radius, turn } = toPolar(linear, trail.q[n], trail.p[n]);
    const ray = Math.round(turn * RAYS);
    if (Math.abs(turn * RAYS - ray) < RAY_HALF_WIDTH) radii[ray % RAYS] = Math.max(radii[ray % RAYS], radius);
  }
}

/** On each ray, strides outward from what is known to be trapped until an orbit escapes, then bisects. */
function edgeRadii(map: KickedMap, linear: IslandCentre): Float64Array {
  const radii = new Float64Array(RAYS);
  let [trail, outermost] = [trailFor(linear), trailFor(linear)];
  for (let ray = 0; ray < RAYS; ray++) {
    let [inner, outer] = [radii[ray], BEYOND_ISLAND];
    let stride = inner === 0 ? Infinity : (RESOLUTION * inner) / 2;
    while (outer - inner > RESOLUTION * Math.max(inner, SMALLEST_RADIUS)) {
      const radius = Math.min(inner + stride, (inner + outer) / 2);
      if (staysTrapped(map, fromPolar(linear, radius, (TWO_PI * ray) / RAYS), trail)) {
        [inner, trail, outermost] = [radius, outermost, trail];
        stride *= 4;
      } else outer = radius;
    }
    if (inner > radii[ray]) markCrossings(linear, outermost, radii);
  }
  return radii;
}

/** ½ ∮ R² dφ, from radii at equal angles. */
export const areaWithin = (radii: Float64Array): number =>
  (Math.PI * radii.reduce((sum, radius) => sum + radius * radius, 0)) / radii.length;

/** The closed curve with these radii at equal angles. Its first point is not repeated. */
export function curveThrough(linear: IslandCentre, radii: Float64Array): PhasePoints {
  const curve = emptyPoints(radii.length);
  radii.forEach((radius, i) => {
    ({ q: curve.q[i], p: curve.p[i] } = fromPolar(linear, radius, (TWO_PI * i) / radii.length));
  });
  return curve;
}

function measured(map: KickedMap, linear: IslandCentre): E.Either<InputError, Island> {
  const radii = edgeRadii(map, linear);
  if (Math.min(...radii) < SMALLEST_RADIUS) return E.left(noIsland(map));
  const parameters = map.parameters as FloodingParameters;
  return E.right({ ...linear, parameters, area: areaWithin(radii), edge: curveThrough(linear, radii) });
}

/**
 * The regular island of the paper's map. What is left out takes the paper's value, and s1 is 10.
 * Fails if a parameter is out of range or the map has no island.
 */
export function islandOf(parameters: Partial<FloodingParameters> = {}): E.Either<InputError, Island> {
  let map: KickedMap;
  try {
    map = floodingMap(parameters);
  } catch (error) {
    if (error instanceof InputError) return E.left(error);
    throw error;
  }
  return E.flatMap(islandCentre(map), (linear) => measured(map, linear));
}

/** Whether a point of the cell around q = 0, with p in [−1/4, 3/4), lies within the island's edge. */
export function isOnIsland(island: Island, q: number, p: number): boolean {
  const { radius, turn } = toPolar(island, q, p);
  const ray = Math.floor(turn * RAYS);
  const [before, after] = [ray % RAYS, (ray + 1) % RAYS].map(
    (i) => toPolar(island, island.edge.q[i], island.edge.p[i]).radius,
  );
  return radius < before + (after - before) * (turn * RAYS - ray);
}
