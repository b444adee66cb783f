/** The Schur form of a complex matrix. An entry is its real and then its imaginary part, and rows are contiguous. */
import { add, madd, msub, mul, sumOfLanes, zero } from './shared/simd';

// @inline
function swapped(x: v128): v128 {
  return v128.shuffle<f64>(x, x, 1, 0);
}

/** Times `swapped(x)`, this gives i · im · x. */
// @inline
function imaginary(im: f64): v128 {
  return f64x2(-im, im);
}

/** From the sums of x y and of swapped(x) y, lane by lane. */
// @inline
function productFrom(straight: v128, crossed: v128): v128 {
  return f64x2(f64x2.extract_lane(straight, 0) - f64x2.extract_lane(straight, 1), sumOfLanes(crossed));
}

/** y ← y + (re + i im) x, for n entries. */
export function addMultiple(y: usize, re: f64, im: f64, x: usize, n: usize): void {
  const a = f64x2.splat(re);
  const b = imaginary(im);
  for (const end = y + 16 * n; y + 16 < end; y += 32, x += 32) {
    const x0 = v128.load(x);
    const x1 = v128.load(x, 16);
    v128.store(y, madd(b, swapped(x0), madd(a, x0, v128.load(y))));
    v128.store(y, madd(b, swapped(x1), madd(a, x1, v128.load(y, 16))), 16);
  }
  if (n & 1) v128.store(y, madd(b, swapped(v128.load(x)), madd(a, v128.load(x), v128.load(y))));
}

/** Writes Σ x_k y_k, without a conjugate, to `sum`. */
export function product(x: usize, y: usize, n: usize, sum: usize): void {
  let straight0 = zero();
  let crossed0 = zero();
  let straight1 = zero();
  let crossed1 = zero();
  for (const end = x + 16 * n; x + 16 < end; x += 32, y += 32) {
    const x0 = v128.load(x);
    const y0 = v128.load(y);
    const x1 = v128.load(x, 16);
    const y1 = v128.load(y, 16);
    straight0 = madd(x0, y0, straight0);
    crossed0 = madd(swapped(x0), y0, crossed0);
    straight1 = madd(x1, y1, straight1);
    crossed1 = madd(swapped(x1), y1, crossed1);
  }
  if (n & 1) {
    straight0 = madd(v128.load(x), v128.load(y), straight0);
    crossed0 = madd(swapped(v128.load(x)), v128.load(y), crossed0);
  }
  v128.store(sum, productFrom(add(straight0, straight1), add(crossed0, crossed1)));
}

/**
 * One row's part in two steps of Householder's reduction. `terms` holds four entries for each of its n columns: p, q, v
 * and w. It does row ← row − a p − b q and w ← w + c row, and then d ← d + Σ row v, where a, b, c and d follow each other
 * at `factors`.
 */
export function reduceRow(row: usize, n: usize, terms: usize, factors: usize): void {
  const aRe = v128.load64_splat(factors);
  const aIm = imaginary(load<f64>(factors, 8));
  const bRe = v128.load64_splat(factors, 16);
  const bIm = imaginary(load<f64>(factors, 24));
  const cRe = v128.load64_splat(factors, 32);
  const cIm = imaginary(load<f64>(factors, 40));
  let straight = zero();
  let crossed = zero();
  for (const end = row + 16 * n; row < end; row += 16, terms += 64) {
    const p = v128.load(terms);
    const q = v128.load(terms, 16);
    const x = msub(bIm, swapped(q), msub(bRe, q, msub(aIm, swapped(p), msub(aRe, p, v128.load(row)))));
    v128.store(row, x);
    const other = swapped(x);
    const v = v128.load(terms, 32);
    straight = madd(x, v, straight);
    crossed = madd(other, v, crossed);
    v128.store(terms, madd(cIm, other, madd(cRe, x, v128.load(terms, 48))), 48);
  }
  v128.store(factors, add(v128.load(factors, 48), productFrom(straight, crossed)), 48);
}

/** The square of a smaller entry would lose digits. The matrix has a norm near 1. */
const NEGLIGIBLE: f64 = 1e-150;

/**
 * Makes `count` + 1 rows of a Hessenberg matrix triangular, by rotations (x, y) ← (c x + s y, c y − s* x). `at` is the
 * first diagonal entry, and `columns` counts from there. Each rotation is kept in `turns` as three pairs.
 */
export function rotateRows(at: usize, stride: usize, count: usize, columns: usize, turns: usize): void {
  for (; count > 0; count--, columns--, at += stride + 16, turns += 48) {
    const fRe = load<f64>(at);
    const fIm = load<f64>(at, 8);
    const gRe = load<f64>(at + stride);
    const gIm = load<f64>(at + stride, 8);
    const f = Math.sqrt(fRe * fRe + fIm * fIm);
    const norm = Math.sqrt(f * f + gRe * gRe + gIm * gIm);
    const phaseRe = f < NEGLIGIBLE ? 1 : fRe / f;
    const phaseIm = f < NEGLIGIBLE ? 0 : fIm / f;
    const c = f64x2.splat(f / norm);
    const re = f64x2.splat((phaseRe * gRe + phaseIm * gIm) / norm);
    const im = imaginary((phaseIm * gRe - phaseRe * gIm) / norm);
    v128.store(turns, c);
    v128.store(turns, re, 16);
    v128.store(turns, im, 32);
    for (
      let upper = at, lower = at + stride, end = at + 16 * columns;
      upper < end;
      upper += 16, lower += 16
    ) {
      const x = v128.load(upper);
      const y = v128.load(lower);
      v128.store(upper, madd(im, swapped(y), madd(re, y, mul(c, x))));
      v128.store(lower, madd(im, swapped(x), msub(re, x, mul(c, y))));
    }
    v128.store(at + stride, zero());
  }
}

/** (x, y) ← (c x + s* y, c y − s x), where y follows the address. It stores the new x, and returns the new y. */
// @inline
function turned(at: usize, x: v128, c: v128, re: v128, im: v128): v128 {
  const y = v128.load(at, 16);
  v128.store(at, madd(c, x, msub(im, swapped(y), mul(re, y))));
  return msub(im, swapped(x), msub(re, x, mul(c, y)));
}

/** Applies the inverse rotations from the right, to four rows at once, so that none waits for its own last result. */
export function rotateColumns(at: usize, stride: usize, count: usize, turns: usize): void {
  let x0 = v128.load(at);
  let x1 = v128.load(at + stride);
  let x2 = v128.load(at + 2 * stride);
  let x3 = v128.load(at + 3 * stride);
  for (const end = at + 16 * count; at < end; at += 16, turns += 48) {
    const c = v128.load(turns);
    const re = v128.load(turns, 16);
    const im = v128.load(turns, 32);
    x0 = turned(at, x0, c, re, im);
    x1 = turned(at + stride, x1, c, re, im);
    x2 = turned(at + 2 * stride, x2, c, re, im);
    x3 = turned(at + 3 * stride, x3, c, re, im);
  }
  v128.store(at, x0);
  v128.store(at + stride, x1);
  v128.store(at + 2 * stride, x2);
  v128.store(at + 3 * stride, x3);
}
