/** All that floodspec can say about a list of levels, as plain data that survives JSON and `postMessage`. */
import { optional, record, yesOrNo } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { diagnosticsOf, warned, type Warned } from '../base/diagnostics.js';
import type { UniversalityClass } from '../laws/universality.js';
import { binFields, decodeBins, type BinOptions } from '../statistics/bins.js';
import { verdictJson, verdictOn, type VerdictJson } from '../statistics/fits/verdict.js';
import { describeVerdict } from '../statistics/fits/wording.js';
import { emptyHistogram, withSpacings, type Histogram } from '../statistics/histogram.js';
import type { Levels } from '../statistics/levels.js';
import { ratiosOf } from '../statistics/measures/level-ratios.js';
import {
  emptyMeasurement,
  measurementJson,
  monoidOf,
  withSpectrum,
  type Measurement,
  type Reference,
} from '../statistics/measures/measurement.js';
import { longestTime, neighbourOrder, pointCount, windowLength } from '../statistics/measures/settings.js';
import { statisticOf, type StatisticName } from '../statistics/measures/table.js';
import { decodeUnfolding, unfoldFields, type UnfoldOptions } from '../statistics/unfolding/options.js';
import { degeneracies } from './degeneracies.js';
import { rowOf, type SpectrumRow } from './each.js';
import { areDiscrete, coarseRounding, fewLevels } from './flaws.js';
import { halfOf, mirrorWarnings, ratiosOfHalf, redundancyOf } from './mirror.js';
import { selectionFields, spectraOf, type SelectionOptions } from './selection.js';
import { staircaseOf, type StaircasePoints } from './staircase.js';
import { unfoldAll, type UnfoldingReport } from './unfolding-report.js';

/** How `analyzeLevels` unfolds and measures. */
export interface AnalysisOptions extends UnfoldOptions, BinOptions, SelectionOptions {
  /** Also give a row of results for each spectrum. */
  readonly each?: boolean;
  /** The longest window of Σ² and Δ₃. Default 20. */
  readonly maxLength?: number;
  /** The largest τ of the form factor. Default 3. */
  readonly maxTime?: number;
  /** The k of the k-th neighbour spacings. Default 2. */
  readonly order?: number;
  /** The points or bins of each statistic. */
  readonly points?: number;
}

/** A measurement, with its reference curves by name. */
export interface Measured extends Pick<Measurement, 'x' | 'values' | 'errors' | 'mean'> {
  readonly references: Readonly<Record<UniversalityClass['name'], Pick<Reference, 'values' | 'mean'>>>;
}

/** All that `analyzeLevels` finds in a set of spectra. */
export interface Analysis extends Warned {
  /** The number of levels, in all spectra together. */
  readonly levels: number;
  readonly spectra: number;
  /** The lowest level and the highest. */
  readonly range: readonly [number, number];
  /** ⟨r⟩ of the levels that `distinct` and `central` keep, neither unfolded nor trimmed, and its standard error. */
  readonly meanRatio: number;
  readonly meanRatioError: number;
  /** The verdict in words: the best law and any that fits as well, or that none fits. */
  readonly bestLaw: string;
  readonly fits: VerdictJson;
  readonly unfolding: UnfoldingReport;
  /** Of the first spectrum. */
  readonly staircase: StaircasePoints;
  readonly histogram: Omit<Histogram, 'mixed' | 'kind' | 'spectra' | 'fineCounts' | 'parameters'>;
  readonly statistics: Readonly<Record<StatisticName, Measured>>;
  /** With the option `each`: a row for each spectrum, in their order. */
  readonly each?: readonly SpectrumRow[];
}

export const analysisFields = {
  ...unfoldFields,
  ...binFields,
  ...selectionFields,
  each: optional(yesOrNo),
  maxLength: optional(windowLength),
  maxTime: optional(longestTime),
  order: optional(neighbourOrder),
  points: optional(pointCount),
};
const analysisOptions = record(analysisFields);

/** A mirrored spectrum has the error bars of one half, but ⟨r⟩ stays the mean over all its levels. */
const withMeanOf = (whole: Measurement, half: Measurement): Measurement => ({
  ...half,
  mean: { value: whole.mean?.value ?? NaN, error: half.mean?.error ?? NaN },
});

/** Pools the spectra, if there are several. Throws an `InputError` for bad options or levels that cannot be unfolded. */
export function analyzeLevels(levels: Levels | readonly Levels[], options: AnalysisOptions = {}): Analysis {
  const {
    distinct,
    tolerance,
    central,
    each,
    maxLength,
    maxTime,
    order,
    points,
    bins,
    min,
    max,
    scale,
    ...unfoldOptions
  } = orThrow(decode(analysisOptions, options, 'options'));
  const settings = orThrow(decodeUnfolding(unfoldOptions));
  const empty = emptyHistogram(orThrow(decodeBins({ bins, min, max, scale })));
  const formFactor = statisticOf('formFactor', { max: maxTime, points });
  const spectra = spectraOf(levels, { distinct, tolerance, central });
  const count = spectra.reduce((sum, { values }) => sum + values.length, 0);
  const { unfolded, report, warnings } = unfoldAll(spectra, { ...settings, tolerance: 0 }, maxLength ?? 20);
  const redundancies = spectra.map(redundancyOf);
  const spacings = unfolded.map(({ spacings: values }, i) =>
    halfOf(
      {
        kind: 'spacings',
        values,
        closed: spectra[i].period !== undefined,
        ...warned(diagnosticsOf(spectra[i])),
      },
      redundancies[i],
    ),
  );

  const { histogram } = spacings.reduce(withSpacings, empty);
  const verdict = verdictOn(histogram, {}, spectra.every(areDiscrete));
  const fits = verdictJson(verdict);
  const { concat } = monoidOf(statisticOf('ratios', { points }));
  const wholes = spectra.map((one) => ratiosOf(one, { points }));
  const halves = spectra.map((one, i) => {
    const redundancy = redundancies[i];
    return redundancy ? ratiosOfHalf(one, redundancy, { points }) : wholes[i];
  });
  const ratios = withMeanOf(wholes.reduce(concat), halves.reduce(concat));
  const measurements = [
    statisticOf('neighbours', { k: order, points }),
    statisticOf('cumulative', { points }),
    statisticOf('residual', { law: verdict.best.law, points }),
    statisticOf('numberVariance', { max: maxLength, points }),
    statisticOf('rigidity', { max: maxLength, points }),
    formFactor,
  ].map((statistic) =>
    spacings.reduce((sofar, next) => withSpectrum(statistic, sofar, next), emptyMeasurement(statistic)),
  );
  const { edges, total, counts, underflow, overflow, density, errors } = histogram;
  return {
    levels: count,
    spectra: spectra.length,
    range: spectra.reduce<[number, number]>(
      ([low, high], { values }) => [Math.min(low, values[0]), Math.max(high, values[values.length - 1])],
      [Infinity, -Infinity],
    ),
    meanRatio: ratios.mean?.value ?? NaN,
    meanRatioError: ratios.mean?.error ?? NaN,
    bestLaw: describeVerdict(fits),
    fits,
    unfolding: report,
    staircase: staircaseOf(spectra[0].values, unfolded[0]),
    histogram: { scale: histogram.scale, edges, total, counts, underflow, overflow, density, errors },
    statistics: Object.fromEntries(
      [ratios, ...measurements].map((result) => [result.name, measurementJson(result)]),
    ) as Analysis['statistics'],
    ...(each && {
      each: spectra.map((one, i) => rowOf(one, spacings[i], withMeanOf(wholes[i], halves[i]).mean, i)),
    }),
    ...warned([
      ...verdict.diagnostics,
      ...fewLevels(total),
      ...degeneracies(spectra, [levels].flat()),
      ...mirrorWarnings(spectra, redundancies),
      ...coarseRounding(spectra),
      ...warnings,
      ...(settings.doubts ?? []),
    ]),
  };
}
