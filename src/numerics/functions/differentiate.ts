/** The first two derivatives of a vector function, by differences of high order with a step that is found. */

const NODES = 9;
/** Each step is this many times shorter than the one before. It is no simple fraction, which a period could match. */
const SHRINK = 3.7;
const MOST_STEPS = 12;
/** Two estimates that agree to this share of their size are as good as rounding allows. */
const AGREED = 1e-12;
/** Once estimates have agreed to this share, a growing difference is rounding, and no longer truncation. */
const CONVERGED = 1e-6;

export interface Derivatives {
  readonly first: Float64Array;
  readonly second: Float64Array;
  /** Of the first, in its worst component. */
  readonly error: number;
}

/** The first and the second derivative at 0 of each node's Lagrange polynomial. */
const weightsAt = (nodes: readonly number[]): (readonly [number, number])[] =>
  nodes.map((node) => {
    let [value, slope, half] = [1, 0, 0];
    for (const other of nodes.filter((some) => some !== node)) {
      const [a, b] = [-other / (node - other), 1 / (node - other)];
      [value, slope, half] = [a * value, a * slope + b * value, a * half + b * slope];
    }
    return [slope, 2 * half];
  });

export const largestOf = (values: Float64Array): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** From the central nodes, or from those on one side where the function ends on the other. */
function estimate(
  f: (x: number) => Float64Array | undefined,
  x: number,
  centre: Float64Array,
  step: number,
): Omit<Derivatives, 'error'> | undefined {
  for (const lowest of [-(NODES - 1) / 2, 0, 1 - NODES]) {
    const nodes = Array.from({ length: NODES }, (_, i) => lowest + i);
    const [first, second] = [new Float64Array(centre.length), new Float64Array(centre.length)];
    const isDefined = weightsAt(nodes).every(([slope, bend], i) => {
      const values = nodes[i] === 0 ? centre : f(x + nodes[i] * step);
      values?.forEach((value, k) => {
        first[k] += (slope * (value - centre[k])) / step;
        second[k] += (bend * (value - centre[k])) / step ** 2;
      });
      return values !== undefined;
    });
    if (isDefined) return { first, second };
  }
  return undefined;
}

/** `f` gives undefined outside its domain. The result is undefined if x has no neighbours in that. */
export function derivativesAt(
  f: (x: number) => Float64Array | undefined,
  x: number,
): Derivatives | undefined {
  const centre = f(x);
  let best: Derivatives | undefined;
  let last: Omit<Derivatives, 'error'> | undefined;
  let step = Math.max(Math.abs(x), 0.1) / 13;
  for (let n = 0; centre !== undefined && n < MOST_STEPS; n++, step /= SHRINK) {
    const next = estimate(f, x, centre, step);
    if (last !== undefined && next !== undefined) {
      const error = largestOf(last.first.map((value, k) => value - next.first[k]));
      const size = largestOf(next.first);
      if (best === undefined || error < best.error) best = { ...last, error };
      else if (best.error < CONVERGED * size) break;
      if (error <= AGREED * size) break;
    }
    last = next;
  }
  return best;
}
