/** The numbers behind each figure, as the text of CSV files. */
import { csvText } from '../files/write/csv.js';
import { histogramTable } from '../files/write/result-tables.js';
import { staircase } from '../plots/staircase.js';
import { pixelCentres } from '../quantum/husimi.js';
import type { Histogram } from '../statistics/histogram.js';
import { CELL_RANGE, endsOf, panelLetter } from './figures.js';
import { LAW_NAMES, type Panel, type Prediction, type Results } from './results.js';

export type Row = Readonly<Record<string, number | string>>;

/** The keys of the first row name the columns. */
export function csvOfRows(rows: readonly Row[]): string {
  const columns = Object.keys(rows[0]).map((name) => ({ name, type: 'float' as const }));
  return csvText({ columns, length: rows.length, rows: () => rows.map((row) => Object.values(row)) });
}

/** A row for each bin, which begins with the labels. */
export function histogramRows(labels: Row, histogram: Histogram, laws: Prediction['laws']): Row[] {
  const named = LAW_NAMES.map((name) => ({ ...laws[name], name }));
  const { columns, rows } = histogramTable(histogram, named);
  return [...rows()].map((row) => ({
    ...labels,
    total: histogram.total,
    ...Object.fromEntries(columns.map(({ name }, i) => [name, row[i]])),
  }));
}

const panelRows = (panels: readonly Panel[], bins: 'linear' | 'logarithmic'): Row[] =>
  panels.flatMap(({ ensemble: { M, N }, laws, [bins]: histogram }, index) =>
    histogramRows({ panel: panelLetter(index), M, N }, histogram, laws),
  );

const husimiRows = ({ figure3, averages }: Results, indices: readonly number[]): Row[] =>
  indices.flatMap((index) => {
    const { M, N } = figure3[index].ensemble;
    const { q, p } = pixelCentres(averages[index]);
    return Array.from(averages[index].values, (husimi, i) => ({
      M,
      N,
      q: q[i % q.length],
      p: p[Math.floor(i / q.length)],
      husimi,
    }));
  });

const portraitRows = ({ portraits }: Results): Row[] =>
  portraits.flatMap(({ M, sea, tori }, index) =>
    [sea, ...tori].flatMap(({ q, p }, curve) =>
      Array.from(q, (x, n) => ({ panel: panelLetter(index), M, curve, q: x, p: p[n] })),
    ),
  );

function staircaseRows({ figure3: [{ flooding }] }: Results): Row[] {
  const { edges, density } = staircase(flooding, CELL_RANGE);
  const semiclassicalDensity = flooding.h * flooding.tori;
  return density.map((regularDensity, i) => ({
    from: edges[i],
    to: edges[i + 1],
    regularDensity,
    semiclassicalDensity,
  }));
}

/** By the name of the file, without its ending. */
export const tablesOf = (results: Results): Record<string, Row[]> => ({
  figure1: panelRows(
    endsOf(results).map((i) => results.figure3[i]),
    'linear',
  ),
  'figure1-insets': husimiRows(results, endsOf(results)),
  figure2: portraitRows(results),
  figure3: panelRows(results.figure3, 'linear'),
  'figure3-insets': panelRows(results.figure3, 'logarithmic'),
  figure4: staircaseRows(results),
  'figure4-insets': husimiRows(results, [...results.figure3.keys()]),
  figure5: panelRows(results.figure5, 'linear'),
  'figure5-insets': panelRows(results.figure5, 'logarithmic'),
});
