/**
 * z = (λ_nearest − λ)/(λ_next − λ) for the levels λ of one complex spectrum. Like r it needs no unfolding.
 * Sá, Ribeiro and Prosen, Phys. Rev. X 10, 021019 (2020).
 */
import { inputError } from '../base/errors.js';
import type { ComplexVector } from '../numerics/complex.js';
import { nearestNeighbours, type Neighbours } from '../numerics/nearest-neighbours.js';
import { meanOf, spreadIndices } from '../numerics/samples.js';
import type { SelectionOptions } from '../statistics/unfolding/selection.js';

export interface ComplexRatios {
  /** The ratios, in an order in which a stretch comes from a compact region. */
  readonly z: ComplexVector;
  /** The levels that `distinct` left, and those among them that repeat another. */
  readonly levels: number;
  readonly repeats: number;
  /** The spectrum is its own complex conjugate, so each ratio comes twice. */
  readonly conjugate: boolean;
}

/** Levels closer than this share of the largest differ by a solver's rounding only. */
const ROUNDING = 1e-12;
/** So many levels are looked up in the mirror image, which must hold them to this share of their spacing. */
const MIRROR = { probes: 16, share: 0.01 };

function picked({ re, im }: ComplexVector, keep: (n: number) => boolean): ComplexVector {
  const kept = new Uint8Array(re.length).map((_, n) => Number(keep(n)));
  return { re: re.filter((_, n) => kept[n]), im: im.filter((_, n) => kept[n]) };
}

const distance = ({ re, im }: ComplexVector, a: number, b: number): number =>
  Math.sqrt((re[a] - re[b]) ** 2 + (im[a] - im[b]) ** 2);

function neighboursOf(points: ComplexVector): Neighbours {
  if (points.re.length < 3)
    throw inputError('levels', `must number at least 3 to have a spacing ratio, not ${points.re.length}`);
  return nearestNeighbours(points);
}

/** One level of each group that lies within the tolerance. Crowded ones are looked up in a grid of that step. */
function distinctAmong(tree: Neighbours, tolerance: number): ComplexVector {
  const step = Math.max(tolerance, Number.EPSILON);
  const cells = new Map<string, number[]>();
  return picked(tree, (n) => {
    if (distance(tree, n, tree.nearest[n]) > tolerance) return true;
    const [x, y] = [Math.floor(tree.re[n] / step), Math.floor(tree.im[n] / step)];
    const around = [-1, 0, 1].flatMap((i) => [-1, 0, 1].flatMap((j) => cells.get(`${x + i} ${y + j}`) ?? []));
    if (around.some((other) => distance(tree, n, other) <= tolerance)) return false;
    cells.set(`${x} ${y}`, [...(cells.get(`${x} ${y}`) ?? []), n]);
    return true;
  });
}

function isConjugate(tree: Neighbours): boolean {
  const { re, im, next } = tree;
  return spreadIndices(re.length, MIRROR.probes).every((n) => {
    const near = MIRROR.share * distance(tree, n, next[n]);
    return re.some((x, m) => Math.abs(x - re[n]) <= near && Math.abs(im[m] + im[n]) <= near);
  });
}

/** Tells the levels within the ellipse, shaped by their covariance, that holds this share of them. */
function centralAmong({ re, im }: ComplexVector, share: number): (n: number) => boolean {
  if (share === 1) return () => true;
  const [x, y] = [re, im].map((part) => {
    const mean = meanOf(part);
    return part.map((value) => value - mean);
  });
  const moment = (a: Float64Array, b: Float64Array): number => meanOf(a.map((value, n) => value * b[n]));
  const [xx, xy, yy] = [moment(x, x), moment(x, y), moment(y, y)];
  const radii = x.map((_, n) => yy * x[n] ** 2 - 2 * xy * x[n] * y[n] + xx * y[n] ** 2);
  const count = Math.round(share * re.length);
  if (count === 0) throw inputError('central', `leaves none of the ${re.length} levels: take more`);
  const rim = radii.toSorted()[count - 1];
  return (n) => radii[n] <= rim;
}

/** `central` chooses the levels λ. Their neighbours are sought among all, so that it makes no new edge. */
export function complexRatios(
  levels: ComplexVector,
  { distinct, tolerance, central = 1 }: SelectionOptions,
): ComplexRatios {
  const largest = levels.re.reduce((most, x, n) => Math.max(most, Math.abs(x), Math.abs(levels.im[n])), 0);
  if (largest === 0) throw inputError('levels', 'are all equal to 0, and so have no spacing ratio');
  const within = tolerance === undefined ? ROUNDING : tolerance / largest;
  const all = neighboursOf({ re: levels.re.map((x) => x / largest), im: levels.im.map((y) => y / largest) });
  const different = distinctAmong(all, within);
  const repeats = all.re.length - different.re.length;
  const tree = distinct && repeats > 0 ? neighboursOf(different) : all;
  const { re, im, nearest, next } = tree;
  const isCentral = centralAmong(tree, central);
  const z = { re: new Float64Array(re.length), im: new Float64Array(re.length) };
  let count = 0;
  for (let n = 0; n < re.length; n++) {
    const far = distance(tree, n, next[n]);
    if (far <= within || !isCentral(n)) continue;
    if (distance(tree, n, nearest[n]) > within) {
      const [a, b] = [re[nearest[n]] - re[n], im[nearest[n]] - im[n]];
      const [c, d] = [re[next[n]] - re[n], im[next[n]] - im[n]];
      z.re[count] = (a * c + b * d) / far ** 2;
      z.im[count] = (b * c - a * d) / far ** 2;
    }
    count++;
  }
  return {
    z: { re: z.re.subarray(0, count), im: z.im.subarray(0, count) },
    levels: re.length,
    repeats: distinct ? 0 : repeats,
    conjugate: isConjugate(tree),
  };
}
