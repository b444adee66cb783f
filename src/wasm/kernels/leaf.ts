/**
 * The eigenvalues of a Hermitian matrix, and the coordinates of given vectors in its eigenbasis, by Householder's
 * reduction and the implicit QL method. The eigenvectors are never formed.
 *
 * The matrix is its diagonal, and the rows of its lower triangle in blocks [re_j, re_(j+1), im_j, im_(j+1)]. The given
 * vectors come in strips of four, with a row of a strip in 64 bytes.
 */
import { at, put } from './shared/rows';
import { add, madd, msub, mul, sub, sumOfLanes, zero } from './shared/simd';

/** The work space has the blocks of four vectors side by side. */
const U: usize = 0;
const W: usize = 32;
const V: usize = 64;
const Y: usize = 96;
const IM: usize = 16;
const STRIP_ROW: usize = 64;
const NEGLIGIBLE: f64 = 1e-200;
/** The matrix has a norm of at most 1, and splits at an entry below this. */
const SPLIT: f64 = 1e-16;
const MAX_SWEEPS = 60;

// @inline
function rowOf(matrix: usize, i: usize): usize {
  return matrix + ((i * i) / 4) * 32;
}

// @inline
function entry(row: usize, j: usize): usize {
  return row + (j >> 1) * 32 + (j & 1) * 8;
}

// @inline
function slot(work: usize, j: usize): usize {
  return work + (j >> 1) * 128 + (j & 1) * 8;
}

/** Writes (D B + B† D†)/2. B is given by columns, and it and the diagonal D as pairs (re, im). */
export function writeHermitianPart(B: usize, D: usize, n: usize, matrix: usize, diagonal: usize): void {
  for (let i: usize = 0; i < n; i++) {
    const row = rowOf(matrix, i);
    const re = at(D, 2 * i);
    const im = at(D, 2 * i + 1);
    for (let j: usize = 0; j < i; j++) {
      const below = B + (j * n + i) * 16;
      const above = B + (i * n + j) * 16;
      const otherRe = at(D, 2 * j) * at(above, 0) - at(D, 2 * j + 1) * at(above, 1);
      const otherIm = at(D, 2 * j) * at(above, 1) + at(D, 2 * j + 1) * at(above, 0);
      store<f64>(entry(row, j), (re * at(below, 0) - im * at(below, 1) + otherRe) * 0.5);
      store<f64>(entry(row, j), (re * at(below, 1) + im * at(below, 0) - otherIm) * 0.5, IM);
    }
    put(diagonal, i, re * at(B, 2 * (i * n + i)) - im * at(B, 2 * (i * n + i) + 1));
  }
}

/** On row i: A −= u w† + w u†, and then y += A v, with what its mirror image in the upper triangle adds. */
function sweepRow(row: usize, i: usize, diagonal: usize, work: usize): void {
  const own = slot(work, i);
  const uRe = v128.load64_splat(own, U);
  const uIm = v128.load64_splat(own, U + IM);
  const wRe = v128.load64_splat(own, W);
  const wIm = v128.load64_splat(own, W + IM);
  const vRe = v128.load64_splat(own, V);
  const vIm = v128.load64_splat(own, V + IM);
  const end = row + ((i + 1) / 2) * 32;
  // The last block of an odd row reaches the diagonal. That lane is made to come out as zero.
  const twice = 2 * (load<f64>(own, U) * load<f64>(own, W) + load<f64>(own, U + IM) * load<f64>(own, W + IM));
  if (i & 1) {
    store<f64>(end - 24, twice);
    store<f64>(end - 8, 0);
  }
  let sumRe = zero();
  let sumIm = zero();
  for (let a = row, x = work; a < end; a += 32, x += 128) {
    let first = v128.load(x, W);
    let second = v128.load(x, W + IM);
    let re = msub(uIm, second, msub(uRe, first, v128.load(a)));
    let im = madd(uRe, second, msub(uIm, first, v128.load(a, IM)));
    first = v128.load(x, U);
    second = v128.load(x, U + IM);
    re = msub(wIm, second, msub(wRe, first, re));
    im = madd(wRe, second, msub(wIm, first, im));
    v128.store(a, re);
    v128.store(a, im, IM);
    first = v128.load(x, V);
    second = v128.load(x, V + IM);
    sumRe = add(sumRe, msub(im, second, mul(re, first)));
    sumIm = add(sumIm, madd(im, first, mul(re, second)));
    v128.store(x, madd(im, vIm, madd(re, vRe, v128.load(x, Y))), Y);
    v128.store(x, msub(im, vRe, madd(re, vIm, v128.load(x, Y + IM))), Y + IM);
  }
  const middle = at(diagonal, i) - twice;
  put(diagonal, i, middle);
  store<f64>(own, sumOfLanes(sumRe) + middle * load<f64>(own, V), Y);
  store<f64>(own, sumOfLanes(sumIm) + middle * load<f64>(own, V + IM), Y + IM);
}

/** Turns row i into the v of the reflector 1 − v v† that clears it, and writes T_(i−1,i) as a pair. */
function writeReflector(row: usize, i: usize, coupling: usize, work: usize): void {
  let squares: f64 = 0;
  for (let j: usize = 0; j < i; j++) {
    const a = entry(row, j);
    squares += load<f64>(a) * load<f64>(a) + load<f64>(a, IM) * load<f64>(a, IM);
  }
  const head = entry(row, i - 1);
  const norm = sqrt(squares);
  const size = sqrt(load<f64>(head) * load<f64>(head) + load<f64>(head, IM) * load<f64>(head, IM));
  const re = size > 1e-140 ? (norm * load<f64>(head)) / size : norm;
  const im = size > 1e-140 ? (norm * load<f64>(head, IM)) / size : 0;
  v128.store(coupling, f64x2(-re, im));
  store<f64>(head, load<f64>(head) + re);
  store<f64>(head, load<f64>(head, IM) + im, IM);
  const scale = squares > NEGLIGIBLE ? 1 / sqrt(norm * (norm + size)) : 0;
  for (let j: usize = 0; j < i; j++) {
    const a = entry(row, j);
    store<f64>(a, load<f64>(a) * scale);
    store<f64>(a, -load<f64>(a, IM) * scale, IM);
    store<f64>(slot(work, j), load<f64>(a), V);
    store<f64>(slot(work, j), load<f64>(a, IM), V + IM);
  }
}

/** Reduces the rows from `from` − 1 down to `to`. `work` holds 8 (n + 1) doubles, zero before the first call. */
export function reduce(
  matrix: usize,
  diagonal: usize,
  couplings: usize,
  work: usize,
  from: usize,
  to: usize,
): void {
  for (let i = from; i-- > to;) {
    sweepRow(rowOf(matrix, i), i, diagonal, work);
    if (i === 0) return;
    writeReflector(rowOf(matrix, i), i, couplings + (i - 1) * 16, work);
    for (let j: usize = 0; j < i; j++) sweepRow(rowOf(matrix, j), j, diagonal, work);
    let product: f64 = 0;
    for (let j: usize = 0; j < i; j++) {
      const x = slot(work, j);
      product += load<f64>(x, V) * load<f64>(x, Y) + load<f64>(x, V + IM) * load<f64>(x, Y + IM);
    }
    const half = f64x2.splat(product / 2);
    for (let x = work; x < work + ((i + 1) / 2) * 128; x += 128) {
      v128.store(x, v128.load(x, V), U);
      v128.store(x, v128.load(x, V + IM), U + IM);
      v128.store(x, msub(half, v128.load(x, V), v128.load(x, Y)), W);
      v128.store(x, msub(half, v128.load(x, V + IM), v128.load(x, Y + IM)), W + IM);
    }
  }
}

// @inline
function timesI(x: v128): v128 {
  return mul(v128.shuffle<f64>(x, x, 1, 0), f64x2(-1, 1));
}

/** Takes a strip to the basis in which the reduced matrix is real, with the moduli of its couplings. */
export function reflect(matrix: usize, couplings: usize, n: usize, strip: usize): void {
  let phaseRe: f64 = 1;
  let phaseIm: f64 = 0;
  for (let i = n - 1; i > 0; i--) {
    const row = rowOf(matrix, i);
    let s0 = zero();
    let s1 = zero();
    let s2 = zero();
    let s3 = zero();
    let t0 = zero();
    let t1 = zero();
    let t2 = zero();
    let t3 = zero();
    const end = strip + i * STRIP_ROW;
    // Entries of a row are 8 and 24 bytes apart in turn.
    for (let y = strip, v = row, step: usize = 8; y < end; y += STRIP_ROW, v += step, step ^= 16) {
      const re = v128.load64_splat(v);
      const im = v128.load64_splat(v, IM);
      let x = v128.load(y);
      s0 = madd(re, x, s0);
      t0 = madd(im, x, t0);
      x = v128.load(y, 16);
      s1 = madd(re, x, s1);
      t1 = madd(im, x, t1);
      x = v128.load(y, 32);
      s2 = madd(re, x, s2);
      t2 = madd(im, x, t2);
      x = v128.load(y, 48);
      s3 = madd(re, x, s3);
      t3 = madd(im, x, t3);
    }
    s0 = sub(s0, timesI(t0));
    s1 = sub(s1, timesI(t1));
    s2 = sub(s2, timesI(t2));
    s3 = sub(s3, timesI(t3));
    t0 = timesI(s0);
    t1 = timesI(s1);
    t2 = timesI(s2);
    t3 = timesI(s3);
    for (let y = strip, v = row, step: usize = 8; y < end; y += STRIP_ROW, v += step, step ^= 16) {
      const re = v128.load64_splat(v);
      const im = v128.load64_splat(v, IM);
      v128.store(y, msub(im, t0, msub(re, s0, v128.load(y))));
      v128.store(y, msub(im, t1, msub(re, s1, v128.load(y, 16))), 16);
      v128.store(y, msub(im, t2, msub(re, s2, v128.load(y, 32))), 32);
      v128.store(y, msub(im, t3, msub(re, s3, v128.load(y, 48))), 48);
    }
    // No later reflector touches row i − 1, so it takes its phase now.
    const re = phaseRe * at(couplings, 2 * i - 2) - phaseIm * at(couplings, 2 * i - 1);
    const im = phaseRe * at(couplings, 2 * i - 1) + phaseIm * at(couplings, 2 * i - 2);
    const size = sqrt(re * re + im * im);
    phaseRe = size > 1e-100 ? re / size : 1;
    phaseIm = size > 1e-100 ? im / size : 0;
    for (let y = end - STRIP_ROW; y < end; y += 16) {
      const x = v128.load(y);
      v128.store(y, msub(timesI(x), f64x2.splat(phaseIm), mul(x, f64x2.splat(phaseRe))));
    }
  }
}

/** Applies the rotations of one sweep, pairs (cos, sin), from row `last` up to row `first`. */
function rotate(strip: usize, rotations: usize, first: usize, last: usize): void {
  let y = strip + last * STRIP_ROW;
  let f0 = v128.load(y);
  let f1 = v128.load(y, 16);
  let f2 = v128.load(y, 32);
  let f3 = v128.load(y, 48);
  for (const end = strip + first * STRIP_ROW; y > end; rotations += 16) {
    y -= STRIP_ROW;
    const c = v128.load64_splat(rotations);
    const s = v128.load64_splat(rotations, 8);
    let x = v128.load(y);
    v128.store(y, madd(c, f0, mul(s, x)), 64);
    f0 = msub(s, f0, mul(c, x));
    x = v128.load(y, 16);
    v128.store(y, madd(c, f1, mul(s, x)), 80);
    f1 = msub(s, f1, mul(c, x));
    x = v128.load(y, 32);
    v128.store(y, madd(c, f2, mul(s, x)), 96);
    f2 = msub(s, f2, mul(c, x));
    x = v128.load(y, 48);
    v128.store(y, madd(c, f3, mul(s, x)), 112);
    f3 = msub(s, f3, mul(c, x));
  }
  v128.store(y, f0);
  v128.store(y, f1, 16);
  v128.store(y, f2, 32);
  v128.store(y, f3, 48);
}

/** One implicit QL step with Wilkinson's shift. */
function sweep(d: usize, e: usize, first: usize, last: usize, rotations: usize): void {
  const ratio = (at(d, first + 1) - at(d, first)) / (2 * at(e, first));
  let chased = at(d, last) - at(d, first) + at(e, first) / (ratio + copysign(sqrt(ratio * ratio + 1), ratio));
  let cos: f64 = 1;
  let sin: f64 = 1;
  let moved: f64 = 0;
  for (let k = last; k-- > first; rotations += 16) {
    const bulge = sin * at(e, k);
    const kept = cos * at(e, k);
    const length = sqrt(bulge * bulge + chased * chased);
    put(e, k + 1, length);
    sin = length > 1e-140 ? bulge / length : 0;
    cos = length > 1e-140 ? chased / length : 1;
    const lower = at(d, k + 1) - moved;
    const mixed = (at(d, k) - lower) * sin + 2 * cos * kept;
    moved = sin * mixed;
    put(d, k + 1, lower + moved);
    chased = cos * mixed - kept;
    v128.store(rotations, f64x2(cos, sin));
  }
  put(d, first, at(d, first) - moved);
  put(e, first, chased);
  put(e, last, 0);
}

/**
 * Finds the eigenvalues `from` to `to` − 1 of the real tridiagonal matrix (d, e) in place of d, and turns `count`
 * strips of n rows along. `rotations` holds 2n doubles. An eigenvalue that does not converge becomes NaN.
 */
export function diagonalize(
  d: usize,
  e: usize,
  n: usize,
  from: usize,
  to: usize,
  strips: usize,
  count: usize,
  rotations: usize,
): void {
  for (let first = from; first < to; first++) {
    for (let sweeps = 0; ; sweeps++) {
      let last = first;
      while (last + 1 < n && abs(at(e, last)) > SPLIT) last++;
      if (sweeps === MAX_SWEEPS) put(d, first, NaN);
      if (last === first || sweeps === MAX_SWEEPS) break;
      sweep(d, e, first, last, rotations);
      for (let i: usize = 0; i < count; i++) rotate(strips + i * n * STRIP_ROW, rotations, first, last);
    }
  }
}
