/**
 * The discrete Fourier transform of one vector, by radix 2 and by Bluestein's convolution. A vector comes and
 * goes as two arrays of doubles, and is worked on as in `shared/packed.ts`.
 */
import { conjugate, entry, phaseFactor, setEntry, swapped, times } from './shared/packed';
import { add, mul, sub } from './shared/simd';

/** A part of at most this many bytes is worked level by level, in the first-level cache. */
const CACHED_BYTES: usize = 16384;

/** The number after j, when `size`, a power of 2, is counted through with the bits reversed. */
// @inline
function nextReversed(j: usize, size: usize): usize {
  let bit = size >> 1;
  for (; j & bit; bit >>= 1) j ^= bit;
  return j | bit;
}

/** The size/2 roots exp(−2πi k/size), with the bits of k reversed. */
export function writeRoots(roots: usize, size: usize): void {
  for (let g: usize = 0, k: usize = 0; g < size / 2; g++, k = nextReversed(k, size / 2))
    v128.store(roots + g * 16, phaseFactor(-(k as f64) / (size as f64)));
}

/** (a, b) ← (a + w b, a − w b) on the two halves of each of `groups` parts, which have a root w each. */
function split(x: usize, half: usize, groups: usize, root: usize): void {
  for (const last = root + groups * 16; root < last; root += 16, x += half) {
    const re = v128.load64_splat(root);
    const im = conjugate(v128.load64_splat(root, 8));
    for (const end = x + half; x < end; x += 16) {
      const a = v128.load(x);
      const b = v128.load(x + half);
      const turned = sub(mul(b, re), mul(swapped(b), im));
      v128.store(x, add(a, turned));
      v128.store(x + half, sub(a, turned));
    }
  }
}

/** Undoes `split`, but for a factor of 2. */
function join(x: usize, half: usize, groups: usize, root: usize): void {
  for (const last = root + groups * 16; root < last; root += 16, x += half) {
    const re = v128.load64_splat(root);
    const im = conjugate(v128.load64_splat(root, 8));
    for (const end = x + half; x < end; x += 16) {
      const a = v128.load(x);
      const b = v128.load(x + half);
      const difference = sub(a, b);
      v128.store(x, add(a, b));
      v128.store(x + half, add(mul(difference, re), mul(swapped(difference), im)));
    }
  }
}

/** The transform of part number `group` of its level. The results are in the order of reversed bits. */
function forward(x: usize, bytes: usize, group: usize, roots: usize): void {
  if (bytes > CACHED_BYTES) {
    split(x, bytes / 2, 1, roots + group * 16);
    forward(x, bytes / 2, 2 * group, roots);
    forward(x + bytes / 2, bytes / 2, 2 * group + 1, roots);
    return;
  }
  for (let half = bytes / 2, groups: usize = 1; half >= 16; half /= 2, groups *= 2)
    split(x, half, groups, roots + group * groups * 16);
}

/** Undoes `forward`, but for a factor of the size. */
function backward(x: usize, bytes: usize, group: usize, roots: usize): void {
  if (bytes > CACHED_BYTES) {
    backward(x, bytes / 2, 2 * group, roots);
    backward(x + bytes / 2, bytes / 2, 2 * group + 1, roots);
    join(x, bytes / 2, 1, roots + group * 16);
    return;
  }
  for (let half: usize = 16, groups = bytes / 32; groups > 0; half *= 2, groups /= 2)
    join(x, half, groups, roots + group * groups * 16);
}

/** x_j ← Σ_k x_k exp(−2πi jk/n) / divisor, for a power of 2. `work` holds n numbers. */
export function powerOfTwoTransform(
  re: usize,
  im: usize,
  n: usize,
  divisor: f64,
  roots: usize,
  work: usize,
): void {
  for (let k: usize = 0; k < n; k++) v128.store(work + k * 16, entry(re, im, k));
  forward(work, n * 16, 0, roots);
  for (let g: usize = 0, j: usize = 0; g < n; g++, j = nextReversed(j, n))
    setEntry(re, im, j, f64x2.div(v128.load(work + g * 16), f64x2.splat(divisor)));
}

/**
 * The chirp exp(−πi k²/n), with k² reduced in integers, and the transform of its conjugate. `symbol` holds
 * `size` ≥ 2n − 1 numbers, zero at first.
 */
export function writeChirp(chirp: usize, n: usize, symbol: usize, size: usize, roots: usize): void {
  const period = (n as i64) * 2;
  for (let k: usize = 0; k < n; k++) {
    const square = ((k as i64) * (k as i64)) % period;
    const rest: i64 = square * 2 > period ? period - square : -square;
    const value = phaseFactor((rest as f64) / (period as f64));
    const weight = f64x2.div(conjugate(value), f64x2.splat(size as f64));
    v128.store(chirp + k * 16, value);
    v128.store(symbol + k * 16, weight);
    v128.store(symbol + ((size - k) & (size - 1)) * 16, weight);
  }
  forward(symbol, size * 16, 0, roots);
}

/** As `powerOfTwoTransform`, for any n. `work` holds `size` numbers. */
export function chirpTransform(
  re: usize,
  im: usize,
  n: usize,
  divisor: f64,
  roots: usize,
  work: usize,
  chirp: usize,
  symbol: usize,
  size: usize,
): void {
  for (let k: usize = 0; k < n; k++)
    v128.store(work + k * 16, times(entry(re, im, k), v128.load(chirp + k * 16)));
  memory.fill(work + n * 16, 0, (size - n) * 16);
  forward(work, size * 16, 0, roots);
  for (let at: usize = 0; at < size * 16; at += 16)
    v128.store(work + at, times(v128.load(work + at), v128.load(symbol + at)));
  backward(work, size * 16, 0, roots);
  for (let j: usize = 0; j < n; j++) {
    const value = times(v128.load(work + j * 16), v128.load(chirp + j * 16));
    setEntry(re, im, j, f64x2.div(value, f64x2.splat(divisor)));
  }
}
