/** A run so far, in the plain data that the page draws and saves. */
import { csvText } from '../../files/write/csv.js';
import { histogramTable, measurementTable } from '../../files/write/result-tables.js';
import type { Theory } from '../../flooding/prediction.js';
import { compareWith } from '../../operators/with-theory.js';
import type { Chart, Figure } from '../../plots/chart.js';
import { measurementChart } from '../../plots/measurement-chart.js';
import { spacingChart, systemTitle } from '../../plots/spacing-chart.js';
import { math, type Text } from '../../plots/text.js';
import type { ParameterRecord } from '../../quantum/parameters.js';
import type { Histogram } from '../../statistics/histogram.js';
import type { Measurement } from '../../statistics/measures/measurement.js';

export interface Totals {
  readonly linear: Histogram;
  readonly logarithmic: Histogram;
  /** Absent where the statistic is P(s). */
  readonly measurement?: Measurement;
}

export interface Result {
  readonly spectra: number;
  readonly spacings: number;
  readonly figure: Figure;
  readonly caption: Text;
  /** NaN before the first spectrum. */
  readonly distances: readonly { readonly name: string; readonly label: Text; readonly ks: number }[];
  readonly csv: string;
  /** The log-log view's own bins, if it is shown. */
  readonly logCsv?: string;
  readonly warnings: readonly string[];
}

/** The paper's symbols, by the laws' labels. */
const SYMBOLS: ReadonlyMap<Text | undefined, Text> = new Map([
  ['flooding-improved', math('*P*_{fi}, flooding')],
  ['flooding- and tunneling-improved', math('*P*_{fti}, with tunneling')],
]);

const withSymbols = (chart: Chart): Chart => ({
  ...chart,
  series: chart.series.map((series) =>
    series.kind === 'line' ? { ...series, label: SYMBOLS.get(series.label) ?? series.label } : series,
  ),
});

function figureOf(
  { linear, logarithmic, measurement }: Totals,
  { laws, island }: Theory,
  title: Text,
): Figure {
  if (measurement !== undefined) {
    const { mean } = measurement;
    const ratio =
      mean && linear.total > 0 ? `, ⟨r⟩ = ${mean.value.toFixed(4)} ± ${mean.error.toFixed(4)}` : '';
    const chart = { ...measurementChart(measurement, { title }), aspect: 0.38 };
    return { panels: [chart], note: `${measurement.title}${ratio}`, width: 860 };
  }
  // As in the paper, Poisson's law is left out where the laws of an island are there to compare.
  const drawn = laws.filter(({ name }) => name !== 'poisson' || island === undefined);
  const panels = [
    spacingChart(linear, { laws: drawn, title }),
    spacingChart(logarithmic, { laws: drawn, title: 'Log-log view' }),
  ];
  return { panels: panels.map((chart) => ({ ...withSymbols(chart), aspect: 0.76 })), columns: 2, width: 860 };
}

function captionOf({ linear: { overflow, edges }, measurement }: Totals, { flooding }: Theory): Text {
  if (measurement !== undefined)
    return 'Bars are one standard error. The curves are those of independent levels and of random matrices.';
  const sentences = [
    '*s* is the distance between neighbouring levels, in units of its mean.',
    overflow > 0 &&
      `${overflow} ${overflow === 1 ? 'spacing lies' : 'spacings lie'} beyond the last bin, at ${edges.at(-1)}.`,
    flooding?.surviving === 0 && "With no torus left, *P*_{fi} and *P*_{fti} are Wigner's law.",
  ];
  return math(sentences.filter(Boolean).join(' '));
}

export function resultOf(totals: Totals, theory: Theory, first: ParameterRecord): Result {
  const { linear, logarithmic, measurement } = totals;
  const distances = compareWith(linear, theory).ks();
  return {
    spectra: linear.spectra,
    spacings: linear.total,
    caption: captionOf(totals, theory),
    figure: figureOf(totals, theory, systemTitle({ ...linear, parameters: first })),
    distances: theory.laws.map(({ name, label }) => ({
      name,
      label: SYMBOLS.get(label) ?? label,
      ks: distances[name],
    })),
    ...(measurement === undefined
      ? {
          csv: csvText(histogramTable(linear, theory.laws)),
          logCsv: csvText(histogramTable(logarithmic, theory.laws)),
        }
      : { csv: csvText(measurementTable(measurement)) }),
    warnings: [...theory.warnings, ...((measurement ?? linear).warnings ?? [])],
  };
}
