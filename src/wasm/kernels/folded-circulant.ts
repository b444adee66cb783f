/** Writes a matrix in the basis of the even and odd combinations of the sites ±k of a ring. */
import { entry, phaseFactor, times, timesI } from './shared/packed';
import { add, mul, sub } from './shared/simd';

/** factors_k = exp(2πi scale turns_k) */
export function writeFactors(turns: usize, count: usize, scale: f64, factors: usize): void {
  for (let k: usize = 0; k < count; k++)
    v128.store(factors + k * 16, phaseFactor(scale * load<f64>(turns + k * 8)));
}

/**
 * The packed lower triangle of e^{2πi turn} x_k c_(k−l) x_l, where x_k = x_−k, for the sites ±k from `from` to
 * `to` − 1. Row 2k − 1 is (k + −k)/√2 and row 2k is (k − −k)/(i√2); a site that is its own image has one row.
 */
export function writeFolded(
  matrix: usize,
  n: usize,
  x: usize,
  re: usize,
  im: usize,
  turn: f64,
  from: usize,
  to: usize,
): void {
  const rotation = phaseFactor(turn);
  for (let k = from; k < to; k++) {
    const isPaired = k > 0 && k * 2 < n;
    const row: usize = k === 0 ? 0 : k * 2 - 1;
    const even = matrix + row * (row + 1) * 8;
    const odd = even + (row + 1) * 16;
    const left = mul(times(v128.load(x + k * 16), rotation), f64x2.splat(isPaired ? Math.SQRT1_2 : 0.5));
    for (let l: usize = 0; l <= k; l++) {
      const hasOdd = l > 0 && l * 2 < n;
      const factor = mul(times(v128.load(x + l * 16), left), f64x2.splat(hasOdd ? Math.SQRT1_2 : 0.5));
      const sum: usize = k + l === n ? 0 : k + l;
      const same = entry(re, im, k - l);
      const opposite = entry(re, im, sum);
      const mirrorOpposite = entry(re, im, sum === 0 ? 0 : n - sum);
      const mirrorSame = entry(re, im, k === l ? 0 : n - k + l);
      const sameSum = add(same, mirrorSame);
      const sameDifference = sub(same, mirrorSame);
      const oppositeSum = add(opposite, mirrorOpposite);
      const oppositeDifference = sub(opposite, mirrorOpposite);
      const at: usize = l === 0 ? 0 : (l * 2 - 1) * 16;
      v128.store(even + at, times(add(sameSum, oppositeSum), factor));
      if (hasOdd && l < k)
        v128.store(even + at, timesI(times(sub(sameDifference, oppositeDifference), factor)), 16);
      if (!isPaired) continue;
      v128.store(odd + at, f64x2.neg(timesI(times(add(sameDifference, oppositeDifference), factor))));
      if (hasOdd) v128.store(odd + at, times(sub(sameSum, oppositeSum), factor), 16);
    }
  }
}
