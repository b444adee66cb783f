import { seededRandom } from '../numerics/random.js';
import type { KickedMap } from './kicked-map.js';
import { emptyPoints, orbit } from './orbit.js';
import type { PhasePortrait } from './phase-portrait.js';

/** Enough kicks for a regular orbit to show as a curve. */
const ORBIT_POINTS = 400;

/** Of another map than the paper's no island is known, and orbits start all over the torus. */
export function seededOrbits(map: KickedMap, M: number, points: number, seed: number): PhasePortrait {
  const [sea, random] = [emptyPoints(points), seededRandom(seed)];
  for (let filled = 0; filled < points; filled += ORBIT_POINTS) {
    const steps = Math.min(ORBIT_POINTS, points - filled) - 1;
    const { q, p } = orbit(map, { q: M * random(), p: random(), steps, M });
    sea.q.set(q, filled);
    sea.p.set(p, filled);
  }
  return { M, tori: [], sea };
}
