import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { analyzeReading, fileFindings, type FileAnalysis } from '../../analysis/file-analysis.js';
import { eachLines, lawsToShow } from '../../analysis/summary.js';
import { fieldsIn, optional, text } from '../../base/codecs.js';
import { orThrow, quote } from '../../base/decode.js';
import { inputError } from '../../base/errors.js';
import { respelled } from '../../base/mentions.js';
import type { Warn } from '../../base/node/warn.js';
import type { Progress } from '../../execution/dispatch/progress.js';
import { bytesOf } from '../../files/read/bytes.js';
import { contentOf } from '../../files/read/level-file.js';
import type { ReadOptions } from '../../files/read/options.js';
import { readSpectra } from '../../files/read/read-levels.js';
import type { SpectraReading } from '../../files/read/read.js';
import { checkWritable, writeWhole } from '../../files/write/output-file.js';
import { decodeBins } from '../../statistics/bins.js';
import { lawNamed } from '../../statistics/fits/wording.js';
import type { Histogram } from '../../statistics/histogram.js';
import { decodeUnfolding, unfoldFields } from '../../statistics/unfolding/options.js';
import { defineCommand, jsonOption, option, type Command } from '../command.js';
import { analysisOptions, readOptions } from '../options/levels.js';
import {
  checkPlots,
  errorBarsOption,
  figureOptions,
  plotOption,
  type FigureValues,
} from '../options/plot.js';
import { executorOf, threadsOption } from '../options/solver.js';
import { statisticsOptions } from '../options/statistics.js';
import { note, print, printable, printJson, spelling } from '../output.js';
import { chart } from '../terminal/chart.js';
import { widthOf, wrapped } from '../terminal/fit.js';
import { isInteractive, screenOf, whileDrawing } from '../terminal/live.js';

const STANDARD_INPUT = '-';

const nameOf = (path: string): string => (path === STANDARD_INPUT ? 'standard input' : path);

async function checkReportPath(out: string, inputs: readonly string[]): Promise<void> {
  if (!/\.html?$/i.test(out))
    throw inputError('out', `must end in .html, not ${quote(out)}: the report is one page`);
  const [report, ...files] = await Promise.all(
    [out, ...inputs].map((path) => stat(path).catch(() => undefined)),
  );
  if (report !== undefined && files.some((file) => file?.ino === report.ino && file.dev === report.dev))
    throw inputError('out', 'is the file of levels itself: give another path');
  await checkWritable(out, 'out');
}

function readingOf(
  paths: readonly string[],
  options: ReadOptions,
  threads?: number,
): Promise<SpectraReading> {
  if (paths.includes(STANDARD_INPUT) && process.stdin.isTTY)
    throw inputError('the file', 'is missing: give its path, or pipe the levels in');
  const files = paths.map((path) => ({
    name: nameOf(path),
    bytes: () => (path === STANDARD_INPUT ? bytesOf(process.stdin) : contentOf(path)),
  }));
  if (options.matrix !== true) return readSpectra(files, options);
  let line = 'Reading…';
  const next = ({ solved, partial }: Progress): void => {
    line = `Solving: ${(solved + partial).toFixed(2)} matrices done`;
  };
  return whileDrawing(
    process.stderr,
    () => line,
    () => readSpectra(files, options, { executor: executorOf(threads), progress: { next } }),
  );
}

const LABEL_WIDTH = 14;

function summaryOf(analysis: FileAnalysis): string[] {
  const lines = fileFindings(analysis).flatMap(([label, finding]) =>
    wrapped(label.padEnd(LABEL_WIDTH) + finding, widthOf(process.stdout), ' '.repeat(LABEL_WIDTH)),
  );
  if ('kind' in analysis || !isInteractive(process.stdout)) return lines;
  // With no total, the legend leaves out the KS distances, which the findings give.
  const histogram: Histogram = {
    ...analysis.histogram,
    kind: 'histogram',
    mixed: false,
    spectra: 0,
    total: 0,
    fineCounts: () => new Float64Array(),
  };
  const { best, alternatives } = analysis.fits;
  const names = [...new Set([best, ...alternatives, 'wigner', 'poisson'] as const)].slice(0, 2);
  const laws = names.map((name) => lawNamed(analysis.fits, name));
  return [...chart(histogram, laws, screenOf(process.stdout), lines.length + 3), '', ...lines];
}

async function draw(
  plot: string,
  analysis: FileAnalysis,
  values: FigureValues & { readonly errorBars: boolean },
  warn: Warn,
): Promise<void> {
  const [{ complexFigures, statisticCharts }, { spacingChart }, { savePlots }] = await Promise.all([
    import('../../plots/analysis-report.js'),
    import('../../plots/spacing-chart.js'),
    import('../spacings/plots.js'),
  ]);
  if ('kind' in analysis) return savePlots(plot, complexFigures(analysis)[0].figure, {}, values, warn);
  const main = spacingChart(analysis.histogram, {
    laws: lawsToShow(analysis),
    errorBars: values.errorBars,
    exponent: analysis.histogram.exponent,
  });
  return savePlots(plot, main, statisticCharts(analysis), values, warn);
}

export const command: Command = defineCommand({
  summary: 'Unfold files of levels, measure their statistics, and say which law describes them best',
  operands: {
    '[file...]': 'text, CSV, JSON, .npy, .npz, HDF5 or MATLAB, all pooled; - or none for standard input',
  },
  options: {
    ...readOptions,
    ...analysisOptions,
    stat: {
      ...statisticsOptions.stat,
      description: `measure only ${statisticsOptions.stat.codec.name} (default all)`,
    },
    threads: threadsOption,
    out: option('--out <file>', 'also write an HTML report with all the plots', optional(text)),
    plot: plotOption('also draw P(s), and each statistic in a file beside it'),
    errorBars: errorBarsOption,
    ...figureOptions,
    json: jsonOption,
  },
  examples: [
    'analyze levels.txt',
    'analyze resonances.csv --column energy --out report.html',
    'analyze levels.txt --stat numberVariance --plot levels.pdf --width 8.6cm --error-bars',
    'analyze sample-*.npy --central 0.5 --each',
    'analyze nucleus.csv --group J,parity --where "E<8"',
    'analyze hamiltonian.h5 --matrix',
    'analyze billiard.npy --unfold weyl --json',
    'eigenphases -M 21 -N 265 | floodspec analyze --period 2pi',
  ],
  async run(options, operands, warnings) {
    const { out, json, bins, min, max, scale, threads } = options;
    const paths = operands.length > 0 ? operands : [STANDARD_INPUT];
    // Options that contradict each other are refused before a large file is read.
    orThrow(decodeUnfolding(fieldsIn(unfoldFields, options)));
    orThrow(decodeBins({ bins, min, max, scale }));
    if (out !== undefined) await checkReportPath(out, paths);
    await checkPlots(options, { plot: options.plot });
    const reading = await readingOf(paths, fieldsIn(readOptions, options), threads);
    const { names } = reading;
    const notes = reading.notes.map((line) => respelled(line, spelling()));
    for (const line of notes) note(`note: ${line}`);
    warnings.take(reading);
    const found = analyzeReading(reading, {
      ...fieldsIn(analysisOptions, options),
      stat: options.stat?.filter((name) => name !== 'fits'),
    });
    warnings.take(found);
    const analysis = { ...found, ...warnings.all, notes };
    if (json) await printJson(analysis);
    else {
      const rows = eachLines(analysis, names).map(printable);
      await print(`${[...summaryOf(analysis), ...(rows.length > 0 ? [''] : []), ...rows].join('\n')}\n`);
    }
    if (options.plot !== undefined) await draw(options.plot, found, options, warnings.warn);
    if (out === undefined) return;
    const [{ analysisReport }, { renderSvg }] = await Promise.all([
      import('../../plots/analysis-report.js'),
      import('../../plots/save.js'),
    ]);
    const source = `${basename(nameOf(paths[0]))}${paths.length > 1 ? ` and ${paths.length - 1} more` : ''}`;
    await writeWhole(out, await analysisReport(source, analysis, notes, renderSvg, names));
    note(`Wrote ${out}`);
  },
});
