/** Real matrices by rows, `stride` bytes apart. A row is an even number of doubles, with two or more to spare. */
import { add, madd, pairOfSums, zero } from './simd';

/** y_i = row_i · x for four rows at a time. It reads the rows and x to an even length, and writes y to a multiple of 4. */
export function multiplyRows(
  matrix: usize,
  stride: usize,
  rows: usize,
  x: usize,
  length: usize,
  y: usize,
): void {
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
export function at(vector: usize, i: usize): f64 {
  return load<f64>(vector + i * 8);
}

// @inline
export function put(vector: usize, i: usize, value: f64): void {
  store<f64>(vector + i * 8, value);
}
