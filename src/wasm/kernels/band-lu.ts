/**
 * The symmetric LU decomposition A = L Lᵀ of a complex symmetric band matrix, and its substitutions.
 *
 * Rows go in pairs, one in each lane. A pair holds 32 bytes for each column, the two real parts and then
 * the two imaginary parts, from `reach` pairs of columns before its diagonal. Two right-hand sides are
 * laid out like a pair of rows. The diagonal of L is stored inverted.
 */
import { add, madd, msub, mul, sub, zero } from './shared/simd';

/** Pairs of rows that are eliminated together, so that each earlier row is fetched once for all of them. */
const GROUP: usize = 8;

/** Where column 0 of a pair of rows would be. */
// @inline
function origin(band: usize, reach: usize, pair: usize): usize {
  return band + (pair + 1) * reach * 64;
}

// @inline
function firstPair(reach: usize, pair: usize): usize {
  return pair > reach ? pair - reach : 0;
}

/** x[2J + i] −= Σ_k x[k] L[2J + i, k], over the pairs of columns from `first` to J − 1. */
function subtractProducts(x: usize, rows: usize, first: usize, J: usize): void {
  let a0 = zero();
  let b0 = zero();
  let c0 = zero();
  let d0 = zero();
  let a1 = zero();
  let b1 = zero();
  let c1 = zero();
  let d1 = zero();
  const end = x + J * 64;
  for (let p = x + first * 64, q = rows + first * 64; p < end; p += 32, q += 32) {
    const re = v128.load(p);
    const im = v128.load(p, 16);
    let l = v128.load64_splat(q);
    a0 = madd(re, l, a0);
    b0 = madd(im, l, b0);
    l = v128.load64_splat(q, 16);
    c0 = madd(im, l, c0);
    d0 = madd(re, l, d0);
    l = v128.load64_splat(q, 8);
    a1 = madd(re, l, a1);
    b1 = madd(im, l, b1);
    l = v128.load64_splat(q, 24);
    c1 = madd(im, l, c1);
    d1 = madd(re, l, d1);
  }
  v128.store(end, sub(v128.load(end), sub(a0, c0)));
  v128.store(end, sub(v128.load(end, 16), add(b0, d0)), 16);
  v128.store(end, sub(v128.load(end, 32), sub(a1, c1)), 32);
  v128.store(end, sub(v128.load(end, 48), add(b1, d1)), 48);
}

/** x ← x l, for the entry of L whose real part is at `entry`. */
// @inline
function scaleBy(x: usize, entry: usize): void {
  const re = v128.load(x);
  const im = v128.load(x, 16);
  v128.store(x, msub(im, v128.load64_splat(entry, 16), mul(re, v128.load64_splat(entry))));
  v128.store(x, madd(re, v128.load64_splat(entry, 16), mul(im, v128.load64_splat(entry))), 16);
}

/** y ← y − x l */
// @inline
function subtractScaled(y: usize, x: usize, entry: usize): void {
  const re = v128.load64_splat(entry);
  const im = v128.load64_splat(entry, 16);
  v128.store(y, madd(v128.load(x, 16), im, msub(v128.load(x), re, v128.load(y))));
  v128.store(y, msub(v128.load(x), im, msub(v128.load(x, 16), re, v128.load(y, 16))), 16);
}

/** Two steps of the forward substitution, with the finished pair of rows J. */
function eliminate(x: usize, rows: usize, first: usize, J: usize): void {
  subtractProducts(x, rows, first, J);
  const at = x + J * 64;
  const block = rows + J * 64;
  scaleBy(at, block);
  subtractScaled(at + 32, at, block + 8);
  scaleBy(at + 32, block + 40);
}

/** z ← 1/√z. The real part of a pivot is not negative, so nothing cancels. */
function invertRoot(entry: usize): void {
  const re = load<f64>(entry);
  const im = load<f64>(entry, 16);
  const size = Math.sqrt(re * re + im * im);
  const root = Math.sqrt((size + re) / 2);
  store<f64>(entry, root / size);
  store<f64>(entry, -im / (2 * root * size), 16);
}

function factorBlock(block: usize): void {
  invertRoot(block);
  const re = load<f64>(block, 8) * load<f64>(block) - load<f64>(block, 24) * load<f64>(block, 16);
  const im = load<f64>(block, 8) * load<f64>(block, 16) + load<f64>(block, 24) * load<f64>(block);
  store<f64>(block, re, 8);
  store<f64>(block, im, 24);
  store<f64>(block, load<f64>(block, 40) - (re * re - im * im), 40);
  store<f64>(block, load<f64>(block, 56) - 2 * re * im, 56);
  invertRoot(block + 40);
}

/** Turns the pairs of rows from `from` to `to` − 1 of A into those of L. The earlier ones are done. */
export function factorRows(band: usize, reach: usize, from: usize, to: usize): void {
  for (let top = from; top < to; top += GROUP) {
    const end = min(to, top + GROUP);
    for (let J = firstPair(reach, top); J < end; J++) {
      const rows = origin(band, reach, J);
      if (J >= top) {
        subtractProducts(rows, rows, firstPair(reach, J), J);
        factorBlock(rows + J * 64);
      }
      for (let I = max(top, J + 1); I < end && I <= J + reach; I++)
        eliminate(origin(band, reach, I), rows, firstPair(reach, I), J);
    }
  }
}

/** x ← L⁻¹ x on the pairs of rows from `from` to `to` − 1, for the pairs of vectors from `x` to `end`. */
export function forward(
  band: usize,
  reach: usize,
  from: usize,
  to: usize,
  x: usize,
  end: usize,
  stride: usize,
): void {
  for (let J = from; J < to; J++) {
    for (let y = x; y < end; y += stride) eliminate(y, origin(band, reach, J), firstPair(reach, J), J);
  }
}

function substituteBack(x: usize, rows: usize, first: usize, J: usize): void {
  const at = x + J * 64;
  const block = rows + J * 64;
  scaleBy(at + 32, block + 40);
  subtractScaled(at, at + 32, block + 8);
  scaleBy(at, block);
  const re0 = v128.load(at);
  const im0 = v128.load(at, 16);
  const re1 = v128.load(at, 32);
  const im1 = v128.load(at, 48);
  for (let p = x + first * 64, q = rows + first * 64; p < at; p += 32, q += 32) {
    let l = v128.load64_splat(q);
    let re = msub(re0, l, v128.load(p));
    let im = msub(im0, l, v128.load(p, 16));
    l = v128.load64_splat(q, 16);
    re = madd(im0, l, re);
    im = msub(re0, l, im);
    l = v128.load64_splat(q, 8);
    re = msub(re1, l, re);
    im = msub(im1, l, im);
    l = v128.load64_splat(q, 24);
    v128.store(p, madd(im1, l, re));
    v128.store(p, msub(re1, l, im), 16);
  }
}

/** x ← L⁻ᵀ x, from the pair of rows `to` − 1 down to `from`. */
export function backward(
  band: usize,
  reach: usize,
  from: usize,
  to: usize,
  x: usize,
  end: usize,
  stride: usize,
): void {
  for (let J = to; J > from; J--) {
    const rows = origin(band, reach, J - 1);
    for (let y = x; y < end; y += stride) substituteBack(y, rows, firstPair(reach, J - 1), J - 1);
  }
}
