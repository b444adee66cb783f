/** T' and V' as tables, so that the search for islands costs the same for every map. */
import type { KickedMap } from '../kicked-map.js';

/** Between so many nodes a cubic follows cos 2πx to 1e-10, and its slope to 1e-6. */
const NODES = 4096;

/** a x plus a function of period 1, as the Catmull-Rom spline through its values. */
export class Force {
  private readonly cubics = new Float64Array(4 * NODES);

  constructor(
    f: (x: number) => number,
    readonly curvature: number,
  ) {
    const values = new Float64Array(NODES).map((_, i) => f(i / NODES) - (curvature * i) / NODES);
    for (let i = 0; i < NODES; i++) {
      const [a, b, c] = [values[(i + NODES - 1) % NODES], values[i], values[(i + 1) % NODES]];
      const d = values[(i + 2) % NODES];
      this.cubics[4 * i] = b;
      this.cubics[4 * i + 1] = (c - a) / 2;
      this.cubics[4 * i + 2] = a - 2.5 * b + 2 * c - d / 2;
      this.cubics[4 * i + 3] = 1.5 * (b - c) + (d - a) / 2;
    }
  }

  at(x: number): number {
    const node = Math.floor(x * NODES);
    const c = this.cubics;
    const i = 4 * (node & (NODES - 1));
    const u = x * NODES - node;
    return this.curvature * x + c[i] + u * (c[i + 1] + u * (c[i + 2] + u * c[i + 3]));
  }

  slope(x: number): number {
    const node = Math.floor(x * NODES);
    const c = this.cubics;
    const i = 4 * (node & (NODES - 1));
    const u = x * NODES - node;
    return this.curvature + NODES * (c[i + 1] + u * (2 * c[i + 2] + 3 * u * c[i + 3]));
  }
}

export interface Forces {
  readonly dT: Force;
  readonly dV: Force;
}

export const forcesOf = (map: KickedMap): Forces => ({
  dT: new Force(map.dT, map.kineticCurvature),
  dV: new Force(map.dV, map.potentialCurvature),
});

/** x in [−1/2, 1/2). */
export const inCell = (x: number): number => x - Math.floor(x + 0.5);
