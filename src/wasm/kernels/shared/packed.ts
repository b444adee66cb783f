/**
 * Complex numbers that each fill a vector: the real part in the first lane, the imaginary in the second. No
 * product is fused with a sum, so the bits are the same in every runtime.
 */
import { add, mul } from './simd';

// @inline
export function swapped(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 1, 0);
}

// @inline
export function conjugate(a: v128): v128 {
  return v128.xor(a, f64x2(0, -0.0));
}

// @inline
export function timesI(a: v128): v128 {
  return swapped(conjugate(a));
}

// @inline
export function times(a: v128, b: v128): v128 {
  return add(mul(timesI(a), v128.shuffle<f64>(b, b, 1, 1)), mul(a, v128.shuffle<f64>(b, b, 0, 0)));
}

/** Number k of a vector whose parts lie in two arrays of doubles. */
// @inline
export function entry(re: usize, im: usize, k: usize): v128 {
  return f64x2(load<f64>(re + k * 8), load<f64>(im + k * 8));
}

// @inline
export function setEntry(re: usize, im: usize, k: usize, value: v128): void {
  store<f64>(re + k * 8, f64x2.extract_lane(value, 0));
  store<f64>(im + k * 8, f64x2.extract_lane(value, 1));
}

/** exp(2πi turns). Whole quarter turns are taken off exactly, before they can cost digits. */
export function phaseFactor(turns: f64): v128 {
  const fraction = turns - nearest(turns);
  const quarters = nearest(4 * fraction);
  const angle = 2 * Math.PI * (fraction - quarters / 4);
  const near = f64x2(Math.cos(angle), Math.sin(angle));
  const turned = (quarters as i32) & 1 ? timesI(near) : near;
  return (quarters as i32) & 2 ? f64x2.neg(turned) : turned;
}
