/** `spacings --plot FILE` draws P(s) there, and each statistic beside it. */
import { extname } from 'node:path';
import { messageOf } from '../../base/errors.js';
import type { Warn } from '../../base/node/warn.js';
import type { Law } from '../../laws/law.js';
import type { Chart, Figure } from '../../plots/chart.js';
import { measurementChart } from '../../plots/measurement-chart.js';
import { checkPlotPath, savePlot } from '../../plots/save.js';
import { spacingChart, systemTitle } from '../../plots/spacing-chart.js';
import type { Histogram } from '../../statistics/histogram.js';
import type { Measurement } from '../../statistics/measures/measurement.js';

/** `--plot a.svg` draws the rigidity as a-rigidity.svg. */
const pathFor = (plot: string, name: string): string =>
  `${plot.slice(0, plot.length - extname(plot).length)}-${name}${extname(plot)}`;

export async function checkPlots(plot: string, names: readonly string[]): Promise<void> {
  for (const path of [plot, ...names.map((name) => pathFor(plot, name))]) await checkPlotPath(path, 'plot');
}

/** A statistic's plot that fails costs a warning, and not the others. */
export async function savePlots(
  plot: string,
  main: Chart | Figure,
  measurements: readonly Measurement[],
  warn: Warn,
): Promise<void> {
  for (const result of measurements)
    await savePlot(pathFor(plot, result.name), measurementChart(result)).catch((error: unknown) =>
      warn(messageOf(error), 'omitted'),
    );
  await savePlot(plot, main);
}

export const mainChart = (total: Histogram, inset: Histogram | undefined, laws: readonly Law[]): Chart =>
  spacingChart(total, { laws, title: systemTitle(total), inset: total.scale === 'log' ? undefined : inset });
