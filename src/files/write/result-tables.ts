/** A histogram and a measurement as tables, for every front end and format. */
import { binnedDensity, type Law } from '../../laws/law.js';
import type { Histogram } from '../../statistics/histogram.js';
import type { Measurement } from '../../statistics/measures/measurement.js';
import type { Table } from './table.js';

type NamedColumn = readonly [name: string, values: readonly number[]];

function tableOf(columns: readonly NamedColumn[]): Table<number> {
  const [[, first]] = columns;
  return {
    columns: columns.map(([name]) => ({ name, type: name === 'count' ? 'integer' : 'float' })),
    length: first.length,
    rows: () => first.map((_, i) => columns.map(([, values]) => values[i])),
  };
}

/** A row for each bin. A law's column holds its mean over the bin, which is what the density estimates. */
export const histogramTable = (
  { edges, counts, density, errors }: Pick<Histogram, 'edges' | 'counts' | 'density' | 'errors'>,
  laws: readonly Law[] = [],
): Table<number> =>
  tableOf([
    ...Object.entries({
      from: edges.slice(0, -1),
      to: edges.slice(1),
      count: counts,
      density,
      error: errors,
    }),
    ...laws.map((law): NamedColumn => [law.name, binnedDensity(law, edges)]),
  ]);

/** A row for each point, with the reference curves beside it. */
export const measurementTable = ({ x, values, errors, references }: Measurement): Table<number> =>
  tableOf([
    ...Object.entries({ x, value: values, error: errors }),
    ...references().map((curve): NamedColumn => [curve.name, curve.values]),
  ]);
