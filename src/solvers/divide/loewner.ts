/**
 * Keeps the new eigenvectors orthogonal where a root falls next to a pole that hardly couples, as in a flat band.
 *
 * The offsets of the roots there keep few digits. Gu and Eisenstat's cure is to change the pole's weight to the one for
 * which the computed roots are exact. By Löwner's formula that is
 * w_k = (W/sin(θ/2)) |sin π(φ_k − μ_k)| Π_(j≠k) |sin π(φ_k − μ_j)/sin π(φ_k − φ_j)|, for the total weight W.
 */
import type { Steps } from '../../wasm/team.js';
import type { Secular } from './deflation.js';

const squareAt = (pairs: Float64Array, k: number): number => pairs[2 * k] ** 2 + pairs[2 * k + 1] ** 2;

/** |sin πx| for x = distance + offset, where the distance is exact. */
const sine = (distance: number, offset: number): number =>
  Math.abs(Math.sin(Math.PI * (distance - Math.round(distance + offset) + offset)));

/** A root's share on its own pole is known to this. */
const SHARE_ERROR = 1e-14;

/** The roots whose eigenvector an error in the equation would change by more than `limit` times that. */
function resonantRoots(
  { poles, conjugates: z, origins, offsets, factors, header }: Secular,
  limit: number,
): number[] {
  const found: number[] = [];
  for (let j = 0, n = header[0]; j < n; j++) {
    const inverse = squareAt(factors, j) / offsets[j];
    // The offset changes by this share of itself. That matters as far as the eigenvector has left its pole's.
    if (Math.abs(inverse) <= limit) continue;
    const own = (squareAt(z, origins[j] === poles[j] ? j : (j + n - 1) % n) * inverse) / offsets[j];
    if (inverse ** 2 * (1 - own + SHARE_ERROR) > limit ** 2) found.push(j);
  }
  return found;
}

function exactWeight({ poles, origins, offsets, header }: Secular, k: number, scale: number): number {
  let weight = scale * sine(origins[k] - poles[k], offsets[k]);
  for (let j = 0, n = header[0]; j < n; j++)
    if (j !== k) weight *= sine(origins[j] - poles[k], offsets[j]) / sine(poles[j] - poles[k], 0);
  return weight;
}

function scaleAt(pairs: Float64Array, k: number, by: number): void {
  pairs[2 * k] *= by;
  pairs[2 * k + 1] *= by;
}

/** Changes the coordinates z of the poles beside the resonant roots, and the norms of all eigenvectors with them. */
export function* recomputeWeights(secular: Secular, limit: number): Steps {
  const { poles, conjugates: z, origins, offsets, factors, header } = secular;
  const [n, target, total] = header;
  const slopeTerm = (j: number, k: number): number =>
    (Math.PI / sine(origins[j] - poles[k], offsets[j])) ** 2;
  const roots = resonantRoots(secular, limit / total);
  for (const k of new Set(roots.flatMap((j) => [(j + n - 1) % n, j]))) {
    const [before, weight] = [squareAt(z, k), exactWeight(secular, k, Math.hypot(total, target / Math.PI))];
    yield scaleAt(z, k, Math.sqrt(weight / before));
    for (let j = 0, next = 0; j < n; j++) {
      if (j === roots[next]) next++;
      else scaleAt(factors, j, 1 / Math.sqrt(1 + (weight - before) * slopeTerm(j, k) * squareAt(factors, j)));
    }
    yield;
  }
  // Among levels so close, the expansions do not give the slopes either.
  for (const j of roots) {
    let slope = 0;
    for (let k = 0; k < n; k++) slope += squareAt(z, k) * slopeTerm(j, k);
    yield scaleAt(factors, j, 1 / Math.sqrt(slope * squareAt(factors, j)));
  }
}
