/** The eigenvalues of a real symmetric matrix. A large one is reduced to a band first, and then to tridiagonal form. */
import { asPart, type Task } from '../../base/task.js';
import { binary } from '../../wasm/generated/tiles.js';
import type { Workspace } from '../../wasm/workspace.js';
import { allocateTriangle, hermitianEigenvalues, rowAt } from './hermitian.js';
import { bandEigenvalues } from './symmetric-pair.js';

interface Kernels {
  reduceTiles(matrix: number, m: number, last: number, band: number, work: number): void;
}

/** The side of a tile, and the half-width of the band. */
const SIDE = 8;
const FIRST_SHARE = 0.85;

/** From this order on the matrix outgrows the caches, and fewer passes over it pay for the second stage. */
const TWO_STAGES_FROM = 2000;

/** Writes row k of the matrix, from the column 0 on, to fill `row`. */
type RowWriter = (k: number, row: Float64Array) => void;

function* inOneStage(workspace: Workspace, n: number, writeRow: RowWriter): Task<Float64Array> {
  const triangle = allocateTriangle(workspace, n, true);
  for (let k = 0; k < n; k++)
    writeRow(k, workspace.doubles(triangle.re + 8 * rowAt(k), Math.min(n, (k | 1) + 1)));
  return yield* hermitianEigenvalues(workspace, triangle);
}

function scatter(row: Float64Array, heap: Float64Array, start: number): void {
  for (let l = 0; l < row.length; l++) heap[start + SIDE * (l & -SIDE) + (l & (SIDE - 1))] = row[l];
}

export function* inTwoStages(workspace: Workspace, n: number, writeRow: RowWriter): Task<Float64Array> {
  const m = Math.ceil(n / SIDE);
  const tiles = (count: number): number => workspace.allocate(count * SIDE ** 2);
  const [band, matrix, work] = [4 * m, (m * (m + 1)) / 2, 6 * m + 3].map(tiles);
  const { heap } = workspace;
  const buffer = new Float64Array(n);
  for (let i = 0; i < m; i++) {
    const row = buffer.subarray(0, SIDE * (i + 1));
    for (let k = SIDE * i; k < row.length; k++) {
      writeRow(k, row);
      const start = matrix / 8 + (SIDE ** 2 * i * (i + 1)) / 2 + SIDE * (k % SIDE);
      scatter(row, heap, start);
    }
    yield 0;
  }
  const kernels = workspace.kernels<Kernels>(binary);
  for (let last = m - 1; last >= 0; last--) {
    kernels.reduceTiles(matrix, m, last, band, work);
    yield FIRST_SHARE * (1 - (last / m) ** 3);
  }
  workspace.release(matrix);
  return (yield* asPart(bandEigenvalues(workspace, band, n, SIDE), FIRST_SHARE, 1))[0];
}

/** Ascending, for entries of at most 1. */
export const symmetricEigenvalues = (
  workspace: Workspace,
  n: number,
  writeRow: RowWriter,
): Task<Float64Array> => (n < TWO_STAGES_FROM ? inOneStage : inTwoStages)(workspace, n, writeRow);
