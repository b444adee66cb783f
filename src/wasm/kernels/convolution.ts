/**
 * Cyclic convolution by FFT, of two complex vectors at once, one in each lane. A site takes 32 bytes: the
 * two real parts, then the two imaginary parts.
 *
 * The transform stops at groups of four sites, the remainders modulo some x⁴ − c. On a group the convolution is a
 * Toeplitz matrix, which Karatsuba's rule applies with nine products. Their factors are the group's entry in `symbol`.
 */
import { join, split } from './shared/butterflies';
import { imaginaryOfProduct, realOfProduct } from './shared/complex';
import { halve, joinHalves, lastJoin, plainJoin, plainSplit } from './shared/outer-passes';
import { add, madd, msub } from './shared/simd';

/** A part of at most this many bytes stays in the first-level cache, and is worked level by level. */
const CACHED_BYTES: usize = 16384;
const ENTRY_BYTES: usize = 9 * 16;

/**
 * Applies the entry s₀ … s₈ to the sites a, b, c and d. Three factors make a matrix of order 2, with
 * T₀(u, v) = (s₀ (u + v) + s₁ v, s₀ (u + v) + s₂ u). With (p, q) = T₀(a + c, b + d), the result is (p, q) + T₃(c, d),
 * and then (p, q) + T₆(a, b).
 */
function multiply(x: usize, groups: usize, symbol: usize): void {
  for (const end = x + groups * 128; x < end; x += 128, symbol += ENTRY_BYTES) {
    const cr = v128.load(x, 64);
    const ci = v128.load(x, 80);
    const dr = v128.load(x, 96);
    const di = v128.load(x, 112);
    const ur = add(v128.load(x), cr);
    const ui = add(v128.load(x, 16), ci);
    const vr = add(v128.load(x, 32), dr);
    const vi = add(v128.load(x, 48), di);
    let wr = v128.load64_splat(symbol);
    let wi = v128.load64_splat(symbol, 8);
    const sharedR = realOfProduct(add(ur, vr), add(ui, vi), wr, wi);
    const sharedI = imaginaryOfProduct(add(ur, vr), add(ui, vi), wr, wi);
    wr = v128.load64_splat(symbol, 16);
    wi = v128.load64_splat(symbol, 24);
    const pr = msub(vi, wi, madd(vr, wr, sharedR));
    const pi = madd(vi, wr, madd(vr, wi, sharedI));
    wr = v128.load64_splat(symbol, 32);
    wi = v128.load64_splat(symbol, 40);
    const qr = msub(ui, wi, madd(ur, wr, sharedR));
    const qi = madd(ui, wr, madd(ur, wi, sharedI));
    // These stores are overwritten. They only have V8 finish one part before it loads the next.
    v128.store(x, pr, 64);
    v128.store(x, pi, 80);
    v128.store(x, qr, 96);
    v128.store(x, qi, 112);
    const ar = v128.load(x);
    const ai = v128.load(x, 16);
    const br = v128.load(x, 32);
    const bi = v128.load(x, 48);
    storeHalf(x, symbol + 48, cr, ci, dr, di, pr, pi, qr, qi);
    storeHalf(x + 64, symbol + 96, ar, ai, br, bi, pr, pi, qr, qi);
  }
}

/** Stores (p, q) + T(u, v), for the three factors at `factors`. */
// @inline
function storeHalf(
  y: usize,
  factors: usize,
  ur: v128,
  ui: v128,
  vr: v128,
  vi: v128,
  pr: v128,
  pi: v128,
  qr: v128,
  qi: v128,
): void {
  let wr = v128.load64_splat(factors);
  let wi = v128.load64_splat(factors, 8);
  const sharedR = realOfProduct(add(ur, vr), add(ui, vi), wr, wi);
  const sharedI = imaginaryOfProduct(add(ur, vr), add(ui, vi), wr, wi);
  wr = v128.load64_splat(factors, 16);
  wi = v128.load64_splat(factors, 24);
  v128.store(y, add(pr, msub(vi, wi, madd(vr, wr, sharedR))));
  v128.store(y, add(pi, madd(vi, wr, madd(vr, wi, sharedI))), 16);
  wr = v128.load64_splat(factors, 32);
  wi = v128.load64_splat(factors, 40);
  v128.store(y, add(qr, msub(ui, wi, madd(ur, wr, sharedR))), 32);
  v128.store(y, add(qi, madd(ui, wr, madd(ur, wi, sharedI))), 48);
}

/** Convolves part number `group` of its level, of 4^k sites. */
function convolvePart(x: usize, bytes: usize, group: usize, twiddles: usize, symbol: usize): void {
  let quarter = bytes / 4;
  if (bytes > CACHED_BYTES) {
    if (group === 0) plainSplit(x, x, quarter);
    else split(x, quarter, 1, twiddles + group * 48);
    for (let j: usize = 0; j < 4; j++)
      convolvePart(x + j * quarter, quarter, 4 * group + j, twiddles, symbol);
    if (group === 0) plainJoin(x, quarter);
    else join(x, quarter, 1, twiddles + group * 48);
    return;
  }
  let groups: usize = 1;
  for (; quarter > 32; quarter /= 4, groups *= 4) split(x, quarter, groups, twiddles + group * groups * 48);
  multiply(x, groups, symbol + group * groups * ENTRY_BYTES);
  while (groups > 1) {
    groups /= 4;
    quarter *= 4;
    join(x, quarter, groups, twiddles + group * groups * 48);
  }
}

/**
 * Convolves `size` sites of `source`, a power of 2 and at least 16. Leaves out `skipped` sites of the result, and writes
 * the next `count` to y, each times its entry in `factors`. The work is done in x, which may be the source.
 */
export function convolve(
  source: usize,
  x: usize,
  size: usize,
  twiddles: usize,
  symbol: usize,
  skipped: usize,
  count: usize,
  factors: usize,
  y: usize,
): void {
  const parts: usize = ctz(size) & 1 ? 2 : 4;
  const bytes = (size * 32) / parts;
  if (parts === 2) halve(source, x, bytes);
  else plainSplit(source, x, bytes);
  for (let j: usize = 0; j < parts; j++) convolvePart(x + j * bytes, bytes, j, twiddles, symbol);
  if (parts === 2) joinHalves(x, bytes, skipped * 32, count * 32, factors, y);
  else lastJoin(x, bytes, skipped * 32, count * 32, factors, y);
}

/** In a memory that threads share, JavaScript's copy is several times slower. */
export function copySites(source: usize, target: usize, count: usize): void {
  memory.copy(target, source, count * 32);
}
