/**
 * The default unfolding. The logarithm of the mean spacing is a spline in the level's number, so it is
 * positive, and blind to the levels' offset and unit. It starts as a constant, and gains a parameter only
 * where the staircase strays further than its own fluctuations explain: each one costs long-range statistics.
 */
import { fitLogSpline, type Blocks } from '../../numerics/functions/log-spline.js';
import { meanOf, quantileOf, runningSums } from '../../numerics/samples.js';

/** The fit sees an interval as at most this many blocks, so its cost does not grow with the levels. */
const BLOCKS = 512;
/** An interval is judged against this many parts of itself, and those against as many parts of theirs. */
const PARTS = 8;
const SHORTEST_INTERVAL = 12;
const MAX_INTERVALS = 400;
/** A staircase has strayed if its variance is this many times what its parts predict. */
const TOLERANCE = 2.5;

/** A function of the level's number that rises. */
type Axis = (at: number) => number;

const blockCount = (from: number, to: number): number => Math.min(BLOCKS, to - from);

/** The blocks of all intervals between these level numbers, with their centres on an axis. */
function blocksOf(distances: Float64Array, breaks: readonly number[], axis: Axis): Blocks {
  const size = breaks.slice(1).reduce((sum, to, i) => sum + blockCount(breaks[i], to), 0);
  const [at, count, mean] = [new Float64Array(size), new Float64Array(size), new Float64Array(size)];
  for (let i = 1, b = 0; i < breaks.length; i++) {
    const [from, to] = [breaks[i - 1], breaks[i]];
    for (let k = 1, n = from, length = blockCount(from, to); k <= length; k++, b++) {
      const end = from + Math.round((k * (to - from)) / length);
      at[b] = axis((n + end) / 2);
      count[b] = end - n;
      for (; n < end; n++) mean[b] += distances[n];
      mean[b] /= count[b];
    }
  }
  return { at, count, mean };
}

/** The variance of evenly spaced values about their mean, or about their best straight line. */
function scatter(values: Float64Array, aboutLine: boolean): number {
  const { length } = values;
  const mean = meanOf(values);
  let [square, moment] = [0, 0];
  for (let i = 0; i < length; i++) {
    square += (values[i] - mean) ** 2;
    moment += (values[i] - mean) * (i - (length - 1) / 2);
  }
  return (square - (aboutLine ? (12 * moment ** 2) / (length * (length ** 2 - 1)) : 0)) / length;
}

/** The median Δ₃ of the parts of a residual staircase. A fault in a few of them does not move it. */
function rigidity(residual: Float64Array, length: number): number {
  const parts = new Float64Array(Math.floor(residual.length / length));
  return quantileOf(
    parts.map((_, p) => scatter(residual.subarray(p * length, (p + 1) * length), true)),
    0.5,
  );
}

/** A shorter staircase has too few long parts. */
const SHOWS_GROWTH = 4 * PARTS ** 2;

/** By how much Δ₃ grows over a factor of 8 in length: 8 for Poisson levels, and little for rigid ones. */
function growthOf(residual: Float64Array): number {
  const growth = rigidity(residual, PARTS ** 2) / rigidity(residual, PARTS);
  return growth >= 1 ? Math.min(PARTS, growth) : 1;
}

/** Rounding alone must not refine the fit of an exactly regular spectrum. */
const NEGLIGIBLE_VARIANCE = 1e-3;

function strays(residual: Float64Array, growth: number, variance: number): boolean {
  const steps = residual.length - 1;
  // Too short for parts: Δ₃ = L/15 for independent spacings, times their variance.
  const expected =
    steps < PARTS ** 2
      ? (steps / 15) * variance
      : rigidity(residual, Math.floor(steps / PARTS)) * (steps < BLOCKS ? growth : growthOf(residual));
  return scatter(residual, false) > TOLERANCE * expected + NEGLIGIBLE_VARIANCE;
}

/**
 * The variance of the unfolded spacings, from the contrast of neighbours, which needs no unfolding. It is
 * exact for gamma-distributed spacings. A run of equal ones, as repeated levels leave, counts as one.
 */
function varianceOf(distances: Float64Array): number {
  let [sum, unequal] = [0, 0];
  for (let n = 1; n < distances.length; n++) {
    sum += ((distances[n] - distances[n - 1]) / (distances[n] + distances[n - 1])) ** 2;
    if (distances[n] !== distances[n - 1]) unequal++;
  }
  return (
    NEGLIGIBLE_VARIANCE + (unequal === 0 ? 0 : ((2 * sum) / (unequal - sum)) * (distances.length / unequal))
  );
}

/** χ², in units of the variance, of `count` spacings whose mean should be 1. */
const deviance = (count: number, mean: number): number => 2 * count * (mean - 1 - Math.log(mean));

/** Three and a half standard deviations, squared. */
const EDGE_DEVIANCE = 12;

/** The degrees that are tried before the first knot, each with the fewest spacings that can bear it. */
const DEGREES = [
  { degree: 1, least: 8 },
  { degree: 2, least: 12 },
  { degree: 3, least: 2 * SHORTEST_INTERVAL },
];

interface Fit {
  /** The mean of the spacing that is centred at a level number. */
  readonly mean: (at: number) => number;
  readonly parameters: number;
}

/** The smallest spline in axis(level number) that the staircase does not stray from. */
function refined(distances: Float64Array, variance: number, axis: Axis): Fit {
  const count = distances.length;
  let breaks = [0, count];
  let blocks = blocksOf(distances, breaks, axis);
  for (let degree = 0; ;) {
    const spline = fitLogSpline(blocks, breaks.map(axis), degree);
    const mean = (at: number): number => spline.at(axis(at));
    const unfolded = (from: number, to: number): Float64Array => {
      const spacings = distances.slice(from, to);
      for (let n = 0; n < spacings.length; n++) spacings[n] /= mean(from + n + 0.5);
      return spacings;
    };
    const middle = Math.max(0, (count >> 1) - 2 * BLOCKS);
    const growth =
      count + 1 < SHOWS_GROWTH
        ? PARTS
        : growthOf(runningSums(unfolded(middle, middle + 4 * BLOCKS).map((spacing) => spacing - 1)));
    // The density often vanishes or diverges at an edge, over too few levels to show in a long interval.
    const edgeStrays = (from: number, to: number): boolean =>
      [4, 16, 64, 256].some(
        (length) =>
          2 * length <= to - from &&
          [...(from === 0 ? [0] : []), ...(to === count ? [count - length] : [])].some(
            (start) => deviance(length, meanOf(unfolded(start, start + length))) > EDGE_DEVIANCE * variance,
          ),
      );
    const next = DEGREES.find((step) => step.degree > degree);
    let first = 0;
    const poor = breaks.slice(1).map((to, i) => {
      const excesses = new Float64Array(blockCount(breaks[i], to));
      for (let k = 0; k < excesses.length; k++, first++)
        excesses[k] = blocks.count[first] * (blocks.mean[first] / spline.atBlock(first) - 1);
      if (to - breaks[i] < (next?.least ?? 2 * SHORTEST_INTERVAL)) return false;
      return strays(runningSums(excesses), growth, variance) || edgeStrays(breaks[i], to);
    });
    if (!poor.includes(true) || poor.length >= MAX_INTERVALS)
      return { mean, parameters: poor.length + degree };
    if (next !== undefined) degree = next.degree;
    else {
      breaks = breaks.flatMap((from, i) => (poor[i] ? [from, (from + breaks[i + 1]) >> 1] : [from]));
      blocks = blocksOf(distances, breaks, axis);
    }
  }
}

/** What a parameter must gain in χ² to be worth having. */
const PRICE_OF_PARAMETER = 3;

/** Divides positive distances, in place, by their smooth mean, and returns the number of parameters. */
export function unfoldAdaptively(distances: Float64Array): number {
  const count = distances.length;
  const variance = varianceOf(distances);
  let best = refined(distances, variance, (at) => at);
  if (best.parameters > 1) {
    // On a logarithmic axis, a power law at an edge is a straight line.
    const low = (at: number): number => Math.log(at + 0.5);
    const high = (at: number): number => -Math.log(count - at + 0.5);
    const rim = Math.min(BLOCKS, count >> 1);
    const blocks = blocksOf(distances, [0, rim, count - rim, count], (at) => at);
    const cost = ({ mean, parameters }: Fit): number =>
      blocks.at.reduce((sum, at, b) => sum + deviance(blocks.count[b], blocks.mean[b] / mean(at)), 0) /
        variance +
      PRICE_OF_PARAMETER * parameters;
    let least = cost(best);
    for (const axis of [low, high, (at: number) => low(at) + high(at)]) {
      const fit = refined(distances, variance, axis);
      const price = cost(fit);
      if (price < least) [best, least] = [fit, price];
    }
  }
  if (best.parameters > 1) for (let n = 0; n < count; n++) distances[n] /= best.mean(n + 0.5);
  const scale = meanOf(distances);
  for (let n = 0; n < count; n++) distances[n] /= scale;
  return best.parameters;
}
