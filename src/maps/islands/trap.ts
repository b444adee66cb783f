/** Orbits as seen from a periodic orbit, which tells whether they belong to its island. */
import type { PhasePoint, PhasePoints } from '../orbit.js';
import { inCell, type Forces } from './forces.js';
import type { IslandCentre } from './island-centre.js';
import { linksOf, type Island } from './island.js';

/** On a torus a small distance grows in proportion to the time, and stays well below this factor. */
const CHAOTIC_GROWTH = 1e6;
const TEST_KICKS = 500;

/** Whether the orbit shows no chaos in 500 kicks. A chaotic one is told within a few. */
export function isRegular({ dT, dV }: Forces, start: PhasePoint): boolean {
  const limit = CHAOTIC_GROWTH * Math.max(1, Math.abs(dT.curvature), Math.abs(dV.curvature));
  let { q, p } = start;
  for (let n = 0, dq = 0.6, dp = 0.8; n < TEST_KICKS; n++) {
    dq += dT.slope(p) * dp;
    q = inCell(q + dT.at(p));
    dp -= dV.slope(q) * dq;
    p = inCell(p - dV.at(q));
    if (!(Math.abs(dq) + Math.abs(dp) < limit)) return false;
  }
  return true;
}

export class Trap {
  /** For each kick of the cycle: p and T'(p) before it, and q and V'(q) after it. */
  private readonly kicks: Float64Array;
  /** Pairs (a, b). An orbit with a δq + b δp > 1 has passed another link of the chain. */
  private readonly fences: Float64Array;

  /** `linear` belongs to the first point of the cycle. */
  constructor(
    private readonly forces: Forces,
    cycle: readonly PhasePoint[],
    private readonly linear: IslandCentre,
  ) {
    this.kicks = Float64Array.from(
      cycle.flatMap(({ p }, j) => {
        const { q } = cycle[(j + 1) % cycle.length];
        return [p, forces.dT.at(p), q, forces.dV.at(q)];
      }),
    );
    const { centre, width, tilt } = linear;
    this.fences = Float64Array.from(
      cycle.slice(1).flatMap((other) => {
        const [q, p] = [inCell(other.q - centre.q), inCell(other.p - centre.p)];
        const [x, y] = [q / width, (p - tilt * q) * width];
        return [x / width - y * tilt * width, y * width].map((part) => part / (x * x + y * y));
      }),
    );
  }

  /**
   * The periods, up to `most`, for which an orbit stays within one cell of the centre. An orbit that stays
   * without going around the centre lies on another island, and gets 0. A `trail` receives the points.
   */
  stay(start: PhasePoint, most: number, trail?: PhasePoints): number {
    const { kicks, fences } = this;
    const { dT, dV } = this.forces;
    const { centre } = this.linear;
    let q = start.q - centre.q;
    let p = start.p - centre.p;
    let sides = 0;
    for (let n = 0; n < most; n++) {
      if (!(Math.abs(q) < 1 && Math.abs(p) < 1)) return n;
      for (let i = 0; i < fences.length; i += 2) if (fences[i] * q + fences[i + 1] * p > 1) return n;
      sides |= (1 << Number(q > 0)) | (4 << Number(p > 0));
      if (trail !== undefined) [trail.q[n], trail.p[n]] = [centre.q + q, centre.p + p];
      for (let i = 0; i < kicks.length; i += 4) {
        q += dT.at(kicks[i] + p) - kicks[i + 1];
        p -= dV.at(kicks[i + 2] + q) - kicks[i + 3];
      }
    }
    return sides === 0b1111 ? most : 0;
  }

  /** Whether the nearest copy of a point stays for so many periods. */
  holds({ q, p }: PhasePoint, periods: number): boolean {
    const { centre } = this.linear;
    return (
      this.stay({ q: centre.q + inCell(q - centre.q), p: centre.p + inCell(p - centre.p) }, periods) ===
      periods
    );
  }
}

/** A trap for each link of an island. */
export function trapsOf(forces: Forces, island: Island): Trap[] {
  const links = linksOf(island);
  const cycle = links.map(({ centre }) => centre);
  return links.map((link, j) => new Trap(forces, [...cycle.slice(j), ...cycle.slice(0, j)], link));
}
