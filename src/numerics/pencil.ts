/** H y = λ S y, for real symmetric H and a positive semidefinite S that is singular to rounding. */
import type { Task } from '../base/task.js';
import { binary } from './generated/pencil.js';
import type { Workspace } from './workspace.js';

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
  reduce(
    H: number,
    L: number,
    X: number,
    R: number,
    stride: number,
    rank: number,
    order: number,
    work: number,
  ): void;
  tridiagonalize(R: number, stride: number, n: number, tridiagonal: number, work: number): void;
  eigenvalues(tridiagonal: number, n: number, values: number, work: number): number;
  eigenvector(tridiagonal: number, stride: number, n: number, lambda: number, z: number, work: number): void;
  imagesOfFour(
    R: number,
    L: number,
    stride: number,
    m: number,
    rank: number,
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

/** Hands each wanted eigenvalue, ascending, to `visit`, with S y, where yᵀ S y = 1. */
export function* solvePencil(
  workspace: Workspace,
  { size: m, write, floor, from, to }: Pencil,
  visit: (lambda: number, image: Float64Array) => void,
): Task<void> {
  const kernels = workspace.kernels<Kernels>(binary);
  // An odd number of cache lines, so that a column does not fall into a few sets of the cache.
  const width = 8 * (Math.ceil((m + SPARE_ROWS) / 8) | 1);
  const stride = 8 * width;
  const rows = (count: number): number => workspace.allocate(count * width);
  const [S, H, L, R] = [0, 1, 2, 3].map(() => rows(m + SPARE_ROWS));
  const [order, work, tridiagonal, values, Z, images] = [1, 3, 2, 2, 4, 4].map(rows);
  const { heap } = workspace;
  write(workspace.doubles(S, m * width), workspace.doubles(H, m * width), width);

  const rank = kernels.factorize(S, L, stride, m, floor, order, work);
  const wanted: number[] = [];
  if (rank > 0) {
    yield 0.2;
    workspace.doubles(S, rank * width).fill(0);
    kernels.reduce(H, L, S, R, stride, rank, order, work);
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

  const image = new Float64Array(m);
  const place = Int32Array.from(workspace.doubles(order, m));
  for (let first = 0; first < wanted.length; first += 4) {
    const four = wanted.slice(first, first + 4);
    four.forEach((lambda, k) => kernels.eigenvector(tridiagonal, stride, rank, lambda, Z + k * stride, work));
    kernels.imagesOfFour(R, L, stride, m, rank, Z, images, work);
    four.forEach((lambda, k) => {
      for (let i = 0, at = images / 8 + k * width; i < m; i++) image[place[i]] = heap[at + i];
      visit(lambda, image);
    });
  }
  workspace.release(S);
}
