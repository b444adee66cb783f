/**
 * Reduces H y = λ S y, for real symmetric H and a positive semidefinite S of low numerical rank, to an ordinary
 * symmetric problem, and takes its eigenvectors back. Matrices are stored as in `shared/rows.ts`.
 */
import { at, multiplyRows, put } from './shared/rows';
import { clearRow, reflectStrip, solveStrip, STRIP, subtractFromTwo } from './shared/strips';
import { twoEigenvectors } from './shared/symmetric-eigen';

// The compiler would inline the sweep if it were not exported.
export { sweepReal } from './shared/householder';
export { eigenvalues, tridiagonalize } from './shared/symmetric-eigen';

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

/** The lower triangle of R = L⁻¹ H L⁻ᵀ on the pivot rows. R is zero at first. */
export function reduce(H: usize, L: usize, R: usize, stride: usize, rank: usize, order: usize): void {
  // First the upper triangle of L⁻¹ H.
  for (let left: usize = 0; left < rank; left += STRIP) {
    const right = min(left + STRIP, rank);
    for (let j = left; j < right; j++) {
      const source = H + (at(order, j) as usize) * stride;
      for (let i: usize = 0; i < right; i++) put(R + i * stride, j, at(source, at(order, i) as usize));
    }
    solveStrip(L, R + left * 8, stride, 0, right);
  }
  // Its transpose is solved in turn. Above the diagonal the solution is known from the strips before, by symmetry.
  for (let left: usize = 0; left < rank; left += STRIP) {
    for (let j = left; j < min(left + STRIP, rank); j++) {
      const row = R + j * stride;
      for (let i: usize = 0; i < left; i++) put(R + i * stride, j, at(row, i));
      for (let i = j + 1; i < rank; i++) exchange(R + i * stride + j * 8, row + i * 8, 1);
    }
    solveStrip(L, R + left * 8, stride, left, rank);
  }
}

/**
 * For the eight eigenvalues at `values`, leaves S y = −L z in the columns of the strip `images`.
 * Z is a strip for the eigenvectors z of R. `work` is four rows.
 */
export function imagesOfEight(
  R: usize,
  L: usize,
  stride: usize,
  m: usize,
  rank: usize,
  order: usize,
  tridiagonal: usize,
  values: usize,
  Z: usize,
  images: usize,
  work: usize,
): void {
  for (let k: usize = 0; k < STRIP * 8; k += 16)
    twoEigenvectors(tridiagonal, stride, rank, v128.load(values + k), Z + k, work);
  reflectStrip(R, Z, stride, rank);
  for (let i: usize = 0; i < m; i += 2) {
    const first = images + (at(order, i) as usize) * stride;
    const second = images + (i + 1 < m ? (at(order, i + 1) as usize) : m) * stride;
    clearRow(first);
    clearRow(second);
    subtractFromTwo(first, second, L + i * stride, Z, min(i + 2, rank), stride);
  }
}
