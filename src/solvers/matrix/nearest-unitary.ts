/**
 * The unitary matrix nearest to one with a small defect, by the iteration U ← (3 − U U†) U / 2 of Newton and
 * Schulz. It changes the eigenphases only in second order of the defect.
 */
import { asPart, type Task } from '../../base/task.js';
import { complexZeros } from '../../numerics/complex.js';
import { binary } from '../../wasm/generated/row-products.js';
import { withWorkspace, type Workspace } from '../../wasm/workspace.js';
import { NO_DEFECT, unitaryDefect } from './defects.js';
import type { MatrixJob } from './job.js';
import { eachRow } from './passes.js';

interface Kernels {
  rowProducts(a: number, rowsOfA: number, b: number, rowsOfB: number, c: number, n: number): void;
}

/** So many entries of the left factor stay in the second-level cache: 256 KiB. */
const PANEL_ENTRIES = 16384;
/** The first product is Hermitian, and costs half as much as the second. */
const FIRST_SHARE = 1 / 3;
/** Each step squares the defect, so the largest that is accepted is gone after four. */
const MAX_STEPS = 6;

/** Writes the matrix, or its transpose, in rows of n real and n imaginary parts. */
function load(rows: Float64Array, n: number, { N, re, im }: MatrixJob, transposed: boolean): Task<void> {
  return eachRow(N, (k) => {
    for (let l = 0; l < N; l++) {
      const at = transposed ? l * N + k : k * N + l;
      rows[2 * n * k + l] = re[at];
      rows[2 * n * k + n + l] = im === undefined ? 0 : im[at];
    }
  });
}

/** Turns the lower triangle of G into the whole of the complex conjugate of F = (3 − G)/2. */
function conjugateCorrection(G: Float64Array, n: number): Task<void> {
  return eachRow(n, (k) => {
    for (let l = 0; l < k; l++) {
      G[2 * n * l + k] = G[2 * n * k + l] /= -2;
      G[2 * n * l + n + k] = -(G[2 * n * k + n + l] /= 2);
    }
    G[2 * n * k + k] = (3 - G[2 * n * k + k]) / 2;
    G[2 * n * k + n + k] = 0;
  });
}

/** One step, transposed: (F U)ᵀ = Uᵀ (F*)† has the same eigenvalues, and needs only products of rows. */
function* step(workspace: Workspace, matrix: MatrixJob): Task<MatrixJob> {
  const { N } = matrix;
  const n = N + (N & 1);
  const panel = 2 * Math.ceil(PANEL_ENTRIES / (2 * n));
  const { rowProducts } = workspace.kernels<Kernels>(binary);
  const [U, F, product] = [n, n, Math.min(n, panel)].map((rows) => workspace.allocate(2 * n * rows));

  yield* load(workspace.doubles(U, 2 * n * n), n, matrix, false);
  for (let k = 0; k < n; k += panel) {
    const rows = Math.min(panel, n - k);
    rowProducts(U + 16 * n * k, rows, U, k + rows, F + 16 * n * k, n);
    yield FIRST_SHARE * (k / n) ** 2;
  }
  yield* asPart(conjugateCorrection(workspace.doubles(F, 2 * n * n), n), FIRST_SHARE, FIRST_SHARE);

  yield* asPart(load(workspace.doubles(U, 2 * n * n), n, matrix, true), FIRST_SHARE, FIRST_SHARE);
  const { re, im } = complexZeros(N * N);
  for (let k = 0; k < n; k += panel) {
    rowProducts(U + 16 * n * k, Math.min(panel, n - k), F, n, product, n);
    for (let i = 0; i < panel && k + i < N; i++) {
      re.set(workspace.doubles(product + 16 * n * i, N), (k + i) * N);
      im.set(workspace.doubles(product + 16 * n * i + 8 * n, N), (k + i) * N);
    }
    yield FIRST_SHARE + (1 - FIRST_SHARE) * (k / n);
  }
  return { N, re, im };
}

/** A matrix, and its estimated ‖U†U − 1‖. */
export interface NearlyUnitary {
  readonly matrix: MatrixJob;
  readonly defect: number;
}

/** The nearest unitary matrix or its transpose, with the defect that is left. O(N³), unless there is no defect. */
export function* nearestUnitary({ matrix, defect }: NearlyUnitary): Task<NearlyUnitary> {
  const expected = Math.ceil(Math.log2(Math.log(NO_DEFECT) / Math.log(defect)));
  for (let done = 0; defect > NO_DEFECT && done < MAX_STEPS; done++) {
    const [from, to] = [done, done + 1].map((steps) => Math.min(1, steps / expected));
    matrix = yield* asPart(
      withWorkspace((workspace) => step(workspace, matrix)),
      from,
      to,
    );
    defect = yield* asPart(unitaryDefect(matrix), to, to);
  }
  return { matrix, defect };
}
