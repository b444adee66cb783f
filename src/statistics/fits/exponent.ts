/** The α of P(s) ∝ s^α at small s, by maximum likelihood on the counts of logarithmic bins. */
import type { Estimate } from '../../numerics/estimate.js';
import { assess, NO_CENSUS } from '../census/census.js';
import { clusterVariance } from '../census/kinship.js';
import type { Histogram } from '../histogram.js';

/** The power law P(s) = factor · s^value, fitted between two spacings. */
export interface SmallSpacingExponent extends Estimate {
  readonly factor: number;
  readonly from: number;
  readonly to: number;
  /** The spacings in that range. */
  readonly count: number;
  /** χ² for each degree of freedom. Far above 1, P(s) is no power law there, and the exponent only a mean slope. */
  readonly misfit: number;
}

const SMALL = 0.1;
/** With fewer spacings the likelihood is too skew for one standard error. */
const FEWEST = 20;
/** The exponent is sought within ± this. */
const STEEPEST = 20;
const BISECTIONS = 50;

const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/**
 * It takes the bins that end at s = 0.1 or below, or all of them if they end below s = 1. It is undefined for linear
 * bins, and for fewer than 3 bins or 20 spacings. The error allows for spectra that resemble each other.
 */
export function smallSpacingExponent(histogram: Histogram): SmallSpacingExponent | undefined {
  const { scale, edges, total, census = NO_CENSUS, clusters } = histogram;
  const last = edges[edges.length - 1];
  const counts = histogram.counts.filter((_, i) => last < 1 || edges[i + 1] <= SMALL * (1 + 1e-9));
  const [count, from, to] = [sumOf(counts), edges[0], edges[counts.length]];
  if (scale !== 'log' || counts.length < 3 || count < FEWEST) return undefined;
  // Equal bins in ln s get shares that are proportional to exp((α + 1) ln s).
  const logs = counts.map((_, i) => Math.log(edges[i] / to));
  const meanIn = (weights: readonly number[], values = logs): number =>
    sumOf(weights.map((w, i) => w * values[i])) / sumOf(weights);
  const sharesAt = (alpha: number): number[] =>
    logs.map((x) => Math.exp((alpha + 1) * (x - (alpha < -1 ? logs[0] : 0))));
  const mean = meanIn(counts);
  let [low, high] = [-STEEPEST, STEEPEST];
  for (let n = 0; n < BISECTIONS; n++) {
    if (meanIn(sharesAt((low + high) / 2)) < mean) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  if (low === -STEEPEST || high === STEEPEST) return undefined;
  const shares = sharesAt(low);
  const information =
    count *
    meanIn(
      shares,
      logs.map((x) => (x - mean) ** 2),
    );
  const { effect } = assess(census);
  const at = (row: number, i: number): number => clusters?.[edges.length * row + i] ?? 0;
  const score = (row: number): number => sumOf(logs.map((x, i) => (x - mean) * at(row, i)));
  const related = clusters ? total * clusterVariance(effect, score, (row) => at(row, edges.length - 1)) : 0;
  const variance = Math.max(effect.byCopies * information, related);
  const norm = count / sumOf(shares);
  const squares = sumOf(counts.map((found, i) => (found - norm * shares[i]) ** 2 / (norm * shares[i])));
  const integral = low === -1 ? Math.log(to / from) : (to ** (low + 1) - from ** (low + 1)) / (low + 1);
  return {
    ...{
      value: low,
      error: Math.sqrt(variance) / information,
      factor: count / total / integral,
      from,
      to,
      count,
    },
    misfit: (squares * information) / variance / (counts.length - 2),
  };
}

/** More than this is beyond chance, and beyond what related spectra add. */
const CLEAR_MISFIT = 3;

export const describeExponent = ({ value, error, from, to, count, misfit }: SmallSpacingExponent): string =>
  `P(s) ∝ s^α with α = ${value.toFixed(3)} ± ${error.toFixed(3)}, from ${count} spacings between ${Number(from.toPrecision(3))} and ` +
  `${Number(to.toPrecision(3))}${misfit > CLEAR_MISFIT ? `. That is only a mean slope: χ² is ${misfit.toFixed(1)} for each degree of freedom` : ''}`;
