/** A file of levels, from its bytes to what the page shows of it. */
import { analyzeLevels } from '../../analysis/analysis.js';
import { findingsOf, lawsToShow } from '../../analysis/summary.js';
import { inputError, messageOf } from '../../base/errors.js';
import { MAX_BYTES, tooLarge } from '../../files/read/options.js';
import { readLevels } from '../../files/read/read-levels.js';
import { csvText } from '../../files/write/csv.js';
import { histogramTable } from '../../files/write/result-tables.js';
import { analysisFigures, type CaptionedFigure } from '../../plots/analysis-report.js';
import type { FileSettings } from '../state/file-settings.js';

export interface FileRequest extends FileSettings {
  readonly file: Blob;
}

export interface FileResult {
  readonly findings: readonly [string, string][];
  readonly figures: readonly CaptionedFigure[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** Of the spacings' histogram. */
  readonly csv: string;
  /** What `floodspec analyze --json` prints. */
  readonly json: string;
}

export async function analysisOf({ file, reading, analysis: options }: FileRequest): Promise<FileResult> {
  if (file.size > MAX_BYTES) throw tooLarge();
  const bytes = await file.arrayBuffer().catch((error: unknown) => {
    throw inputError('the file', `cannot be read (${messageOf(error)}): choose it again, and not a folder`);
  });
  const { spectra, notes, warnings: doubts } = await readLevels(new Uint8Array(bytes), reading);
  const analysis = analyzeLevels(spectra, options);
  const warnings = [...doubts, ...analysis.warnings];
  return {
    findings: findingsOf(analysis),
    figures: analysisFigures(analysis),
    notes,
    warnings,
    csv: csvText(histogramTable(analysis.histogram, lawsToShow(analysis))),
    json: `${JSON.stringify({ ...analysis, warnings, notes })}\n`,
  };
}
