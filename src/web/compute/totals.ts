/** The statistics of one view, from the library's own operators. */
import { connect, map, startWith, zip, type OperatorFunction } from 'rxjs';
import { histogram } from '../../operators/histogram.js';
import { measuring } from '../../operators/measuring.js';
import { INSET_BINS } from '../../plots/spacing-chart.js';
import { histogramMonoid, type Histogram } from '../../statistics/histogram.js';
import type { Measurement } from '../../statistics/measures/measurement.js';
import { measurementMonoid } from '../../statistics/measures/table.js';
import type { Spacings } from '../../statistics/spacings.js';
import type { View } from '../state/settings.js';

export interface Totals {
  readonly linear: Histogram;
  readonly logarithmic: Histogram;
  readonly ratios: Measurement;
  /** Absent where the statistic is P(s). */
  readonly measurement?: Measurement;
}

/** Emits the totals of no spectrum, and then those after each. */
export function totalsOf({ stat, bins, max }: View): OperatorFunction<Spacings, Totals> {
  const empty: Totals = {
    linear: histogramMonoid({ bins, max }).empty,
    logarithmic: histogramMonoid(INSET_BINS).empty,
    ratios: measurementMonoid('ratios').empty,
    measurement: stat === 'spacings' ? undefined : measurementMonoid(stat).empty,
  };
  return connect((spacings) =>
    zip(
      spacings.pipe(histogram({ bins, max })),
      spacings.pipe(histogram(INSET_BINS)),
      spacings.pipe(measuring('ratios')),
      stat === 'spacings' ? spacings.pipe(map(() => undefined)) : spacings.pipe(measuring(stat)),
    ).pipe(
      map(([linear, logarithmic, ratios, measurement]): Totals => ({
        linear,
        logarithmic,
        ratios,
        measurement,
      })),
      startWith(empty),
    ),
  );
}
