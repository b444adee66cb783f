/** The four universal kinds of spectrum. A circular ensemble has the statistics of its Gaussian namesake. */

/** Dyson's index, with 0 for independent levels. */
export type Beta = 0 | 1 | 2 | 4;

/** Poisson levels, the GOE, the GUE or the GSE. */
export interface UniversalityClass {
  readonly name: 'poisson' | 'goe' | 'gue' | 'gse';
  readonly label: string;
  readonly beta: Beta;
}

export const CLASSES: readonly UniversalityClass[] = [
  { name: 'poisson', label: 'Poisson', beta: 0 },
  { name: 'goe', label: 'GOE', beta: 1 },
  { name: 'gue', label: 'GUE', beta: 2 },
  { name: 'gse', label: 'GSE', beta: 4 },
];

export const MATRIX_CLASSES = ['goe', 'gue', 'gse'] as const;
/** One of Dyson's three classes of random matrices. */
export type MatrixClass = (typeof MATRIX_CLASSES)[number];

export const matrixClass = (name: MatrixClass): UniversalityClass =>
  CLASSES[1 + MATRIX_CLASSES.indexOf(name)];
