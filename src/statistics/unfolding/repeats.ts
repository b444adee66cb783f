/** Tells repeated levels, which an eigensolver splits by its rounding errors, from levels that are close. */
import { differencesOf } from '../../numerics/samples.js';

/** Two levels this close, by both measures, are equal whatever the other distances are. */
const SHARE_OF_MEAN_SPACING = 1e-9;
const SHARE_OF_LEVEL = 1e-11;
/** A solver's errors scale with the whole spectrum, even at 0. An iterative one keeps half the digits of its span. */
const SHARE_OF_SPAN = Math.sqrt(Number.EPSILON);
/** An offset costs no more than some hundred roundings of the largest level. */
const SHARE_OF_LARGEST = 1e-13;
/** Chance leaves a void of this ratio among the distances of one Poisson spectrum in a thousand. */
const NOISE_VOID = 1000;
/** Fewer distances above a void are those of stray levels or of gaps, and set no scale. */
const LEAST_ABOVE = 8;
/** Only distances below this share of the mean can lie under a void. */
export const SMALL_DISTANCE = 0.01;

/** A range in which no distance of neighbouring levels lies. */
export interface Void {
  readonly from: number;
  readonly to: number;
}

/** The highest void that begins at `limit` or below, and whose ends differ by `ratio` or more. */
export function voidAmong(distances: Float64Array, ratio: number, limit = Infinity): Void | undefined {
  let sum = 0;
  for (let n = 0; n < distances.length; n++) sum += distances[n];
  const top = Math.min(limit, (SMALL_DISTANCE * sum) / distances.length);
  const small: number[] = [];
  let [to, above] = [Infinity, 0];
  for (let n = 0; n < distances.length; n++) {
    if (distances[n] > top) {
      to = Math.min(to, distances[n]);
      above++;
    } else if (distances[n] > 0) small.push(distances[n]);
  }
  for (const from of Float64Array.from(small).sort().reverse()) {
    if (to >= ratio * from && above >= LEAST_ABOVE) return { from, to };
    to = from;
    above++;
  }
  return undefined;
}

/**
 * The distances between ascending levels, with 0 for those up to `tolerance`. By default that is the rounding
 * noise of the whole spectrum: distances far below its extent, which a void parts from all others.
 * A spectrum that truly spans many decades has no such void, and keeps its small distances.
 */
export function distancesOf(levels: Float64Array, tolerance?: number, mostNoise = Infinity): Float64Array {
  const distances = differencesOf(levels);
  const [low, high] = [levels[0], levels[distances.length]];
  const limit = Math.max(SHARE_OF_SPAN * (high - low), SHARE_OF_LARGEST * Math.max(-low, high));
  const noise = tolerance ?? voidAmong(distances, NOISE_VOID, Math.min(limit, mostNoise))?.from ?? 0;
  const tiny = tolerance ?? Math.min(mostNoise, (SHARE_OF_MEAN_SPACING * (high - low)) / distances.length);
  for (let n = 0; n < distances.length; n++) {
    const distance = distances[n];
    if (distance <= noise || (distance <= tiny && distance <= SHARE_OF_LEVEL * Math.abs(levels[n])))
      distances[n] = 0;
  }
  return distances;
}

/** The levels, with each repeat made exactly equal to the first of its run. On a circle a run may cross 0. */
export function withExactRepeats(
  levels: Float64Array,
  tolerance?: number,
  period?: number,
  mostNoise?: number,
): Float64Array {
  const size = levels.length;
  let path = levels;
  if (period !== undefined) {
    path = new Float64Array(size + 1).fill(levels[0] + period, size);
    path.set(levels);
  }
  const distances = distancesOf(path, tolerance, mostNoise);
  if (!distances.includes(0)) return levels;
  const exact = levels.slice();
  for (let n = 1; n < size; n++) if (distances[n - 1] === 0) exact[n] = exact[n - 1];
  if (distances[size - 1] !== 0) return exact;
  return exact.fill(exact[0], exact.indexOf(exact[size - 1])).sort();
}

/** Calls `visit` for each positive distance with the zeros that lead up to it; the last takes those after it too. */
function eachRun(distances: Float64Array, visit: (from: number, at: number, to: number) => void): void {
  const last = distances.findLastIndex((distance) => distance > 0);
  for (let from = 0, at = 0; at <= last; at++) {
    if (distances[at] === 0) continue;
    visit(from, at, at === last ? distances.length : at + 1);
    from = at + 1;
  }
}

/**
 * Unfolds distances that may be 0 with a method that needs them positive. The method works in place on a
 * copy in which repeated levels are spread evenly up to the next level, and the zeros then come back.
 */
export function despiteRepeats<A>(
  distances: Float64Array,
  unfold: (positive: Float64Array) => A,
): [spacings: Float64Array, result: A] {
  const spacings = distances.slice();
  if (!distances.includes(0)) return [spacings, unfold(spacings)];
  eachRun(distances, (from, at, to) => spacings.fill(distances[at] / (to - from), from, to));
  const result = unfold(spacings);
  eachRun(distances, (from, at, to) => {
    let sum = 0;
    for (let n = from; n < to; n++) sum += spacings[n];
    spacings.fill(0, from, to)[at] = sum;
  });
  return [spacings, result];
}
