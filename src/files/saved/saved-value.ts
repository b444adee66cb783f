/** The form in which a result is saved: plain data that JSON and `postMessage` carry without loss. */
import type { Spectrum } from '../../solvers/spectrum.js';
import type { Histogram } from '../../statistics/histogram.js';
import type { Measurement } from '../../statistics/measures/measurement.js';

/** A change to what is saved takes the next number, and `fromData` goes on reading the earlier ones. */
export const SAVED_FORMAT = 2;

/** A result that `toData` can save. */
export type Savable = Spectrum | Histogram | Measurement;

/** What `toData` returns. Its other fields are those of the result, with lists for arrays and null for NaN. */
export interface SavedValue<Kind extends Savable['kind'] = Savable['kind']> {
  readonly kind: Kind;
  /** The version of the format. Every later release reads it. */
  readonly format: number;
  readonly [field: string]: unknown;
}
