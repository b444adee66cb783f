/** The eigenvalues of one real symmetric matrix, stored as in `rows.ts`, and eigenvectors of its tridiagonal form. */
import { NEGLIGIBLE, tridiagonalEigenvalues } from './ql';
import { at, multiplyRows, put, subtract } from './rows';
import { madd, msub, sumOfLanes, zero } from './simd';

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
