/** The paper's island, measured by which orbits keep travelling with its centre. */
import * as E from 'fp-ts/lib/Either.js';
import { InputError } from '../../base/errors.js';
import { TWO_PI } from '../../numerics/complex.js';
import { interpolated } from '../../numerics/functions/interpolation.js';
import { floodingMap, type FloodingParameters } from '../flooding-map.js';
import { fromPolar, islandCentre, noIsland, toPolar, type IslandCentre } from './island-centre.js';
import { areaWithin, curveThrough, RAYS, type Island } from './island.js';
import type { KickedMap } from '../kicked-map.js';
import { emptyPoints, type PhasePoint, type PhasePoints } from '../orbit.js';

/** The island of the paper's map. It travels one cell a kick. */
export interface PaperIsland extends Island {
  readonly parameters: FloodingParameters;
}

/** The edge is found to this share of its radius. */
const RESOLUTION = 2e-3;
/** An orbit is trapped if it stays for this many kicks, and for this many turns around the centre. */
const TRAPPED_KICKS = 2000;
const TRAPPED_TURNS = 50;
/** A point counts as lying on a ray within this share of the angle between two rays. */
const RAY_HALF_WIDTH = 1 / 16;
/** Between two rays the radius of a torus changes by less than this share, even at a hexagon's corner. */
const WANDERING = 0.07;
/** A disc of this radius is larger than the region in which a trapped orbit must stay. */
const BEYOND_ISLAND = 1;
const SMALLEST_RADIUS = 1e-3;
/** Gaps are looked for in steps of this share of the radius, until so many steps in a row find none. */
const GAP_STEP = 0.01;
const GAPLESS_RUN = 8;
/** Small islands are looked for this share of the radius beyond the edge, most densely near it. */
const SATELLITE_REACH = 0.6;
const SATELLITE_STEPS = 12;
const STAGGER = 27;
/** Interpolating T' and V' this finely halves the cost, and changes a kick by 1e-5 of its jumps at most. */
const NODES_PER_EPSILON = 6;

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

/** The first half of a trapped orbit. Its last points may be on their way out. */
export const settledPart = ({ q, p }: PhasePoints): PhasePoints => ({
  q: q.subarray(0, q.length >> 1),
  p: p.subarray(0, p.length >> 1),
});

/** What the trapped orbits so far tell about each ray. */
interface Survey {
  /** The largest radius at which an orbit is trapped. */
  readonly edge: Float64Array;
  /** The radius of the largest torus, within which every orbit is trapped. */
  readonly solid: Float64Array;
}

/**
 * A trapped orbit on a curve crosses the other rays too, which saves most of the search on them. One that
 * wanders in radius is chaotic, or on a small island, and tells nothing about them.
 */
function markCrossings(linear: IslandCentre, trail: PhasePoints, { edge, solid }: Survey): void {
  const misses = new Float64Array(RAYS).fill(Infinity);
  const radii = new Float64Array(RAYS);
  const { q, p } = settledPart(trail);
  for (let n = 0; n < q.length; n++) {
    const { radius, turn } = toPolar(linear, q[n], p[n]);
    const ray = Math.round(turn * RAYS) % RAYS;
    const miss = Math.abs(turn * RAYS - Math.round(turn * RAYS));
    if (radii[ray] > 0 && Math.abs(radius / radii[ray] - 1) > WANDERING) return;
    if (miss < misses[ray]) {
      misses[ray] = miss;
      radii[ray] = radius;
    }
  }
  const isTorus = !misses.includes(Infinity);
  radii.forEach((radius, ray) => {
    if (misses[ray] < RAY_HALF_WIDTH) edge[ray] = Math.max(edge[ray], radius);
    if (isTorus) solid[ray] = Math.max(solid[ray], radius);
  });
}

/** On each ray, strides outward from what is known to be trapped until an orbit escapes, then bisects. */
function surveyEdge(map: KickedMap, linear: IslandCentre): Survey {
  const survey = { edge: new Float64Array(RAYS), solid: new Float64Array(RAYS) };
  let [trail, outermost] = [trailFor(linear), trailFor(linear)];
  for (let ray = 0; ray < RAYS; ray++) {
    let [inner, outer] = [survey.edge[ray], BEYOND_ISLAND];
    let stride = inner === 0 ? Infinity : (RESOLUTION * inner) / 2;
    while (outer - inner > RESOLUTION * Math.max(inner, SMALLEST_RADIUS)) {
      const radius = Math.min(inner + stride, (inner + outer) / 2);
      if (staysTrapped(map, fromPolar(linear, radius, (TWO_PI * ray) / RAYS), trail)) {
        [inner, trail, outermost] = [radius, outermost, trail];
        stride *= 4;
      } else outer = radius;
    }
    if (inner > survey.edge[ray]) markCrossings(linear, outermost, survey);
    survey.edge[ray] = inner;
  }
  return survey;
}

/**
 * Where a ray has found a small island, the sea reaches in behind it. Moves the edge in past such gaps, and
 * gives the area that they take.
 */
function closeGaps(map: KickedMap, linear: IslandCentre, { edge, solid }: Survey): number {
  const trail = trailFor(linear);
  const median = edge.slice().sort()[RAYS / 2];
  let area = 0;
  for (let ray = 0; ray < RAYS; ray++) {
    const step = GAP_STEP * edge[ray];
    for (
      let run = 0, radius = edge[ray] - step / 2;
      run < GAPLESS_RUN && radius > solid[ray];
      radius -= step
    ) {
      if (!staysTrapped(map, fromPolar(linear, radius, (TWO_PI * ray) / RAYS), trail)) {
        area += (TWO_PI * radius * step) / RAYS;
        edge[ray] = radius - step / 2;
        run = 0;
      } else if (radius < median && run++ === 0) markCrossings(linear, trail, { edge: edge.slice(), solid });
    }
  }
  return area;
}

/** The area of the small islands beyond the edge, which the search may have passed. */
function areaOfSatellites(map: KickedMap, linear: IslandCentre, edge: Float64Array): number {
  const trail = trailFor(linear);
  let area = 0;
  for (let ray = 0; ray < RAYS; ray++) {
    // Staggering the rays keeps a thin ring from being hit by all of them, or by none.
    const stagger = ((ray * STAGGER) % RAYS) / RAYS + 0.5 / RAYS;
    for (let i = stagger; i < SATELLITE_STEPS; i++) {
      const radius = edge[ray] * (1 + SATELLITE_REACH * (i / SATELLITE_STEPS) ** 2);
      const step = (2 * edge[ray] * SATELLITE_REACH * i) / SATELLITE_STEPS ** 2;
      if (staysTrapped(map, fromPolar(linear, radius, (TWO_PI * ray) / RAYS), trail))
        area += (TWO_PI * radius * step) / RAYS;
    }
  }
  return area;
}

function measured(map: KickedMap, linear: IslandCentre): E.Either<InputError, PaperIsland> {
  const parameters = map.parameters as FloodingParameters;
  const step = parameters.epsilon / NODES_PER_EPSILON;
  const quick = {
    ...map,
    dT: interpolated(map.dT, -0.25, 0.75, step),
    dV: interpolated(map.dV, -1, 1, step),
  };
  const survey = surveyEdge(quick, linear);
  if (Math.min(...survey.edge) < SMALLEST_RADIUS) return E.left(noIsland(map));
  const envelope = areaWithin(survey.edge) + areaOfSatellites(quick, linear, survey.edge);
  const area = envelope - closeGaps(quick, linear, survey);
  return E.right({ ...linear, parameters, area, drift: 1, edge: curveThrough(linear, survey.edge) });
}

/**
 * The regular island of the paper's map. What is left out takes the paper's value, and s1 is 10.
 * Fails if a parameter is out of range or the map has no island.
 */
export function islandOf(parameters: Partial<FloodingParameters> = {}): E.Either<InputError, PaperIsland> {
  let map: KickedMap;
  try {
    map = floodingMap(parameters);
  } catch (error) {
    if (error instanceof InputError) return E.left(error);
    throw error;
  }
  return E.flatMap(islandCentre(map), (linear) => measured(map, linear));
}
