/** H y = λ S y, for real symmetric H and a positive semidefinite S that is singular to rounding. */
import type { Task } from '../../base/task.js';
import { binary } from '../../wasm/generated/pencil.js';
import type { Workspace } from '../../wasm/workspace.js';

interface Kernels {
  factorize(
    S: number,
    L: number,
    stride: number,
    m: number,
    floor: number,
    order: number,
    work: number,
  ): number;
  reduce(H: number, L: number, R: number, stride: number, rank: number, order: number): void;
  tridiagonalize(R: number, stride: number, n: number, tridiagonal: number, work: number): void;
  eigenvalues(tridiagonal: number, n: number, values: number, work: number): number;
  imagesOfEight(
    R: number,
    L: number,
    stride: number,
    m: number,
    rank: number,
    order: number,
    tridiagonal: number,
    values: number,
    Z: number,
    images: number,
    work: number,
  ): void;
}

export interface Pencil {
  readonly size: number;
  /** Writes both matrices in full, by rows that lie `width` doubles apart. */
  readonly write: (S: Float64Array, H: Float64Array, width: number) => void;
  /** What remains of S below this is its null space. */
  readonly floor: number;
  /** The eigenvalues wanted lie in [from, to]. All are at most about 1. */
  readonly from: number;
  readonly to: number;
}

/** The kernels read whole groups of four rows. */
const SPARE_ROWS = 4;
/** The eigenvectors that the kernel finds at once. */
const STRIP = 8;

/** Hands each wanted eigenvalue, ascending, to `visit`, with S y, where yᵀ S y = 1. */
export function* solvePencil(
  workspace: Workspace,
  { size: m, write, floor, from, to }: Pencil,
  visit: (lambda: number, image: Float64Array) => void,
): Task<void> {
  const kernels = workspace.kernels<Kernels>(binary);
  // An odd number of cache lines, so that a column does not fall into a few sets of the cache.
  const width = 8 * (Math.ceil((m + 2 * STRIP) / 8) | 1);
  const stride = 8 * width;
  const rows = (count: number): number => workspace.allocate(count * width);
  const [S, H, L, R] = [0, 1, 2, 3].map(() => rows(m + SPARE_ROWS));
  const [order, work, tridiagonal, values] = [1, 9, 2, 2].map(rows);
  const { heap } = workspace;
  write(workspace.doubles(S, m * width), workspace.doubles(H, m * width), width);

  const rank = kernels.factorize(S, L, stride, m, floor, order, work);
  const wanted: number[] = [];
  if (rank > 0) {
    yield 0.2;
    kernels.reduce(H, L, R, stride, rank, order);
    yield 0.5;
    kernels.tridiagonalize(R, stride, rank, tridiagonal, work);
    const found = kernels.eigenvalues(tridiagonal, rank, values, work) === 0 ? 0 : rank;
    for (let i = 0; i < found; i++) {
      const lambda = heap[values / 8 + 2 * i];
      if (lambda >= from && lambda <= to) wanted.push(lambda);
    }
    wanted.sort((a, b) => a - b);
    yield 0.8;
  }

  // S has served, and lends two strips of its columns.
  const [Z, images] = [S, S + 8 * STRIP];
  const image = new Float64Array(m);
  for (let first = 0; first < wanted.length; first += STRIP) {
    const some = wanted.slice(first, first + STRIP);
    workspace.doubles(values, STRIP).fill(some[0]).set(some);
    kernels.imagesOfEight(R, L, stride, m, rank, order, tridiagonal, values, Z, images, work);
    some.forEach((lambda, k) => {
      for (let i = 0, at = images / 8 + k; i < m; i++, at += width) image[i] = heap[at];
      visit(lambda, image);
    });
  }
  workspace.release(S);
}
