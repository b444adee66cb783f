/** Householder's method on the Hermitian and anti-Hermitian parts of U, both at once. O(N³). */
import type { Task } from '../../base/task.js';
import { phaseFactors, type ComplexVector } from '../../numerics/complex.js';
import { writeFoldedCirculant } from '../../numerics/fft/folded-circulant.js';
import { denseEigenvalues, type EigenvaluePair } from '../../numerics/linalg/symmetric-pair.js';
import { withWorkspace, WORKSPACE_BYTES, type Workspace } from '../../wasm/workspace.js';
import { gibibytes, type Problem, type Solver } from '../solver.js';
import { pairedUntil } from './pairing.js';

const ROWS_PER_STEP = 128;

const order = (N: number, mirrored: boolean): number => (mirrored ? N : 2 * N);

function scaled(target: Float64Array, at: number, c: ComplexVector, d: number, re: number, im: number): void {
  target[at] = c.re[d] * re - c.im[d] * im;
  target[at + 1] = c.re[d] * im + c.im[d] * re;
}

/**
 * Without the symmetry the two parts of e^{−iα} U are complex Hermitian. Each is written as the real
 * matrix [[Re H, −Im H], [Im H, Re H]], which has every eigenvalue of H twice.
 */
function writeEmbedded(
  heap: Float64Array,
  at: number,
  { kick, column }: Problem,
  alpha: number,
  from: number,
): void {
  const [N, c] = [kick.length, column()];
  const D = phaseFactors(
    kick.map((turns) => turns + alpha / (2 * Math.PI)),
    -1,
  );
  const u = new Float64Array(4);
  const write = (row: number, column: number, first: number, second: number): void => {
    heap[at + row * (row + 1) + 2 * column] = first / 2;
    heap[at + row * (row + 1) + 2 * column + 1] = second / 2;
  };
  for (let k = from; k < N && k < from + ROWS_PER_STEP; k++) {
    for (let l = 0; l < N; l++) {
      scaled(u, 0, c, (k - l + N) % N, D.re[k], D.im[k]);
      scaled(u, 2, c, (l - k + N) % N, D.re[l], D.im[l]);
      write(N + k, l, u[1] - u[3], u[2] - u[0]);
      if (l > k) continue;
      write(k, l, u[0] + u[2], u[1] + u[3]);
      write(N + k, N + l, u[0] + u[2], u[1] + u[3]);
    }
  }
}

const once = (twice: Float64Array): Float64Array =>
  new Float64Array(twice.length / 2).map((_, i) => (twice[2 * i] + twice[2 * i + 1]) / 2);

/**
 * With the symmetry the matrix is A e^{−iα} U' A⁻¹, U' = D^½ C D^½. Like W it is complex symmetric, and its
 * entries are explicit.
 */
function* project(workspace: Workspace, problem: Problem, alpha: number): Task<EigenvaluePair> {
  const N = problem.kick.length;
  const n = order(N, problem.mirrored);
  const matrix = workspace.allocate(n * (n + 1));
  if (problem.mirrored) {
    yield* writeFoldedCirculant(workspace, matrix, problem.kick, problem.column(), alpha);
    return yield* denseEigenvalues(workspace, matrix, n);
  }
  for (let from = 0; from < N; from += ROWS_PER_STEP) {
    if (from > 0) yield 0;
    writeEmbedded(workspace.heap, matrix / 8, problem, alpha, from);
  }
  const pair = yield* denseEigenvalues(workspace, matrix, n);
  return [once(pair[0]), once(pair[1])];
}

export const dense: Solver = {
  refusal: ({ kick }, mirrored) => {
    const bytes = 8 * order(kick.length, mirrored) ** 2;
    return bytes > WORKSPACE_BYTES
      ? `needs ${gibibytes(bytes)} at N = ${kick.length}, and may use ${gibibytes(WORKSPACE_BYTES)}`
      : undefined;
  },
  solve: (problem, accept) =>
    pairedUntil((alpha) => withWorkspace((workspace) => project(workspace, problem, alpha)), accept),
};
