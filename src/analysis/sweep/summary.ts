/** The few numbers that sum up the spacings of an ensemble. They have the same bits for any order of the spectra. */
import { diagnosticsOf, mergeDiagnostics, warned, type Warned } from '../../base/diagnostics.js';
import type { Estimate } from '../../numerics/estimate.js';
import type { Bins } from '../../statistics/bins.js';
import { compareLaws, verdictJson, type VerdictJson } from '../../statistics/fits/verdict.js';
import {
  emptyHistogram,
  withSpacings,
  type Histogram,
  type RunningHistogram,
} from '../../statistics/histogram.js';
import {
  estimateAt,
  noBatches,
  withBatches,
  type AddStretch,
} from '../../statistics/measures/batch-means.js';
import { asShare, inStretches } from '../../statistics/measures/binned.js';
import { emptyMeasurement, withSpectrum, type Measurement } from '../../statistics/measures/measurement.js';
import { statisticOf } from '../../statistics/measures/table.js';
import type { Spacings } from '../../statistics/spacings.js';

/** A spacing below this counts as small. */
export const SMALL_SPACING = 0.1;

/** The main measures of an ensemble's spacings. */
export interface SpacingSummary extends Warned {
  readonly histogram: Histogram;
  /** ⟨r⟩, the mean ratio of the smaller to the larger of two neighbouring spacings. */
  readonly meanRatio: Estimate;
  /** The variance of s about its mean of 1. */
  readonly variance: Estimate;
  /** The share of the spacings that are below 0.1. */
  readonly smallShare: Estimate;
  /** The KS distance to each law, the fits, and which describes the spacings best. */
  readonly fits: VerdictJson;
}

export interface RunningSummary {
  readonly counted: RunningHistogram;
  readonly ratios: Measurement;
  /** The batches of (s − 1)² and of the small spacings. */
  readonly sums: Float64Array;
}

const RATIOS = statisticOf('ratios', { points: 1 });
const [SQUARES, SMALL] = [0, 1];

export const emptySummary = (bins: Bins): RunningSummary => ({
  counted: emptyHistogram(bins),
  ratios: emptyMeasurement(RATIOS),
  sums: noBatches(2),
});

function sample(values: Float64Array, add: AddStretch): void {
  inStretches(values.length, 1, (from, to) => {
    let [squares, small] = [0, 0];
    for (let n = from; n < to; n++) {
      squares += (values[n] - 1) ** 2;
      if (values[n] < SMALL_SPACING) small++;
    }
    add(SQUARES, squares, to - from);
    add(SMALL, small, to - from);
  });
}

/** Throws an `InputError` for a spacing that is negative or not finite. */
export const withSummed = (
  { counted, ratios, sums }: RunningSummary,
  spacings: Spacings,
): RunningSummary => ({
  counted: withSpacings(counted, spacings),
  ratios: withSpectrum(RATIOS, ratios, spacings),
  sums: withBatches(sums, (add) => sample(spacings.values, add)),
});

/** Makes the fits, which take far longer than adding a spectrum. Throws an `InputError` if there is no spacing. */
export function summaryOf({ counted: { histogram }, ratios, sums }: RunningSummary): SpacingSummary {
  const verdict = compareLaws(histogram);
  const { value, error } = estimateAt(sums, SQUARES);
  return {
    histogram,
    meanRatio: ratios.mean as Estimate,
    variance: { value, error },
    smallShare: asShare(estimateAt(sums, SMALL), histogram.total),
    fits: verdictJson(verdict),
    ...warned(mergeDiagnostics(diagnosticsOf(histogram), verdict.adequate ? [] : verdict.diagnostics)),
  };
}
