/** Files of levels, from their bytes to what the page shows of them. */
import { analyzeReading, fileFindings, type FileAnalysis } from '../../analysis/file-analysis.js';
import { eachTable, lawsToShow } from '../../analysis/summary.js';
import { inputError, messageOf } from '../../base/errors.js';
import type { Executor } from '../../execution/dispatch/executor.js';
import { MAX_BYTES, tooLarge } from '../../files/read/options.js';
import { readSpectra } from '../../files/read/read-levels.js';
import { csvText } from '../../files/write/csv.js';
import { histogramTable } from '../../files/write/result-tables.js';
import { analysisFigures, complexFigures, type CaptionedFigure } from '../../plots/analysis-report.js';
import type { FileSettings } from '../state/file-settings.js';
import { withWignerOnTop } from './picture.js';

export interface FileRequest extends FileSettings {
  readonly files: readonly File[];
}

export interface FileResult {
  /** Whether the levels lie in the complex plane. */
  readonly complex: boolean;
  readonly findings: readonly [string, string][];
  /** A header and a row for each spectrum, if they were asked for. */
  readonly each: readonly (readonly string[])[];
  readonly figures: readonly CaptionedFigure[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** The numbers of the first figure. */
  readonly csv: string;
  /** What `floodspec analyze --json` prints. */
  readonly json: string;
}

async function contentOf(file: File): Promise<Uint8Array> {
  if (file.size > MAX_BYTES) throw tooLarge();
  const bytes = await file.arrayBuffer().catch((error: unknown) => {
    throw inputError('the file', `cannot be read (${messageOf(error)}): choose it again, and not a folder`);
  });
  return new Uint8Array(bytes);
}

function csvOf(analysis: FileAnalysis): string {
  if (!('kind' in analysis)) return csvText(histogramTable(analysis.histogram, lawsToShow(analysis)));
  const { re, im } = analysis.sample;
  const columns = ['re', 'im'].map((name) => ({ name, type: 'float' as const }));
  return csvText({ columns, length: re.length, rows: () => re.map((x, n) => [x, im[n]]) });
}

const onThePage = ({ figure, ...words }: CaptionedFigure): CaptionedFigure => ({
  ...words,
  figure: 'panels' in figure ? figure : withWignerOnTop(figure),
});

/** `executor` solves the matrices. */
export async function analysisOf(request: FileRequest, executor?: Executor): Promise<FileResult> {
  const files = request.files.map((file) => ({ name: file.name, bytes: () => contentOf(file) }));
  const reading = await readSpectra(files, request.reading, { executor });
  const analysis = analyzeReading(reading, request.analysis);
  return {
    complex: 'kind' in analysis,
    findings: fileFindings(analysis),
    each: eachTable(analysis, reading.names),
    figures: 'kind' in analysis ? complexFigures(analysis) : analysisFigures(analysis).map(onThePage),
    notes: analysis.notes,
    warnings: analysis.warnings,
    csv: csvOf(analysis),
    json: `${JSON.stringify(analysis)}\n`,
  };
}
