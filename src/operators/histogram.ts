import { defer, map, type OperatorFunction } from 'rxjs';
import { Accumulator } from '../analysis/accumulator.js';
import { SlidingHistogram, windowSize } from '../analysis/window.js';
import { optional, record } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { binFields, decodeBins, type BinOptions } from '../statistics/bins.js';
import type { Histogram } from '../statistics/histogram.js';
import type { Spacings } from '../statistics/spacings.js';
import { accumulate } from './accumulate.js';

/** The bins of a running histogram, and which spectra it counts. */
export interface HistogramOptions extends BinOptions {
  /** Count only the last so many spectra, at most 100,000. Default: all. */
  readonly window?: number;
}

const histogramOptions = record({ ...binFields, window: optional(windowSize) });

/**
 * Emits the running total after each spectrum, and nothing for an empty source. It completes and fails
 * with its source, and fails with an `InputError` for bad options, before it subscribes.
 *
 * @example
 * spacings.pipe(histogram({ scale: 'log', min: 1e-4, bins: 30 }), last())
 * spacings.pipe(histogram({ window: 200 }))
 */
export const histogram =
  (options: HistogramOptions = {}): OperatorFunction<Spacings, Histogram> =>
  (source) =>
    defer(() => {
      const { window, ...rest } = orThrow(decode(histogramOptions, options, 'histogram'));
      const bins = orThrow(decodeBins(rest));
      if (window === undefined) {
        const empty = Accumulator.of({ bins: [bins], statistics: [] });
        return source.pipe(accumulate('histogram', () => ({ empty, read: (sofar) => sofar.histogram() })));
      }
      const sliding = new SlidingHistogram(bins, window);
      return source.pipe(map((spacings) => sliding.with(spacings)));
    });
