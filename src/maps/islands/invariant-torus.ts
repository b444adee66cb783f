import { numberIn } from '../../base/codecs.js';
import { decode, orThrow } from '../../base/decode.js';
import type { PhasePoint, PhasePoints } from '../orbit.js';
import { forcesOf } from './forces.js';
import { fromPolar, toPolar } from './island-centre.js';
import { areaWithin, curveThrough, mapOf, type Island } from './island.js';
import { settledPart, staysTrapped, trailFor } from './paper-island.js';
import { trapsOf } from './trap.js';

const CURVE_POINTS = 256;
const BISECTIONS = 24;
const AREA_TOLERANCE = 1e-6;

/** An orbit's radii at equal angles. Interpolating the radius is exact on an ellipse, however few its points. */
function radiiOf(island: Island, { q, p }: PhasePoints): Float64Array {
  const points = Array.from(q, (_, n) => toPolar(island, q[n], p[n])).sort((a, b) => a.turn - b.turn);
  const [first, last] = [points[0], points[points.length - 1]];
  const ring = [{ ...last, turn: last.turn - 1 }, ...points, { ...first, turn: first.turn + 1 }];
  let next = 1;
  return new Float64Array(CURVE_POINTS).map((_, i) => {
    const turn = i / CURVE_POINTS;
    while (ring[next].turn <= turn) next++;
    const [before, after] = [ring[next - 1], ring[next]];
    return (
      before.radius + ((after.radius - before.radius) * (turn - before.turn)) / (after.turn - before.turn)
    );
  });
}

/** Gives the orbit from a start, as seen from the centre once in each period, if it stays on the island. */
function tracer(island: Island): (start: PhasePoint) => PhasePoints | undefined {
  const map = mapOf(island);
  const trail = trailFor({ ...island, rotation: island.rotation % Math.PI || 1 });
  if (island.map === undefined)
    return (start) => (staysTrapped(map, start, trail) ? settledPart(trail) : undefined);
  const [trap] = trapsOf(forcesOf(map), island);
  const periods = trail.q.length;
  return (start) => (trap.stay(start, periods, trail) === periods ? settledPart(trail) : undefined);
}

/**
 * The invariant curve that encloses an area, around the island's centre: 256 points, anticlockwise, the first
 * not repeated. Where that torus is broken, and from the island's own area on, it is the largest found within.
 * Throws an `InputError` unless 0 ≤ area ≤ 1.
 */
export function invariantTorus(island: Island, area: number): PhasePoints {
  orThrow(decode(numberIn(0, 1), area, 'area'));
  const trace = tracer(island);
  let best: Float64Array = new Float64Array(CURVE_POINTS);
  let [inner, outer] = [0, toPolar(island, island.edge.q[0], island.edge.p[0]).radius];
  let radius = Math.min(outer, Math.sqrt(area / Math.PI));
  for (let step = 0; step < BISECTIONS && areaWithin(best) < area * (1 - AREA_TOLERANCE); step++) {
    const trail = trace(fromPolar(island, radius, 0));
    const radii = trail && radiiOf(island, trail);
    if (radii !== undefined && areaWithin(radii) <= area * (1 + AREA_TOLERANCE))
      [inner, best] = [radius, radii];
    else outer = radius;
    radius = (inner + outer) / 2;
  }
  return curveThrough(island, best);
}
