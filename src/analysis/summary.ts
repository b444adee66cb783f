/** An analysis in words, for a terminal or a report. */
import { aligned } from '../base/aligned.js';
import { countOf } from '../base/numbers.js';
import type { Law } from '../laws/law.js';
import { expectedRatio } from '../laws/ratio-laws.js';
import { FAMILIES, FAMILY_NAMES, type Member } from '../laws/table.js';
import { expectedNumberVariance } from '../laws/two-point.js';
import { CLASSES, matrixClass, type UniversalityClass } from '../laws/universality.js';
import {
  causesOf,
  describeBest,
  describeDistances,
  describeFits,
  describeMisfit,
  lawNamed,
} from '../statistics/fits/wording.js';
import { describeExponent } from '../statistics/fits/exponent.js';
import { describeThouless } from '../statistics/measures/thouless.js';
import type { Analysis, Measured } from './analysis.js';
import type { ComplexAnalysis, ComplexMeans } from './complex.js';

/** Poisson's law, Wigner's, the GUE's, and those that the verdict names. */
export const lawsToShow = ({ fits }: Analysis): Law[] =>
  [...new Set(['poisson', 'wigner', 'gue', fits.best, ...fits.alternatives])].map((name) =>
    lawNamed(fits, name),
  );

export const withError = (value: number, error: number, digits: number): string =>
  `${value.toFixed(digits)}${error >= 0 ? ` ± ${error.toFixed(digits)}` : ''}`;

const beside = (of: (one: UniversalityClass) => number, digits: number): string =>
  `(${CLASSES.map((one) => `${one.label} ${of(one).toFixed(digits)}`).join(', ')})`;

/** Both ends, with the digits that give their distance to about six. */
function extentText([from, to]: readonly number[]): string {
  const offset = Math.log10(Math.max(Math.abs(from), Math.abs(to)) / (to - from)) || 0;
  const digits = Math.min(15, 6 + Math.max(0, Math.floor(offset)));
  return `from ${Number(from.toPrecision(digits))} to ${Number(to.toPrecision(digits))}`;
}

/** The longest window that the unfolding leaves reliable. */
function longRange(symbol: string, measured: Measured | undefined, reach = Infinity): [string, string][] {
  if (measured === undefined) return [];
  const { x, values, errors, references } = measured;
  const i = x.findLastIndex((L) => L <= reach);
  if (i < 0) return [];
  const expected = beside(({ name }) => references[name].values[i], 3);
  return [
    [`${symbol}(${Number(x[i].toPrecision(6))})`, `${withError(values[i], errors[i], 3)}  ${expected}`],
  ];
}

/** Σ² rules a law out if it is off by more than the noise, and than the doubt in the law's parameter, explain. */
const FAR = { errors: 5, share: 0.5 };

/** Laws with the same spacings differ in Σ², so this sets what each named fit predicts beside what is measured. */
function tiebreak({ fits, statistics, unfolding }: Analysis): [string, string][] {
  const { x = [], values, errors } = statistics.numberVariance ?? {};
  const i = x.findLastIndex((L) => L <= (unfolding.reliableLength ?? Infinity));
  const causes: readonly string[] = causesOf(fits);
  if (causes.length === 0 || i < 0) return [];
  const predictions = FAMILY_NAMES.flatMap((name) => {
    const { numberVariance, describe } = FAMILIES[name];
    if (numberVariance === undefined || (name !== fits.best && !causes.includes(name))) return [];
    const member: Member = fits[name];
    const { beta } = matrixClass(member.ensemble ?? 'goe');
    const expected = numberVariance(member.value, x[i], (L) => expectedNumberVariance(beta, L, Infinity));
    const isFar = Math.abs(expected - values[i]) > Math.max(FAR.errors * errors[i], FAR.share * values[i]);
    return [`${expected.toFixed(2)} for ${describe(member)}${isFar ? ' (ruled out)' : ''}`];
  });
  const measured = `Σ²(${Number(x[i].toPrecision(6))}) is ${withError(values[i], errors[i], 2)}`;
  return [['Cross-check', `${measured}, and would be ${predictions.join(', or ')}`]];
}

/** Each finding, as a label and a text. That no law fits comes first. */
export function findingsOf(analysis: Analysis): [label: string, text: string][] {
  const { levels, spectra, range, meanRatio, meanRatioError, fits, unfolding, statistics } = analysis;
  const parameters =
    unfolding.parameters > 0 ? ` (${countOf(unfolding.parameters, 'parameter')} fitted)` : '';
  const [{ exponent }, { xScale, thouless } = {} as Partial<Measured>] = [
    analysis.histogram,
    statistics.formFactor,
  ];
  const misfit: [string, string][] = fits.adequate ? [] : [['No law fits', describeMisfit(fits)]];
  return [
    ...misfit,
    ['Levels', `${levels}${spectra > 1 ? ` in ${spectra} spectra` : ''}, ${extentText(range)}`],
    ['⟨r⟩', `${withError(meanRatio, meanRatioError, 5)}  ${beside(({ beta }) => expectedRatio(beta), 4)}`],
    ['Unfolding', `${unfolding.rule}: ${unfolding.description}${parameters}`],
    ['Best law', describeBest(fits, 'but the KS distance does not rule out')],
    ...tiebreak(analysis),
    ['KS distances', describeDistances(fits)],
    ...describeFits(fits),
    ...longRange('Σ²', statistics.numberVariance, unfolding.reliableLength),
    ...longRange('Δ₃', statistics.rigidity, unfolding.reliableLength),
    ...(exponent ? [['Small s', describeExponent(exponent)] as [string, string]] : []),
    ...(xScale && thouless ? [['Thouless time', describeThouless(thouless)] as [string, string]] : []),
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

/** The same table as lines of text. */
export const eachLines = (analysis: Analysis | ComplexAnalysis, names?: readonly string[]): string[] =>
  aligned(eachTable(analysis, names));
