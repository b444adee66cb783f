/** The statistics of levels in the complex plane, such as those of a Liouvillian, as plain data. */
import { optional, record, yesOrNo } from '../base/codecs.js';
import { decode, orThrow, quote } from '../base/decode.js';
import { diagnostic, warned, type Diagnostic, type Warned } from '../base/diagnostics.js';
import { inputError } from '../base/errors.js';
import { mention } from '../base/mentions.js';
import { countOf, rounded } from '../base/numbers.js';
import type { ComplexVector } from '../numerics/complex.js';
import type { Estimate } from '../numerics/estimate.js';
import { joined, meanOf, spreadIndices } from '../numerics/samples.js';
import { MAX_LEVELS } from '../statistics/levels.js';
import { meanRatioAt, noBatches, withBatches } from '../statistics/measures/batch-means.js';
import { inStretches } from '../statistics/measures/binned.js';
import { selectionFields, type SelectionOptions } from '../statistics/unfolding/selection.js';
import { complexRatios, type ComplexRatios } from './complex-ratios.js';

/** One spectrum in the complex plane, in any order. */
export interface ComplexLevels {
  readonly re: ArrayLike<number>;
  readonly im: ArrayLike<number>;
}

/** Here `central` keeps the levels nearest to the centre of the cloud, with their neighbours among all. */
export interface ComplexAnalysisOptions extends SelectionOptions {
  /** Also give a row of results for each spectrum. */
  readonly each?: boolean;
}

/** The means of z = (λ_nearest − λ)/(λ_next − λ), with their standard errors. */
export interface ComplexMeans {
  readonly levels: number;
  /** The number of ratios z. */
  readonly ratios: number;
  /** ⟨|z|⟩ */
  readonly meanModulus: number;
  readonly meanModulusError: number;
  /** ⟨cos arg z⟩ */
  readonly meanCosine: number;
  readonly meanCosineError: number;
  /** The references that both means agree with, but for chance and the edge. */
  readonly compatible: readonly ('poisson' | 'ginibre')[];
}

/** What `analyzeComplexLevels` finds, for all spectra together. */
export interface ComplexAnalysis extends ComplexMeans, Warned {
  readonly kind: 'complex';
  readonly spectra: number;
  /** The means far from any edge. */
  readonly references: Readonly<
    Record<'poisson' | 'ginibre', Pick<ComplexMeans, 'meanModulus' | 'meanCosine'>>
  >;
  /** At most 3000 of the ratios, to plot. */
  readonly sample: { readonly re: readonly number[]; readonly im: readonly number[] };
  /** With the option `each`: a row for each spectrum, numbered from 1. */
  readonly each?: readonly (ComplexMeans & { readonly spectrum: number })[];
}

export const complexFields = { ...selectionFields, each: optional(yesOrNo) };
const complexOptions = record(complexFields);

/** Independent levels have z uniform in the unit disc. Ginibre's values are those of large complex matrices. */
const REFERENCES = {
  poisson: { meanModulus: 2 / 3, meanCosine: 0 },
  ginibre: { meanModulus: 0.739, meanCosine: -0.247 },
};
/** The edge of a round cloud of n levels shifts each mean by up to this, times 1/√n. */
const EDGE_SHIFT = { modulus: 0.15, cosine: 0.8 };
/** A batch is as long as for a value that spans this many spacings, since a patch has a long border. */
const REACH = 32;
const DEVIATIONS = 3;
/** ⟨|Im z|⟩ is 0.42 for independent levels in the plane, and 0 on a line. */
const FLAT = 0.15;
const ENOUGH_RATIOS = 200;
const MOST_SAMPLES = 3000;

function decodeComplex(given: ComplexLevels): ComplexVector {
  const length = given?.re?.length;
  if (!Number.isInteger(length) || length !== given.im?.length)
    throw inputError('levels', 'must be { re, im }: two arrays of numbers, of the same length');
  if (length < 3 || length > MAX_LEVELS)
    throw inputError('levels', `must number from 3 to ${MAX_LEVELS}, not ${length}`);
  const [re, im] = [given.re, given.im].map((part) =>
    new Float64Array(length).map((_, n) => {
      if (Number.isFinite(part[n])) return part[n];
      throw inputError('levels', `must be finite numbers, but number ${n + 1} holds ${quote(part[n])}`);
    }),
  );
  return { re, im };
}

/** The mean of values in [0, 1]. */
function meanOver(spectra: readonly Float64Array[]): Estimate {
  const batches = withBatches(noBatches(2), spectra, (values, add) =>
    inStretches(values.length, REACH, (from, to) => {
      const patch = values.subarray(from, to);
      add(0, meanOf(patch) * patch.length, patch.length);
      add(1, meanOf(patch.map((value) => value * value)) * patch.length, patch.length);
    }),
  );
  return meanRatioAt(batches, 0);
}

const levelsIn = (all: readonly ComplexRatios[]): number => all.reduce((sum, { levels }) => sum + levels, 0);

function meansOf(all: readonly ComplexRatios[]): ComplexMeans {
  const moduli = all.map(({ z }) => z.re.map((x, n) => Math.sqrt(x * x + z.im[n] ** 2)));
  // The sums take nothing negative, so they get (1 + cos)/2. A ratio of 0 has no angle.
  const halves = all.map(({ z }, i) =>
    z.re.map((x, n) => Math.max(0, 1 + x / moduli[i][n]) / 2).filter((half) => half >= 0),
  );
  const [modulus, half] = [meanOver(moduli), meanOver(halves)];
  const widening = all.every(({ conjugate }) => conjugate) ? Math.SQRT2 : 1;
  const means = {
    levels: levelsIn(all),
    ratios: moduli.reduce((sum, { length }) => sum + length, 0),
    meanModulus: modulus.value,
    meanModulusError: widening * modulus.error,
    meanCosine: 2 * half.value - 1,
    meanCosineError: 2 * widening * half.error,
  };
  const edge = widening * Math.sqrt(all.length / means.levels);
  const agrees = (name: keyof typeof REFERENCES): boolean =>
    Math.abs(means.meanModulus - REFERENCES[name].meanModulus) <=
      DEVIATIONS * means.meanModulusError + EDGE_SHIFT.modulus * edge &&
    Math.abs(means.meanCosine - REFERENCES[name].meanCosine) <=
      DEVIATIONS * means.meanCosineError + EDGE_SHIFT.cosine * edge;
  return { ...means, compatible: (['poisson', 'ginibre'] as const).filter(agrees) };
}

function warningsOf(all: readonly ComplexRatios[], z: ComplexVector, central = 1): Diagnostic[] {
  const levels = levelsIn(all);
  const repeats = all.reduce((sum, one) => sum + one.repeats, 0);
  const shift = EDGE_SHIFT.cosine * Math.sqrt(all.length / levels);
  const copies = all.length - new Set(all.map(({ z }) => meanOf(z.re).toFixed(10))).size;
  return [
    copies > 0 &&
      diagnostic(
        'repeated-spectra',
        `Repeated spectra: ${copies} of ${all.length} repeat others, which makes the error bars too small.`,
        { copies, spectra: all.length },
      ),
    z.re.length < ENOUGH_RATIOS &&
      diagnostic(
        'few-levels',
        `Too few levels: ${countOf(z.re.length, 'ratio')} cannot tell Ginibre's values from Poisson's, which takes ${ENOUGH_RATIOS} or more.`,
      ),
    repeats > 0 &&
      diagnostic(
        'repeated-levels',
        `Repeated levels: ${repeats} of ${levels} equal another, which lowers ⟨|z|⟩. Separate the symmetry classes, or give ${mention('distinct', true)} to count each level once.`,
      ),
    meanOf(z.im.map(Math.abs)) < FLAT &&
      diagnostic(
        'levels-on-curve',
        'Levels on a curve: neighbours lie nearly in line, so the values for a plane do not apply. Analyse the position along the curve as real levels.',
      ),
    all.some(({ conjugate }) => conjugate) &&
      diagnostic(
        'conjugate-pairs',
        'Conjugate pairs: the spectrum is its own mirror image in the real axis, so each ratio comes twice and the error bars are widened by √2. ' +
          'Levels on and near that axis have statistics of their own: keep those well above it.',
      ),
    central === 1 &&
      diagnostic(
        'edge-effects',
        `Edge effects: a level at the rim has neighbours on one side only. That raises ⟨cos arg z⟩, by up to ${rounded(shift, 1)} in a round cloud of this size, ` +
          `which the error bar does not include. Give ${mention('central', 0.5)} to measure the inner half.`,
      ),
  ].filter((warning) => warning !== false);
}

/** Complex spacing ratios, pooled if there are several spectra. Throws an `InputError` for bad levels or options. */
export function analyzeComplexLevels(
  levels: ComplexLevels | readonly ComplexLevels[],
  options: ComplexAnalysisOptions = {},
): ComplexAnalysis {
  const { each, ...selection } = orThrow(decode(complexOptions, options, 'options'));
  const all = [levels].flat().map((one) => complexRatios(decodeComplex(one), selection));
  const z = { re: joined(all.map((one) => one.z.re)), im: joined(all.map((one) => one.z.im)) };
  if (z.re.length === 0)
    throw inputError(
      'levels',
      'have no spacing ratio: give 3 different ones, and count repeats once with distinct',
    );
  const shown = spreadIndices(z.re.length, MOST_SAMPLES);
  return {
    kind: 'complex',
    spectra: all.length,
    ...meansOf(all),
    references: structuredClone(REFERENCES),
    sample: { re: shown.map((n) => z.re[n]), im: shown.map((n) => z.im[n]) },
    ...(each && { each: all.map((one, i) => ({ spectrum: i + 1, ...meansOf([one]) })) }),
    ...warned(warningsOf(all, z, selection.central)),
  };
}
