/** Householder's method on the Hermitian and anti-Hermitian parts of U, both at once. O(N³). */
import type { Task } from '../base/task.js';
import { phaseFactors, type ComplexVector } from '../numerics/complex.js';
import { denseEigenvalues, type EigenvaluePair } from '../numerics/symmetric-pair.js';
import { temporaryComplex } from '../numerics/temporary.js';
import { withWorkspace, WORKSPACE_BYTES, type Workspace } from '../numerics/workspace.js';
import { foldEntries } from '../quantum/fold.js';
import { pairedUntil } from './pairing.js';
import { gibibytes, type Problem, type Solver } from './solver.js';

const ROWS_PER_STEP = 128;

const order = (N: number, mirrored: boolean): number => (mirrored ? N : 2 * N);

/**
 * Writes the rows of A e^{−iα} U' A⁻¹, U' = D^½ C D^½, for the positions ±k from `from` on. Like W it is complex
 * symmetric, and its entries are explicit.
 */
function writeFolded(
  heap: Float64Array,
  at: number,
  { kick, column: c }: Problem,
  alpha: number,
  from: number,
): void {
  const N = kick.length;
  const root = phaseFactors(kick, -0.5, temporaryComplex((N >> 1) + 1));
  const cos = Math.cos(alpha);
  const sin = -Math.sin(alpha);
  const entries = new Float64Array(8);
  const write = (row: number, column: number, re: number, im: number): void => {
    heap[at + row * (row + 1) + 2 * column] = re;
    heap[at + row * (row + 1) + 2 * column + 1] = im;
  };
  for (let k = from; 2 * k <= N && k < from + ROWS_PER_STEP; k++) {
    const rowRe = root.re[k] * cos - root.im[k] * sin;
    const rowIm = root.re[k] * sin + root.im[k] * cos;
    for (let l = 0; l <= k; l++) {
      const re = rowRe * root.re[l] - rowIm * root.im[l];
      const im = rowRe * root.im[l] + rowIm * root.re[l];
      const sum = k + l === N ? 0 : k + l;
      scaled(entries, 0, c, k - l, re, im);
      scaled(entries, 2, c, sum, re, im);
      scaled(entries, 4, c, sum === 0 ? 0 : N - sum, re, im);
      scaled(entries, 6, c, k === l ? 0 : N - k + l, re, im);
      foldEntries(N, k, l, entries, write);
    }
  }
}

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
  { kick, column: c }: Problem,
  alpha: number,
  from: number,
): void {
  const N = kick.length;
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

function* project(workspace: Workspace, problem: Problem, alpha: number): Task<EigenvaluePair> {
  const n = order(problem.kick.length, problem.mirrored);
  const matrix = workspace.allocate(n * (n + 1));
  // Both write two rows of the matrix for each position.
  for (let from = 0; 2 * from <= n; from += ROWS_PER_STEP) {
    if (from > 0) yield 0;
    (problem.mirrored ? writeFolded : writeEmbedded)(workspace.heap, matrix / 8, problem, alpha, from);
  }
  const pair = yield* denseEigenvalues(workspace, matrix, n);
  return problem.mirrored ? pair : [once(pair[0]), once(pair[1])];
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
