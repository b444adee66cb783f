import { map, pipe, takeLast, type OperatorFunction } from 'rxjs';
import { summaryFor, type SpacingSummary, type Summarize } from '../analysis/spacing-summary.js';
import type { TotalsOptions } from '../analysis/totals.js';
import type { Spacings } from '../statistics/spacings.js';
import { accumulate } from './accumulate.js';

/**
 * Emits once, when its source completes: the histogram, ⟨r⟩, the variance, the share of small spacings and the
 * fits, as a row of `sweep` has them. It emits nothing for an empty source. It fails with its source, and with an
 * `InputError` for bad options, before it subscribes.
 *
 * @example
 * spacings.pipe(spacingSummary()).subscribe(({ variance }) => console.log(variance.value, variance.error))
 */
export const spacingSummary = (options: TotalsOptions = {}): OperatorFunction<Spacings, SpacingSummary> =>
  pipe(
    summarizing(options),
    map((summarize) => summarize()),
  );

/** `spacingSummary`, for a caller that learns later which law to take the residual against. */
export const summarizing = (options: TotalsOptions): OperatorFunction<Spacings, Summarize> =>
  pipe(
    accumulate('spacingSummary', () => summaryFor(options)),
    takeLast(1),
  );
