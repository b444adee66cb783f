/** What the statistics that count values in equal bins share. */
import type { Estimate } from '../../numerics/estimate.js';
import { stretchCount } from './batch-means.js';

/** Stretches of so many spacings, times the number that one value spans, give the error of a mean to 3%. */
const SHORTEST_STRETCH = 3;

/** Calls `visit` for each stretch from ≤ n < to of `count` values that each span `reach` spacings. */
export function inStretches(count: number, reach: number, visit: (from: number, to: number) => void): void {
  const stretches = stretchCount(count, SHORTEST_STRETCH * reach);
  for (let i = 0; i < stretches && count > 0; i++)
    visit(Math.floor((i * count) / stretches), Math.floor(((i + 1) * count) / stretches));
}

/** Fewer counts than this scatter too unevenly to give their own error. */
const FEW_COUNTS = 20;

/** A share of `total` values. A few counts get at least the upper error of a Poisson count (Gehrels). */
export function asShare({ value, error }: Estimate, total: number, unit = 1): Estimate {
  const rare = Math.round(Math.min(value, 1 - value) * total);
  const least = rare < FEW_COUNTS ? (1 + Math.sqrt(rare + 0.75)) / total : 0;
  return { value: value / unit, error: Math.max(error, least) / unit };
}

/** The mean density in each bin, from the cumulative distribution at the edges. */
export function binMeans(
  cumulative: (x: number) => number,
  min: number,
  max: number,
  bins: number,
): number[] {
  const width = (max - min) / bins;
  const atEdges = Array.from({ length: bins + 1 }, (_, i) => cumulative(min + i * width));
  return atEdges.slice(1).map((upper, i) => Math.max(0, upper - atEdges[i]) / width);
}
