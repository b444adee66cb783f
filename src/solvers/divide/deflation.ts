/** The levels that a rank-one factor hardly moves, and the order of all levels once the others have moved. */
import { TWO_PI } from '../../numerics/complex.js';
import type { Steps } from '../../wasm/team.js';
import { place, widthOf, type Levels, type Panel, type Segment } from './layout.js';

/** The rank-one problem among the levels that remain, in ascending order. It lives in a segment's work space. */
export interface Secular {
  readonly rows: Int32Array;
  readonly poles: Float64Array;
  /** The pairs (re, −im) of the coordinates z. */
  readonly conjugates: Float64Array;
  /** For each root: its nearer pole, its offset from there, and the complex norm of its eigenvector. */
  readonly origins: Float64Array;
  readonly offsets: Float64Array;
  readonly factors: Float64Array;
  /** The number of levels that remain, the right side of their equation, and their total weight. */
  readonly header: Float64Array;
}

export function secularIn({ work, indices }: Segment): Secular {
  const n = indices.length;
  const part = (from: number, to: number): Float64Array => work.subarray(from * n, to * n);
  return {
    rows: indices,
    poles: part(0, 1),
    conjugates: part(1, 3),
    origins: part(3, 4),
    offsets: part(4, 5),
    factors: part(5, 7),
    header: part(7, 8),
  };
}

/** Two levels are merged into one that couples and one that does not, if that changes U by less than this, in turns. */
const MERGING_ERROR = 3e-16;

/** Rows (p, q) ← (conj(a) p + conj(b) q, b p − a q), for |a|² + |b|² = 1. */
function rotateRows({ values, single }: Panel, p: number, q: number, [ar, ai, br, bi]: Float64Array): void {
  const stride = 2 * widthOf(single);
  for (let x = p * stride, y = q * stride; x < (p + 1) * stride; x += 2, y += 2) {
    const xr = values[x];
    const xi = values[x + 1];
    const yr = values[y];
    const yi = values[y + 1];
    values[y] = br * xr - bi * xi - ar * yr + ai * yi;
    values[y + 1] = br * xi + bi * xr - ar * yi - ai * yr;
    values[x] = ar * xr + ai * xi + br * yr + bi * yi;
    values[x + 1] = ar * xi - ai * xr + br * yi - bi * yr;
  }
}

const bits = new DataView(new ArrayBuffer(4));
/** Weights are sorted by their exponent in single precision, which has this bias. */
const BIAS = 127;
const byExponent = new Float64Array(256);

/** The sum of all |z|², and the largest power of 2 below which they add up to less than a share of it. */
function weightsOf(z: Float64Array, share: number): { readonly total: number; readonly least: number } {
  let total = 0;
  byExponent.fill(0);
  for (let k = 0; k < z.length; k += 2) {
    const weight = z[k] * z[k] + z[k + 1] * z[k + 1];
    bits.setFloat32(0, weight, true);
    byExponent[bits.getUint32(0, true) >>> 23] += weight;
    total += weight;
  }
  let exponent = 0;
  for (let sum = byExponent[0]; sum <= share * total && exponent <= BIAS;) sum += byExponent[++exponent];
  return { total, least: 2 ** (exponent - BIAS) };
}

/** The levels that one step takes: about a millisecond. */
const STEP = 2 ** 17;

/**
 * Sets up the problem of the factor 1 + (e^{−iθ} − 1) z z†. `conjugates` must hold z for all levels, in their order.
 * The levels that couple least keep their eigenvectors and move by first order, as long as that changes U by less than
 * `tolerance`.
 */
export function* deflate(
  levels: Levels,
  { rows, poles, conjugates: z, header }: Secular,
  panels: readonly Panel[],
  angle: number,
  tolerance: number,
): Steps {
  const { high, order } = levels;
  const { total, least } = weightsOf(z, (tolerance / angle) ** 2);
  const rotation = new Float64Array(4);
  let count = 0;
  let dropped = 0;
  let before = 0;
  for (let k = 0; k < order.length; k++) {
    if (k % STEP === 0) yield;
    let row = order[k];
    let re = z[2 * k];
    let im = z[2 * k + 1];
    let weight = re * re + im * im;
    // As `weightsOf` rounds it: two weights of nearly 1/2 must not fall on different sides.
    if (Math.fround(weight) < least) {
      dropped += weight;
      place(levels, row, high[row], (-angle * weight) / (total * TWO_PI));
      continue;
    }
    const gap = count > 0 ? high[row] - poles[count - 1] : 1;
    if (count > 0 && gap * gap * weight * before <= (MERGING_ERROR * (weight + before)) ** 2) {
      const other = rows[--count];
      const norm = Math.sqrt(weight + before);
      rotation.set([z[2 * count] / norm, -z[2 * count + 1] / norm, re / norm, -im / norm]);
      for (const panel of panels) rotateRows(panel, other, row, rotation);
      const shift = Math.round((2 ** 51 * gap * weight) / (weight + before)) / 2 ** 51;
      high[other] += shift;
      high[row] -= shift;
      // The level that couples will fall, so it takes the earlier row. That keeps the rows in order.
      row = other;
      weight += before;
      re = norm;
      im = 0;
    }
    rows[count] = row;
    poles[count] = high[row];
    z[2 * count] = re;
    z[2 * count + 1] = im;
    before = weight;
    count++;
  }
  header[0] = count;
  header[1] = (-Math.PI * (total - dropped)) / Math.tan((angle / 2) * (1 - dropped / total));
  header[2] = total - dropped;
}

/** Past this many moves for each level, sorting by insertion gives way to a general sort. */
const MOVES_PER_LEVEL = 16;

function restoreOrder({ high, order }: Levels): void {
  let budget = MOVES_PER_LEVEL * order.length;
  for (let k = 1; k < order.length && budget > 0; k++) {
    const row = order[k];
    const phase = high[row];
    let at = k;
    for (; at > 0 && high[order[at - 1]] > phase; at--) order[at] = order[at - 1];
    order[at] = row;
    budget -= k - at;
  }
  if (budget <= 0) order.sort((j, k) => high[j] - high[k]);
}

function moveToRoots(levels: Levels, { rows, origins, offsets, header }: Secular): void {
  for (let j = 0, count = header[0]; j < count; j++) place(levels, rows[j], origins[j], offsets[j]);
}

/** Moves the levels to their roots, and restores their order. */
export function* settle(levels: Levels, secular: Secular): Steps {
  yield moveToRoots(levels, secular);
  yield restoreOrder(levels);
}

/** A smaller turn of an eigenvector is lost in the rounding of its cosine. */
const LEAST_ANGLE = 1e-7;

/** Keeps the roots whose eigenvector has turned away from its own level's by more than an angle. */
export function* keepMixed(
  { rows, poles, conjugates: z, origins, offsets, factors, header }: Secular,
  angle: number,
): Steps {
  const all = header[0];
  const cosineSquared = 1 - Math.max(LEAST_ANGLE, angle) ** 2;
  /** The weight of a pole over its squared distance from another. */
  const pull = (weight: number, distance: number): number => weight / (distance - Math.round(distance)) ** 2;
  const weightAt = (j: number): number => z[2 * j] ** 2 + z[2 * j + 1] ** 2;
  // The lists are overwritten from their start.
  const [firstPole, firstWeight] = [poles[0], weightAt(0)];
  let count = 0;
  for (let j = 0, below = pull(weightAt(all - 1), poles[0] - poles[all - 1]); j < all; j++) {
    if (j % STEP === 0) yield;
    const weight = weightAt(j);
    const gap = (j + 1 < all ? poles[j + 1] : firstPole) - poles[j];
    // The eigenvector's entries on the two neighbours show a turn that is too small for its cosine.
    const beside = below + pull(j + 1 < all ? weightAt(j + 1) : firstWeight, gap);
    below = pull(weight, gap);
    const norm = factors[2 * j] ** 2 + factors[2 * j + 1] ** 2;
    const isStill = weight * norm >= cosineSquared * offsets[j] ** 2 && beside * norm <= angle * angle;
    if (origins[j] === poles[j] && isStill) continue;
    rows[count] = rows[j];
    poles[count] = poles[j];
    origins[count] = origins[j];
    offsets[count] = offsets[j];
    for (let part = 0; part < 2; part++) {
      z[2 * count + part] = z[2 * j + part];
      factors[2 * count + part] = factors[2 * j + part];
    }
    count++;
  }
  header[0] = count;
}
