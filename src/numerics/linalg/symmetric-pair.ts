/** The eigenvalues of two real symmetric matrices of norm at most 1, stored interleaved. */
import { asPart, type Task } from '../../base/task.js';
import { binary } from '../../wasm/generated/tridiagonal.js';
import type { Workspace } from '../../wasm/workspace.js';
import { sorted } from '../sorting.js';
import { temporary } from '../temporary.js';

interface Kernels {
  reduceDense(
    matrix: number,
    work: number,
    diagonal: number,
    offDiagonal: number,
    from: number,
    to: number,
  ): void;
  reduceBandColumn(band: number, n: number, b: number, column: number, work: number): void;
  square(x: number, n: number): void;
  tridiagonalEigenvalues(d: number, e: number, n: number, from: number, to: number): number;
}

/** The eigenvalues of the first and of the second matrix, ascending. NaN where they did not converge. */
export type EigenvaluePair = readonly [Float64Array, Float64Array];

/** Matrix entries that one step of a task visits: some milliseconds. */
const STEP_ENTRIES = 4e6;
const REDUCTION_SHARE = 0.95;

/** Of two tridiagonal matrices, whose n pairs on and n − 1 pairs beside the diagonal are overwritten. */
export function* tridiagonalPair(
  workspace: Workspace,
  diagonal: number,
  offDiagonal: number,
  n: number,
): Task<EigenvaluePair> {
  const kernels = workspace.kernels<Kernels>(binary);
  const { heap } = workspace;
  kernels.square(offDiagonal, n);
  const stride = Math.ceil(STEP_ENTRIES / (8 * n));
  let converged = true;
  for (let from = 0; from < n && converged; from += stride) {
    if (from > 0) yield 1 - (1 - from / n) ** 2;
    converged =
      kernels.tridiagonalEigenvalues(diagonal, offDiagonal, n, from, Math.min(n, from + stride)) !== 0;
  }
  if (!converged) heap.fill(NaN, diagonal / 8, diagonal / 8 + 2 * n);
  return [sortedLane(heap, diagonal / 8, n), sortedLane(heap, diagonal / 8 + 1, n)];
}

function sortedLane(heap: Float64Array, at: number, n: number): Float64Array {
  const values = temporary(n);
  for (let i = 0; i < n; i++) values[i] = heap[at + 2 * i];
  return sorted(values);
}

/** Entry (i, j), j ≤ i, is the pair number i (i + 1)/2 + j at `matrix`, which is overwritten. */
export function* denseEigenvalues(workspace: Workspace, matrix: number, n: number): Task<EigenvaluePair> {
  const kernels = workspace.kernels<Kernels>(binary);
  const work = workspace.allocate(12 * n);
  const diagonal = work + 64 * n;
  const offDiagonal = diagonal + 16 * n;
  for (let from = n; from > 0;) {
    if (from < n) yield REDUCTION_SHARE * (1 - (from / n) ** 3);
    const to = Math.max(0, from - Math.ceil(STEP_ENTRIES / (from * from)));
    kernels.reduceDense(matrix, work, diagonal, offDiagonal, from, to);
    from = to;
  }
  return yield* asPart(tridiagonalPair(workspace, diagonal, offDiagonal, n), REDUCTION_SHARE, 1);
}

/**
 * For a half-bandwidth b ≥ 1, entry (i, j), 0 ≤ i − j ≤ b, is the pair number 2 b j + i − j at `band`.
 * The other pairs, up to 2 b n, are zero. All are overwritten.
 */
export function* bandEigenvalues(
  workspace: Workspace,
  band: number,
  n: number,
  b: number,
): Task<EigenvaluePair> {
  const kernels = workspace.kernels<Kernels>(binary);
  const work = workspace.allocate(6 * b);
  const diagonal = workspace.allocate(2 * n);
  const offDiagonal = workspace.allocate(2 * n);
  for (let column = 0; column < n - 2; column++) {
    kernels.reduceBandColumn(band, n, b, column, work);
    yield REDUCTION_SHARE * (1 - (1 - column / n) ** 2);
  }
  for (let j = 0; j < n; j++) {
    const from = band / 8 + 4 * b * j;
    workspace.heap.copyWithin(diagonal / 8 + 2 * j, from, from + 2);
    workspace.heap.copyWithin(offDiagonal / 8 + 2 * j, from + 2, from + 4);
  }
  return yield* asPart(tridiagonalPair(workspace, diagonal, offDiagonal, n), REDUCTION_SHARE, 1);
}
