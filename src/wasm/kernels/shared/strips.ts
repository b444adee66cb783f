/**
 * Products with a strip: eight columns of a matrix, which fill a cache line in each row. The matrices are stored as
 * in `rows.ts`.
 */
import { madd, msub, mul, zero } from './simd';

export const STRIP: usize = 8;

// @inline
function storeRow(row: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(row, a);
  v128.store(row, b, 16);
  v128.store(row, c, 32);
  v128.store(row, d, 48);
}

// @inline
export function clearRow(row: usize): void {
  storeRow(row, zero(), zero(), zero(), zero());
}

/** From each of two rows of a strip, takes Σ_k<count l_k x_k, for the row l at `left` and the one below it. */
export function subtractFromTwo(
  first: usize,
  second: usize,
  left: usize,
  x: usize,
  count: usize,
  stride: usize,
): void {
  let a0 = v128.load(first);
  let a1 = v128.load(first, 16);
  let a2 = v128.load(first, 32);
  let a3 = v128.load(first, 48);
  let b0 = v128.load(second);
  let b1 = v128.load(second, 16);
  let b2 = v128.load(second, 32);
  let b3 = v128.load(second, 48);
  for (const end = left + count * 8; left < end; left += 8, x += stride) {
    const upper = v128.load64_splat(left);
    const lower = v128.load64_splat(left + stride);
    let part = v128.load(x);
    a0 = msub(upper, part, a0);
    b0 = msub(lower, part, b0);
    part = v128.load(x, 16);
    a1 = msub(upper, part, a1);
    b1 = msub(lower, part, b1);
    part = v128.load(x, 32);
    a2 = msub(upper, part, a2);
    b2 = msub(lower, part, b2);
    part = v128.load(x, 48);
    a3 = msub(upper, part, a3);
    b3 = msub(lower, part, b3);
  }
  storeRow(first, a0, a1, a2, a3);
  storeRow(second, b0, b1, b2, b3);
}

/** The rows `from` to `to` − 1 of x ← L⁻¹ x, with the rows above them done. An odd last row clears the one below. */
export function solveStrip(L: usize, x: usize, stride: usize, from: usize, to: usize): void {
  for (let i = from; i < to; i += 2) {
    const row = x + i * stride;
    const diagonal = L + i * stride + i * 8;
    subtractFromTwo(row, row + stride, L + i * stride, x, i, stride);
    const upper = f64x2.splat(1 / load<f64>(diagonal));
    const between = v128.load64_splat(diagonal + stride);
    const lower = f64x2.splat(i + 1 < to ? 1 / load<f64>(diagonal + stride, 8) : 0);
    for (let at = row; at < row + STRIP * 8; at += 16) {
      const solved = mul(v128.load(at), upper);
      v128.store(at, solved);
      v128.store(at + stride, mul(msub(between, solved, v128.load(at + stride)), lower));
    }
  }
}

/** Applies the reflectors 1 − v vᵀ to a strip of n rows, for v the rows 1 to n − 1 of R, each up to the diagonal. */
export function reflectStrip(R: usize, z: usize, stride: usize, n: usize): void {
  let s0 = zero();
  let s1 = zero();
  let s2 = zero();
  let s3 = zero();
  for (let i: usize = 0; i < n; i++) {
    // The overlaps with one reflector are summed while the one before it is applied.
    const a0 = s0;
    const a1 = s1;
    const a2 = s2;
    const a3 = s3;
    let v = R + i * stride;
    let next = v128.load64_splat(v + stride + i * 8);
    s0 = mul(next, v128.load(z + i * stride));
    s1 = mul(next, v128.load(z + i * stride, 16));
    s2 = mul(next, v128.load(z + i * stride, 32));
    s3 = mul(next, v128.load(z + i * stride, 48));
    for (let row = z, end = v + i * 8; v < end; v += 8, row += stride) {
      const own = v128.load64_splat(v);
      next = v128.load64_splat(v + stride);
      const z0 = msub(own, a0, v128.load(row));
      const z1 = msub(own, a1, v128.load(row, 16));
      const z2 = msub(own, a2, v128.load(row, 32));
      const z3 = msub(own, a3, v128.load(row, 48));
      storeRow(row, z0, z1, z2, z3);
      s0 = madd(next, z0, s0);
      s1 = madd(next, z1, s1);
      s2 = madd(next, z2, s2);
      s3 = madd(next, z3, s3);
    }
  }
}
