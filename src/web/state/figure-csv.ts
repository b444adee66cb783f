/** The numbers that a figure draws, as one table with a row for each point, bin or pixel. */
import { csvText } from '../../files/write/csv.js';
import type { Figure, Raster, Series } from '../../plots/chart.js';
import { plainText } from '../../plots/text.js';

/** A bin reaches from `x` to `xEnd`, and `value` is the density of a pixel. */
const NUMBERS = ['x', 'xEnd', 'y', 'error', 'value'] as const;
type Row = Partial<Record<(typeof NUMBERS)[number], number>>;

function pixelsOf({ x, y, columns, values }: Raster): Row[] {
  const middle = ([from, to]: readonly number[], i: number, count: number): number =>
    from + ((to - from) * (i + 0.5)) / count;
  return Array.from(values, (value, i) => ({
    x: middle(x, i % columns, columns),
    y: middle(y, Math.floor(i / columns), values.length / columns),
    value,
  }));
}

function rowsOf(series: Series): Row[] {
  if (series.kind === 'raster') return pixelsOf(series);
  if (series.kind === 'steps')
    return Array.from(series.y, (y, i) => ({ x: series.edges[i], xEnd: series.edges[i + 1], y }));
  const errors = series.kind === 'points' ? series.errors : undefined;
  return Array.from(series.y, (y, i) => ({ x: series.x[i], y, error: errors?.[i] })).filter(
    ({ x }) => !Number.isNaN(x),
  );
}

const nameOf = (series: Series): string =>
  series.kind === 'raster' ? 'density' : plainText(series.name ?? series.label ?? series.kind);

/** It leaves out the columns that no series fills. */
export function figureCsv({ panels }: Figure): string {
  const rows = panels.flatMap(({ series, title, y }) =>
    series.flatMap((one) => {
      const names = [plainText(title ?? y.label ?? ''), nameOf(one)];
      return rowsOf(one).map((row) => ({ names, row }));
    }),
  );
  const filled = NUMBERS.filter((key) => rows.some(({ row }) => row[key] !== undefined));
  return csvText({
    columns: [
      ...['panel', 'series'].map((name) => ({ name, type: { characters: Infinity } })),
      ...filled.map((name) => ({ name, type: 'float' as const })),
    ],
    length: rows.length,
    rows: () => rows.map(({ names, row }) => [...names, ...filled.map((key) => row[key] ?? '')]),
  });
}
