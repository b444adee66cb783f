/** `sweep --csv FILE --plot FILE` */
import type { SweepPlan } from '../../analysis/sweep/plan.js';
import type { SweepRow } from '../../analysis/sweep/row.js';
import { oneOf, optional, text } from '../../base/codecs.js';
import { inputError } from '../../base/errors.js';
import { csvText } from '../../files/write/csv.js';
import { checkWritable, writeWhole } from '../../files/write/output-file.js';
import { familyOf } from '../../maps/families/table.js';
import { checkPlotPath, savePlot } from '../../plots/save.js';
import { SWEEP_PLOTS, sweepChart } from '../../plots/sweep-chart.js';
import { math, type Text } from '../../plots/text.js';
import { option, type ValuesOf } from '../command.js';
import { rowTable } from './report.js';

export const fileOptions = {
  csv: option('--csv <file>', 'also write the table with all its digits', optional(text)),
  plot: option(
    '--plot <file>',
    'also draw one measure against the parameter, as .svg or .png',
    optional(text),
  ),
  show: option(
    '--show <measure>',
    `what to draw: ${SWEEP_PLOTS.join(', ')} (default ${SWEEP_PLOTS[0]}); spacings overlays the P(s)`,
    optional(oneOf(SWEEP_PLOTS)),
  ),
  axis: option(
    '--axis <scale>',
    "linear or log, for the parameter's axis (default: whichever suits the values)",
    optional(oneOf(['linear', 'log'])),
  ),
};

type FileValues = ValuesOf<typeof fileOptions>;

/** Throws an `InputError` now for what would fail after the work. */
export async function checkFiles(values: FileValues, { points }: SweepPlan): Promise<void> {
  const { csv, plot, axis } = values;
  const idle = (['show', 'axis'] as const).find((key) => values[key] !== undefined && plot === undefined);
  if (idle !== undefined) throw inputError(idle, 'belongs to a plot: give --plot too, or leave it out');
  if (axis === 'log' && points.some(({ value }) => value <= 0))
    throw inputError('axis', 'is log, which needs values above 0');
  if (plot !== undefined) await checkPlotPath(plot, 'plot');
  if (csv !== undefined) await checkWritable(csv, 'csv');
}

/** The map, and those of M and N that all rows share. */
function titleOf(rows: readonly SweepRow[]): Text {
  const shared = (['M', 'N'] as const).filter((key) => rows.every((row) => row[key] === rows[0][key]));
  const sizes = shared.map((key) => `, *${key}* = ${rows[0][key]}`).join('');
  const map = rows[0].histogram.parameters?.map;
  const title = (map && familyOf(map)?.title) ?? `the ${map?.name} map`;
  return [{ text: title.replace(/^t/, 'T') }, ...math(sizes)];
}

/** Writes each file that it can, and then throws the first failure. */
export async function writeFiles(
  { csv, plot, show, axis }: FileValues,
  rows: readonly SweepRow[],
): Promise<void> {
  const writings = await Promise.allSettled([
    csv && writeWhole(csv, csvText(rowTable(rows))),
    plot && (async () => savePlot(plot, sweepChart(rows, { show, scale: axis, title: titleOf(rows) })))(),
  ]);
  for (const writing of writings) if (writing.status === 'rejected') throw writing.reason;
}
