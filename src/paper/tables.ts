/** The numbers behind each figure, as the text of CSV files. */
import { csvOf } from '../files/write/csv.js';
import { binnedDensity } from '../laws/law.js';
import { staircase } from '../plots/staircase.js';
import { pixelCentres } from '../quantum/husimi.js';
import { CELL_RANGE, endsOf, panelLetter } from './figures.js';
import { LAW_NAMES, type Panel, type Results } from './results.js';

export type Row = Readonly<Record<string, number | string>>;

/** The keys of the first row name the columns. */
export function csvText(rows: readonly Row[]): string {
  const columns = Object.keys(rows[0]).map((name) => ({ name, type: 'float' as const }));
  return [...csvOf({ columns, length: rows.length, rows: () => rows.map((row) => Object.values(row)) })].join(
    '',
  );
}

/** Each law is given as its mean over the bin, which is what the density estimates. */
const histogramRows = (panels: readonly Panel[], bins: 'linear' | 'logarithmic'): Row[] =>
  panels.flatMap((panel, index) => {
    const { edges, counts, density, errors, total } = panel[bins];
    const { M, N } = panel.ensemble;
    const expected = LAW_NAMES.map((name) => binnedDensity(panel.laws[name], edges));
    return counts.map((count, i) => {
      const [from, to] = [edges[i], edges[i + 1]];
      const means = LAW_NAMES.map((name, law) => [name, expected[law][i]] as const);
      return {
        panel: panelLetter(index),
        M,
        N,
        total,
        from,
        to,
        count,
        density: density[i],
        error: errors[i],
        ...Object.fromEntries(means),
      };
    });
  });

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
  figure1: histogramRows(
    endsOf(results).map((i) => results.figure3[i]),
    'linear',
  ),
  'figure1-insets': husimiRows(results, endsOf(results)),
  figure2: portraitRows(results),
  figure3: histogramRows(results.figure3, 'linear'),
  'figure3-insets': histogramRows(results.figure3, 'logarithmic'),
  figure4: staircaseRows(results),
  'figure4-insets': husimiRows(results, [...results.figure3.keys()]),
  figure5: histogramRows(results.figure5, 'linear'),
  'figure5-insets': histogramRows(results.figure5, 'logarithmic'),
});
