/** The one accumulator. Every command, the page and the operators count their spacings here. */
import * as t from 'io-ts';
import { optional, record } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { Deferred } from '../base/deferred.js';
import type { Law } from '../laws/law.js';
import { binFields, decodeBins, type BinOptions, type Bins } from '../statistics/bins.js';
import { censusWith, NO_CENSUS, type Census } from '../statistics/census/census.js';
import { countedOf, type Counted } from '../statistics/counted.js';
import {
  countsWith,
  histogramFrom,
  noCounts,
  type BinCounts,
  type Histogram,
} from '../statistics/histogram.js';
import {
  measurementFrom,
  noSums,
  sumsWith,
  type Measurement,
  type Statistic,
  type Sums,
} from '../statistics/measures/measurement.js';
import {
  STATISTIC_NAMES,
  statisticOf,
  type StatisticName,
  type StatisticsOptions,
} from '../statistics/measures/table.js';
import type { Spacings } from '../statistics/spacings.js';

/** The bins of P(s), and what to measure beside it. */
export interface TotalsOptions extends BinOptions {
  /** The bins of a second histogram, such as the logarithmic one in a plot's inset. */
  readonly inset?: BinOptions;
  /** Built-in statistics by their names, each with its options, such as `{ ratios: {}, rigidity: { max: 50 } }`. */
  readonly statistics?: StatisticsOptions;
}

/** All that was measured on the spectra so far. Each part is worked out when you ask for it, so skipping some is cheap. */
export interface Totals {
  /** The number of spectra. */
  readonly spectra: number;
  readonly histogram: () => Histogram;
  /** The histogram on the bins of the option `inset`, if that was given. */
  readonly inset: () => Histogram | undefined;
  /** Those of the option `statistics`. The residual is taken against this law, if you give one. */
  readonly statistics: (law?: Law) => Readonly<Partial<Record<StatisticName, Measurement>>>;
}

/** What to count. */
export interface Counting {
  readonly bins: readonly Bins[];
  readonly statistics: readonly Statistic[];
}

interface State {
  readonly census: Census;
  readonly counts: readonly BinCounts[];
  readonly sums: readonly Sums[];
}

export class Accumulator {
  private constructor(
    private readonly counting: Counting,
    private readonly state: Deferred<State, Counted>,
    readonly spectra: number,
  ) {}

  static of(counting: Counting): Accumulator {
    const { bins, statistics } = counting;
    const fold = ({ census, counts, sums }: State, more: readonly Counted[]): State => ({
      census: censusWith(census, more),
      counts: counts.map((earlier) => countsWith(earlier, more, census.kinship.width)),
      sums: sums.map((earlier, i) => sumsWith(statistics[i], earlier, more, census.kinship.width)),
    });
    const empty = { census: NO_CENSUS, counts: bins.map(noCounts), sums: statistics.map(noSums) };
    return new Accumulator(counting, new Deferred(fold, empty), 0);
  }

  /** `stage` names the caller. Throws an `InputError` for a spacing that is negative or not finite. */
  with(spacings: Spacings, stage: string): Accumulator {
    const state = this.state.with(countedOf(spacings, stage), spacings.values.length);
    return new Accumulator(this.counting, state, this.spectra + 1);
  }

  histogram(i = 0): Histogram {
    const { counts, census } = this.state.value;
    return histogramFrom(counts[i], census);
  }

  /** The sums can be shown as another statistic that samples alike. */
  measurement(i = 0, shown: Statistic = this.counting.statistics[i]): Measurement {
    const { sums, census } = this.state.value;
    return measurementFrom(shown, sums[i], census);
  }
}

export const totalsFields = {
  ...binFields,
  inset: optional(record(binFields)),
  statistics: optional(
    record(Object.fromEntries(STATISTIC_NAMES.map((name) => [name, optional(t.UnknownRecord)]))),
  ),
};
const totalsOptions = record(totalsFields);

/** An accumulator without a spectrum, and how to read any later one. */
export interface Start<Result> {
  readonly empty: Accumulator;
  readonly read: (sofar: Accumulator) => Result;
}

/** `first` are counted before the statistics of the options. Throws an `InputError` for bad options. */
export function totalsFor(options: TotalsOptions, first: readonly Statistic[] = []): Start<Totals> {
  const { inset, statistics = {}, ...bins } = orThrow(decode(totalsOptions, options, 'options'));
  const names = STATISTIC_NAMES.filter((name) => statistics[name] !== undefined);
  const empty = Accumulator.of({
    bins: [bins, ...(inset ? [inset] : [])].map((some) => orThrow(decodeBins(some))),
    statistics: [...first, ...names.map((name) => statisticOf(name, statistics[name]))],
  });
  const shownAs = (name: StatisticName, law?: Law): Statistic | undefined =>
    name === 'residual' && law ? statisticOf(name, { ...statistics.residual, law }) : undefined;
  const read = (sofar: Accumulator): Totals => ({
    spectra: sofar.spectra,
    histogram: () => sofar.histogram(),
    inset: () => inset && sofar.histogram(1),
    statistics: (law) =>
      Object.fromEntries(
        names.map((name, i) => [name, sofar.measurement(first.length + i, shownAs(name, law))]),
      ),
  });
  return { empty, read };
}
