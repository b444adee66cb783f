import type { Observable } from 'rxjs';
import type { Diagnostic } from '../../base/diagnostics.js';
import type { Law } from '../../laws/law.js';
import type { Histogram } from '../../statistics/histogram.js';
import type { Spacings } from '../../statistics/spacings.js';

/** What an addition contributes to the report. */
export interface Contribution {
  /** More fields for the JSON report. */
  readonly json?: object;
  /** More lines, after the histogram. */
  readonly lines?: readonly string[];
  readonly diagnostics?: readonly Diagnostic[];
}

/** Something that `spacings` does beside the histogram, on request. It checks its options when it is made. */
export interface Addition {
  /** Subscribed to before the run starts. The spacings are shared with the histogram. */
  readonly watch?: (spacings: Observable<Spacings>) => Observable<unknown>;
  /** Called once the run is complete. */
  readonly finish: (histogram: Histogram, laws: readonly Law[]) => Promise<Contribution>;
}
