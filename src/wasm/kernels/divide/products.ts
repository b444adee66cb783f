/**
 * Products of a small real matrix with columns of one of three kinds. A row of a panel is 64 bytes: four complex
 * numbers in double precision, or eight in single. A row of weights is one double.
 */
import { madd } from '../shared/simd';

export const WEIGHTS = 0;
export const DOUBLES = 1;
export const SINGLES = 2;

/** The bytes between two lines of a small matrix, which has at most 16 lines of 16 entries. */
export const LINE: usize = 128;
export const PANEL_ROW: usize = 64;

// @inline
function fused<T>(a: v128, b: v128, c: v128): v128 {
  if (sizeof<T>() === 8) return madd(a, b, c);
  if (ASC_FEATURE_RELAXED_SIMD) return f32x4.relaxed_madd(a, b, c);
  return f32x4.add(c, f32x4.mul(a, b));
}

/**
 * C += A B on one panel, for an even m. A larger block would spill registers. The lines of the m × k matrix A are its rows if `byRows`, and otherwise
 * its columns.
 */
// @inline
function panelProduct<T>(A: usize, m: usize, k: usize, B: usize, C: usize, byRows: bool): void {
  const down: usize = byRows ? LINE : sizeof<T>();
  const along: usize = byRows ? sizeof<T>() : LINE;
  const end = B + k * PANEL_ROW;
  for (const last = C + m * PANEL_ROW; C < last; C += 2 * PANEL_ROW, A += 2 * down) {
    let s0 = v128.load(C);
    let s1 = v128.load(C, 16);
    let s2 = v128.load(C, 32);
    let s3 = v128.load(C, 48);
    let t0 = v128.load(C, 64);
    let t1 = v128.load(C, 80);
    let t2 = v128.load(C, 96);
    let t3 = v128.load(C, 112);
    let a = A;
    let b = B;
    do {
      const upper = v128.load_splat<T>(a);
      const lower = byRows ? v128.load_splat<T>(a, LINE) : v128.load_splat<T>(a, sizeof<T>());
      let x = v128.load(b);
      s0 = fused<T>(upper, x, s0);
      t0 = fused<T>(lower, x, t0);
      x = v128.load(b, 16);
      s1 = fused<T>(upper, x, s1);
      t1 = fused<T>(lower, x, t1);
      x = v128.load(b, 32);
      s2 = fused<T>(upper, x, s2);
      t2 = fused<T>(lower, x, t2);
      x = v128.load(b, 48);
      s3 = fused<T>(upper, x, s3);
      t3 = fused<T>(lower, x, t3);
      a += along;
      b += PANEL_ROW;
    } while (b < end);
    v128.store(C, s0);
    v128.store(C, s1, 16);
    v128.store(C, s2, 32);
    v128.store(C, s3, 48);
    v128.store(C, t0, 64);
    v128.store(C, t1, 80);
    v128.store(C, t2, 96);
    v128.store(C, t3, 112);
  }
}

export function doublesByRows(A: usize, m: usize, k: usize, B: usize, C: usize): void {
  panelProduct<f64>(A, m, k, B, C, true);
}

export function doublesByColumns(A: usize, m: usize, k: usize, B: usize, C: usize): void {
  panelProduct<f64>(A, m, k, B, C, false);
}

export function singlesByRows(A: usize, m: usize, k: usize, B: usize, C: usize): void {
  panelProduct<f32>(A, m, k, B, C, true);
}

export function singlesByColumns(A: usize, m: usize, k: usize, B: usize, C: usize): void {
  panelProduct<f32>(A, m, k, B, C, false);
}

/** The same for weights. */
export function weightProduct(A: usize, m: usize, k: usize, B: usize, C: usize, byRows: bool): void {
  for (let i: usize = 0; i < m; i += 2) {
    let first = f64x2.splat(0);
    let second = first;
    if (byRows) {
      for (let l: usize = 0; l < k * 8; l += 16) {
        first = madd(v128.load(A + i * LINE + l), v128.load(B + l), first);
        second = madd(v128.load(A + i * LINE + l, LINE), v128.load(B + l), second);
      }
      const odd = v128.shuffle<f64>(first, second, 1, 3);
      first = v128.shuffle<f64>(first, second, 0, 2);
      second = odd;
    } else {
      for (let l: usize = 0; l < k; l += 2) {
        first = madd(v128.load(A + l * LINE + i * 8), v128.load64_splat(B + l * 8), first);
        second = madd(v128.load(A + l * LINE + i * 8, LINE), v128.load64_splat(B + l * 8, 8), second);
      }
    }
    v128.store(C + i * 8, f64x2.add(v128.load(C + i * 8), f64x2.add(first, second)));
  }
}

// @inline
function turned<T>(x: v128, re: v128, im: v128): v128 {
  const swapped = sizeof<T>() === 8 ? v128.shuffle<f64>(x, x, 1, 0) : v128.shuffle<f32>(x, x, 1, 0, 3, 2);
  return fused<T>(swapped, im, v128.mul<T>(x, re));
}

/** Multiplies each row of a panel by a complex number of its own, given in double precision. */
export function scalePanel<T>(rows: usize, count: usize, factors: usize): void {
  for (const end = rows + count * PANEL_ROW; rows < end; rows += PANEL_ROW, factors += 16) {
    let re = v128.load64_splat(factors);
    let im = f64x2.mul(v128.load64_splat(factors, 8), f64x2(-1, 1));
    if (sizeof<T>() === 4) {
      re = f32x4.demote_f64x2_zero(re);
      im = f32x4.demote_f64x2_zero(im);
      re = v128.shuffle<f64>(re, re, 0, 0);
      im = v128.shuffle<f64>(im, im, 0, 0);
    }
    v128.store(rows, turned<T>(v128.load(rows), re, im));
    v128.store(rows, turned<T>(v128.load(rows, 16), re, im), 16);
    v128.store(rows, turned<T>(v128.load(rows, 32), re, im), 32);
    v128.store(rows, turned<T>(v128.load(rows, 48), re, im), 48);
  }
}
