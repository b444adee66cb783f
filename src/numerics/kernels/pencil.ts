/**
 * H y = λ S y for real symmetric H and a positive semidefinite S of low numerical rank. Matrices are
 * stored by rows, `stride` bytes apart; a row is an even number of doubles, with two or more to spare.
 */
import { NEGLIGIBLE, tridiagonalEigenvalues } from './shared/ql';
import { add, madd, msub, sumOfLanes, zero } from './shared/simd';

/** This many rows of a large window stay in the first-level cache while L passes by. */
const CACHED_ROWS: usize = 16;

/** y_i = row_i · x for four rows at a time. It reads the rows and x to an even length, and writes y to a multiple of 4. */
function multiplyRows(matrix: usize, stride: usize, rows: usize, x: usize, length: usize, y: usize): void {
  const bytes = length * 8;
  const end = y + rows * 8;
  for (; y < end; y += 32, matrix += 4 * stride) {
    let s0 = zero();
    let s1 = zero();
    let s2 = zero();
    let s3 = zero();
    let t0 = zero();
    let t1 = zero();
    let t2 = zero();
    let t3 = zero();
    let a0 = matrix;
    let a1 = a0 + stride;
    let a2 = a1 + stride;
    let a3 = a2 + stride;
    let at = x;
    for (; at + 16 < x + bytes; at += 32, a0 += 32, a1 += 32, a2 += 32, a3 += 32) {
      const first = v128.load(at);
      const second = v128.load(at, 16);
      s0 = madd(v128.load(a0), first, s0);
      s1 = madd(v128.load(a1), first, s1);
      s2 = madd(v128.load(a2), first, s2);
      s3 = madd(v128.load(a3), first, s3);
      t0 = madd(v128.load(a0, 16), second, t0);
      t1 = madd(v128.load(a1, 16), second, t1);
      t2 = madd(v128.load(a2, 16), second, t2);
      t3 = madd(v128.load(a3, 16), second, t3);
    }
    if (at < x + bytes) {
      const rest = v128.load(at);
      s0 = madd(v128.load(a0), rest, s0);
      s1 = madd(v128.load(a1), rest, s1);
      s2 = madd(v128.load(a2), rest, s2);
      s3 = madd(v128.load(a3), rest, s3);
    }
    v128.store(y, pairOfSums(add(s0, t0), add(s1, t1)));
    v128.store(y, pairOfSums(add(s2, t2), add(s3, t3)), 16);
  }
}

// @inline
function pairOfSums(a: v128, b: v128): v128 {
  return add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
}

// @inline
function at(vector: usize, i: usize): f64 {
  return load<f64>(vector + i * 8);
}

// @inline
function put(vector: usize, i: usize, value: f64): void {
  store<f64>(vector + i * 8, value);
}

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

/** On the rows i and i + 1 of the lower triangle, i even: A −= u wᵀ + w uᵀ, and then y += A v. */
function sweepTwoRows(first: usize, second: usize, i: usize, u: usize, w: usize, v: usize, y: usize): void {
  const own = i * 8;
  const u0 = v128.load64_splat(u + own);
  const u1 = v128.load64_splat(u + own, 8);
  const w0 = v128.load64_splat(w + own);
  const w1 = v128.load64_splat(w + own, 8);
  const v0 = v128.load64_splat(v + own);
  const v1 = v128.load64_splat(v + own, 8);
  let sum0 = zero();
  let sum1 = zero();
  for (let j: usize = 0; j < own; j += 16) {
    const uj = v128.load(u + j);
    const wj = v128.load(w + j);
    const a0 = msub(u0, wj, msub(w0, uj, v128.load(first + j)));
    const a1 = msub(u1, wj, msub(w1, uj, v128.load(second + j)));
    v128.store(first + j, a0);
    v128.store(second + j, a1);
    const vj = v128.load(v + j);
    sum0 = madd(a0, vj, sum0);
    sum1 = madd(a1, vj, sum1);
    v128.store(y + j, madd(a1, v1, madd(a0, v0, v128.load(y + j))));
  }
  const upper = at(first, i) - 2 * at(u, i) * at(w, i);
  const corner = at(second, i) - at(u, i) * at(w, i + 1) - at(w, i) * at(u, i + 1);
  const lower = at(second, i + 1) - 2 * at(u, i + 1) * at(w, i + 1);
  put(first, i, upper);
  put(second, i, corner);
  put(second, i + 1, lower);
  put(y, i, sumOfLanes(sum0) + upper * at(v, i) + corner * at(v, i + 1));
  put(y, i + 1, sumOfLanes(sum1) + corner * at(v, i) + lower * at(v, i + 1));
}

/** y −= a x, to an even length. */
// @inline
function subtract(y: usize, a: f64, x: usize, length: usize): void {
  const factor = f64x2.splat(a);
  for (let j: usize = 0; j < length * 8; j += 16)
    v128.store(y + j, msub(factor, v128.load(x + j), v128.load(y + j)));
}

/**
 * Householder's reduction of R's lower triangle. Row i is left holding v, with the reflector 1 − v vᵀ.
 * `tridiagonal` takes the pairs (T_ii, T_(i,i+1)). `work` is three rows.
 */
export function tridiagonalize(R: usize, stride: usize, n: usize, tridiagonal: usize, work: usize): void {
  memory.fill(work, 0, 3 * stride);
  let u = work + 2 * stride;
  let w = work;
  let y = work + stride;
  for (let i = n - 1; ; i--) {
    const v = R + i * stride;
    subtract(v, at(u, i), w, i + 1);
    subtract(v, at(w, i), u, i + 1);
    put(tridiagonal, 2 * i, at(v, i));
    put(v, i, 0);
    if (i === 0) return;
    multiplyRows(v, 0, 1, v, i, y);
    const squares = at(y, 0);
    const head = at(v, i - 1);
    const beta = -copysign(sqrt(squares), head);
    const scale = squares > NEGLIGIBLE ? 1 / sqrt(squares - head * beta) : 0;
    put(tridiagonal, 2 * i - 1, beta);
    put(v, i - 1, head - beta);
    for (let j: usize = 0; j < i; j++) put(v, j, at(v, j) * scale);

    // An odd last row is paired with a spare one, which v's trailing zero keeps out of the product.
    for (let j: usize = 0; j < i; j += 2) {
      sweepTwoRows(R + j * stride, R + (j + 1 < i ? j + 1 : n) * stride, j, u, w, v, y);
      if (j + 1 === i) put(y, i, 0);
    }
    multiplyRows(y, 0, 1, v, i, w);
    subtract(y, at(w, 0) / 2, v, i);
    const spare = w;
    u = v;
    w = y;
    y = spare;
  }
}

/** The eigenvalues of the tridiagonal matrix, unordered, at every other double of `values`. `work` is two rows. */
export function eigenvalues(tridiagonal: usize, n: usize, values: usize, work: usize): bool {
  for (let i: usize = 0; i < n; i++) {
    v128.store(values + i * 16, f64x2.splat(at(tridiagonal, 2 * i)));
    v128.store(work + i * 16, f64x2.splat(at(tridiagonal, 2 * i + 1) * at(tridiagonal, 2 * i + 1)));
  }
  return tridiagonalEigenvalues(values, work, n, 0, n);
}

// @inline
function nonzero(pivot: f64): f64 {
  return abs(pivot) < 1e-100 ? 1e-100 : pivot;
}

/** A unit eigenvector z, from the twisted factorization of T − λ. `work` is two rows. */
export function eigenvector(
  tridiagonal: usize,
  stride: usize,
  n: usize,
  lambda: f64,
  z: usize,
  work: usize,
): void {
  const downward = work;
  const upward = work + stride;
  // Each holds the off-diagonal entry divided by the pivot.
  let fromAbove: f64 = 0;
  let fromBelow: f64 = 0;
  for (let i: usize = 0, k = n - 1; k > 0; i++, k--) {
    const below = at(tridiagonal, 2 * i + 1);
    const above = at(tridiagonal, 2 * k - 1);
    const down = below / nonzero(at(tridiagonal, 2 * i) - lambda - fromAbove);
    const up = above / nonzero(at(tridiagonal, 2 * k) - lambda - fromBelow);
    put(downward, i, down);
    put(upward, k, up);
    fromAbove = down * below;
    fromBelow = up * above;
  }
  let twist: usize = 0;
  let least = Infinity;
  for (let i: usize = 0; i < n; i++) {
    let gamma = at(tridiagonal, 2 * i) - lambda;
    if (i > 0) gamma -= at(downward, i - 1) * at(tridiagonal, 2 * i - 1);
    if (i + 1 < n) gamma -= at(upward, i + 1) * at(tridiagonal, 2 * i + 1);
    if (abs(gamma) < least) {
      least = abs(gamma);
      twist = i;
    }
  }
  put(z, twist, 1);
  for (let i = twist; i > 0; i--) put(z, i - 1, -at(downward, i - 1) * at(z, i));
  for (let i = twist + 1; i < n; i++) put(z, i, -at(upward, i) * at(z, i - 1));
  put(z, n, 0);
  multiplyRows(z, 0, 1, z, n, work);
  const scale = 1 / sqrt(at(work, 0));
  for (let i: usize = 0; i < n; i++) put(z, i, at(z, i) * scale);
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
