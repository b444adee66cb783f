/** The eigenvalues of one real symmetric matrix, stored as in `rows.ts`, and eigenvectors of its tridiagonal form. */
import { reduce } from './householder';
import { tridiagonalEigenvalues } from './ql';
import { at, put } from './rows';
import { add, madd, msub, mul, sub, zero } from './simd';

/**
 * Householder's reduction of R's lower triangle. Row i is left holding v, with the reflector 1 − v vᵀ.
 * `tridiagonal` takes the pairs (T_ii, T_(i,i+1)). `work` is nine rows.
 */
export function tridiagonalize(R: usize, stride: usize, n: usize, tridiagonal: usize, work: usize): void {
  memory.fill(work, 0, 8 * stride);
  const diagonal = work + 8 * stride;
  for (let i: usize = 0; i + 1 < n; i += 2) put(R + i * stride, i + 1, at(R + (i + 1) * stride, i));
  reduce(R, 0, stride, work, work + 4 * stride, diagonal, tridiagonal, n, 0);
  for (let i: usize = 0; i < n; i++)
    v128.store(tridiagonal + i * 16, f64x2(at(diagonal, i), at(tridiagonal, 2 * i)));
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
