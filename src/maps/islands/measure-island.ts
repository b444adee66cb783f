/** The shape and the area of the island around a periodic orbit, from the orbits that stay with it. */
import type { Task } from '../../base/task.js';
import { TWO_PI } from '../../numerics/complex.js';
import type { KickedMap } from '../kicked-map.js';
import type { PhasePoint } from '../orbit.js';
import { inCell, type Forces } from './forces.js';
import { fromPolar, toPolar, type IslandCentre } from './island-centre.js';
import { areaWithin, curveThrough, depthIn, RAYS, type Island, type IslandLink } from './island.js';
import { carriedOn, linearMotion } from './periodic-orbit.js';
import { isRegular, Trap } from './trap.js';

/** An island as `findIslands` measures it. */
export interface MeasuredIsland extends Island {
  readonly map: KickedMap;
  /** The cells in p that it gains in a kick. It is not 0 for an accelerator mode. */
  readonly acceleration: number;
  /** The share of the cell that is still with it after so many kicks. The last is its `area`. */
  readonly staying: readonly { readonly kicks: number; readonly area: number }[];
  /** The uncertainty of `area`: the error of the count, and what leaves in the last three quarters of the time. */
  readonly areaError: number;
}

/** Orbits are followed for so many kicks, and for a few times more if they turn slowly. */
const KICKS = [100, 500, 2000];
const OUTLINE_KICKS = 300;
/** Longer turns than of 60 kicks stretch these times, up to this factor. */
const SLOW_TURN = 60;
const MOST_STRETCH = 5;
const SMALLEST_RADIUS = 1e-3;
const OUTLINE_STRIDE = 1.3;
const OUTLINE_BISECTIONS = 3;
const EDGE_BISECTIONS = 3;
/** Orbits within this share of the outline are taken to stay. */
const CORE = 0.6;
/** Up to the first multiple of the outline all orbits that stay count, and up to the second the regular ones. */
const BORDER = 1.35;
export const SATELLITES = 3;
/** The radii of the counted orbits grow by this factor, and for an island too small to hold a torus by more. */
const COUNT_STRIDE = { large: 1.025, small: 1.06 };
const SMALL_ISLAND = 0.01;
const GOLDEN = 0.6180339887498949;
/** Linear ellipses that are squeezed twice as much as the island itself say little about its tori. */
const MOST_MISMATCH = 1.25;

/** A point lies well within an edge below this share of its radius. A separatrix just reaches the next cell's. */
const OVERLAPPING = 0.97;

const angleOf = (ray: number): number => (TWO_PI * ray) / RAYS;

function lastTrapped(
  isTrapped: (radius: number) => boolean,
  from: number,
  to: number,
  steps: number,
): number {
  let [inner, outer] = [from, to];
  for (let step = 0; step < steps; step++) {
    const radius = (inner + outer) / 2;
    if (isTrapped(radius)) inner = radius;
    else outer = radius;
  }
  return inner;
}

/** Roughly, the radius on each ray at which orbits begin to leave. Undefined if they leave from the centre. */
function outlineOf(trap: Trap, frame: IslandCentre, periods: number): Float64Array | undefined {
  const radii = new Float64Array(RAYS);
  for (let ray = 0; ray < RAYS; ray++) {
    const isTrapped = (radius: number): boolean =>
      trap.stay(fromPolar(frame, radius, angleOf(ray)), periods) === periods;
    if (!isTrapped(SMALLEST_RADIUS)) return undefined;
    let radius = ray > 0 && isTrapped(radii[ray - 1] / 2) ? radii[ray - 1] / 2 : SMALLEST_RADIUS;
    while (isTrapped(radius * OUTLINE_STRIDE)) radius *= OUTLINE_STRIDE;
    radii[ray] = lastTrapped(isTrapped, radius, radius * OUTLINE_STRIDE, OUTLINE_BISECTIONS);
  }
  return radii;
}

/** The ellipses with the second moments of the outline, and cosh of their squeezing against the frame's. */
function fittedTo(frame: IslandCentre, radii: Float64Array): { fitted: IslandCentre; mismatch: number } {
  const moment = (weight: (angle: number) => number): number =>
    radii.reduce((sum, radius, ray) => sum + radius ** 4 * weight(angleOf(ray)), 0);
  const [xx, yy] = [moment((angle) => Math.cos(angle) ** 2), moment((angle) => Math.sin(angle) ** 2)];
  const xy = moment((angle) => Math.sin(2 * angle) / 2);
  const size = Math.sqrt(xx * yy - xy * xy);
  const fitted = {
    ...frame,
    width: frame.width * Math.sqrt(xx / size),
    tilt: frame.tilt + xy / xx / frame.width ** 2,
  };
  return { fitted, mismatch: (xx + yy) / (2 * size) };
}

interface Outline {
  readonly frame: IslandCentre;
  readonly trap: Trap;
  readonly radii: Float64Array;
}

/** Near a bifurcation the linear ellipses are needles, and past it there are none. The outline's own serve there. */
function outlined(
  forces: Forces,
  cycle: readonly PhasePoint[],
  linear: IslandCentre,
  periods: number,
): Outline | undefined {
  for (let pass = 0, frame = linear; ; pass++) {
    const trap = new Trap(forces, cycle, frame);
    const radii = outlineOf(trap, frame, periods);
    if (radii === undefined) return undefined;
    const { fitted, mismatch } = fittedTo(frame, radii);
    const isGuess = pass === 0 && linear.rotation % Math.PI === 0;
    if (pass === 3 || (mismatch < MOST_MISMATCH && !isGuess)) return { frame, trap, radii };
    frame = fitted;
  }
}

interface Count {
  /** The area of one link after each of the times. */
  readonly areas: number[];
  readonly variance: number;
  readonly edge: Float64Array;
}

/**
 * Starts orbits along each ray, far enough to take in the small islands that circle
 * the centre. Staggering the rays evens out the error of a step.
 */
function* counted(forces: Forces, { frame, trap, radii }: Outline, times: readonly number[]): Task<Count> {
  const longest = times[times.length - 1];
  const stride = areaWithin(radii) < SMALL_ISLAND ? COUNT_STRIDE.small : COUNT_STRIDE.large;
  const areas = times.map(() => 0);
  const edge = new Float64Array(RAYS);
  let variance = 0;
  for (let ray = 0; ray < RAYS; ray++) {
    const stay = (radius: number): number => trap.stay(fromPolar(frame, radius, angleOf(ray)), longest);
    const border = BORDER * Math.max(...[RAYS - 1, 0, 1].map((step) => radii[(ray + step) % RAYS]));
    const reach = Math.max(border, SATELLITES * Math.sqrt(areaWithin(radii) / Math.PI));
    const core = CORE * radii[ray] * stride ** ((ray * GOLDEN) % 1);
    times.forEach((_, t) => (areas[t] += (Math.PI * core ** 2) / RAYS));
    for (let radius = core * Math.sqrt(stride), wasTrapped = true; radius < reach; radius *= stride) {
      const patch = (Math.PI * radius ** 2 * (stride - 1 / stride)) / RAYS;
      const counts = radius < border || isRegular(forces, fromPolar(frame, radius, angleOf(ray)));
      const periods = counts ? stay(radius) : 0;
      times.forEach((time, t) => (areas[t] += periods >= time ? patch : 0));
      if (periods < longest && edge[ray] === 0)
        edge[ray] = lastTrapped(
          (between) => stay(between) === longest,
          radius / stride,
          radius,
          EDGE_BISECTIONS,
        );
      if (wasTrapped !== (periods === longest)) variance += patch ** 2 / 12;
      wasTrapped = periods === longest;
    }
    edge[ray] ||= reach;
    yield ray / RAYS;
  }
  return { areas, variance, edge };
}

/** The ellipses of the further links are the images of the first one's. */
function* chainOf(
  forces: Forces,
  cycle: readonly PhasePoint[],
  first: IslandCentre,
  periods: number,
  limit: number,
): Task<IslandLink[]> {
  const chain: IslandLink[] = [];
  for (let j = 1, frame = first; j < cycle.length; j++) {
    frame = carriedOn(forces, frame, cycle[j]);
    const trap = new Trap(forces, [...cycle.slice(j), ...cycle.slice(0, j)], frame);
    const radii = outlineOf(trap, frame, periods) ?? new Float64Array(RAYS).fill(SMALLEST_RADIUS);
    chain.push({
      ...frame,
      edge: curveThrough(
        frame,
        radii.map((radius) => Math.min(radius, limit)),
      ),
    });
    yield 1;
  }
  return chain;
}

/** The half steps from the centre to its copies in the cells nearby, and to those of the further links. */
function halfwayPoints(cycle: readonly PhasePoint[]): PhasePoint[][] {
  const shifts = [-2, -1, 0, 1, 2].flatMap((q, _, all) => all.map((p) => ({ q, p })));
  const [centre] = cycle;
  return cycle.map((link, j) =>
    shifts
      .filter(({ q, p }) => j > 0 || q !== 0 || p !== 0)
      .map(({ q, p }) => ({
        q: centre.q + (inCell(link.q - centre.q) + q) / 2,
        p: centre.p + (inCell(link.p - centre.p) + p) / 2,
      })),
  );
}

/**
 * In a nearly linear map, orbits circle the centre even where they pass through those of the next cell. Such an
 * island ends at the ellipse that touches its copies, and this is its radius. Any other island has no such limit.
 */
function radiusInCell(cycle: readonly PhasePoint[], link: IslandLink, area: number): number {
  const [own, ...others] = halfwayPoints(cycle);
  const { centre } = link;
  const isInside = ({ q, p }: PhasePoint): boolean => depthIn(link, q, p) < OVERLAPPING;
  // Two opposite half steps are one point of the torus.
  const overlaps = own.some(
    ({ q, p }) => isInside({ q, p }) && isInside({ q: 2 * centre.q - q, p: 2 * centre.p - p }),
  );
  if (!overlaps && area <= 1) return Infinity;
  return Math.min(...[...own, ...others.flat()].map(({ q, p }) => toPolar(link, q, p).radius));
}

/** Over a cycle the steps add up to whole cells. */
const meanStep = (steps: readonly number[]): number =>
  Math.round(steps.reduce((sum, step) => sum + step)) / steps.length + 0;

/** The island around a periodic orbit, or undefined if there is none of this area or more. */
export function* measureIsland(
  map: KickedMap,
  forces: Forces,
  cycle: readonly PhasePoint[],
  smallest: number,
): Task<MeasuredIsland | undefined> {
  const [period, linear] = [cycle.length, linearMotion(forces, cycle)];
  const turn = (TWO_PI * period) / Math.abs(Math.sin(linear.rotation));
  const stretch = Math.min(MOST_STRETCH, Math.ceil(turn / SLOW_TURN));
  const periodsOf = (kicks: number): number => Math.ceil((stretch * kicks) / period);
  const outline = outlined(forces, cycle, linear, periodsOf(OUTLINE_KICKS));
  if (outline === undefined || period * areaWithin(outline.radii) < smallest) return undefined;
  const count = yield* counted(forces, outline, KICKS.map(periodsOf));
  const whole = { ...outline.frame, edge: curveThrough(outline.frame, count.edge) };
  const limit = radiusInCell(cycle, whole, period * count.areas[2]);
  const edge = count.edge.map((radius) => Math.min(radius, limit));
  const most = limit < Infinity ? areaWithin(edge) : 1 / period;
  const areas = count.areas.map((area) => Math.min(area, most));
  const staying = KICKS.map((kicks, t) => ({ kicks: stretch * kicks, area: period * areas[t] }));
  const chain = yield* chainOf(forces, cycle, outline.frame, periodsOf(KICKS[1]), limit);
  return {
    ...outline.frame,
    parameters: map.parameters,
    map,
    area: staying[2].area,
    areaError: period * Math.hypot(Math.sqrt(count.variance), areas[1] - areas[2]),
    staying,
    drift: meanStep(cycle.map(({ p }) => forces.dT.at(p))),
    // Under a parabola in V, the step in p depends on the cell, and is no property of the island.
    acceleration: map.potentialCurvature === 0 ? meanStep(cycle.map(({ q }) => -forces.dV.at(q))) : 0,
    edge: curveThrough(outline.frame, edge),
    ...(period > 1 ? { chain } : {}),
  };
}
