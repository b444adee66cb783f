/** The final histogram as JSON, and as a table that `numpy.loadtxt` and gnuplot read. */
import { aligned } from '../../base/aligned.js';
import { histogramTable } from '../../files/write/result-tables.js';
import { binnedDensity, type Law } from '../../laws/law.js';
import { mapJson } from '../../maps/kicked-map.js';
import type { ParameterRecord } from '../../quantum/parameters.js';
import { ksDistance } from '../../statistics/fits/ks-distance.js';
import type { Histogram } from '../../statistics/histogram.js';
import type { Comparison } from './laws.js';

export const headline = (
  { M, N }: ParameterRecord,
  { spectra, total, underflow, overflow }: Histogram,
): string =>
  `P(s) at M = ${M}, N = ${N}: ${spectra} ${spectra === 1 ? 'spectrum' : 'spectra'}, ${total} spacings, ` +
  `${underflow + overflow} outside the bins`;

export function histogramJson(
  { M, N, map }: ParameterRecord,
  histogram: Histogram,
  laws: readonly Law[],
): object {
  const { spectra, total, scale, edges, counts, underflow, overflow, density, errors } = histogram;
  const compared = laws.map((law) => [
    law.name,
    { ks: ksDistance(histogram, law), density: binnedDensity(law, edges) },
  ]);
  return {
    M,
    N,
    firstMap: mapJson(map),
    spectra,
    total,
    scale,
    edges,
    counts,
    underflow,
    overflow,
    density,
    errors,
    laws: Object.fromEntries(compared) as object,
  };
}

export function histogramLines(
  first: ParameterRecord,
  histogram: Histogram,
  { laws, basis }: Comparison,
): string[] {
  const table = histogramTable(histogram, laws);
  const header = table.columns.map(({ name }, column) => (column === 0 ? `# ${name}` : name));
  const rows = [...table.rows()].map(([from, to, count, ...densities]) => [
    ...[from, to].map((edge) => String(Number(edge.toPrecision(10)))),
    String(count),
    ...densities.map((density) => density.toPrecision(6)),
  ]);
  return [
    ...[headline(first, histogram), ...basis].map((line) => `# ${line}`),
    ...laws.map((law) => `# KS distance to ${law.label}: ${ksDistance(histogram, law).toFixed(4)}`),
    ...aligned([header, ...rows]),
  ];
}
