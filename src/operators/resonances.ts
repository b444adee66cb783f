import { defer, type OperatorFunction } from 'rxjs';
import { record } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { progressOption } from '../execution/dispatch/progress.js';
import { openings } from '../quantum/openings.js';
import { resonancesTask, type OpenOptions, type Resonances } from '../solvers/open/resonances.js';
import type { Solvable } from '../solvers/spectrum.js';
import { eachInSlices, type ProgressOptions } from './each-in-slices.js';

/**
 * Emits the resonances of each propagator with these openings, in the order of the source. It works on the
 * subscribing thread, in slices, and completes once the source has and all are done. It fails with its source, with an
 * `InputError` for openings that remove all or nothing or leave too many states, and with a `SolveError` if the
 * certificate fails. Unsubscribing stops the work.
 *
 * @example
 * ensemble({ map: 'standard', N: 200 }).pipe(buildPropagator(), resonances({ open: [{ along: 'q', from: 0.1, to: 0.3 }] }))
 */
export const resonances =
  (options: OpenOptions & ProgressOptions): OperatorFunction<Solvable, Resonances> =>
  (source) =>
    defer(() => {
      const { open, progress } = orThrow(
        decode(record({ open: openings, progress: progressOption }), options, 'resonances'),
      );
      return source.pipe(eachInSlices((propagator) => resonancesTask(propagator, { open }), progress));
    });
