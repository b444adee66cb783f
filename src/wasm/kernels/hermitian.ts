/**
 * The eigenvalues of a Hermitian matrix, and the coordinates of given vectors in its eigenbasis, by Householder's
 * reduction and the implicit QL method. The eigenvectors are never formed.
 *
 * The matrix is packed as in `shared/householder.ts`. The given vectors come in strips of four complex ones, with a
 * row of a strip in 64 bytes. A real matrix never mixes real and imaginary parts, so there a strip may hold eight.
 */
import { packedRow } from './shared/householder';
import { timesI } from './shared/packed';
import { at, put } from './shared/rows';
import { madd, msub, mul, sub, zero } from './shared/simd';

// The compiler would inline the sweeps if they were not exported, and their loops would then spill registers.
export { reduce, sweepComplex, sweepReal } from './shared/householder';

const STRIP_ROW: usize = 64;
const MAX_SWEEPS = 60;

/** Writes (D B + B† D†)/2. B is given by columns, and it and the diagonal D as pairs (re, im). */
export function writeHermitianPart(
  B: usize,
  D: usize,
  n: usize,
  realPlane: usize,
  imaginaryPlane: usize,
): void {
  for (let i: usize = 0; i < n; i++) {
    const re = at(D, 2 * i);
    const im = at(D, 2 * i + 1);
    for (let j: usize = 0, end = min(n, (i | 1) + 1); j < end; j++) {
      const below = B + (j * n + i) * 16;
      const above = B + (i * n + j) * 16;
      const otherRe = at(D, 2 * j) * at(above, 0) - at(D, 2 * j + 1) * at(above, 1);
      const otherIm = at(D, 2 * j) * at(above, 1) + at(D, 2 * j + 1) * at(above, 0);
      put(realPlane + packedRow(i), j, (re * at(below, 0) - im * at(below, 1) + otherRe) * 0.5);
      put(imaginaryPlane + packedRow(i), j, (re * at(below, 1) + im * at(below, 0) - otherIm) * 0.5);
    }
  }
}

/** x ← (1 − v v†) x on the rows of a strip before `end`. */
// @inline
function reflectOnce(vRe: usize, vIm: usize, strip: usize, end: usize, isComplex: bool): void {
  let s0 = zero();
  let s1 = zero();
  let s2 = zero();
  let s3 = zero();
  let t0 = zero();
  let t1 = zero();
  let t2 = zero();
  let t3 = zero();
  for (let y = strip, j: usize = 0; y < end; y += STRIP_ROW, j += 8) {
    const re = v128.load64_splat(vRe + j);
    s0 = madd(re, v128.load(y), s0);
    s1 = madd(re, v128.load(y, 16), s1);
    s2 = madd(re, v128.load(y, 32), s2);
    s3 = madd(re, v128.load(y, 48), s3);
    if (!isComplex) continue;
    const im = v128.load64_splat(vIm + j);
    t0 = madd(im, v128.load(y), t0);
    t1 = madd(im, v128.load(y, 16), t1);
    t2 = madd(im, v128.load(y, 32), t2);
    t3 = madd(im, v128.load(y, 48), t3);
  }
  s0 = sub(s0, timesI(t0));
  s1 = sub(s1, timesI(t1));
  s2 = sub(s2, timesI(t2));
  s3 = sub(s3, timesI(t3));
  t0 = timesI(s0);
  t1 = timesI(s1);
  t2 = timesI(s2);
  t3 = timesI(s3);
  for (let y = strip, j: usize = 0; y < end; y += STRIP_ROW, j += 8) {
    const re = v128.load64_splat(vRe + j);
    const im = isComplex ? v128.load64_splat(vIm + j) : re;
    let x = msub(re, s0, v128.load(y));
    v128.store(y, isComplex ? msub(im, t0, x) : x);
    x = msub(re, s1, v128.load(y, 16));
    v128.store(y, isComplex ? msub(im, t1, x) : x, 16);
    x = msub(re, s2, v128.load(y, 32));
    v128.store(y, isComplex ? msub(im, t2, x) : x, 32);
    x = msub(re, s3, v128.load(y, 48));
    v128.store(y, isComplex ? msub(im, t3, x) : x, 48);
  }
}

/** Takes a strip to the basis in which the reduced matrix is real, with the moduli of its couplings. */
export function reflect(
  realPlane: usize,
  imaginaryPlane: usize,
  couplings: usize,
  n: usize,
  strip: usize,
): void {
  let phaseRe: f64 = 1;
  let phaseIm: f64 = 0;
  for (let i = n - 1; i > 0; i--) {
    const end = strip + i * STRIP_ROW;
    if (imaginaryPlane === 0) reflectOnce(realPlane + packedRow(i), 0, strip, end, false);
    else reflectOnce(realPlane + packedRow(i), imaginaryPlane + packedRow(i), strip, end, true);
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
 * strips of n rows along. The matrix splits at an entry up to `split`. `rotations` holds 2n doubles. An
 * eigenvalue that does not converge becomes NaN.
 */
export function diagonalize(
  d: usize,
  e: usize,
  n: usize,
  split: f64,
  from: usize,
  to: usize,
  strips: usize,
  count: usize,
  rotations: usize,
): void {
  for (let first = from; first < to; first++) {
    for (let sweeps = 0; ; sweeps++) {
      let last = first;
      while (last + 1 < n && abs(at(e, last)) > split) last++;
      if (sweeps === MAX_SWEEPS) put(d, first, NaN);
      if (last === first || sweeps === MAX_SWEEPS) break;
      sweep(d, e, first, last, rotations);
      for (let i: usize = 0; i < count; i++) rotate(strips + i * n * STRIP_ROW, rotations, first, last);
    }
  }
}
