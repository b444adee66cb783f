/** Periodic orbits on the torus of one cell, and the linear motion around them. */
import type { PhasePoint } from '../orbit.js';
import { inCell, type Forces } from './forces.js';
import type { IslandCentre } from './island-centre.js';

/** ∂(q', p')/∂(q, p), by rows. */
type Jacobian = readonly [number, number, number, number];

const IDENTITY: Jacobian = [1, 0, 0, 1];
const NEWTON_STEPS = 30;
/** A longer step of Newton's method would leave the island that it started on. */
const LONGEST_STEP = 0.1;
const CONVERGED = 1e-11;
const SAME_POINT = 1e-6;
/** Centres are rounded to this many decimals, so that one on a line of symmetry lies exactly on it. */
const DECIMALS = 9;

export function imageOf({ dT, dV }: Forces, { q, p }: PhasePoint): PhasePoint {
  const next = inCell(q + dT.at(p));
  return { q: next, p: inCell(p - dV.at(next)) };
}

/** The Jacobian after one more kick, which starts at this point. */
function advanced(forces: Forces, point: PhasePoint, [a, b, c, d]: Jacobian): Jacobian {
  const [t, v] = [forces.dT.slope(point.p), forces.dV.slope(imageOf(forces, point).q)];
  return [a + t * c, b + t * d, c - v * (a + t * c), d - v * (b + t * d)];
}

export const isSamePoint = (a: PhasePoint, b: PhasePoint): boolean =>
  Math.hypot(inCell(a.q - b.q), inCell(a.p - b.p)) < SAME_POINT;

/** Orders points by their distance from the origin, and mirror images by their signs. */
export const nearerOrigin = (a: PhasePoint, b: PhasePoint): number =>
  Math.round((Math.hypot(a.q, a.p) - Math.hypot(b.q, b.p)) / SAME_POINT) || b.q - a.q || b.p - a.p;

/** The points of the orbit until it closes, from the one nearest the origin on. */
function cycleThrough(forces: Forces, start: PhasePoint, period: number): PhasePoint[] {
  const rounded = (x: number): number => inCell(Number(x.toFixed(DECIMALS))) + 0;
  const cycle: PhasePoint[] = [];
  let point = start;
  do {
    cycle.push({ q: rounded(point.q), p: rounded(point.p) });
    point = imageOf(forces, point);
  } while (cycle.length < period && !isSamePoint(point, start));
  const first = cycle.indexOf([...cycle].sort(nearerOrigin)[0]);
  return [...cycle.slice(first), ...cycle.slice(0, first)];
}

/** The orbit of this period, or of a divisor of it, that Newton's method finds from a guess. */
export function periodicOrbit(forces: Forces, guess: PhasePoint, period: number): PhasePoint[] | undefined {
  for (let step = 0, start = guess; step < NEWTON_STEPS; step++) {
    let [end, jacobian] = [start, IDENTITY];
    for (let n = 0; n < period; n++)
      [end, jacobian] = [imageOf(forces, end), advanced(forces, end, jacobian)];
    const [a, b, c, d] = jacobian;
    const [x, y] = [inCell(end.q - start.q), inCell(end.p - start.p)];
    const [dq, dp] = [(b * y - (d - 1) * x) / (2 - a - d), (c * x - (a - 1) * y) / (2 - a - d)];
    const length = Math.hypot(dq, dp);
    if (!Number.isFinite(length)) return undefined;
    if (length < CONVERGED) return cycleThrough(forces, start, period);
    const share = Math.min(1, LONGEST_STEP / length);
    start = { q: inCell(start.q + share * dq), p: inCell(start.p + share * dp) };
  }
  return undefined;
}

/**
 * The ellipses that the linear map around the cycle keeps. For its matrix (a b; c d), with 2 cos μ = a + d, they
 * have width² = |b|/sin μ and tilt = (d − a)/2b. Around an unstable cycle there are none, and it gives circles.
 */
export function linearMotion(forces: Forces, cycle: readonly PhasePoint[]): IslandCentre {
  const [a, b, , d] = cycle.reduce((jacobian, point) => advanced(forces, point, jacobian), IDENTITY);
  const [centre, cosine] = [cycle[0], (a + d) / 2];
  if (!(Math.abs(cosine) < 1 - 1e-4))
    return { centre, width: 1, tilt: 0, rotation: cosine > 0 ? 0 : Math.PI };
  const rotation = Math.acos(cosine);
  return { centre, width: Math.sqrt(Math.abs(b) / Math.sin(rotation)), tilt: (d - a) / (2 * b), rotation };
}

/** The image of the ellipses after one kick, which takes their centre to `next`. */
export function carriedOn(forces: Forces, linear: IslandCentre, next: PhasePoint): IslandCentre {
  const { centre, width, tilt, rotation } = linear;
  const [a, b, c, d] = advanced(forces, centre, [width, 0, tilt * width, 1 / width]);
  return { centre: next, width: Math.hypot(a, b), tilt: (a * c + b * d) / (a * a + b * b), rotation };
}
