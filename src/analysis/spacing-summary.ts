/** The few numbers that sum up the spacings of an ensemble. They have the same bits for any order of the spectra. */
import { allDiagnostics, warned, type Warned } from '../base/diagnostics.js';
import type { Law } from '../laws/law.js';
import type { Estimate } from '../numerics/estimate.js';
import { compareLaws, verdictJson, type VerdictJson } from '../statistics/fits/verdict.js';
import type { Histogram } from '../statistics/histogram.js';
import { asShare, inStretches } from '../statistics/measures/binned.js';
import type { Measurement, Statistic } from '../statistics/measures/measurement.js';
import { statisticOf, type StatisticName } from '../statistics/measures/table.js';
import type { Accumulator, Start } from './accumulator.js';
import { totalsFor, type TotalsOptions } from './totals.js';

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
  /** With the option `inset`. */
  readonly inset?: Histogram;
  /** With the option `statistics`. */
  readonly statistics?: Readonly<Partial<Record<StatisticName, Measurement>>>;
}

const RATIOS = statisticOf('ratios', { points: 1 });

/** The means of (s − 1)², and of whether s is small. */
const MOMENTS: Statistic = {
  ...{ name: 'the moments', title: '', xLabel: '', yLabel: '', settings: '', points: 2, x: (point) => point },
  sample({ values }, add) {
    inStretches(values.length, 1, (from, to) => {
      let [squares, small] = [0, 0];
      for (let n = from; n < to; n++) {
        squares += (values[n] - 1) ** 2;
        if (values[n] < SMALL_SPACING) small++;
      }
      add(0, squares, to - from);
      add(1, small, to - from);
    });
  },
  shown: (estimate, point, total) => (point === 0 ? estimate : asShare(estimate, total)),
};

/** The residual is taken against this law, or against the verdict's best. */
export type Summarize = (law?: Law | 'best') => SpacingSummary;

/** Reading makes the fits, which take far longer than adding a spectrum, and throws an `InputError` if there is no spacing. */
export function summaryFor(options: TotalsOptions): Start<Summarize> {
  const { empty, read } = totalsFor(options, [RATIOS, MOMENTS]);
  const summarize = (sofar: Accumulator, law?: Law | 'best'): SpacingSummary => {
    const totals = read(sofar);
    const [histogram, { values, errors }] = [totals.histogram(), sofar.measurement(1)];
    const verdict = compareLaws(histogram);
    const statistics = totals.statistics(law === 'best' ? verdict.best.law : law);
    return {
      histogram,
      meanRatio: sofar.measurement(0).mean as Estimate,
      variance: { value: values[0], error: errors[0] },
      smallShare: { value: values[1], error: errors[1] },
      fits: verdictJson(verdict),
      ...(options.inset && { inset: totals.inset() }),
      ...(options.statistics && { statistics }),
      ...warned(allDiagnostics([verdict, ...Object.values(statistics)])),
    };
  };
  return { empty, read: (sofar) => (law) => summarize(sofar, law) };
}
