import type { OperatorFunction } from 'rxjs';
import { Accumulator } from '../analysis/totals.js';
import { orThrow } from '../base/decode.js';
import { decodeBins, type BinOptions } from '../statistics/bins.js';
import type { Histogram } from '../statistics/histogram.js';
import type { Spacings } from '../statistics/spacings.js';
import { accumulate } from './accumulate.js';

/**
 * Emits the running total after each spectrum, and nothing for an empty source. It completes and fails
 * with its source, and fails with an `InputError` for bad options, before it subscribes.
 *
 * @example
 * spacings.pipe(histogram({ scale: 'log', min: 1e-4, bins: 30 }), last())
 */
export const histogram = (options: BinOptions = {}): OperatorFunction<Spacings, Histogram> =>
  accumulate('histogram', () => ({
    empty: Accumulator.of({ bins: [orThrow(decodeBins(options))], statistics: [] }),
    read: (sofar) => sofar.histogram(),
  }));
