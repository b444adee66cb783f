import type { Observable } from 'rxjs';
import type { ParameterRecord } from '../../quantum/parameters.js';
import type { Spectrum } from '../../solvers/spectrum.js';
import type { ProgressMeter } from '../terminal/progress.js';
import type { Warnings } from '../warnings.js';

/** Spectra to present, whether they are solved now or read from a store. */
export interface Run {
  /** Does nothing, on disk or elsewhere, until it is subscribed to. */
  readonly spectra: Observable<Spectrum>;
  /** The first member of the whole ensemble. */
  readonly first: ParameterRecord;
  /** Where the rates are taken if the user gives no h, unless that follows from the first member. */
  readonly h?: number;
  readonly meter: ProgressMeter;
  /** Collects the warnings of the source and of the presentation, for the report. */
  readonly warnings: Warnings;
  /** More fields for the JSON report, once the spectra are complete. */
  readonly json: () => object;
}
