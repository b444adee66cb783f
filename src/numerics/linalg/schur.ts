/**
 * A = Z T Z† for a complex matrix without any symmetry, with a triangular T: Householder's reduction to Hessenberg
 * form, and then QR steps with Wilkinson's shift.
 */
import { asPart, finish, type Task } from '../../base/task.js';
import { binary } from '../../wasm/generated/schur.js';
import type { Workspace } from '../../wasm/workspace.js';

export interface SchurKernels {
  addMultiple(y: number, re: number, im: number, x: number, n: number): void;
  product(x: number, y: number, n: number, sum: number): void;
  reduceRow(row: number, n: number, terms: number, factors: number): void;
  rotateRows(at: number, stride: number, count: number, columns: number, turns: number): void;
  rotateColumns(at: number, stride: number, count: number, turns: number): void;
}

const SWEEPS_PER_EIGENVALUE = 100;
/** Every so many sweeps without progress, an arbitrary shift breaks a cycle. */
const ODD_SHIFT_EVERY = 10;
/** `rotateColumns` takes so many rows. */
const ROWS_AT_ONCE = 4;
/** A large block takes its shifts from a corner of this order. That saves over half of the sweeps. */
const CORNER = 80;
export const WORK_VECTORS = 17;
const REDUCTION_SHARE = 0.35;
/** A column with a smaller squared norm counts as zero. */
const NEGLIGIBLE = 1e-200;

/** Write A, scaled to a norm near 1, to the rows 0 … n − 1. They become T, and the rows −n … −1 become Z if it is kept. */
export class Schur {
  readonly kernels: SchurKernels;
  /** Some vectors of n + 1 entries, for the caller too. */
  readonly work: readonly number[];
  /** The bytes from row to row. An odd number of entries keeps a column from crowding in the cache. */
  private readonly stride: number;
  private readonly origin: number;
  private readonly top: number;
  private readonly turns: number;
  private readonly corner?: Schur;

  constructor(
    readonly workspace: Workspace,
    readonly n: number,
    keepsBasis: boolean,
  ) {
    this.kernels = workspace.kernels<SchurKernels>(binary);
    this.stride = 16 * (n | 1);
    this.top = keepsBasis ? -n : 0;
    this.origin =
      workspace.allocate(((n - this.top + ROWS_AT_ONCE) * this.stride) / 8) - this.top * this.stride;
    this.work = Array.from({ length: WORK_VECTORS }, () => workspace.allocate(2 * n + 2));
    this.turns = workspace.allocate(6 * n);
    if (n > 2 * CORNER) this.corner = new Schur(workspace, CORNER, false);
    for (let i = this.top; i < 0; i++) workspace.heap[this.at(i, i + n) / 8] = 1;
  }

  /** The address of an entry. */
  at(row: number, column: number): number {
    return this.origin + row * this.stride + 16 * column;
  }

  /** Writes the v with which 1 − v v† clears column k below its subdiagonal, and clears it. v is 0 in the rows up to k. */
  private reflector(k: number, v: Float64Array): void {
    const [{ heap }, first] = [this.workspace, this.at(k + 1, k) / 8];
    let below = 0;
    v.fill(0);
    for (let i = k + 2; i < this.n; i++) {
      const at = this.at(i, k) / 8;
      v[2 * i] = heap[at];
      v[2 * i + 1] = heap[at + 1];
      below += heap[at] ** 2 + heap[at + 1] ** 2;
      heap[at] = heap[at + 1] = 0;
    }
    if (below < NEGLIGIBLE) return void v.fill(0);
    const [size, angle] = [
      Math.hypot(heap[first], heap[first + 1]),
      Math.atan2(heap[first + 1], heap[first]),
    ];
    const norm = Math.sqrt(below + size ** 2);
    [Math.cos(angle), Math.sin(angle)].forEach((part, i) => {
      v[2 * k + 2 + i] = heap[first + i] + norm * part;
      heap[first + i] = -norm * part;
    });
    const scale = 1 / Math.sqrt(norm * (norm + size));
    for (let i = 2 * k; i < v.length; i++) v[i] *= scale;
  }

  /**
   * A step turns A into (1 − v v†) A (1 − v v†) = A − v p − b v†, with b = A v and p = v†A − (v†b) v†. That subtraction
   * waits for the products of the next step, so that each step reads the matrix only once.
   */
  private *reduce(): Task<void> {
    const { n, top, kernels, workspace } = this;
    const [terms, factors] = [workspace.allocate(8 * n), workspace.allocate(8 * (n - top))];
    const [T, F, v] = [
      workspace.doubles(terms, 8 * n),
      workspace.doubles(factors, 8 * (n - top)),
      new Float64Array(2 * n),
    ];
    for (let k = 0; k < n; k++) {
      const [pRe, pIm, qRe, qIm] = T.subarray(8 * k);
      for (let i = top, f = 0; i < n; i++, f += 8) {
        const at = this.at(i, k) / 8;
        workspace.heap[at] -= F[f] * pRe - F[f + 1] * pIm + F[f + 2] * qRe - F[f + 3] * qIm;
        workspace.heap[at + 1] -= F[f] * pIm + F[f + 1] * pRe + F[f + 2] * qIm + F[f + 3] * qRe;
      }
      this.reflector(k, v);
      for (let i = k, f = 8 * (k - top); i < n; i++, f += 8) {
        F[f + 4] = T[8 * i + 4] = v[2 * i];
        F[f + 5] = -(T[8 * i + 5] = v[2 * i + 1]);
        T[8 * i + 6] = T[8 * i + 7] = 0;
      }
      for (let i = top; i < n; i++)
        kernels.reduceRow(this.at(i, k + 1), n - k - 1, terms + 64 * (k + 1), factors + 64 * (i - top));
      let [re, im] = [0, 0];
      for (let f = 0; f < F.length; f += 8) {
        F[f + 2] = F[f + 6];
        F[f + 3] = F[f + 7];
        F[f + 6] = F[f + 7] = 0;
        re += F[f + 4] * F[f + 2] - F[f + 5] * F[f + 3];
        im += F[f + 4] * F[f + 3] + F[f + 5] * F[f + 2];
        F[f] = F[f + 4];
        F[f + 1] = -F[f + 5];
      }
      for (let t = 8 * (k + 1); t < 8 * n; t += 8) {
        T[t + 2] = T[t + 4];
        T[t + 3] = -T[t + 5];
        T[t] = T[t + 6] - re * T[t + 2] + im * T[t + 3];
        T[t + 1] = T[t + 7] - re * T[t + 3] - im * T[t + 2];
      }
      yield 1 - (1 - k / n) ** 2;
    }
  }

  /** The first row of the unreduced block that ends in the row `last`. */
  private blockStart(last: number): number {
    const { heap } = this.workspace;
    for (let i = last; i > 0; i--) {
      const at = this.at(i, i - 1) / 8;
      const beside = Math.max(1, Math.abs(heap[at + 2]) + Math.abs(heap[at + 3]));
      if (Math.abs(heap[at]) + Math.abs(heap[at + 1]) < Number.EPSILON * beside) {
        heap[at] = heap[at + 1] = 0;
        return i;
      }
    }
    return 0;
  }

  /** Wilkinson's shift: the eigenvalue of the block's last 2 × 2 corner that is nearer its last entry. */
  private shift(last: number, isOdd: boolean): readonly [number, number] {
    const [aRe, aIm, bRe, bIm] = this.workspace.doubles(this.at(last - 1, last - 1), 4);
    const [cRe, cIm, dRe, dIm] = this.workspace.doubles(this.at(last, last - 1), 4);
    const [halfRe, halfIm] = [(aRe - dRe) / 2, (aIm - dIm) / 2];
    const squareRe = halfRe * halfRe - halfIm * halfIm + bRe * cRe - bIm * cIm;
    const squareIm = 2 * halfRe * halfIm + bRe * cIm + bIm * cRe;
    const [size, angle] = [Math.sqrt(Math.hypot(squareRe, squareIm)), Math.atan2(squareIm, squareRe) / 2];
    const root = halfRe * Math.cos(angle) + halfIm * Math.sin(angle) < 0 ? -size : size;
    const odd = isOdd ? 0.75 * Math.hypot(cRe, cIm) : 0;
    return [dRe + halfRe - root * Math.cos(angle) + odd, dIm + halfIm - root * Math.sin(angle) + odd / 2];
  }

  private addToDiagonal(first: number, last: number, re: number, im: number): void {
    const { heap } = this.workspace;
    for (let i = first; i <= last; i++) {
      heap[this.at(i, i) / 8] += re;
      heap[this.at(i, i) / 8 + 1] += im;
    }
  }

  /** H − σ = Q R, and then H ← R Q + σ. */
  private sweep(first: number, last: number, [re, im]: readonly [number, number]): void {
    const { kernels, stride, turns } = this;
    this.addToDiagonal(first, last, -re, -im);
    kernels.rotateRows(this.at(first, first), stride, last - first, this.n - first, turns);
    // Rows past the last hold only zeros in these columns.
    for (let row = last - ((last - this.top) % ROWS_AT_ONCE); row >= this.top; row -= ROWS_AT_ONCE) {
      const from = Math.max(first, row - 1);
      kernels.rotateColumns(this.at(row, from), stride, last - from, turns + 48 * (from - first));
    }
    this.addToDiagonal(first, last, re, im);
  }

  /** The eigenvalue that the last rows of the block would converge to by themselves. */
  private cornerShift(corner: Schur, last: number): readonly [number, number] {
    const [{ heap }, first] = [this.workspace, last - CORNER + 1];
    for (let i = 0; i < CORNER; i++) {
      const from = this.at(first + i, first) / 8;
      heap.copyWithin(corner.at(i, 0) / 8, from, from + 2 * CORNER);
    }
    finish(corner.deflate(CORNER - 1));
    const at = corner.at(CORNER - 1, CORNER - 1) / 8;
    return [heap[at], heap[at + 1]];
  }

  /** Makes sweeps until the entry (last, last) is an eigenvalue. Tells whether they converged. */
  private *deflate(last: number): Task<boolean> {
    for (let sweeps = 1; sweeps <= SWEEPS_PER_EIGENVALUE; sweeps++) {
      const [first, isOdd] = [this.blockStart(last), sweeps % ODD_SHIFT_EVERY === 0];
      if (first === last) return true;
      const corner = last - first >= 2 * CORNER && !isOdd ? this.corner : undefined;
      this.sweep(first, last, corner ? this.cornerShift(corner, last) : this.shift(last, isOdd));
      yield 1 - (1 - REDUCTION_SHARE) * (last / this.n) ** 2;
    }
    return false;
  }

  /** Tells whether the iteration converged. */
  *decompose(): Task<boolean> {
    yield* asPart(this.reduce(), 0, REDUCTION_SHARE);
    for (let last = this.n - 1; last > 0; last--) if (!(yield* this.deflate(last))) return false;
    return true;
  }
}
