/** The eigenvalues of one real symmetric matrix, stored as in `rows.ts`, and eigenvectors of its tridiagonal form. */
import { NEGLIGIBLE, tridiagonalEigenvalues } from './ql';
import { at, multiplyRows, put, subtract } from './rows';
import { add, madd, msub, mul, sub, sumOfLanes, zero } from './simd';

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
function nonzero(pivot: v128): v128 {
  const least = f64x2.splat(1e-100);
  return v128.bitselect(least, pivot, f64x2.lt(f64x2.abs(pivot), least));
}

// @inline
function shifted(tridiagonal: usize, i: usize, lambda: v128): v128 {
  return sub(v128.load64_splat(tridiagonal + i * 16), lambda);
}

/** T_(i,i+1) */
// @inline
function coupling(tridiagonal: usize, i: usize): v128 {
  return v128.load64_splat(tridiagonal + i * 16, 8);
}

/**
 * A unit eigenvector for each lane of λ, from the twisted factorization of T − λ. They go to two columns, from z
 * down. `work` is four rows.
 */
export function twoEigenvectors(
  tridiagonal: usize,
  stride: usize,
  n: usize,
  lambda: v128,
  z: usize,
  work: usize,
): void {
  // Each holds the off-diagonal entry divided by the pivot.
  const downward = work;
  const upward = work + 2 * stride;
  let fromAbove = zero();
  let fromBelow = zero();
  for (let i: usize = 0, k = n - 1; k > 0; i++, k--) {
    const down = f64x2.div(
      coupling(tridiagonal, i),
      nonzero(sub(shifted(tridiagonal, i, lambda), fromAbove)),
    );
    const up = f64x2.div(
      coupling(tridiagonal, k - 1),
      nonzero(sub(shifted(tridiagonal, k, lambda), fromBelow)),
    );
    v128.store(downward + i * 16, down);
    v128.store(upward + k * 16, up);
    fromAbove = mul(down, coupling(tridiagonal, i));
    fromBelow = mul(up, coupling(tridiagonal, k - 1));
  }
  v128.store(downward + (n - 1) * 16, zero());
  v128.store(upward, zero());

  let twist = zero();
  let least = f64x2.splat(Infinity);
  for (let i: usize = 0; i < n; i++) {
    let gamma = shifted(tridiagonal, i, lambda);
    if (i > 0) gamma = msub(v128.load(downward + (i - 1) * 16), coupling(tridiagonal, i - 1), gamma);
    if (i + 1 < n) gamma = msub(v128.load(upward + (i + 1) * 16), coupling(tridiagonal, i), gamma);
    twist = v128.bitselect(f64x2.splat(i as f64), twist, f64x2.lt(f64x2.abs(gamma), least));
    least = f64x2.pmin(least, f64x2.abs(gamma));
  }

  // Each recurrence runs over all rows, and gives zeros until it reaches the twist.
  let entry = zero();
  for (let i = n; i-- > 0;) {
    const one = v128.and(f64x2.splat(1), f64x2.eq(twist, f64x2.splat(i as f64)));
    entry = msub(v128.load(downward + i * 16), entry, one);
    v128.store(downward + i * 16, sub(entry, one));
  }
  let squares = zero();
  for (let i: usize = 0; i < n; i++) {
    const one = v128.and(f64x2.splat(1), f64x2.eq(twist, f64x2.splat(i as f64)));
    entry = msub(v128.load(upward + i * 16), entry, one);
    const whole = add(entry, v128.load(downward + i * 16));
    v128.store(downward + i * 16, whole);
    squares = madd(whole, whole, squares);
  }
  const scale = f64x2.div(f64x2.splat(1), f64x2.sqrt(squares));
  for (let i: usize = 0; i < n; i++) v128.store(z + i * stride, mul(v128.load(downward + i * 16), scale));
}
