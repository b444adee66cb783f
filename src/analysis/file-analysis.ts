/** The analysis of what some files held, as the command prints it and the page shows it. */
import { warned, type Warned } from '../base/diagnostics.js';
import { inputError } from '../base/errors.js';
import type { MatrixSolution } from '../solvers/matrix/job.js';
import type { MatrixLevels } from '../solvers/matrix/levels.js';
import type { Levels } from '../statistics/levels.js';
import { analyzeLevels, type Analysis, type AnalysisOptions } from './analysis.js';
import { analyzeComplexLevels, complexFields, type ComplexAnalysis, type ComplexLevels } from './complex.js';
import { complexFindingsOf, findingsOf } from './summary.js';

/** What the readers give. */
interface SpectraReading extends Warned {
  readonly spectra: readonly Levels[];
  readonly complex: readonly ComplexLevels[];
  readonly names: readonly string[];
  readonly notes: readonly string[];
}

/** Its warnings begin with those of the reading, and each row of `each` has its spectrum's `name`. */
export type FileAnalysis = (Analysis | ComplexAnalysis) & {
  readonly notes: readonly string[];
  /** How each matrix was solved, if the files held matrices. */
  readonly matrices?: readonly Omit<MatrixSolution, 'values'>[];
};

function analysed(
  { spectra, complex }: SpectraReading,
  options: AnalysisOptions,
): Analysis | ComplexAnalysis {
  if (complex.length === 0) return analyzeLevels(spectra, options);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const stray = given.find(([key]) => !(key in complexFields));
  if (stray !== undefined)
    throw inputError(stray[0], 'is for real levels, but these are complex: leave it out');
  return analyzeComplexLevels(complex, Object.fromEntries(given));
}

export function analyzeReading(reading: SpectraReading, options: AnalysisOptions): FileAnalysis {
  const analysis = analysed(reading, options);
  const solved = reading.spectra.filter((levels): levels is MatrixLevels => 'certificate' in levels);
  return {
    ...analysis,
    ...(analysis.each && {
      each: analysis.each.map((row) => ({ name: reading.names[row.spectrum - 1], ...row })),
    }),
    ...(solved.length > 0 && {
      matrices: solved.map(({ matrix, defect, certificate }) => ({ matrix, defect, certificate })),
    }),
    ...warned([...reading.diagnostics, ...analysis.diagnostics]),
    notes: reading.notes,
  } as FileAnalysis;
}

function matrixFindings({ matrices = [] }: FileAnalysis): [string, string][] {
  if (matrices.length === 0) return [];
  const orders = [...new Set(matrices.map(({ certificate }) => certificate.levels))].sort((a, b) => a - b);
  const worst = matrices.reduce(
    (most, { certificate }) => Math.max(most, certificate.trace, certificate.traceOfSquare),
    0,
  );
  const kind = matrices[0].matrix === 'unitary' ? 'unitary' : 'Hermitian';
  const order = orders.length > 1 ? `orders ${orders[0]} to ${orders.at(-1)}` : `order ${orders[0]}`;
  const certified = `the levels match tr A and tr A² to ${worst.toExponential(0)}`;
  return [
    matrices.length > 1
      ? ['Matrices', `${matrices.length} ${kind}, of ${order}; ${certified}`]
      : ['Matrix', `${kind}, of ${order}; ${certified}`],
  ];
}

/** Each finding, as a label and a text. */
export const fileFindings = (analysis: FileAnalysis): [label: string, text: string][] => [
  ...matrixFindings(analysis),
  ...('kind' in analysis ? complexFindingsOf(analysis) : findingsOf(analysis)),
];
