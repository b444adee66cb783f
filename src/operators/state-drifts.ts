import { defer, type OperatorFunction } from 'rxjs';
import { record } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { progressOption } from '../execution/dispatch/progress.js';
import { stateDriftsTask, type StateDrifts } from '../solvers/drifts.js';
import type { Solvable } from '../solvers/spectrum.js';
import { eachInSlices, type ProgressOptions } from './each-in-slices.js';

/**
 * Emits the drifts of the eigenstates of each propagator, in the order of the source. It works on the subscribing
 * thread, in slices, and completes once the source has and all are done. It fails with its source, with an
 * `InputError` for a size that would not fit in memory, and with a `SolveError` if the drifts miss their exact sum.
 * Unsubscribing stops the work.
 *
 * @example
 * ensemble({ M: 21, N: 265, theta: 0.3 }).pipe(buildPropagator(), stateDrifts())
 */
export const stateDrifts =
  (options: ProgressOptions = {}): OperatorFunction<Solvable, StateDrifts> =>
  (source) =>
    defer(() => {
      const { progress } = orThrow(decode(record({ progress: progressOption }), options, 'stateDrifts'));
      return source.pipe(eachInSlices(stateDriftsTask, progress));
    });
