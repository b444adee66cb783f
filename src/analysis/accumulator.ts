/** The one accumulator. Every command, the page and the operators count their spacings here. */
import { Deferred } from '../base/deferred.js';
import type { Bins } from '../statistics/bins.js';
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
import type { Spacings } from '../statistics/spacings.js';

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

/** An accumulator without a spectrum, and how to read any later one. */
export interface Start<Result> {
  readonly empty: Accumulator;
  readonly read: (sofar: Accumulator) => Result;
}
