/** Brings the Hermitian part of a matrix to real tridiagonal form, by Householder's method. O(N³). */
import type { Task } from '../../base/task.js';
import { complexZeros, multiplyBy, type ComplexVector } from '../../numerics/complex.js';
import type { RealTridiagonal } from '../../numerics/linalg/implicit-ql.js';
import { binary } from '../../wasm/generated/hermitian.js';
import type { Workspace } from '../../wasm/workspace.js';
import type { MatrixJob } from './job.js';
import { eachRow } from './passes.js';

interface Kernels {
  reduceRow(re: number, im: number, work: number, workIm: number, i: number, result: number): void;
  reflect(work: number, workIm: number, i: number, re: number, im: number): void;
}

/** The complex number z in H = (z A + z* A†)/2. It must bring the entries of A to a size near 1 or below. */
export interface Factor {
  readonly re: number;
  readonly im: number;
}

/** The addresses of real and imaginary parts. A real matrix has `im` = 0. */
interface Planes {
  readonly re: number;
  readonly im: number;
}

/** Matrix entries that one step of a task visits: some milliseconds. */
const STEP_ENTRIES = 4e6;
/** An imaginary part of this relative norm is rounding, as in a unitary matrix that is symmetric. */
const NEGLIGIBLE_IMAGINARY = 2e-15;

/** Where a row begins in the kernel's triangle, in entries. */
const rowAt = (k: number): number => 2 * ((k + 1) >> 1) * ((k >> 1) + 1);

/** Writes H as the kernel takes it. A real H gets no imaginary plane, and then takes a quarter of the work. */
function* writeHermitianPart(workspace: Workspace, { N, re, im }: MatrixJob, z: Factor): Task<Planes> {
  const size = rowAt(N + (N & 1));
  const realPlane = workspace.allocate(size);
  const imaginaryPlane = im === undefined && z.im === 0 ? 0 : workspace.allocate(size);
  const { heap } = workspace;
  const [zr, zi] = [z.re / 2, z.im / 2];
  const squares = { re: 0, im: 0 };
  yield* eachRow(N, (k) => {
    const realRow = realPlane / 8 + rowAt(k);
    const imaginaryRow = imaginaryPlane / 8 + rowAt(k);
    for (let l = 0, end = Math.min(N, (k | 1) + 1); l < end; l++) {
      const ar = re[k * N + l];
      const br = re[l * N + k];
      const ai = im === undefined ? 0 : im[k * N + l];
      const bi = im === undefined ? 0 : im[l * N + k];
      const real = zr * (ar + br) - zi * (ai + bi);
      const imaginary = zr * (ai - bi) + zi * (ar - br);
      heap[realRow + l] = real;
      if (imaginaryPlane !== 0) heap[imaginaryRow + l] = imaginary;
      // A large diagonal must not make the imaginary parts look like rounding.
      if (l !== k) squares.re += real * real;
      squares.im += imaginary * imaginary;
    }
  });
  return { re: realPlane, im: squares.im > NEGLIGIBLE_IMAGINARY ** 2 * squares.re ? imaginaryPlane : 0 };
}

/**
 * Replaces the entries β_k at (k, k + 1) by their moduli. That turns basis vector k by a phase, and the factors
 * by which it changes a vector's coordinates are returned.
 */
function makeReal({ re, im }: ComplexVector): ComplexVector {
  const N = re.length;
  const factors = complexZeros(N);
  factors.re[0] = 1;
  for (let k = 0, angle = 0; k + 1 < N; k++) {
    angle = (angle + Math.atan2(im[k], re[k])) % (2 * Math.PI);
    factors.re[k + 1] = Math.cos(angle);
    factors.im[k + 1] = Math.sin(angle);
    re[k] = Math.hypot(re[k], im[k]);
  }
  return factors;
}

/**
 * T = Q† H Q for H = (z A + z* A†)/2. Q is not kept: instead each of the vectors `carried` is overwritten with its
 * coordinates Q† x in the new basis.
 */
export function* tridiagonalForm(
  workspace: Workspace,
  matrix: MatrixJob,
  z: Factor,
  carried: readonly ComplexVector[] = [],
): Task<RealTridiagonal> {
  const { N } = matrix;
  const { reduceRow, reflect } = workspace.kernels<Kernels>(binary);
  const planesOf = (count: number): Planes => ({
    re: workspace.allocate(count),
    im: workspace.allocate(count),
  });
  const work = planesOf(4 * (N + 1));
  const vectors = carried.map(({ re, im }) => {
    const planes = planesOf(N + 1);
    workspace.heap.set(re, planes.re / 8);
    workspace.heap.set(im, planes.im / 8);
    return planes;
  });
  const result = workspace.allocate(3);
  const H = yield* writeHermitianPart(workspace, matrix, z);

  const found = workspace.doubles(result, 3);
  const diagonal = new Float64Array(N);
  const beside = complexZeros(N);
  for (let k = N - 1, entries = 0; k >= 0; k--) {
    reduceRow(H.re, H.im, work.re, work.im, k, result);
    diagonal[k] = found[0];
    if (k === 0) break;
    beside.re[k - 1] = found[1];
    beside.im[k - 1] = found[2];
    for (const { re, im } of vectors) reflect(work.re, work.im, k, re, im);
    entries += (k * k) / 2;
    if (entries < STEP_ENTRIES) continue;
    entries = 0;
    yield 1 - (k / N) ** 3;
  }

  const factors = makeReal(beside);
  carried.forEach((x, i) => {
    x.re.set(workspace.doubles(vectors[i].re, N));
    x.im.set(workspace.doubles(vectors[i].im, N));
    multiplyBy(x, factors);
  });
  return { diagonal, offDiagonal: beside.re };
}
