/** The histogram and any statistics, counted together. */
import * as t from 'io-ts';
import { optional, record } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import type { Law } from '../laws/law.js';
import { binFields, decodeBins, type BinOptions } from '../statistics/bins.js';
import type { Histogram } from '../statistics/histogram.js';
import type { Measurement, Statistic } from '../statistics/measures/measurement.js';
import {
  STATISTIC_NAMES,
  statisticOf,
  type StatisticName,
  type StatisticsOptions,
} from '../statistics/measures/table.js';
import { Accumulator, type Start } from './accumulator.js';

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

export const totalsFields = {
  ...binFields,
  inset: optional(record(binFields)),
  statistics: optional(
    record(Object.fromEntries(STATISTIC_NAMES.map((name) => [name, optional(t.UnknownRecord)]))),
  ),
};
const totalsOptions = record(totalsFields);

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
