/** All that floodspec can say about a list of levels, as plain data that survives JSON and `postMessage`. */
import * as t from 'io-ts';
import { fieldsIn, oneOf, optional, record, yesOrNo } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { warned, type Warned } from '../base/diagnostics.js';
import { inputError } from '../base/errors.js';
import { countOf } from '../base/numbers.js';
import type { FixedLawName } from '../laws/table.js';
import type { UniversalityClass } from '../laws/universality.js';
import { differencesOf } from '../numerics/samples.js';
import { binFields, type BinOptions } from '../statistics/bins.js';
import type { SmallSpacingExponent } from '../statistics/fits/exponent.js';
import type { VerdictJson } from '../statistics/fits/verdict.js';
import { describeVerdict } from '../statistics/fits/wording.js';
import { reliableLength } from '../statistics/flaws/misfits.js';
import { uniquePart } from '../statistics/flaws/redundancy.js';
import { histogramJson, type Histogram } from '../statistics/histogram.js';
import type { Levels } from '../statistics/levels.js';
import { statisticsJson, type Measurement, type Reference } from '../statistics/measures/measurement.js';
import {
  longestTime,
  neighbourOrder,
  pointCount,
  timeScale,
  windowLength,
} from '../statistics/measures/settings.js';
import { STATISTIC_NAMES, statisticsWith, type StatisticName } from '../statistics/measures/table.js';
import type { ThoulessTime } from '../statistics/measures/thouless.js';
import { examined, type Examined, type Spacings } from '../statistics/spacings.js';
import { trimmed } from '../statistics/unfolding/line.js';
import {
  decodeUnfolding,
  unfoldFields,
  type UnfoldingRule,
  type UnfoldOptions,
} from '../statistics/unfolding/options.js';
import { selected } from '../statistics/unfolding/selection.js';
import { summaryFor, type Summarize } from './spacing-summary.js';
import { staircaseOf, type StaircasePoints } from './staircase.js';
import type { TotalsOptions } from './totals.js';

/** How `analyzeLevels` unfolds and measures. */
export interface AnalysisOptions extends UnfoldOptions, BinOptions {
  /** Also give a row of results for each spectrum. */
  readonly each?: boolean;
  /** The statistics to measure. Default: all. The others are then absent from the result. */
  readonly stat?: readonly StatisticName[];
  /** The longest window of Σ² and Δ₃. Default 20. */
  readonly maxLength?: number;
  /** The largest τ of the form factor. Default 3. */
  readonly maxTime?: number;
  /** Of the form factor's times. Default 'linear'. */
  readonly timeScale?: 'linear' | 'log';
  /** The k of the k-th neighbour spacings. Default 2. */
  readonly order?: number;
  /** The points or bins of each statistic. */
  readonly points?: number;
}

/** How the levels were unfolded, and how well that went. */
export interface UnfoldingReport {
  readonly rule: UnfoldingRule | 'circle';
  /** Of the first spectrum. */
  readonly description: string;
  /** The parameters fitted, in all spectra together. */
  readonly parameters: number;
  /** The spacings that trimming and gaps have left. */
  readonly spacings: number;
  /** The window length beyond which the fit takes a tenth or more off Σ². Absent if nothing was fitted. */
  readonly reliableLength?: number;
}

/** What `analyzeLevels` would say of one spectrum alone. */
export interface SpectrumRow {
  /** Its place among the spectra, from 1. */
  readonly spectrum: number;
  readonly levels: number;
  readonly range: readonly [number, number];
  readonly meanRatio: number;
  readonly meanRatioError: number;
  /** The verdict in words. */
  readonly bestLaw: string;
  /** The key of the nearest law, and the KS distance from it. */
  readonly best: string;
  readonly ks: number;
  /** False where no law fits. */
  readonly adequate: boolean;
  /** The fitted q and ρ. */
  readonly brody: number;
  readonly berryRobnik: number;
}

/** A measurement, with its reference curves by name. */
export interface Measured extends Pick<Measurement, 'x' | 'values' | 'errors' | 'mean' | 'xScale'> {
  /** For the form factor, where it has one. */
  readonly thouless?: ThoulessTime;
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
  readonly histogram: Omit<
    Histogram,
    'mixed' | 'kind' | 'spectra' | 'fineCounts' | 'parameters' | keyof Warned
  > & { readonly exponent?: SmallSpacingExponent };
  readonly statistics: Readonly<Record<StatisticName, Measured>>;
  /** With the option `each`: a row for each spectrum, in their order. */
  readonly each?: readonly SpectrumRow[];
}

export const analysisFields = {
  ...unfoldFields,
  ...binFields,
  each: optional(yesOrNo),
  stat: optional(t.readonlyArray(oneOf(STATISTIC_NAMES), 'a list of the names of statistics')),
  maxLength: optional(windowLength),
  maxTime: optional(longestTime),
  timeScale,
  order: optional(neighbourOrder),
  points: optional(pointCount),
};
const analysisOptions = record(analysisFields);

/** The spacings, with the ratios of the levels that trimming left out too. */
function withAllRatios({ levels: { values, period }, spacings }: Examined): Spacings {
  const { examination } = spacings;
  if (period !== undefined || examination?.distances?.length === values.length - 1) return spacings;
  const distances = differencesOf(values);
  const part = examination?.part && uniquePart(distances, false);
  return { ...spacings, examination: examination && { ...examination, distances, part } };
}

/** What the whole and each of its rows say. */
function overview(
  all: readonly Examined[],
  options: TotalsOptions,
): { summarize: Summarize } & Pick<Analysis, 'levels' | 'range'> {
  const { empty, read } = summaryFor(options);
  return {
    summarize: read(all.reduce((sofar, one) => sofar.with(withAllRatios(one), 'analyzeLevels'), empty)),
    levels: all.reduce((sum, { levels }) => sum + levels.values.length, 0),
    range: all.reduce<[number, number]>(
      ([low, high], { levels: { values } }) => [
        Math.min(low, values[0]),
        Math.max(high, values[values.length - 1]),
      ],
      [Infinity, -Infinity],
    ),
  };
}

function rowOf(one: Examined, index: number): SpectrumRow {
  const { summarize, levels, range } = overview([one], { bins: 1 });
  const { meanRatio, fits } = summarize();
  return {
    ...{ spectrum: index + 1, levels, range, meanRatio: meanRatio.value, meanRatioError: meanRatio.error },
    ...{ bestLaw: describeVerdict(fits), best: fits.best, ks: fits[fits.best as FixedLawName].ks },
    ...{ adequate: fits.adequate, brody: fits.brody.value, berryRobnik: fits.berryRobnik.value },
  };
}

function unfoldingReport(all: readonly Examined[], { census }: Histogram, trim?: number): UnfoldingReport {
  const [{ levels, unfolded }] = all;
  const cut = levels.period === undefined ? (levels.values.length - trimmed(levels, trim).length) / 2 : 0;
  return {
    rule: unfolded.rule,
    description: `${unfolded.description}${cut > 0 ? `, without ${countOf(cut, 'level')} at each end` : ''}`,
    parameters: all.reduce((sum, one) => sum + one.unfolded.parameters, 0),
    spacings: all.reduce((sum, one) => sum + one.unfolded.spacings.length, 0),
    reliableLength: census && reliableLength(census.findings),
  };
}

/**
 * Unfolds the spectra and pools them, as `unfold` and `spacingSummary` do. Throws an `InputError` for bad options or
 * levels that cannot be unfolded.
 */
export function analyzeLevels(levels: Levels | readonly Levels[], options: AnalysisOptions = {}): Analysis {
  const { each, stat, ...rest } = orThrow(decode(analysisOptions, options, 'options'));
  const settings = orThrow(decodeUnfolding(fieldsIn(unfoldFields, rest)));
  const spectra = [levels].flat();
  if (spectra.length === 0 || spectra.some((one) => one?.kind !== 'levels'))
    throw inputError('levels', 'must come from levelsOf, phasesOf or readLevels');
  const most = spectra.reduce(
    (longest, one) => Math.max(longest, longest < 3 ? selected(one, settings).values.length : 0),
    0,
  );
  if (most < 3) throw inputError('levels', `must number at least 3 to have a spacing ratio, not ${most}`);
  const asked = statisticsWith(stat ?? STATISTIC_NAMES, rest);
  const all = spectra.map((one) => examined(one, settings));
  const { summarize, ...extent } = overview(all, {
    ...fieldsIn(binFields, rest),
    statistics: asked,
  });
  const { histogram, meanRatio, fits, statistics = {}, diagnostics } = summarize('best');
  // That a short spectrum lacks some points of a statistic is news only to one who has named or set it.
  const unasked = STATISTIC_NAMES.filter(
    (name) => !stat && Object.values(asked[name] ?? {}).every((value) => value === undefined),
  );
  const idle = new Set(unasked.flatMap((name) => statistics[name]?.warnings ?? []));
  return {
    ...extent,
    spectra: all.length,
    meanRatio: meanRatio.value,
    meanRatioError: meanRatio.error,
    bestLaw: describeVerdict(fits),
    fits,
    unfolding: unfoldingReport(all, histogram, settings.trim),
    staircase: staircaseOf(all[0].levels.values, all[0].unfolded),
    histogram: {
      total: histogram.total,
      effectiveSpectra: histogram.effectiveSpectra,
      ...histogramJson(histogram),
    },
    statistics: statisticsJson(statistics) as Analysis['statistics'],
    ...(each && { each: all.map(rowOf) }),
    ...warned(diagnostics.filter(({ code, message }) => code !== 'few-levels' || !idle.has(message))),
  };
}
