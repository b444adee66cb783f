/** A run so far, in the plain data that the page draws and saves. */
import { compareWith } from '../../analysis/comparison.js';
import type { Totals, TotalsOptions } from '../../analysis/totals.js';
import { csvText } from '../../files/write/csv.js';
import { histogramTable, measurementTable } from '../../files/write/result-tables.js';
import type { Theory } from '../../flooding/prediction.js';
import type { Estimate } from '../../numerics/estimate.js';
import type { Chart, Coordinates, Figure } from '../../plots/chart.js';
import { measurementChart } from '../../plots/measurement-chart.js';
import { spacingChart, systemTitle } from '../../plots/spacing-chart.js';
import { math, type Text } from '../../plots/text.js';
import type { ParameterRecord } from '../../quantum/parameters.js';
import { INSET_BINS } from '../../statistics/bins.js';
import type { Histogram } from '../../statistics/histogram.js';
import type { Measurement } from '../../statistics/measures/measurement.js';
import { brief } from '../state/reading.js';
import type { View } from '../state/settings.js';
import { withWignerOnTop } from './picture.js';

export interface Result {
  readonly spectra: number;
  readonly spacings: number;
  readonly figure: Figure;
  readonly caption: Text;
  /** ⟨r⟩, from the first spectrum on. */
  readonly ratio?: Estimate;
  /** The data of each panel as a curve, which stays as a ghost. */
  readonly outlines: readonly Coordinates[];
  /** NaN before the first spectrum. */
  readonly distances: readonly { readonly name: string; readonly label: Text; readonly ks: number }[];
  readonly csv: string;
  /** The log-log view's own bins, if it is shown. */
  readonly logCsv?: string;
  readonly warnings: readonly string[];
}

/** What one view counts. */
export const countingOf = ({ stat, bins, max }: View): TotalsOptions => ({
  ...{ bins, max, inset: INSET_BINS },
  statistics: { ratios: {}, ...(stat !== 'spacings' && { [stat]: {} }) },
});

interface Shown {
  readonly linear: Histogram;
  readonly logarithmic: Histogram;
  /** Absent where the statistic is P(s). */
  readonly measurement?: Measurement;
}

/** The paper's symbols, by the laws' labels. */
const SYMBOLS: ReadonlyMap<Text | undefined, Text> = new Map([
  ['flooding-improved', math('*P*_{fi}, flooding')],
  ['flooding- and tunneling-improved', math('*P*_{fti}, with tunneling')],
]);

/** The laws under their symbols, and the data shaded. */
const forThePage = (chart: Chart): Chart => ({
  ...chart,
  series: chart.series.map((series) =>
    series.kind === 'line'
      ? { ...series, label: SYMBOLS.get(series.label) ?? series.label }
      : { ...series, filled: true },
  ),
});

function figureOf(
  { linear, logarithmic, measurement }: Shown,
  { laws, island, localization }: Theory,
  title: Text,
): Figure {
  if (measurement !== undefined) {
    const { mean } = measurement;
    const ratio =
      mean && linear.total > 0 ? `, ⟨r⟩ = ${mean.value.toFixed(4)} ± ${mean.error.toFixed(4)}` : '';
    const chart = { ...measurementChart(measurement, { title }), aspect: 0.32 };
    return { panels: [chart], note: `${measurement.title}${ratio}`, width: 860 };
  }
  // As in the paper, Poisson's law is left out where the laws of an island are there to compare.
  const drawn = laws.filter(
    ({ name }) => name !== 'poisson' || island === undefined || localization?.matters,
  );
  const panels = [
    spacingChart(linear, { laws: drawn, title }),
    spacingChart(logarithmic, { laws: drawn, title: 'Log-log view' }),
  ];
  return {
    panels: panels.map((chart) => ({ ...withWignerOnTop(forThePage(chart)), aspect: 0.66 })),
    columns: 2,
    width: 860,
  };
}

function captionOf({ linear: { overflow, edges }, measurement }: Shown, { flooding }: Theory): Text {
  if (measurement !== undefined)
    return 'Bars are one standard error. The curves are those of independent levels and of random matrices.';
  const sentences = [
    '*s* is the distance between neighbouring levels, over its mean.',
    overflow > 0 &&
      `${overflow} ${overflow === 1 ? 'spacing lies' : 'spacings lie'} beyond the last bin, at ${brief(edges[edges.length - 1], 6)}.`,
    flooding?.surviving === 0 && "With no torus left, *P*_{fi} and *P*_{fti} are Wigner's law.",
  ];
  return math(sentences.filter(Boolean).join(' '));
}

/** Through the middles of the bins. An empty logarithmic bin breaks it. */
function outlineOf({ scale, edges, density }: Histogram): Coordinates {
  const middle = (from: number, to: number): number =>
    scale === 'log' ? Math.sqrt(from * to) : (from + to) / 2;
  return {
    x: density.map((_, i) => middle(edges[i], edges[i + 1])),
    y: density.map((value) => (scale === 'log' && value === 0 ? NaN : value)),
  };
}

export function resultOf(sofar: Totals, { stat }: View, theory: Theory, first: ParameterRecord): Result {
  const [linear, logarithmic, statistics] = [
    sofar.histogram(),
    sofar.inset() as Histogram,
    sofar.statistics(),
  ];
  const measurement = stat === 'spacings' ? undefined : statistics[stat];
  const totals = { linear, logarithmic, measurement };
  const compared = compareWith(linear, theory);
  const distances = compared.ks();
  return {
    spectra: linear.spectra,
    spacings: linear.total,
    caption: captionOf(totals, theory),
    figure: figureOf(totals, theory, systemTitle({ ...linear, parameters: first })),
    ratio: linear.total > 0 ? statistics.ratios?.mean : undefined,
    outlines: measurement
      ? [{ x: measurement.x, y: measurement.values }]
      : [linear, logarithmic].map(outlineOf),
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
    warnings: [...compared.theory.warnings, ...((measurement ?? linear).warnings ?? [])],
  };
}
