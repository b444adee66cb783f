/**
 * Σ_k x_k y_(−k), without a conjugate, between two pairs of complex vectors laid out as in `convolution.ts`.
 * Each function writes two sites at `sums`: the sum lane by lane, and the sum with y's lanes exchanged.
 */
import { imaginaryOfProduct, realOfProduct } from './shared/complex';
import { add, madd, sub, zero } from './shared/simd';

const PLAIN = 0;
const THEN_SCALE = 1;
const SCALED = 2;

/** Scaling in the same loop hides the wait for memory behind the arithmetic. */
// @inline
function pass(mode: i32, x: usize, y: usize, count: usize, sums: usize, factors: usize, target: usize): void {
  let rr = zero();
  let ii = zero();
  let ri = zero();
  let ir = zero();
  let crossedRr = zero();
  let crossedIi = zero();
  let crossedRi = zero();
  let crossedIr = zero();
  const end = x + count * 32;
  for (; x < end; x += 32, y -= 32) {
    let xr = v128.load(x);
    let xi = v128.load(x, 16);
    if (mode !== PLAIN) {
      const wr = v128.load64_splat(factors);
      const wi = v128.load64_splat(factors, 8);
      const re = realOfProduct(xr, xi, wr, wi);
      const im = imaginaryOfProduct(xr, xi, wr, wi);
      v128.store(target, re);
      v128.store(target, im, 16);
      factors += 16;
      target += 32;
      if (mode === SCALED) {
        xr = re;
        xi = im;
      }
    }
    let part = v128.load(y);
    rr = madd(xr, part, rr);
    ir = madd(xi, part, ir);
    if (mode === THEN_SCALE) {
      const other = v128.load(y, 16);
      ii = madd(xi, other, ii);
      ri = madd(xr, other, ri);
      // The two crossed sums are equal, so one lane takes the real part, and the other the imaginary.
      crossedRr = madd(xr, v128.shuffle<f64>(part, other, 1, 2), crossedRr);
      crossedIi = madd(xi, v128.shuffle<f64>(other, part, 1, 2), crossedIi);
      continue;
    }
    part = v128.shuffle<f64>(part, part, 1, 0);
    crossedRr = madd(xr, part, crossedRr);
    crossedIr = madd(xi, part, crossedIr);
    part = v128.load(y, 16);
    ii = madd(xi, part, ii);
    ri = madd(xr, part, ri);
    part = v128.shuffle<f64>(part, part, 1, 0);
    crossedIi = madd(xi, part, crossedIi);
    crossedRi = madd(xr, part, crossedRi);
  }
  v128.store(sums, sub(rr, ii));
  v128.store(sums, add(ri, ir), 16);
  const re = sub(crossedRr, crossedIi);
  const im = mode === THEN_SCALE ? add(crossedRr, crossedIi) : add(crossedRi, crossedIr);
  v128.store(sums, mode === THEN_SCALE ? v128.shuffle<f64>(re, re, 0, 0) : re, 32);
  v128.store(sums, mode === THEN_SCALE ? v128.shuffle<f64>(im, im, 1, 1) : im, 48);
}

export function correlate(x: usize, y: usize, count: usize, sums: usize): void {
  pass(PLAIN, x, y, count, sums, 0, 0);
}

/**
 * For an x and a y whose sums form a symmetric matrix. Also sets target_k = factor_k x_k, where a factor is one
 * complex number for both lanes.
 */
export function correlateThenScale(
  x: usize,
  y: usize,
  count: usize,
  sums: usize,
  factors: usize,
  target: usize,
): void {
  pass(THEN_SCALE, x, y, count, sums, factors, target);
}

/** Sets target_k = factor_k x_k, and correlates that. */
export function correlateScaled(
  x: usize,
  y: usize,
  count: usize,
  sums: usize,
  factors: usize,
  target: usize,
): void {
  pass(SCALED, x, y, count, sums, factors, target);
}
