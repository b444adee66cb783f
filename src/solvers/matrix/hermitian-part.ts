/** The Hermitian part H = (z A + z* A†)/2 of a matrix. The factor z must bring its entries to a size near 1 or below. */
import type { Task } from '../../base/task.js';
import { allocateTriangle, rowAt, type Triangle } from '../../numerics/linalg/hermitian.js';
import type { Workspace } from '../../wasm/workspace.js';
import type { MatrixJob } from './job.js';
import { eachRow } from './passes.js';

/** An imaginary part of this relative norm is rounding, as in a unitary matrix that is symmetric. */
const NEGLIGIBLE_IMAGINARY = 2e-15;

/** The triangle is real where H is. */
export function* hermitianPart(
  workspace: Workspace,
  { N, re, im }: MatrixJob,
  z: { readonly re: number; readonly im: number },
): Task<Triangle> {
  const triangle = allocateTriangle(workspace, N, false);
  const { heap } = workspace;
  const [zr, zi] = [z.re / 2, z.im / 2];
  const squares = { re: 0, im: 0 };
  yield* eachRow(N, (k) => {
    const realRow = triangle.re / 8 + rowAt(k);
    const imaginaryRow = triangle.im / 8 + rowAt(k);
    for (let l = 0, end = Math.min(N, (k | 1) + 1); l < end; l++) {
      const ar = re[k * N + l];
      const br = re[l * N + k];
      const ai = im === undefined ? 0 : im[k * N + l];
      const bi = im === undefined ? 0 : im[l * N + k];
      const real = zr * (ar + br) - zi * (ai + bi);
      const imaginary = zr * (ai - bi) + zi * (ar - br);
      heap[realRow + l] = real;
      heap[imaginaryRow + l] = imaginary;
      // A large diagonal must not make the imaginary parts look like rounding.
      if (l !== k) squares.re += real * real;
      squares.im += imaginary * imaginary;
    }
  });
  return squares.im > NEGLIGIBLE_IMAGINARY ** 2 * squares.re ? triangle : { ...triangle, im: 0 };
}
