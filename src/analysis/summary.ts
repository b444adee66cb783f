/** An analysis in words, for a terminal or a report. */
import { berryRobnik } from '../laws/classic-laws.js';
import type { Law } from '../laws/law.js';
import { brody, FIXED_LAWS } from '../laws/spacing-laws.js';
import { CLASSES } from '../laws/universality.js';
import type { Analysis, Measured } from './analysis.js';
import type { ComplexAnalysis, ComplexMeans } from './complex.js';
import { countOf } from './flaws.js';

/** Poisson's law, Wigner's, the GUE's, and the best if it is another. */
export function lawsToShow({ fits }: Analysis): Law[] {
  const all = [...Object.values(FIXED_LAWS), brody(fits.brody.value), berryRobnik(fits.berryRobnik.value)];
  return all.filter(({ name }) => ['poisson', 'wigner', 'gue', fits.best].includes(name));
}

export const withError = (value: number, error: number, digits: number): string =>
  `${value.toFixed(digits)}${error >= 0 ? ` ± ${error.toFixed(digits)}` : ''}`;

const beside = (of: (name: keyof Measured['references']) => number, digits: number): string =>
  `(${CLASSES.map(({ name, label }) => `${label} ${of(name).toFixed(digits)}`).join(', ')})`;

/** The longest window that the unfolding leaves reliable. */
function longRange(
  symbol: string,
  { x, values, errors, references }: Measured,
  reach = Infinity,
): [string, string][] {
  const i = x.findLastIndex((L) => L <= reach);
  if (i < 0) return [];
  const expected = beside((name) => references[name].values[i], 3);
  return [
    [`${symbol}(${Number(x[i].toPrecision(6))})`, `${withError(values[i], errors[i], 3)}  ${expected}`],
  ];
}

/** Each finding, as a label and a text. */
export function findingsOf(analysis: Analysis): [label: string, text: string][] {
  const { levels, spectra, range, meanRatio, meanRatioError, bestLaw, fits, unfolding, statistics } =
    analysis;
  const fitted = (symbol: string, { value, interval, confidence, ks }: Analysis['fits']['brody']): string =>
    `${symbol} = ${value.toFixed(4)}, ${100 * confidence}% interval ${interval.map((end) => end.toFixed(4)).join(' to ')}, KS distance ${ks.toFixed(4)}`;
  const fixed = Object.entries(FIXED_LAWS) as [keyof typeof FIXED_LAWS, Law][];
  const rivals = fixed
    .filter(([name]) => name !== fits.best && fits.compatible.includes(name))
    .map(([, { label }]) => label);
  const doubt =
    fits.compatible.length === 0
      ? ', though the spacings differ from it by more than chance'
      : rivals.length > 0
        ? `, but the KS distance does not rule out ${rivals.join(', ')}`
        : '';
  const parameters =
    unfolding.parameters > 0 ? ` (${countOf(unfolding.parameters, 'parameter')} fitted)` : '';
  return [
    ['Levels', `${levels}${spectra > 1 ? ` in ${spectra} spectra` : ''}, from ${range[0]} to ${range[1]}`],
    [
      '⟨r⟩',
      `${withError(meanRatio, meanRatioError, 5)}  ${beside((name) => statistics.ratios.references[name].mean ?? NaN, 4)}`,
    ],
    ['Unfolding', `${unfolding.rule}: ${unfolding.description}${parameters}`],
    ['Best law', `${bestLaw}${doubt}`],
    ['KS distances', fixed.map(([name, { label }]) => `${label} ${fits[name].ks.toFixed(4)}`).join(', ')],
    ['Brody', fitted('q', fits.brody)],
    ['Berry-Robnik', fitted('ρ', fits.berryRobnik)],
    ...longRange('Σ²', statistics.numberVariance, unfolding.reliableLength),
    ...longRange('Δ₃', statistics.rigidity, unfolding.reliableLength),
  ];
}

const COMPLEX_LABELS = { poisson: 'Poisson', ginibre: 'Ginibre' };

const complexVerdict = ({ compatible }: ComplexMeans): string =>
  compatible.length === 1
    ? COMPLEX_LABELS[compatible[0]]
    : compatible.length === 0
      ? 'neither Poisson nor Ginibre'
      : 'Poisson and Ginibre alike';

/** The findings on complex levels, each as a label and a text. */
export function complexFindingsOf(analysis: ComplexAnalysis): [label: string, text: string][] {
  const { levels, spectra, ratios, references } = analysis;
  const mean = (key: 'meanModulus' | 'meanCosine'): string =>
    `${withError(analysis[key], analysis[`${key}Error`], 5)}  ` +
    `(Poisson ${references.poisson[key].toFixed(3)}, Ginibre ${references.ginibre[key].toFixed(3)})`;
  return [
    ['Levels', `${levels} in the complex plane${spectra > 1 ? `, in ${spectra} spectra` : ''}`],
    ['Ratios', `${ratios} of z, the step to the nearest neighbour over that to the next-nearest`],
    ['⟨|z|⟩', mean('meanModulus')],
    ['⟨cos arg z⟩', mean('meanCosine')],
    ['Agrees with', complexVerdict(analysis)],
  ];
}

/** The rows of the option `each` as cells, under a header; nothing without it. `names` are the spectra's. */
export function eachTable(analysis: Analysis | ComplexAnalysis, names: readonly string[] = []): string[][] {
  if (analysis.each === undefined) return [];
  const head = (row: { spectrum: number; levels: number }): string[] => [
    names[row.spectrum - 1] ?? String(row.spectrum),
    String(row.levels),
  ];
  if ('kind' in analysis)
    return [
      ['Spectrum', 'Levels', '⟨|z|⟩', '⟨cos arg z⟩', 'Agrees with'],
      ...analysis.each.map((row) => [
        ...head(row),
        withError(row.meanModulus, row.meanModulusError, 5),
        withError(row.meanCosine, row.meanCosineError, 5),
        complexVerdict(row),
      ]),
    ];
  return [
    ['Spectrum', 'Levels', '⟨r⟩', 'Brody q', 'KS', 'Best law'],
    ...analysis.each.map((row) => [
      ...head(row),
      withError(row.meanRatio, row.meanRatioError, 5),
      row.brody.toFixed(3),
      row.ks.toFixed(4),
      row.bestLaw,
    ]),
  ];
}

/** The same table as lines of text, with its columns aligned. */
export function eachLines(analysis: Analysis | ComplexAnalysis, names?: readonly string[]): string[] {
  const rows = eachTable(analysis, names);
  const widths = rows[0]?.map((_, i) => rows.reduce((most, row) => Math.max(most, row[i].length), 0));
  return rows.map((row) =>
    row
      .map((cell, i) => cell.padEnd(widths[i]))
      .join('  ')
      .trimEnd(),
  );
}
