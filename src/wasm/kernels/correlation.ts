/**
 * Inner products among p complex vectors, laid out in pairs as in `convolution.ts`. Each function adds to `sums`,
 * a complex p × p matrix by rows.
 */
import { add, firstLanes, madd, msub, mul, pairOfSums, secondLanes, sub, zero } from './shared/simd';

/**
 * Sums are taken over this many sites at a time, which keeps their rounding small. With a longer tile the processor
 * cannot fetch the next while it works on one.
 */
const TILE: usize = 32;

/** Adds the complex numbers in the lanes of re and im to two sums. */
// @inline
function addLanes(first: usize, second: usize, re: v128, im: v128): void {
  v128.store(first, add(v128.load(first), firstLanes(re, im)));
  v128.store(second, add(v128.load(second), secondLanes(re, im)));
}

/** x† y between two pairs. `sums` is the corner of their 2 × 2 block. */
export function addOverlaps(x: usize, y: usize, count: usize, p: usize, sums: usize): void {
  const nextRow = sums + 16 * p;
  for (const last = x + count * 32; x < last;) {
    let rr = zero();
    let ii = zero();
    let ri = zero();
    let ir = zero();
    let crossedRr = zero();
    let crossedIi = zero();
    let crossedRi = zero();
    let crossedIr = zero();
    for (const end = min(last, x + TILE * 32); x < end; x += 32, y += 32) {
      const xr = v128.load(x);
      const xi = v128.load(x, 16);
      let part = v128.load(y);
      rr = madd(xr, part, rr);
      ir = madd(xi, part, ir);
      part = v128.shuffle<f64>(part, part, 1, 0);
      crossedRr = madd(xr, part, crossedRr);
      crossedIr = madd(xi, part, crossedIr);
      part = v128.load(y, 16);
      ii = madd(xi, part, ii);
      ri = madd(xr, part, ri);
      part = v128.shuffle<f64>(part, part, 1, 0);
      crossedIi = madd(xi, part, crossedIi);
      crossedRi = madd(xr, part, crossedRi);
    }
    addLanes(sums, nextRow + 16, add(rr, ii), sub(ri, ir));
    addLanes(sums + 16, nextRow, add(crossedRr, crossedIi), sub(crossedRi, crossedIr));
  }
}

/** In a tile, a site of one vector is three complex numbers: the u of the step before, u and w. */
const SLOT: usize = 48;

export function tileDoubles(p: usize): usize {
  return (TILE * p * SLOT) / 8;
}

/** For one pair, with m = kick_k conj y_(−k): u = y_k + m and w = −i (y_k − m). `history` takes u. */
function fold(
  y: usize,
  mirror: usize,
  kick: usize,
  history: usize,
  count: usize,
  tile: usize,
  stride: usize,
): void {
  for (
    const end = y + count * 32;
    y < end;
    y += 32, mirror -= 32, kick += 16, history += 32, tile += stride
  ) {
    const wr = v128.load64_splat(kick);
    const wi = v128.load64_splat(kick, 8);
    const mr = madd(v128.load(mirror, 16), wi, mul(v128.load(mirror), wr));
    const mi = msub(v128.load(mirror, 16), wr, mul(v128.load(mirror), wi));
    const yr = v128.load(y);
    const yi = v128.load(y, 16);
    v128.store(tile, v128.load(history));
    v128.store(tile, v128.load(history, 16), SLOT);
    const first = firstLanes(add(yr, mr), add(yi, mi));
    const second = secondLanes(add(yr, mr), add(yi, mi));
    v128.store(history, first);
    v128.store(history, second, 16);
    v128.store(tile, first, 16);
    v128.store(tile, second, SLOT + 16);
    v128.store(tile, firstLanes(sub(yi, mi), sub(mr, yr)), 32);
    v128.store(tile, secondLanes(sub(yi, mi), sub(mr, yr)), SLOT + 32);
  }
}

// @inline
function addSums(sum: usize, re: v128, im: v128): void {
  v128.store(sum, add(v128.load(sum), pairOfSums(re, im)));
}

/** The entries (i, j) and (i, k) of both matrices. More at once would not fit in the registers. */
function addTwoEntries(tile: usize, count: usize, p: usize, i: usize, j: usize, k: usize, sums: usize): void {
  let evenJr = zero();
  let evenJi = zero();
  let evenKr = zero();
  let evenKi = zero();
  let oddJr = zero();
  let oddJi = zero();
  let oddKr = zero();
  let oddKi = zero();
  const stride = p * SLOT;
  let left = tile + i * SLOT;
  let first = tile + j * SLOT;
  let second = tile + k * SLOT;
  for (const end = left + count * stride; left < end; left += stride, first += stride, second += stride) {
    const before = v128.load(left);
    const now = v128.load(left, 16);
    let right = v128.load(first, 16);
    evenJr = madd(now, right, evenJr);
    oddJr = madd(before, right, oddJr);
    right = v128.load(first, 32);
    evenJi = madd(now, right, evenJi);
    oddJi = madd(before, right, oddJi);
    right = v128.load(second, 16);
    evenKr = madd(now, right, evenKr);
    oddKr = madd(before, right, oddKr);
    right = v128.load(second, 32);
    evenKi = madd(now, right, evenKi);
    oddKi = madd(before, right, oddKi);
  }
  addSums(sums + (i * p + j) * 16, evenJr, evenJi);
  addSums(sums + (i * p + k) * 16, evenKr, evenKi);
  addSums(sums + ((p + i) * p + j) * 16, oddJr, oddJi);
  addSums(sums + ((p + i) * p + k) * 16, oddKr, oddKi);
}

/**
 * Folds `count` sites with their mirror images, and adds Re u† u + i Re u† w to `sums`. To a second matrix behind it
 * it adds the same with the u of the step before on the left. The lower triangle is written, but with the entry
 * (4n, 4n + 2) for (4n + 2, 4n), so that every row has an even number. The pairs lie `apart` bytes apart, in y and
 * in `history`.
 */
export function addFolded(
  y: usize,
  mirror: usize,
  history: usize,
  apart: usize,
  kick: usize,
  count: usize,
  p: usize,
  tile: usize,
  sums: usize,
): void {
  for (let k: usize = 0; k < count; k += TILE) {
    const sites = min(TILE, count - k);
    for (let i: usize = 0, at = k * 32; i < p; i += 2, at += apart)
      fold(y + at, mirror + at - k * 64, kick + k * 16, history + at, sites, tile + i * SLOT, p * SLOT);
    for (let i: usize = 0; i < p; i++) {
      for (let j: usize = 0; j < i; j += 2)
        addTwoEntries(tile, sites, p, i, i % 4 === 2 && j + 2 === i ? i : j, j + 1, sums);
      if (i % 4 === 0) addTwoEntries(tile, sites, p, i, i, i + 2, sums);
    }
  }
}
