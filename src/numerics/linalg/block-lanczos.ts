/** The eigenvectors of a real symmetric operator whose values are largest in magnitude. */
import { asPart, type Task } from '../../base/task.js';
import type { Workspace } from '../../wasm/workspace.js';
import type { Random } from '../random.js';
import { hermitianEigenvectors } from './hermitian.js';
import { vectorKernels } from './vectors.js';

export interface LanczosProblem {
  readonly n: number;
  /** Writes the images of `count` vectors. Both lists are contiguous in the workspace. */
  readonly apply: (vectors: number, images: number, count: number) => Task<void>;
  /** The number of start vectors, and with it the most copies of one eigenvalue that can be found. */
  readonly block: number;
  /** The most vectors that the basis may hold. */
  readonly capacity: number;
  readonly random: Random;
}

/** An approximate eigenvalue θ, with the vector Σ_j coefficients_j v_j. */
export interface RitzPair {
  readonly value: number;
  /** ‖T x − θ x‖ / |θ| */
  readonly error: number;
  readonly coefficients: Float64Array;
}

/** A pass of Gram and Schmidt that leaves less than this share of the norm is repeated. */
const SAFE_SHARE = 0.7;
const MAX_PASSES = 4;

export const lanczosBytes = (n: number, capacity: number, block: number): number =>
  8 * (n * (capacity + 3 * block + 3) + capacity ** 2);

/** An orthonormal basis of a block Krylov space, with T v_j = Σ_i columns[j][i] v_i for the vectors done. */
export class BlockLanczos {
  private readonly basis: number;
  private readonly columns: Float64Array[] = [];
  private size = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly problem: LanczosProblem,
  ) {
    this.basis = workspace.allocate(problem.n * (problem.capacity + problem.block));
    while (this.size < Math.min(problem.block, problem.n)) this.appendRandom();
  }

  /** The number of vectors that the operator has been applied to. */
  get done(): number {
    return this.columns.length;
  }

  get canGrow(): boolean {
    return this.done < this.size && this.size <= this.problem.capacity;
  }

  /** Applies the operator to the newest block, and adds what is new in the images to the basis. */
  *grow(): Task<void> {
    const { n, block, apply } = this.problem;
    const [first, count] = [this.size, this.size - this.done];
    yield* apply(this.at(this.done), this.at(first), count);
    for (let i = 0; i < count; i++) {
      const column = new Float64Array(first + count);
      this.workspace.doubles(this.at(this.size), n).set(this.workspace.doubles(this.at(first + i), n));
      // But for rounding, an image lies along the last two blocks and the new one.
      this.subtractBasis(Math.max(0, first - 2 * block), column);
      if (this.size === n) this.subtractBasis(0, column);
      else if (!this.append(column)) this.appendRandom();
      this.columns.push(column);
      yield 1;
    }
  }

  /** In descending order of |θ|. */
  *ritzPairs(): Task<RitzPair[]> {
    const { workspace, columns, done: n } = this;
    const address = workspace.allocate(n * n);
    const matrix = workspace.doubles(address, n * n);
    columns.forEach((column, j) => {
      for (let i = j; i < Math.min(n, column.length); i++) matrix[i * n + j] = matrix[j * n + i] = column[i];
    });
    const vectors = yield* asPart(hermitianEigenvectors(workspace, { address, n, parts: 1 }), 1, 1);
    const pairs = vectors.map(({ value, address: at }) => {
      const coefficients = workspace.doubles(at, n).slice();
      let squares = 0;
      for (let i = n; i < this.size; i++)
        squares += columns.reduce((sum, column, j) => sum + (column.at(i) ?? 0) * coefficients[j], 0) ** 2;
      return { value, error: Math.sqrt(squares) / Math.abs(value), coefficients };
    });
    workspace.release(address);
    return pairs.sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
  }

  vectorOf({ coefficients }: RitzPair): Float64Array {
    const { workspace, problem } = this;
    const sum = workspace.allocate(problem.n);
    coefficients.forEach((factor, j) =>
      vectorKernels(workspace).addScaled(sum, factor, this.at(j), problem.n),
    );
    workspace.release(sum);
    return workspace.doubles(sum, problem.n).slice();
  }

  private at(index: number): number {
    return this.basis + 8 * this.problem.n * index;
  }

  /** Takes the basis from `first` on out of the vector that follows it. Returns the norm that is left. */
  private subtractBasis(first: number, column: Float64Array): number {
    const { dot, addScaled } = vectorKernels(this.workspace);
    const [x, n] = [this.at(this.size), this.problem.n];
    for (let j = first; j < this.size; j++) {
      const share = dot(this.at(j), x, n);
      addScaled(x, -share, this.at(j), n);
      column[j] += share;
    }
    return Math.sqrt(dot(x, x, n));
  }

  /** Makes the vector that follows the basis a part of it, unless nothing of it is new. */
  private append(column: Float64Array): boolean {
    let before = this.subtractBasis(this.size, column);
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const norm = this.subtractBasis(0, column);
      if (norm > SAFE_SHARE * before) {
        const x = this.workspace.doubles(this.at(this.size), this.problem.n);
        for (let k = 0; k < x.length; k++) x[k] /= norm;
        column[this.size++] = norm;
        return true;
      }
      before = norm;
    }
    // An image that is not finite must show in the Ritz values.
    if (!Number.isFinite(before)) column.fill(NaN);
    return false;
  }

  private appendRandom(): void {
    const x = this.workspace.doubles(this.at(this.size), this.problem.n);
    for (let k = 0; k < x.length; k++) x[k] = this.problem.random() - 0.5;
    this.append(new Float64Array(this.size + 1));
  }
}
