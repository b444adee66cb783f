/** A complex symmetric band matrix A, and its LU decomposition in the symmetric form A = L Lᵀ. */
import type { Task } from '../../base/task.js';
import { binary } from '../../wasm/generated/band-lu.js';
import type { Workspace } from '../../wasm/workspace.js';

type Substitution = (
  band: number,
  reach: number,
  from: number,
  to: number,
  x: number,
  end: number,
  stride: number,
) => void;

interface Kernels {
  factorRows(band: number, reach: number, from: number, to: number): void;
  readonly forward: Substitution;
  readonly backward: Substitution;
}

/** Complex products in one step of a task: some milliseconds. */
const STEP_PRODUCTS = 1e7;
const MIN_PAIRS_PER_STEP = 8;

export const bandLuBytes = (n: number, halfBandwidth: number): number => 16 * (n + 1) * (halfBandwidth + 3);

/**
 * There is no pivoting, so the factors stay inside the band. That is stable for A = 1 − W with a unitary W:
 * each Schur complement is again 1 minus a unitary matrix, so no entry ever grows beyond 2.
 */
export class BandLu {
  private readonly kernels: Kernels;
  private readonly band: number;
  private readonly pairs: number;
  private readonly reach: number;

  /** Begins as the unit matrix. */
  constructor(
    private readonly workspace: Workspace,
    private readonly n: number,
    halfBandwidth: number,
  ) {
    this.kernels = workspace.kernels<Kernels>(binary);
    this.pairs = Math.ceil(n / 2);
    this.reach = Math.ceil(halfBandwidth / 2);
    this.band = workspace.allocate(8 * this.pairs * (this.reach + 1));
    for (let k = 0; k < 2 * this.pairs; k++) this.add(k, k, 1, 0);
  }

  /** Adds to the entry of A, for 0 ≤ row − column ≤ halfBandwidth, and to its mirror image. */
  add(row: number, column: number, re: number, im: number): void {
    const at = this.band / 8 + 8 * ((row >> 1) + 1) * this.reach + 4 * column + (row & 1);
    this.workspace.heap[at] += re;
    this.workspace.heap[at + 2] += im;
  }

  /** Overwrites A with L. A singular leading block leaves NaN. */
  *factor(): Task<void> {
    const step = Math.max(MIN_PAIRS_PER_STEP, Math.ceil(STEP_PRODUCTS / (4 * (this.reach + 1) ** 2)));
    for (let from = 0; from < this.pairs; from += step) {
      this.kernels.factorRows(this.band, this.reach, from, Math.min(this.pairs, from + step));
      yield from / this.pairs;
    }
  }

  /** Writes Im A⁻¹ x to `images`, for `count` real vectors x that follow each other at `vectors`. */
  *imaginaryPartOfInverse(vectors: number, images: number, count: number): Task<void> {
    const { workspace, band, reach, pairs, n } = this;
    const stride = 64 * pairs;
    const bytes = stride * Math.ceil(count / 2);
    const x = workspace.allocate(bytes / 8);
    const { heap } = workspace;
    const laneOf = (i: number): number => (x + (i >> 1) * stride) / 8 + (i & 1);
    for (let i = 0; i < count; i++)
      for (let k = 0, lane = laneOf(i), at = vectors / 8 + i * n; k < n; k++)
        heap[lane + 4 * k] = heap[at + k];
    const step = Math.ceil(STEP_PRODUCTS / (4 * (reach + 1) * count));
    for (let from = 0; from < pairs; from += step) {
      this.kernels.forward(band, reach, from, Math.min(pairs, from + step), x, x + bytes, stride);
      yield from / pairs / 2;
    }
    for (let to = pairs; to > 0; to -= step) {
      this.kernels.backward(band, reach, Math.max(0, to - step), to, x, x + bytes, stride);
      yield 1 - to / pairs / 2;
    }
    for (let i = 0; i < count; i++)
      for (let k = 0, lane = laneOf(i) + 2, at = images / 8 + i * n; k < n; k++)
        heap[at + k] = heap[lane + 4 * k];
    workspace.release(x);
  }
}
