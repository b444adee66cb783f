/** The levels near a stretch of the grid: U' diagonalized in the span of the filtered vectors there. */
import type { Task } from '../../base/task.js';
import { modulo } from '../../numerics/integers.js';
import { solvePencil } from '../../numerics/linalg/pencil.js';
import type { Workspace } from '../../wasm/workspace.js';
import type { Grid } from './grid.js';

export interface Window {
  /** A point of the grid. */
  readonly centre: number;
  /** Candidates are wanted up to this many steps from the centre. */
  readonly reach: number;
  /** The filtered vectors extend to this many. */
  readonly radius: number;
}

/** Pairs of numbers: a position in steps of the grid, ascending, and the doubt that a level lies there. */
export type Candidates = Float64Array;

/** A candidate with more doubt than this is spurious. A true level's is typically 1e-8. */
const SPURIOUS = 0.2;

/** The share of a typical ‖Ψ‖² below which a direction is noise. Rounding adds up along the signal. */
const noiseShare = (n: number): number => Math.max(2e-14, 2e-18 * n);

/**
 * The overlaps S and the matrix H of sin(φ − θ_centre). Off the diagonal each is a divided difference,
 * (g_k − g_l) / sin((θ_k − θ_l)/2). H's g follows from S's, so that the two share their rounding errors.
 */
function writeMatrices(
  grid: Grid,
  { centre, radius }: Window,
  S: Float64Array,
  H: Float64Array,
  width: number,
): void {
  const { n, p, slopes, norms, mean } = grid;
  const points = 2 * radius + 1;
  const m = points * p;
  // Row i of these holds g for the vector i against every point and vector, as a row of S is laid out.
  const [g, h] = [new Float64Array(p * m), new Float64Array(p * m)];
  const inverseSines = new Float64Array(2 * m);
  for (let k = 0; k < points; k++) {
    const delta = (2 * Math.PI * (k - radius)) / n;
    const [sin, cosLessOne] = [Math.sin(delta), -2 * Math.sin(delta / 2) ** 2];
    const from = modulo(centre + k - radius, n) * p * p;
    for (let i = 0; i < p; i++) {
      for (let j = 0; j < p; j++) {
        g[i * m + k * p + j] = slopes[from + i * p + j];
        h[i * m + k * p + j] = sin * slopes[from + i * p + j] + cosLessOne * mean[i * p + j];
      }
    }
    const inverse = k === 0 ? 0 : 1 / Math.sin((Math.PI * k) / n);
    inverseSines.fill(-inverse, m + k * p, m + k * p + p).fill(inverse, m - k * p, m - k * p + p);
  }
  for (let k = 0; k < points; k++) {
    const delta = (2 * Math.PI * (k - radius)) / n;
    const [sin, cos] = [Math.sin(delta), Math.cos(delta)];
    const from = modulo(centre + k - radius, n) * p * p;
    for (let i = 0; i < p; i++) {
      const row = (k * p + i) * width;
      for (let j = 0; j < p; j++) {
        const gk = g[i * m + k * p + j];
        const hk = h[i * m + k * p + j];
        for (let column = j; column < m; column += p) {
          const inverse = inverseSines[m - k * p + column];
          S[row + column] = (gk - g[i * m + column]) * inverse;
          H[row + column] = (hk - h[i * m + column]) * inverse;
        }
        S[row + k * p + j] = norms[from + i * p + j];
        H[row + k * p + j] = 2 * cos * gk + sin * (norms[from + i * p + j] - 2 * mean[i * p + j]);
      }
    }
  }
}

/**
 * A true level's overlaps with the Ψ_k are a_i shape_k. The doubt is their relative misfit to that form.
 * Noise that lies beside a true level borrows its form, but not its weight Σ a_i², so the doubt is raised
 * where that is below the typical weight.
 */
function doubtOf(image: Float64Array, p: number, shape: Float64Array, typicalWeight: number): number {
  let shapeNorm = 0;
  for (let k = 0; k < shape.length; k++) shapeNorm += shape[k] * shape[k];
  let rest = 0;
  let weight = 0;
  for (let i = 0; i < p; i++) {
    let amplitude = 0;
    for (let k = 0; k < shape.length; k++) amplitude += shape[k] * image[k * p + i];
    amplitude /= shapeNorm;
    weight += amplitude * amplitude;
    for (let k = 0; k < shape.length; k++) {
      const error = image[k * p + i] - amplitude * shape[k];
      rest += error * error;
    }
  }
  return Math.sqrt(rest / (weight * shapeNorm * Math.min(1, weight / typicalWeight)));
}

/** The candidates of a window, but for those that are clearly spurious. The window spans at most a quarter of the circle. */
export function* solveWindow(workspace: Workspace, grid: Grid, window: Window): Task<Candidates> {
  const { n, p } = grid;
  const { centre, reach, radius } = window;
  const halfAngles = new Float64Array(2 * radius + 1).map((_, k) => (Math.PI * (k - radius)) / n);
  const [sines, cosines] = [halfAngles.map(Math.sin), halfAngles.map(Math.cos)];
  const shape = new Float64Array(halfAngles.length);
  const candidates: number[] = [];
  const limit = Math.sin((2 * Math.PI * reach) / n);
  const pencil = {
    size: shape.length * p,
    write: (S: Float64Array, H: Float64Array, width: number) => writeMatrices(grid, window, S, H, width),
    // A start vector has norm 1, and ‖Ψ‖² is n on average.
    floor: noiseShare(n) * n,
    from: -limit,
    to: limit,
  };
  yield* solvePencil(workspace, pencil, (lambda, image) => {
    const angle = Math.asin(lambda);
    const [sin, cos] = [Math.sin(angle / 2), Math.cos(angle / 2)];
    const offset = (angle * n) / (2 * Math.PI);
    const nearest = Math.round(offset);
    const s = Math.sin(Math.PI * (offset - nearest));
    for (let k = 0; k < shape.length; k++) shape[k] = s / (sin * cosines[k] - cos * sines[k]);
    // At the nearest point the difference above cancels.
    shape[radius + nearest] = s === 0 ? n : s / Math.sin((Math.PI * (offset - nearest)) / n);
    // The p start vectors have norm 1, and there are fewer than p n levels.
    const doubt = doubtOf(image, p, shape, 1 / n);
    if (doubt < SPURIOUS) candidates.push(centre + offset, doubt);
  });
  return Float64Array.from(candidates);
}
