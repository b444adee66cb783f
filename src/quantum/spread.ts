/** Orders in which every beginning covers all ranges evenly. Both follow the points k α modulo 1, for k = 0, 1, 2, … */
import { gcd, modulo } from '../numerics/integers.js';

/** α_j = x^−j for the root x of x^(d+1) = x + 1. In one dimension that is the golden mean. */
export function irrationalSteps(dimensions: number): number[] {
  let root = 2;
  for (let i = 0; i < 100; i++) root = (1 + root) ** (1 / (dimensions + 1));
  return Array.from({ length: dimensions }, (_, j) => root ** -(j + 1));
}

/**
 * The multiples of a/b cover [0, 1) the more evenly, the smaller the terms of its continued fraction are. A term
 * that follows the denominator q shows only after q steps, and weighs less.
 */
function unevenness(a: number, b: number): number {
  let worst = 0;
  for (let [q, before] = [1, 0]; a > 0; [a, b] = [b % a, a]) {
    const term = Math.floor(b / a);
    worst = Math.max(worst, term / Math.sqrt(q));
    [q, before] = [term * q + before, q];
  }
  return worst;
}

/** So many candidates on each side of the ideal step are tried. */
const CANDIDATES = 32;

/**
 * The step g for which index k g modulo the size visits every member once. `shape` has the lengths of the ranges,
 * the fastest last. Along a range whose values repeat after P indices, the walk moves by g/P of the range, so the
 * digits of g are chosen from the last to the first.
 */
function strideOf(shape: readonly number[]): number {
  const ideals = irrationalSteps(shape.length);
  let [stride, period] = [0, 1];
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    const [count, whole] = [shape[axis], period * shape[axis]];
    const ideal = Math.round((ideals[axis] * whole - stride) / period);
    const nearby = Array.from(
      { length: 2 * CANDIDATES + 1 },
      (_, i) => ideal + (i % 2 === 0 ? -i / 2 : (i + 1) / 2),
    );
    // Among 65 neighbours, one is coprime to any size up to 10^8.
    [stride] = nearby
      .map((digit) => stride + period * modulo(digit, count))
      .filter((some) => gcd(some, whole) === 1)
      .sort((a, b) => unevenness(a, whole) - unevenness(b, whole));
    period = whole;
  }
  return stride;
}

/** From about this N on, the Bloch phases of the paper's map share most of their solve if they follow each other. */
export const SHARING_FROM = 40_000;
/** So many of them take about three times as long as one, and more would gain little. */
const GROUP = 16;

/** The spread order of the maps, again and again, each time with the next group of their Bloch phases. */
export function* groupedOrder(maps: readonly number[], thetas: number): Generator<number> {
  const phases = spreadOrder([thetas]);
  for (let done = 0; done < thetas; done += GROUP) {
    const group = Array.from({ length: Math.min(GROUP, thetas - done) }, () => phases.next().value as number);
    for (const map of spreadOrder(maps)) for (const j of group) yield map * thetas + j;
  }
}

/** Each index of an ensemble of this shape once, beginning with 0. */
export function* spreadOrder(shape: readonly number[]): Generator<number> {
  const [size, stride] = [shape.reduce((product, count) => product * count, 1), strideOf(shape)];
  for (let k = 0, index = 0; k < size; k++, index = (index + stride) % size) yield index;
}
