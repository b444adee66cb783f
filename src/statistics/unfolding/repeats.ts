/** An eigensolver splits a degenerate level by its rounding errors, which stay below both of these. */
const SHARE_OF_MEAN_SPACING = 1e-9;
const SHARE_OF_LEVEL = 1e-11;

/** The distances between ascending levels, with 0 between two that are equal but for rounding errors. */
export function distancesOf(levels: Float64Array): Float64Array {
  const distances = new Float64Array(levels.length - 1);
  const tiny = (SHARE_OF_MEAN_SPACING * (levels[distances.length] - levels[0])) / distances.length;
  for (let n = 0; n < distances.length; n++) {
    const distance = levels[n + 1] - levels[n];
    distances[n] = distance <= tiny && distance <= SHARE_OF_LEVEL * Math.abs(levels[n]) ? 0 : distance;
  }
  return distances;
}

/** One of each repeated level. */
export function distinctLevels(levels: Float64Array): Float64Array {
  const distances = distancesOf(levels);
  return levels.filter((_, n) => n === 0 || distances[n - 1] > 0);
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
