/** Operations on real vectors of n doubles, at any alignment. */
import { add, madd, sumOfLanes, zero } from './shared/simd';

export function dot(x: usize, y: usize, n: usize): f64 {
  let a = zero();
  let b = zero();
  let c = zero();
  let d = zero();
  const end = x + n * 8;
  for (; x + 64 <= end; x += 64, y += 64) {
    a = madd(v128.load(x), v128.load(y), a);
    b = madd(v128.load(x, 16), v128.load(y, 16), b);
    c = madd(v128.load(x, 32), v128.load(y, 32), c);
    d = madd(v128.load(x, 48), v128.load(y, 48), d);
  }
  let sum = sumOfLanes(add(add(a, b), add(c, d)));
  for (; x < end; x += 8, y += 8) sum += load<f64>(x) * load<f64>(y);
  return sum;
}

/** y ← y + factor x */
export function addScaled(y: usize, factor: f64, x: usize, n: usize): void {
  const a = f64x2.splat(factor);
  const end = x + n * 8;
  for (; x + 32 <= end; x += 32, y += 32) {
    v128.store(y, madd(a, v128.load(x), v128.load(y)));
    v128.store(y, madd(a, v128.load(x, 16), v128.load(y, 16)), 16);
  }
  for (; x < end; x += 8, y += 8) store<f64>(y, load<f64>(y) + factor * load<f64>(x));
}
