/** Hermitian matrices, by Householder's reduction and the implicit QL method. */
import { asPart, type Task } from '../../base/task.js';
import { binary } from '../../wasm/generated/hermitian.js';
import type { Workspace } from '../../wasm/workspace.js';
import type { ComplexVector } from '../complex.js';
import { tridiagonalPair } from './symmetric-pair.js';

interface Kernels {
  writeHermitianPart(B: number, D: number, n: number, re: number, im: number): void;
  reduce(
    ...args: [
      re: number,
      im: number,
      stride: 0,
      work: number,
      workIm: number,
      d: number,
      e: number,
      from: number,
      to: number,
    ]
  ): void;
  reflect(re: number, im: number, couplings: number, n: number, strip: number): void;
  diagonalize(
    ...args: [
      d: number,
      e: number,
      n: number,
      split: number,
      from: number,
      to: number,
      strips: number,
      count: number,
      work: number,
    ]
  ): void;
}

export const hermitianKernels = (workspace: Workspace): Kernels => workspace.kernels<Kernels>(binary);

/**
 * The addresses of the real and the imaginary parts of a lower triangle. Row k begins `rowAt(k)` doubles on, and
 * reaches to the column k | 1. A real matrix has `im` = 0, and takes a quarter of the work.
 */
export interface Triangle {
  readonly n: number;
  readonly re: number;
  readonly im: number;
}

export const rowAt = (k: number): number => 2 * ((k + 1) >> 1) * ((k >> 1) + 1);

export function allocateTriangle(workspace: Workspace, n: number, isReal: boolean): Triangle {
  const plane = (): number => workspace.allocate(rowAt(n + (n & 1)));
  return { n, re: plane(), im: isReal ? 0 : plane() };
}

/** The doubles in a row of a strip: four complex numbers, which fill a cache line. */
const STRIP_ROW = 8;

/** The index of a vector's first entry among strips of n rows at an address. Its entries are a row apart. */
export const columnAt = (strips: number, n: number, j: number): number =>
  strips / 8 + (j >> 2) * n * STRIP_ROW + 2 * (j & 3);

export function writeVector(
  heap: Float64Array,
  at: number,
  { re, im }: ComplexVector,
  stride = STRIP_ROW,
): void {
  for (let k = 0; k < re.length; k++, at += stride) {
    heap[at] = re[k];
    heap[at + 1] = im[k];
  }
}

/** Matrix entries that one step visits: some milliseconds. */
const STEP_ENTRIES = 1e7;

/** The addresses of a tridiagonal matrix: its diagonal, the pairs (re, im) beside that, and their moduli. */
interface Tridiagonal {
  readonly diagonal: number;
  readonly couplings: number;
  readonly moduli: number;
  /** Room for 4 n doubles. */
  readonly work: number;
}

function* reduce(workspace: Workspace, { n, re, im }: Triangle): Task<Tridiagonal> {
  const sizes = [n, 2 * n, n, 4 * (n + 1), 4 * (n + 1)];
  const [diagonal, couplings, moduli, work, workIm] = sizes.map((size) => workspace.allocate(size));
  for (let from = n, rows; from > 0; from -= rows) {
    rows = Math.min(from, Math.ceil(STEP_ENTRIES / from ** 2));
    hermitianKernels(workspace).reduce(re, im, 0, work, workIm, diagonal, couplings, from, from - rows);
    yield 1 - ((from - rows) / n) ** 3;
  }
  for (let k = 0, { heap } = workspace; k < n; k++)
    heap[moduli / 8 + k] = Math.sqrt(heap[couplings / 8 + 2 * k] ** 2 + heap[couplings / 8 + 2 * k + 1] ** 2);
  return { diagonal, couplings, moduli, work };
}

const REDUCTION_SHARE = 0.95;

/** Ascending, for entries of at most 1. It overwrites the triangle. Without vectors the root-free iteration will do. */
export function* hermitianEigenvalues(workspace: Workspace, triangle: Triangle): Task<Float64Array> {
  const { diagonal, couplings, moduli, work } = yield* asPart(
    reduce(workspace, triangle),
    0,
    REDUCTION_SHARE,
  );
  // That iteration takes two matrices at once, at the cost of one, and gets the same one twice.
  for (let i = 0, { heap } = workspace; i < 2 * triangle.n; i++) {
    heap[work / 8 + i] = heap[diagonal / 8 + (i >> 1)];
    heap[couplings / 8 + i] = heap[moduli / 8 + (i >> 1)];
  }
  return (yield* asPart(tridiagonalPair(workspace, work, couplings, triangle.n), REDUCTION_SHARE, 1))[0];
}

/**
 * The eigenvalues, unordered, or NaN where they did not converge. It overwrites the triangle, and replaces each vector
 * x in `count` strips by its coordinates ⟨ψ_k|x⟩.
 */
export function* diagonalize(
  workspace: Workspace,
  triangle: Triangle,
  strips: number,
  count: number,
): Task<Float64Array> {
  const { n, re, im } = triangle;
  const kernels = hermitianKernels(workspace);
  // The reduction takes about as long as carrying n/32 strips.
  const share = n / (n + 32 * count);
  const { diagonal, couplings, moduli, work } = yield* asPart(reduce(workspace, triangle), 0, share);
  for (let i = 0; i < count; i++) {
    kernels.reflect(re, im, couplings, n, strips + 8 * i * n * STRIP_ROW);
    yield share + ((1 - share) * i) / (2 * count);
  }
  const { heap } = workspace;
  let norm = 0;
  for (let k = 0; k < n; k++) norm = Math.max(norm, heap[moduli / 8 + k], Math.abs(heap[diagonal / 8 + k]));
  const rows = Math.ceil(STEP_ENTRIES / (n * (count + 2) * STRIP_ROW));
  for (let from = 0; from < n; from += rows) {
    kernels.diagonalize(
      diagonal,
      moduli,
      n,
      (Number.EPSILON / 2) * norm,
      from,
      Math.min(n, from + rows),
      strips,
      count,
      work,
    );
    yield 1 - ((1 - share) * (1 - from / n) ** 2) / 2;
  }
  const values = workspace.doubles(diagonal, n).slice();
  workspace.release(diagonal);
  return values;
}

/** n columns, one after the other, in a workspace. An entry has one part if it is real, and two if complex. */
export interface SquareMatrix {
  readonly address: number;
  readonly n: number;
  readonly parts: 1 | 2;
}

export interface Eigenvector {
  readonly value: number;
  readonly address: number;
}

/**
 * Overwrites the columns of the matrix, both of whose triangles are given, with orthonormal eigenvectors. Returns them
 * in ascending order of their values. They are the coordinates of the unit vectors, transposed.
 */
export function* hermitianEigenvectors(
  workspace: Workspace,
  { address, n, parts }: SquareMatrix,
): Task<Eigenvector[]> {
  const count = Math.ceil((parts * n) / STRIP_ROW);
  const strips = workspace.allocate(count * n * STRIP_ROW);
  const triangle = allocateTriangle(workspace, n, parts === 1);
  /** Where the ith double of the kth eigenvector arrives. */
  const inStrips = (i: number, k: number): number => strips / 8 + ((i >> 3) * n + k) * STRIP_ROW + (i & 7);
  for (let k = 0, { heap } = workspace; k < n; k++) {
    // Row k is the conjugate of column k.
    for (let l = 0, at = address / 8 + parts * k * n; l < Math.min(n, (k | 1) + 1); l++, at += parts) {
      heap[triangle.re / 8 + rowAt(k) + l] = heap[at];
      if (parts === 2) heap[triangle.im / 8 + rowAt(k) + l] = -heap[at + 1];
    }
    heap[inStrips(parts * k, k)] = 1;
  }
  const values = yield* diagonalize(workspace, triangle, strips, count);
  for (let k = 0, { heap } = workspace; k < n; k++) {
    for (let i = 0; i < parts * n; i++)
      heap[address / 8 + parts * k * n + i] = i % parts === 0 ? heap[inStrips(i, k)] : -heap[inStrips(i, k)];
    if (k % Math.ceil(STEP_ENTRIES / (8 * n)) === 0) yield 1;
  }
  workspace.release(strips);
  const vectors = Array.from(values, (value, k) => ({ value, address: address + 8 * parts * k * n }));
  return vectors.sort((a, b) => a.value - b.value);
}
