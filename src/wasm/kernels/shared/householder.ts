/**
 * Householder's reduction of one real symmetric or complex Hermitian matrix, two columns at a time.
 *
 * Real and imaginary parts lie in planes of their own, and a real matrix has no second plane. A plane holds the
 * lower triangle, row after row. The rows 2p and 2p + 1 both reach to column 2p + 1, so no loop has a remainder.
 *
 * `work` holds four pairs for each pair of columns: u and w, the update A −= u w† + w u† still owed from the
 * last step; v, this step's reflector; and y, where A v gathers. It has two planes too, and is zero at first.
 */
import { NEGLIGIBLE } from './ql';
import { add, madd, msub, mul, pairOfSums, sumOfLanes, zero } from './simd';

const U = 0;
const W = 16;
const V = 32;
const Y = 48;

/** The bytes from row to row, or 0 where the triangle is packed. */
let stride: usize = 0;

/** The byte offset of a row in a packed plane. */
// @inline
export function packedRow(i: usize): usize {
  return ((i + 1) >> 1) * ((i >> 1) + 1) * 16;
}

// @inline
function rowAt(i: usize): usize {
  return stride === 0 ? packedRow(i) : i * stride;
}

/** The byte offset of a column's u in `work`. */
// @inline
function columnAt(j: usize): usize {
  return (j >> 1) * 64 + (j & 1) * 8;
}

/** Pays the update on the rows i and i + 1, i even, and adds their share to y. */
export function sweepReal(matrix: usize, work: usize, i: usize): void {
  const own = work + i * 32;
  const u0 = v128.load64_splat(own, U);
  const w0 = v128.load64_splat(own, W);
  const v0 = v128.load64_splat(own, V);
  const u1 = v128.load64_splat(own + 8, U);
  const w1 = v128.load64_splat(own + 8, W);
  const v1 = v128.load64_splat(own + 8, V);
  let sum0 = zero();
  let sum1 = zero();
  let at0 = matrix + rowAt(i);
  let at1 = matrix + rowAt(i + 1);
  for (let column = work; column <= own; column += 64, at0 += 16, at1 += 16) {
    const u = v128.load(column, U);
    const w = v128.load(column, W);
    const a0 = msub(u0, w, msub(w0, u, v128.load(at0)));
    const a1 = msub(u1, w, msub(w1, u, v128.load(at1)));
    v128.store(at0, a0);
    v128.store(at1, a1);
    const v = v128.load(column, V);
    sum0 = madd(a0, v, sum0);
    sum1 = madd(a1, v, sum1);
    v128.store(column, madd(a1, v1, madd(a0, v0, v128.load(column, Y))), Y);
  }
  v128.store(own, pairOfSums(sum0, sum1), Y);
}

/**
 * Pays the update on row i, and adds its share to the y of its columns. Returns the row's product with v, as a
 * complex number.
 */
// @inline
function sweepComplexRow(re: usize, im: usize, work: usize, workIm: usize, i: usize): v128 {
  const own = columnAt(i);
  const ur = v128.load64_splat(work + own, U);
  const ui = v128.load64_splat(workIm + own, U);
  const wr = v128.load64_splat(work + own, W);
  const wi = v128.load64_splat(workIm + own, W);
  const vr = v128.load64_splat(work + own, V);
  const vi = v128.load64_splat(workIm + own, V);
  let sumRe = zero();
  let sumIm = zero();
  re += rowAt(i);
  im += rowAt(i);
  for (const last = work + own; work <= last; work += 64, workIm += 64, re += 16, im += 16) {
    let x = v128.load(work, W);
    let ar = msub(ur, x, v128.load(re));
    let ai = msub(ui, x, v128.load(im));
    x = v128.load(workIm, W);
    ar = msub(ui, x, ar);
    ai = madd(ur, x, ai);
    x = v128.load(work, U);
    ar = msub(wr, x, ar);
    ai = msub(wi, x, ai);
    x = v128.load(workIm, U);
    ar = msub(wi, x, ar);
    ai = madd(wr, x, ai);
    v128.store(re, ar);
    v128.store(im, ai);
    x = v128.load(work, V);
    sumRe = madd(ar, x, sumRe);
    sumIm = madd(ai, x, sumIm);
    x = v128.load(workIm, V);
    sumRe = msub(ai, x, sumRe);
    sumIm = madd(ar, x, sumIm);
    v128.store(work, madd(ai, vi, madd(ar, vr, v128.load(work, Y))), Y);
    v128.store(workIm, msub(ai, vr, madd(ar, vi, v128.load(workIm, Y))), Y);
  }
  return pairOfSums(sumRe, sumIm);
}

/** As `sweepReal`. */
export function sweepComplex(re: usize, im: usize, work: usize, workIm: usize, i: usize): void {
  const first = sweepComplexRow(re, im, work, workIm, i);
  const second = sweepComplexRow(re, im, work, workIm, i + 1);
  v128.store(work + i * 32, v128.shuffle<f64>(first, second, 0, 2), Y);
  v128.store(workIm + i * 32, v128.shuffle<f64>(first, second, 1, 3), Y);
}

/** Pays the update on row i, and copies its conjugate, which is column i, to v. Returns the diagonal entry. */
function takeRow(re: usize, im: usize, work: usize, workIm: usize, i: usize): f64 {
  const own = columnAt(i);
  const ur = v128.load64_splat(work + own, U);
  const ui = v128.load64_splat(workIm + own, U);
  const wr = v128.load64_splat(work + own, W);
  const wi = v128.load64_splat(workIm + own, W);
  for (let column: usize = 0, at = rowAt(i); column <= own; column += 64, at += 16) {
    const xr = v128.load(work + column, U);
    const xi = v128.load(workIm + column, U);
    const zr = v128.load(work + column, W);
    const zi = v128.load(workIm + column, W);
    const ar = msub(wi, xi, msub(wr, xr, msub(ui, zi, msub(ur, zr, v128.load(re + at)))));
    const stored = im === 0 ? zero() : v128.load(im + at);
    const ai = madd(wr, xi, msub(wi, xr, madd(ur, zi, msub(ui, zr, stored))));
    v128.store(work + column, ar, V);
    v128.store(workIm + column, f64x2.neg(ai), V);
  }
  const diagonal = load<f64>(work + own, V);
  store<f64>(work + own, 0, V);
  store<f64>(workIm + own, 0, V);
  return diagonal;
}

/** Turns the x in v's place into v with (1 − v v†) x = β e_pivot. Returns β, as a complex number. */
function reflector(work: usize, workIm: usize, pivot: usize): v128 {
  const own = columnAt(pivot);
  let sum = zero();
  for (let column: usize = 0; column <= own; column += 64) {
    const xr = v128.load(work + column, V);
    const xi = v128.load(workIm + column, V);
    sum = add(sum, madd(xr, xr, mul(xi, xi)));
  }
  const squares = sumOfLanes(sum);
  const norm = sqrt(squares);
  const headRe = load<f64>(work + own, V);
  const headIm = load<f64>(workIm + own, V);
  const head = sqrt(headRe * headRe + headIm * headIm);
  // The square of a smaller head has lost digits, and beside a norm that counts its phase does not matter.
  const hasPhase = head > 1e-140;
  const betaRe = hasPhase ? -norm * (headRe / head) : -norm;
  const betaIm = hasPhase ? -norm * (headIm / head) : 0;
  store<f64>(work + own, headRe - betaRe, V);
  store<f64>(workIm + own, headIm - betaIm, V);
  const scale = f64x2.splat(squares > NEGLIGIBLE ? 1 / sqrt(squares + norm * head) : 0);
  for (let column: usize = 0; column <= own; column += 64) {
    v128.store(work + column, mul(v128.load(work + column, V), scale), V);
    v128.store(workIm + column, mul(v128.load(workIm + column, V), scale), V);
  }
  return squares > NEGLIGIBLE ? f64x2(betaRe, betaIm) : zero();
}

/** u ← v and w ← y − v (v† y)/2, for the first `size` columns. */
function oweUpdate(work: usize, workIm: usize, size: usize): void {
  let sum = zero();
  for (let column: usize = 0; column < size * 32; column += 64) {
    const real = mul(v128.load(work + column, V), v128.load(work + column, Y));
    sum = add(sum, madd(v128.load(workIm + column, V), v128.load(workIm + column, Y), real));
  }
  const half = f64x2.splat(sumOfLanes(sum) / 2);
  for (let column: usize = 0; column < size * 32; column += 64) {
    const vr = v128.load(work + column, V);
    const vi = v128.load(workIm + column, V);
    v128.store(work + column, vr, U);
    v128.store(workIm + column, vi, U);
    v128.store(work + column, msub(half, vr, v128.load(work + column, Y)), W);
    v128.store(workIm + column, msub(half, vi, v128.load(workIm + column, Y)), W);
  }
}

/**
 * Clears the rows from `from` − 1 down to `to` beyond the tridiagonal band. One pass over the matrix both applies the
 * last reflector and multiplies by the next. Row i is left holding the v of its reflector 1 − v v†, and then a zero.
 * `im` is 0 for a real matrix. `couplings` takes the entries (i − 1, i) as pairs (re, im).
 */
export function reduce(
  re: usize,
  im: usize,
  rowBytes: usize,
  work: usize,
  workIm: usize,
  diagonal: usize,
  couplings: usize,
  from: usize,
  to: usize,
): void {
  stride = rowBytes;
  for (let i = from; i-- > to;) {
    store<f64>(diagonal + i * 8, takeRow(re, im, work, workIm, i));
    if (i === 0) return;
    v128.store(couplings + (i - 1) * 16, reflector(work, workIm, i - 1));
    if (im === 0) for (let j: usize = 0; j < i; j += 2) sweepReal(re, work, j);
    else for (let j: usize = 0; j < i; j += 2) sweepComplex(re, im, work, workIm, j);
    oweUpdate(work, workIm, i);
    for (let at: usize = 0, row = rowAt(i); at <= i * 8; at += 16) {
      v128.store(re + row + at, v128.load(work + at * 4, V));
      if (im !== 0) v128.store(im + row + at, v128.load(workIm + at * 4, V));
    }
  }
}
