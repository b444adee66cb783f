/** The numbers behind a plot, as CSV. */
import { csvOf } from '../../files/write/csv.js';
import { binnedDensity, type Law } from '../../laws/law.js';
import type { Histogram } from '../../statistics/histogram.js';
import type { Measurement } from '../../statistics/measures/measurement.js';

type Column = readonly [name: string, values: readonly number[]];

function csvText(columns: readonly Column[]): string {
  const rows = columns[0][1].map((_, i) => columns.map(([, values]) => values[i]));
  const header = columns.map(([name]) => ({ name, type: 'float' as const }));
  return [...csvOf({ columns: header, length: rows.length, rows: () => rows })].join('');
}

/** The columns of `floodspec spacings`. Those of the laws hold their means over each bin. */
export function histogramCsv(
  { edges, counts, density, errors }: Pick<Histogram, 'edges' | 'counts' | 'density' | 'errors'>,
  laws: readonly Law[],
): string {
  const [from, to] = [edges.slice(0, -1), edges.slice(1)];
  return csvText([
    ...Object.entries({ from, to, count: counts, density, error: errors }),
    ...laws.map((law): Column => [law.name, binnedDensity(law, edges)]),
  ]);
}

export const measurementCsv = ({ x, values, errors, references }: Measurement): string =>
  csvText([
    ...Object.entries({ x, value: values, error: errors }),
    ...references().map((curve): Column => [curve.name, curve.values]),
  ]);
