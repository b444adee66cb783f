/** Measures, prints and draws the statistics of `--stat`. */
import { extname } from 'node:path';
import { tap } from 'rxjs';
import { diagnostic, diagnosticsOf, type Diagnostic } from '../../base/diagnostics.js';
import { messageOf } from '../../base/errors.js';
import type { Law } from '../../laws/law.js';
import { FIXED_LAWS } from '../../laws/table.js';
import { compareLaws, verdictJson, verdictLines } from '../../statistics/fits/verdict.js';
import { residualStatistic } from '../../statistics/measures/cumulative.js';
import {
  emptyMeasurement,
  measurementJson,
  reread,
  withSpectrum,
  type Measurement,
} from '../../statistics/measures/measurement.js';
import { statisticWith } from '../../statistics/measures/table.js';
import type { StatisticsValues } from '../options/statistics.js';
import { fittedTable, widthOf } from '../terminal/fit.js';
import type { Addition } from './addition.js';

/** Every line is a comment, so the histogram above stays one table for `numpy.loadtxt`. */
function linesOf({ title, xLabel, yLabel, x, values, errors, mean, references }: Measurement): string[] {
  const curves = references();
  const columns = [x, values, errors, ...curves.map((curve) => curve.values)];
  const expected = curves.map((curve) => `${curve.label} ${curve.mean?.toFixed(4)}`).join(', ');
  return [
    '',
    title,
    ...(mean ? [`⟨r⟩ = ${mean.value.toFixed(5)} ± ${mean.error.toFixed(5)} (${expected})`] : []),
    ...fittedTable(
      (digits) => [
        [xLabel, yLabel, 'error', ...curves.map(({ label }) => label)],
        ...x.map((_, i) => columns.map((column) => column[i].toPrecision(digits))),
      ],
      widthOf(process.stdout) - '# '.length,
    ),
  ];
}

/** `--plot a.svg` draws the rigidity as a-rigidity.svg. */
const pathFor = (plot: string, name: string): string =>
  `${plot.slice(0, plot.length - extname(plot).length)}-${name}${extname(plot)}`;

/** Checks the paths now, and returns how to draw later. A plot that fails costs a warning, not the numbers. */
async function plotter(
  plot: string,
  names: readonly string[],
): Promise<(result: Measurement) => Promise<Diagnostic[]>> {
  const { checkPlotPath, savePlot } = await import('../../plots/save.js');
  const { measurementChart } = await import('../../plots/measurement-chart.js');
  for (const path of [plot, ...names.map((name) => pathFor(plot, name))]) await checkPlotPath(path, 'plot');
  return (result) =>
    savePlot(pathFor(plot, result.name), measurementChart(result)).then(
      () => [],
      (error: unknown) => [diagnostic('omitted', messageOf(error))],
    );
}

export async function measurements(
  options: StatisticsValues & { readonly plot?: string },
): Promise<Addition> {
  const { stat = [], against = 'wigner', points, plot } = options;
  const names = stat.filter((name) => name !== 'fits');
  const statistics = names.map((name) => statisticWith(name, options));
  const draw = plot === undefined ? undefined : await plotter(plot, names);
  let running = statistics.map(emptyMeasurement);

  /** The laws of flooding are known only at the end, so the residual learns its law then. */
  const againstLaw = (result: Measurement, law?: Law): Measurement[] =>
    result.name !== 'residual' ? [result] : law ? [reread(residualStatistic({ law, points }), result)] : [];

  return {
    watch: (spacings) =>
      spacings.pipe(
        tap((next) => (running = running.map((sofar, i) => withSpectrum(statistics[i], sofar, next)))),
      ),
    async finish(total, laws) {
      const law = [...laws, ...Object.values(FIXED_LAWS)].find(({ name }) => name === against);
      const warnings = running.flatMap((result) => diagnosticsOf(result));
      if (law === undefined)
        warnings.push(
          diagnostic('omitted', `This system has no law ${against}, so the residual is left out.`),
        );
      const results = running.flatMap((result) => againstLaw(result, law));
      for (const result of results) warnings.push(...((await draw?.(result)) ?? []));
      const verdict = stat.includes('fits') && total.total > 0 ? compareLaws(total) : undefined;
      warnings.push(...(verdict?.diagnostics ?? []));
      const lines = [...results.flatMap(linesOf), ...(verdict ? ['', ...verdictLines(verdict)] : [])];
      return {
        json: {
          statistics: Object.fromEntries(results.map((result) => [result.name, measurementJson(result)])),
          fits: verdict && verdictJson(verdict),
        },
        lines: lines.map((line) => `# ${line}`.trimEnd()),
        diagnostics: warnings,
      };
    },
  };
}
