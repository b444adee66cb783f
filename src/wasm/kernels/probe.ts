import { madd, msub, sumOfLanes } from './shared/simd';

/** 4c: runtimes with a draft of relaxed SIMD order the operands otherwise, and give something else. */
export function probe(a: f64, b: f64, c: f64): f64 {
  const x = f64x2.splat(a);
  const y = f64x2.splat(b);
  const z = f64x2.splat(c);
  return sumOfLanes(madd(x, y, z)) + sumOfLanes(msub(x, y, z));
}
