/** The density of regular states against the number of cells, as in the paper's Figure 4. */
import { floodingSizes, regularDensityAt, type Rates } from '../flooding/flooding.js';
import type { Chart, Interval } from './chart.js';
import { math } from './text.js';

/** ρ_r^f is density[i] for M from edges[i] to edges[i + 1]. */
export function staircase(
  tunneling: Rates,
  [from, to]: Interval,
): { readonly edges: number[]; readonly density: number[] } {
  const steps = floodingSizes(tunneling).filter((M) => M > from && M < to);
  const edges = [from, ...steps.sort((a, b) => a - b), to];
  return {
    edges,
    density: edges.slice(1).map((upper, i) => regularDensityAt(tunneling, Math.sqrt(edges[i] * upper))),
  };
}

/** ρ_r^f under ρ_r^sc, for M in `range`, with a point at each of the `marked` sizes. */
export function staircaseChart(tunneling: Rates, range: Interval, marked: readonly number[] = []): Chart {
  const { edges, density } = staircase(tunneling, range);
  const semiclassical = tunneling.h * tunneling.rates.length;
  const top = 1.15 * semiclassical || 1;
  return {
    x: { label: math('*M*'), scale: 'log', domain: range },
    y: { label: math('*ρ*_{r}'), domain: [-top / 20, top] },
    series: [
      { kind: 'steps', label: math('*ρ*_{r}^{f}, with flooding'), edges, y: density, width: 1.8 },
      {
        kind: 'line',
        label: math('*ρ*_{r}^{sc}, semiclassical'),
        x: range,
        y: [semiclassical, semiclassical],
        tone: 'green',
        dash: 'dotted',
        width: 2,
      },
      { kind: 'points', x: marked, y: marked.map((M) => regularDensityAt(tunneling, M)), width: 7 },
    ],
  };
}
