/**
 * The exact spacing distributions of large random matrices. They follow from the eigenvalues of the sine
 * kernel (Gaudin; Mehta), which a Gauss rule gives to full accuracy (Bornemann).
 */
import { finish, type Task } from '../base/task.js';
import { lowerGamma } from '../numerics/functions/gamma.js';
import { gaussLegendre } from '../numerics/functions/quadrature.js';
import { denseEigenvalues, type EigenvaluePair } from '../numerics/linalg/symmetric-pair.js';
import { withWorkspace, type Workspace } from '../wasm/workspace.js';
import type { Beta } from './universality.js';

const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));

/** The eigenvalues of the even and the odd part of the sine kernel on an interval of length s. */
function kernelEigenvalues(workspace: Workspace, s: number): Task<EigenvaluePair> {
  const n = 8 * Math.ceil((s + 8) / 8);
  const { nodes, weights } = gaussLegendre(n);
  const matrix = workspace.allocate(n * (n + 1));
  const { heap } = workspace;
  for (let i = 0, at = matrix / 8; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      const weight = (s / 2) * Math.sqrt(weights[i] * weights[j]);
      const direct = sinc((s / 2) * (nodes[i] - nodes[j]));
      const mirrored = sinc((s / 2) * (nodes[i] + nodes[j]));
      heap[at++] = weight * (direct + mirrored);
      heap[at++] = weight * (direct - mirrored);
    }
  }
  return denseEigenvalues(workspace, matrix, n);
}

/** The probabilities of 0 … count − 1 successes in independent trials with these chances. */
function successes(chances: Iterable<number>, count: number): Float64Array {
  const odds = new Float64Array(count).fill(1, 0, 1);
  for (const p of chances) {
    for (let n = count - 1; n >= 0; n--) odds[n] = odds[n] * (1 - p) + (n > 0 ? odds[n - 1] * p : 0);
  }
  return odds;
}

/** E(n; s), the probability that an interval of length s holds n levels, for n = 0 … count − 1. */
function gapProbabilities(beta: 1 | 2 | 4, s: number, count: number): Float64Array {
  const pair = finish(withWorkspace((workspace) => kernelEigenvalues(workspace, beta === 4 ? 2 * s : s)));
  if (beta === 2) return successes([...pair[0], ...pair[1]], count);
  const [even, odd] = pair.map((chances) => successes(chances, count));
  if (beta === 4) return even.map((value, n) => (value + odd[n]) / 2);
  // E₊(m) = E(2m − 1) + E(2m) and E₋(m) = E(2m) + E(2m + 1)
  let before = 0;
  return even.map((_, n) => (before = (n % 2 === 0 ? even : odd)[n >> 1] - before));
}

/** A central difference over this step is good to 1e-8. */
const STEP = 1e-4;
/** This far beyond its mean k, a random matrix's k-th neighbour spacing has a weight below 1e-15. */
const TAIL = 8;

/** The probability that x_(n+k) − x_n ≤ s: 1 + d/ds Σ_(n<k) (k − n) E(n; s). */
export function neighbourCumulative(beta: Beta, k: number, s: number): number {
  if (beta === 0) return s <= 0 ? 0 : lowerGamma(k, s);
  if (s <= STEP) return 0;
  if (s >= k + TAIL) return 1;
  const shortfall = (length: number): number =>
    gapProbabilities(beta, length, k).reduce((sum, chance, n) => sum + (k - n) * chance, 0);
  return Math.min(1, Math.max(0, 1 + (shortfall(s + STEP) - shortfall(s - STEP)) / (2 * STEP)));
}
