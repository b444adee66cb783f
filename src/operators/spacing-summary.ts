import { defer, map, scan, takeLast, type OperatorFunction } from 'rxjs';
import { emptySummary, summaryOf, withSummed, type SpacingSummary } from '../analysis/sweep/summary.js';
import { orThrow } from '../base/decode.js';
import { decodeBins, type BinOptions } from '../statistics/bins.js';
import type { Spacings } from '../statistics/spacings.js';

/**
 * Emits once, when its source completes: the histogram, ⟨r⟩, the variance, the share of small spacings and the
 * fits, as a row of `sweep` has them. It emits nothing for an empty source. It fails with its source, and with an
 * `InputError` for bad options, before it subscribes.
 *
 * @example
 * spacings.pipe(spacingSummary()).subscribe(({ variance }) => console.log(variance.value, variance.error))
 */
export const spacingSummary =
  (options: BinOptions = {}): OperatorFunction<Spacings, SpacingSummary> =>
  (source) =>
    defer(() =>
      source.pipe(scan(withSummed, emptySummary(orThrow(decodeBins(options)))), takeLast(1), map(summaryOf)),
    );
