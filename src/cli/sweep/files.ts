/** `sweep --csv FILE --plot FILE` */
import type { SweepPlan } from '../../analysis/sweep/plan.js';
import type { SweepRow } from '../../analysis/sweep/row.js';
import { oneOf, optional, text } from '../../base/codecs.js';
import { inputError } from '../../base/errors.js';
import { csvText } from '../../files/write/csv.js';
import { checkWritable, writeWhole } from '../../files/write/output-file.js';
import { SWEEP_PLOTS, sweepChart } from '../../plots/sweep-chart.js';
import type { Text } from '../../plots/text.js';
import { option, type ValuesOf } from '../command.js';
import { checkPlots, drawPlot, figureOptions, mapTitle, plotOption } from '../options/plot.js';
import { rowTable } from './report.js';

export const fileOptions = {
  csv: option('--csv <file>', 'also write the table with all its digits', optional(text)),
  plot: plotOption('also draw one measure against the parameter'),
  show: option(
    '--show <measure>',
    `what to draw: ${SWEEP_PLOTS.join(', ')} (default meanRatio; longLived with --open, rates with --rates); spacings overlays the P(s)`,
    optional(oneOf(SWEEP_PLOTS)),
  ),
  axis: option(
    '--axis <scale>',
    "linear or log, for the parameter's axis (default: whichever suits the values)",
    optional(oneOf(['linear', 'log'])),
  ),
  ...figureOptions,
};

type FileValues = ValuesOf<typeof fileOptions>;

/** Throws an `InputError` now for what would fail after the work. */
export async function checkFiles(values: FileValues, { points }: SweepPlan): Promise<void> {
  const { csv, plot, axis } = values;
  await checkPlots(values, { plot });
  if (axis === 'log' && points.some(({ value }) => value <= 0))
    throw inputError('axis', 'is log, which needs values above 0');
  if (csv !== undefined) await checkWritable(csv, 'csv');
}

/** The map, and those of M and N that all rows share. */
function titleOf(rows: readonly SweepRow[]): Text | undefined {
  const shared = (['M', 'N'] as const).filter((key) => rows.every((row) => row[key] === rows[0][key]));
  const map = rows[0].histogram.parameters?.map;
  return map && mapTitle(map, Object.fromEntries(shared.map((key) => [key, rows[0][key]])));
}

/** Writes each file that it can, and then throws the first failure. */
export async function writeFiles(values: FileValues, rows: readonly SweepRow[]): Promise<void> {
  const { csv, plot, show, axis } = values;
  const writings = await Promise.allSettled([
    csv && writeWhole(csv, csvText(rowTable(rows))),
    drawPlot(plot, () => sweepChart(rows, { show, scale: axis, title: titleOf(rows) }), values),
  ]);
  for (const writing of writings) if (writing.status === 'rejected') throw writing.reason;
}
