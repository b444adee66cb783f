/** `--plot FILE` draws P(s) there, and each statistic beside it. */
import { extname } from 'node:path';
import { messageOf } from '../../base/errors.js';
import type { Warn } from '../../base/node/warn.js';
import type { Law } from '../../laws/law.js';
import type { Chart, Figure } from '../../plots/chart.js';
import { measurementChart } from '../../plots/measurement-chart.js';
import { checkPlotPath } from '../../plots/save.js';
import { spacingChart, systemTitle } from '../../plots/spacing-chart.js';
import { smallSpacingExponent } from '../../statistics/fits/exponent.js';
import type { Histogram } from '../../statistics/histogram.js';
import type { Measurement } from '../../statistics/measures/measurement.js';
import { checkChosenCurves, drawPlot, type FigureValues } from '../options/plot.js';

/** `--plot a.svg` draws the rigidity as a-rigidity.svg. */
const pathFor = (plot: string, name: string): string =>
  `${plot.slice(0, plot.length - extname(plot).length)}-${name}${extname(plot)}`;

export async function checkPlotsBeside(plot: string, names: readonly string[]): Promise<void> {
  for (const name of names) await checkPlotPath(pathFor(plot, name), 'plot');
}

/** A statistic's plot that fails costs a warning, and not the others. It keeps its own title, unless there is to be none. */
export async function savePlots(
  plot: string,
  main: Chart | Figure,
  beside: Readonly<Record<string, Chart>>,
  values: FigureValues,
  warn: Warn,
): Promise<void> {
  const all = [main, ...Object.values(beside)];
  checkChosenCurves(values, all);
  const title = values.title === 'none' || values.title === '' ? values.title : undefined;
  for (const [name, chart] of Object.entries(beside))
    await drawPlot(pathFor(plot, name), () => chart, { ...values, title }, all).catch((error: unknown) =>
      warn(messageOf(error), 'omitted'),
    );
  await drawPlot(plot, () => main, values, all);
}

export const mainChart = (
  total: Histogram,
  inset: Histogram | undefined,
  laws: readonly Law[],
  errorBars: boolean,
): Chart =>
  spacingChart(total, {
    laws,
    errorBars,
    exponent: smallSpacingExponent(total),
    title: systemTitle(total),
    inset: total.scale === 'log' ? undefined : inset,
  });

export const chartsOf = (measurements: readonly Measurement[]): Record<string, Chart> =>
  Object.fromEntries(measurements.map((one) => [one.name, measurementChart(one)]));
