/**
 * Eigenvalues and eigenvectors of a Hermitian matrix, by Householder's reduction and the implicit QL method.
 *
 * A complex vector v is stored with its parts interleaved. Then Re⟨v, x⟩ and Im⟨v, x⟩ are the real products
 * of x with v and with iv, so the real and the complex case are one code over the list [v] or [v, iv].
 */
import { asPart, type Task } from '../../base/task.js';
import type { Workspace } from '../../wasm/workspace.js';
import { implicitQl, type RealTridiagonal } from './implicit-ql.js';
import { vectorKernels } from './vectors.js';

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

const REDUCTION_SHARE = 0.3;
const BASIS_SHARE = 0.45;
/** A column with a smaller squared norm counts as zero. */
const NEGLIGIBLE = 1e-200;

const entryOf = ({ address, n, parts }: SquareMatrix, row: number, column: number): number =>
  address + 8 * parts * (column * n + row);

/** The addresses of v, and for a complex v of iv, which is written to `spare`. */
function spanOf({ heap }: Workspace, parts: number, v: number, length: number, spare: number): number[] {
  if (parts === 1) return [v];
  for (let i = 0; i < length; i += 2) {
    heap[spare / 8 + i] = -heap[v / 8 + i + 1];
    heap[spare / 8 + i + 1] = heap[v / 8 + i];
  }
  return [v, spare];
}

/** Turns x into v with (1 − v v†) x = β e_0. Returns |β| and arg β. */
function reflector(workspace: Workspace, parts: number, x: number, length: number): [number, number] {
  const v = workspace.doubles(x, length);
  const squares = vectorKernels(workspace).dot(x, x, length);
  if (squares < NEGLIGIBLE) {
    v.fill(0);
    return [0, 0];
  }
  const norm = Math.sqrt(squares);
  const imaginary = parts === 2 ? v[1] : 0;
  const angle = Math.atan2(imaginary, v[0]);
  const scale = 1 / Math.sqrt(norm * (norm + Math.hypot(v[0], imaginary)));
  v[0] += norm * Math.cos(angle);
  if (parts === 2) v[1] += norm * Math.sin(angle);
  for (let i = 0; i < length; i++) v[i] *= scale;
  return [norm, angle + Math.PI];
}

/** Real after each basis vector k is turned by angles[k]. */
interface Tridiagonal extends RealTridiagonal {
  readonly angles: Float64Array;
}

/** Leaves the k-th reflector below the diagonal of column k. */
function* reduce(workspace: Workspace, matrix: SquareMatrix, work: number): Task<Tridiagonal> {
  const { n, parts } = matrix;
  const { dot, addScaled } = vectorKernels(workspace);
  const { heap } = workspace;
  const [diagonal, offDiagonal, angles] = [0, 1, 2].map(() => new Float64Array(n));
  for (let k = 0; k < n; k++) {
    diagonal[k] = heap[entryOf(matrix, k, k) / 8];
    const size = n - k - 1;
    if (size === 0) break;
    const [v, w, length] = [entryOf(matrix, k + 1, k), work, parts * size];
    const [norm, angle] = reflector(workspace, parts, v, length);
    offDiagonal[k] = norm;
    angles[k + 1] = (angles[k] + angle) % (2 * Math.PI);
    const vs = spanOf(workspace, parts, v, length, work + 16 * n);
    // w = A v − v (v† A v)/2, and then A ← A − v w† − w v†.
    for (let j = 0; j < size; j++) {
      for (let part = 0; part < parts; part++)
        heap[w / 8 + parts * j + part] =
          (1 - 2 * part) * dot(vs[part], entryOf(matrix, k + 1, k + 1 + j), length);
    }
    addScaled(w, -dot(v, w, length) / 2, v, length);
    const ws = spanOf(workspace, parts, w, length, work + 32 * n);
    for (let j = 0; j < size; j++) {
      const column = entryOf(matrix, k + 1, k + 1 + j);
      for (let part = 0; part < parts; part++) {
        addScaled(column, (2 * part - 1) * heap[w / 8 + parts * j + part], vs[part], length);
        addScaled(column, (2 * part - 1) * heap[v / 8 + parts * j + part], ws[part], length);
      }
    }
    yield 1 - (size / n) ** 3;
  }
  return { diagonal, offDiagonal, angles };
}

/** Overwrites the reflectors with the basis in which the matrix is real and tridiagonal. */
function* formBasis(
  workspace: Workspace,
  matrix: SquareMatrix,
  angles: Float64Array,
  work: number,
): Task<void> {
  const { n, parts } = matrix;
  const { dot, addScaled } = vectorKernels(workspace);
  for (let k = n - 1; k >= 0; k--) {
    const own = workspace.doubles(entryOf(matrix, 0, k), parts * n).fill(0);
    own[parts * k] = Math.cos(angles[k]);
    if (parts === 2) own[2 * k + 1] = Math.sin(angles[k]);
    if (k === 0) break;
    const length = parts * (n - k);
    const vs = spanOf(workspace, parts, entryOf(matrix, k, k - 1), length, work);
    for (let j = k; j < n; j++) {
      const column = entryOf(matrix, k, j);
      for (const v of vs) addScaled(column, -dot(v, column, length), v, length);
    }
    yield (1 - k / n) ** 3;
  }
}

function diagonalize(workspace: Workspace, matrix: SquareMatrix, reduced: Tridiagonal): Task<void> {
  const { n, parts } = matrix;
  const { rotate } = vectorKernels(workspace);
  const turn = (k: number, cos: number, sin: number): void =>
    rotate(entryOf(matrix, 0, k), entryOf(matrix, 0, k + 1), cos, sin, parts * n);
  return implicitQl(reduced, turn);
}

/**
 * Overwrites the columns of the matrix, both of whose triangles are given, with orthonormal eigenvectors.
 * Returns them in ascending order of their values, which are NaN if the method did not converge.
 */
export function* hermitianEigenvectors(workspace: Workspace, matrix: SquareMatrix): Task<Eigenvector[]> {
  const work = workspace.allocate(6 * matrix.n);
  const reduced = yield* asPart(reduce(workspace, matrix, work), 0, REDUCTION_SHARE);
  yield* asPart(formBasis(workspace, matrix, reduced.angles, work), REDUCTION_SHARE, BASIS_SHARE);
  workspace.release(work);
  yield* asPart(diagonalize(workspace, matrix, reduced), BASIS_SHARE, 1);
  const vectors = Array.from(reduced.diagonal, (value, k) => ({ value, address: entryOf(matrix, 0, k) }));
  return vectors.sort((a, b) => a.value - b.value);
}
