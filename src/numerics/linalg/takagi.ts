/** Takagi's factorization of a complex symmetric matrix of low rank: orthonormal x with A x = σ conj(x). */
import { asPart, type Task } from '../../base/task.js';
import { withWorkspace } from '../../wasm/workspace.js';
import { complexCopy, complexZeros, type ComplexVector } from '../complex.js';
import { hermitianEigenvectors } from './hermitian.js';
import { combination, conjugate, inner, orthonormalized, rowSpace } from './orthogonal.js';

export interface TakagiPair {
  /** A singular value. */
  readonly value: number;
  readonly vector: ComplexVector;
}

/** For A = P + iQ and x = u + iv, the pair (u, v) is an eigenvector of [[P, −Q], [−Q, −P]]. */
const smallPairs = (columns: readonly ComplexVector[]): Task<TakagiPair[]> =>
  withWorkspace(function* (workspace) {
    const n = columns.length;
    const address = workspace.allocate(4 * n * n);
    const matrix = workspace.doubles(address, 4 * n * n);
    for (let k = 0; k < n; k++) {
      for (let l = 0; l < n; l++) {
        const re = (columns[l].re[k] + columns[k].re[l]) / 2;
        const im = (columns[l].im[k] + columns[k].im[l]) / 2;
        matrix[2 * n * l + k] = re;
        matrix[2 * n * (n + l) + n + k] = -re;
        matrix[2 * n * l + n + k] = matrix[2 * n * (n + l) + k] = -im;
      }
    }
    const ascending = yield* hermitianEigenvectors(workspace, { address, n: 2 * n, parts: 1 });
    return ascending
      .slice(n)
      .reverse()
      .map(({ value, address: at }) => ({
        value,
        vector: complexCopy({ re: workspace.doubles(at, n), im: workspace.doubles(at + 8 * n, n) }),
      }));
  });

/** Directions this much weaker than the last one wanted are left out from the start. */
const MARGIN = 0.25;

/** The pairs whose value is above `least`, the largest first; or undefined if there are about `most` or more. */
export function* takagiPairs(
  columns: readonly ComplexVector[],
  least: number,
  most: number,
): Task<TakagiPair[] | undefined> {
  const rows = yield* asPart(rowSpace(columns.map(complexCopy), MARGIN * least, most + 1), 0, 0.6);
  if (rows.length > most) return undefined;
  const basis = orthonormalized(rows);
  const conjugates = basis.map(conjugate);
  const small: ComplexVector[] = [];
  for (const q of basis) {
    const [image, column] = [combination(columns, q), complexZeros(basis.length)];
    conjugates.forEach((other, i) => ([column.re[i], column.im[i]] = inner(other, image)));
    small.push(column);
    yield 0.6 + (0.3 * small.length) / basis.length;
  }
  return (yield* asPart(smallPairs(small), 0.9, 1))
    .filter(({ value }) => value > least)
    .map(({ value, vector }) => ({ value, vector: combination(basis, vector) }));
}
