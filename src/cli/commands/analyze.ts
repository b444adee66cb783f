import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { analyzeLevels, type Analysis } from '../../analysis/analysis.js';
import { findingsOf, lawsToShow } from '../../analysis/summary.js';
import { optional, text } from '../../base/codecs.js';
import { orThrow, quote } from '../../base/decode.js';
import { inputError } from '../../base/errors.js';
import { bytesOf } from '../../files/read/binary/archives.js';
import { readLevelFile } from '../../files/read/level-file.js';
import { readLevels } from '../../files/read/read-levels.js';
import { checkWritable, writeWhole } from '../../files/write/output-file.js';
import { decodeBins } from '../../statistics/bins.js';
import type { Histogram } from '../../statistics/histogram.js';
import { decodeUnfolding, unfoldFields } from '../../statistics/unfolding/options.js';
import { defineCommand, jsonOption, option, type Command } from '../command.js';
import { analysisOptions, readOptions } from '../options/levels.js';
import { note, print, printJson, warn } from '../output.js';
import { chart } from '../terminal/chart.js';
import { isInteractive, screenOf } from '../terminal/live.js';

const picked = <Values, Key extends keyof Values>(
  values: Values,
  table: Record<Key, unknown>,
): Pick<Values, Key> =>
  Object.fromEntries(Object.keys(table).map((key) => [key, values[key as Key]])) as Pick<Values, Key>;

async function checkReportPath(out: string, input: string): Promise<void> {
  if (!/\.html?$/i.test(out))
    throw inputError('out', `must end in .html, not ${quote(out)}: the report is one page`);
  const [report, levels] = await Promise.all([out, input].map((path) => stat(path).catch(() => undefined)));
  if (report !== undefined && report.ino === levels?.ino && report.dev === levels.dev)
    throw inputError('out', 'is the file of levels itself: give another path');
  await checkWritable(out, 'out');
}

function summaryOf(analysis: Analysis): string[] {
  const lines = findingsOf(analysis).map(([label, finding]) => `${label.padEnd(14)}${finding}`);
  if (!isInteractive(process.stdout)) return lines;
  // With no total, the legend leaves out the KS distances, which the findings give.
  const histogram: Histogram = {
    ...analysis.histogram,
    kind: 'histogram',
    mixed: false,
    spectra: 0,
    total: 0,
    fineCounts: () => new Float64Array(),
  };
  return [
    ...chart(histogram, lawsToShow(analysis), screenOf(process.stdout), lines.length + 3),
    '',
    ...lines,
  ];
}

export const command: Command = defineCommand({
  summary: 'Unfold a file of levels, measure its statistics, and say which law describes it best',
  operands: { '[file]': 'text columns, CSV, TSV, JSON, .npy or .npz; - or none for standard input' },
  options: {
    ...readOptions,
    ...analysisOptions,
    out: option('--out <file>', 'also write an HTML report with all the plots', optional(text)),
    json: jsonOption,
  },
  examples: [
    'analyze levels.txt',
    'analyze resonances.csv --column energy --out report.html',
    'analyze billiard.npy --unfold weyl --json',
    'eigenphases -M 21 -N 265 | floodspec analyze --period 2pi',
  ],
  async run(options, [file = '-']) {
    const { out, json, bins, min, max, scale } = options;
    // Options that contradict each other are refused before a large file is read.
    orThrow(decodeUnfolding(picked(options, unfoldFields)));
    orThrow(decodeBins({ bins, min, max, scale }));
    if (out !== undefined) await checkReportPath(out, file);
    if (file === '-' && process.stdin.isTTY)
      throw inputError('the file', 'is missing: give its path, or pipe the levels in');
    const how = picked(options, readOptions);
    const reading = await (file === '-'
      ? readLevels(await bytesOf(process.stdin), how)
      : readLevelFile(file, how));
    const { notes } = reading;
    for (const line of notes) note(`note: ${line}`);
    reading.warnings.forEach(warn);
    const found = analyzeLevels(reading.spectra, picked(options, analysisOptions));
    found.warnings.forEach(warn);
    const analysis = { ...found, warnings: [...reading.warnings, ...found.warnings] };
    await (json ? printJson({ ...analysis, notes }) : print(`${summaryOf(analysis).join('\n')}\n`));
    if (out === undefined) return;
    const [{ analysisReport }, { renderSvg }] = await Promise.all([
      import('../../plots/analysis-report.js'),
      import('../../plots/save.js'),
    ]);
    await writeWhole(
      out,
      await analysisReport(file === '-' ? 'standard input' : basename(file), analysis, notes, renderSvg),
    );
    note(`Wrote ${out}`);
  },
});
