/**
 * The root-free QL iteration (Pal, Walker and Kahan) on two tridiagonal matrices of norm near 1, one in each
 * lane. d holds the diagonals, and e the squares of the off-diagonals.
 */
import { add, madd, msub, mul, sub, zero } from './simd';

/** Below this a square counts as zero. */
export const NEGLIGIBLE: f64 = 1e-200;

/**
 * The matrix splits where the square beside a diagonal entry d is below SPLIT + ROUNDING d². A shift cannot tell
 * apart what is closer than the rounding of d.
 */
const SPLIT: f64 = 3e-33;
const ROUNDING: f64 = f64.EPSILON * f64.EPSILON;
const MAX_SWEEPS = 80;

/** In one lane, the byte offset of the first eigenvalue from l on that has not converged, or `last`. */
// @inline
function unconverged(d: usize, e: usize, l: usize, last: usize): usize {
  for (; l < last && load<f64>(e + l) <= SPLIT + ROUNDING * load<f64>(d + l) * load<f64>(d + l); l += 16) {
    store<f64>(e + l, 0);
  }
  return l;
}

// @inline
function lanesAt(vector: usize, first: usize, second: usize): v128 {
  return f64x2(load<f64>(vector + first), load<f64>(vector + second, 8));
}

/** Wilkinson's shift, at each lane's own offset. */
// @inline
function shiftAt(d: usize, e: usize, first: usize, second: usize): v128 {
  const top = lanesAt(d, first, second);
  const square = f64x2.pmax(lanesAt(e, first, second), f64x2.splat(NEGLIGIBLE));
  const half = mul(sub(lanesAt(d + 16, first, second), top), f64x2.splat(0.5));
  const root = v128.or(f64x2.sqrt(add(mul(half, half), square)), v128.and(half, f64x2.splat(-0.0)));
  return sub(top, f64x2.div(square, add(half, root)));
}

// @inline
function sweep(d: usize, e: usize, l: usize, last: usize, shift: v128): void {
  let c = f64x2.splat(1);
  let s = zero();
  let gamma = sub(v128.load(d + last), shift);
  let p = mul(gamma, gamma);
  for (let i = last; i > l;) {
    i -= 16;
    const alpha = v128.load(d + i);
    const threshold = madd(mul(alpha, alpha), f64x2.splat(ROUNDING), f64x2.splat(SPLIT));
    const coupled = f64x2.gt(v128.load(e + i), threshold);
    const square = v128.and(v128.load(e + i), coupled);
    v128.store(e + i, mul(s, add(p, square)), 16);
    // At a split the rotation is the identity, and the sweep starts anew behind it.
    p = v128.bitselect(p, f64x2.splat(1), coupled);
    const r = add(p, square);
    const pAfterZero = mul(c, square);
    const gammaBefore = gamma;
    // The two divisions are independent, so the step waits for one only.
    const inverse = f64x2.div(f64x2.splat(1), r);
    const secantSquared = f64x2.div(r, p);
    c = mul(p, inverse);
    s = mul(square, inverse);
    gamma = mul(msub(square, gammaBefore, mul(p, sub(alpha, shift))), inverse);
    v128.store(d + i, add(gammaBefore, sub(alpha, gamma)), 16);
    p = v128.bitselect(
      pAfterZero,
      mul(mul(gamma, gamma), secantSquared),
      f64x2.lt(p, f64x2.splat(NEGLIGIBLE)),
    );
  }
  v128.store(e + l, mul(s, p));
  v128.store(d + l, add(shift, gamma));
}

/**
 * Finds the eigenvalues `from` to `to` − 1, unordered, in place of the diagonal. A lane that is ahead takes its
 * shift from further down, and its converged rows stay in the sweep. Returns false if it does not converge.
 */
export function tridiagonalEigenvalues(d: usize, e: usize, n: usize, from: usize, to: usize): bool {
  const last = (n - 1) * 16;
  let l = from * 16;
  for (let sweeps = 0; sweeps < MAX_SWEEPS; sweeps++) {
    const first = unconverged(d, e, l, last);
    const second = unconverged(d + 8, e + 8, l, last);
    if (min(first, second) > l) sweeps = 0;
    l = min(first, second);
    if (l >= min(to * 16, last)) return true;
    sweep(d, e, l, last, shiftAt(d, e, min(first, last - 16), min(second, last - 16)));
  }
  return false;
}
