/**
 * Reduces H y = λ S y, for real symmetric H and a positive semidefinite S of low numerical rank, to an ordinary
 * symmetric problem, and takes its eigenvectors back. Matrices are stored as in `shared/rows.ts`.
 */
import { at, multiplyRows, put } from './shared/rows';
import { msub } from './shared/simd';

export { eigenvalues, eigenvector, tridiagonalize } from './shared/symmetric-eigen';

/** This many rows of a large window stay in the first-level cache while L passes by. */
const CACHED_ROWS: usize = 16;

function exchange(a: usize, b: usize, length: usize): void {
  for (let i: usize = 0; i < length; i++) {
    const kept = at(a, i);
    put(a, i, at(b, i));
    put(b, i, kept);
  }
}

/**
 * Cholesky's method with diagonal pivoting, S ≈ L Lᵀ, until the largest remaining pivot is below `floor`.
 * Returns the rank. Row i of L, zero at first, belongs to row order[i] of S; `order` holds doubles.
 * `work` is two rows.
 */
export function factorize(
  S: usize,
  L: usize,
  stride: usize,
  m: usize,
  floor: f64,
  order: usize,
  work: usize,
): usize {
  const pivots = work;
  const products = work + stride;
  for (let i: usize = 0; i < m; i++) {
    put(order, i, i as f64);
    put(pivots, i, at(S + i * stride, i));
  }
  for (let j: usize = 0; j < m; j++) {
    let best = j;
    for (let i = j + 1; i < m; i++) if (at(pivots, i) > at(pivots, best)) best = i;
    if (!(at(pivots, best) > floor)) return j;
    const row = L + j * stride;
    exchange(row, L + best * stride, j);
    exchange(order + j * 8, order + best * 8, 1);
    exchange(pivots + j * 8, pivots + best * 8, 1);
    multiplyRows(row, stride, m - j, row, j, products);
    const source = S + (at(order, j) as usize) * stride;
    const root = sqrt(at(pivots, j));
    const inverse = 1 / root;
    put(row, j, root);
    for (let i = j + 1; i < m; i++) {
      const entry = (at(source, at(order, i) as usize) - at(products, i - j)) * inverse;
      put(L + i * stride, j, entry);
      put(pivots, i, at(pivots, i) - entry * entry);
    }
  }
  return m;
}

/** The lower triangle of R = L⁻¹ H L⁻ᵀ on the pivot rows. R and X, which holds H L⁻ᵀ, are zero at first. */
export function reduce(
  H: usize,
  L: usize,
  X: usize,
  R: usize,
  stride: usize,
  rank: usize,
  order: usize,
  work: usize,
): void {
  for (let top: usize = 0; top < rank; top += CACHED_ROWS) {
    const rows = min(CACHED_ROWS, rank - top);
    for (let j: usize = 0; j < rank; j++) {
      const inverse = 1 / at(L + j * stride, j);
      const source = H + (at(order, j) as usize) * stride;
      multiplyRows(X + top * stride, stride, rows, L + j * stride, j, work);
      for (let i = top; i < top + rows; i++) {
        put(X + i * stride, j, (at(source, at(order, i) as usize) - at(work, i - top)) * inverse);
      }
    }
    for (let j: usize = 0; j < top + rows; j++) {
      const inverse = 1 / at(L + j * stride, j);
      multiplyRows(R + top * stride, stride, rows, L + j * stride, j, work);
      for (let i = max(top, j); i < top + rows; i++) {
        put(R + i * stride, j, (at(X + j * stride, i) - at(work, i - top)) * inverse);
      }
    }
  }
}

/**
 * Takes four eigenvectors of T, the rows of Z, back through the reflectors, and leaves S y = L z for each
 * in the rows of `images`, in L's order.
 */
export function imagesOfFour(
  R: usize,
  L: usize,
  stride: usize,
  m: usize,
  rank: usize,
  Z: usize,
  images: usize,
  work: usize,
): void {
  for (let i: usize = 1; i < rank; i++) {
    const v = R + i * stride;
    multiplyRows(Z, stride, 4, v, i, work);
    const a0 = v128.load64_splat(work);
    const a1 = v128.load64_splat(work, 8);
    const a2 = v128.load64_splat(work, 16);
    const a3 = v128.load64_splat(work, 24);
    for (let j: usize = 0, z = Z; j < i * 8; j += 16, z += 16) {
      const vj = v128.load(v + j);
      v128.store(z, msub(a0, vj, v128.load(z)));
      v128.store(z + stride, msub(a1, vj, v128.load(z + stride)));
      v128.store(z + 2 * stride, msub(a2, vj, v128.load(z + 2 * stride)));
      v128.store(z + 3 * stride, msub(a3, vj, v128.load(z + 3 * stride)));
    }
  }
  for (let i: usize = 0; i < m; i++) {
    multiplyRows(Z, stride, 4, L + i * stride, min(i + 1, rank), work);
    for (let k: usize = 0; k < 4; k++) put(images + k * stride, i, at(work, k));
  }
}
