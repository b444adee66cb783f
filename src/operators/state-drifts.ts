import { defer, of, type OperatorFunction } from 'rxjs';
import { record } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { dispatch } from '../execution/dispatch/dispatch.js';
import { executorOption } from '../execution/dispatch/executor.js';
import { progressOption, type Progress } from '../execution/dispatch/progress.js';
import { resultInSlices } from '../execution/pacing/slices.js';
import { describeMember } from '../quantum/naming.js';
import { roughSeconds } from '../solvers/cost.js';
import { currentsJobTask, denseDriftsTask, driftsFrom, type StateDrifts } from '../solvers/drifts.js';
import type { Job } from '../solvers/job.js';
import type { Solvable } from '../solvers/spectrum.js';
import { eachInSlices } from './each-in-slices.js';
import type { EigenphasesOptions } from './eigenphases.js';
import { pacedMap } from './paced-map.js';

/** Where `stateDrifts` solves a long ring, and who hears of its progress. By default it works on the calling thread. */
export type DriftOptions = Pick<EigenphasesOptions, 'executor' | 'progress'>;

/**
 * Emits the drifts of the eigenstates of each propagator, one at a time and in the order of the source. A long ring
 * goes to `divide` on the executor, and any other is solved on the subscribing thread, in slices. It completes once the
 * source has and all are done. It fails with its source, with an `InputError` for a size that would not fit in memory,
 * and with a `SolveError` if the drifts miss their exact sum. Unsubscribing stops the work.
 *
 * @example
 * ensemble({ M: 21, N: 265, theta: 0.3 }).pipe(buildPropagator(), stateDrifts())
 */
export const stateDrifts =
  (options: DriftOptions = {}): OperatorFunction<Solvable, StateDrifts> =>
  (source) =>
    defer(() => {
      const codec = record({ executor: executorOption, progress: progressOption });
      const { executor, progress: whole } = orThrow(decode(codec, options, 'stateDrifts'));
      return source.pipe(
        pacedMap((propagator, before) => {
          const progress = {
            next: ({ solved, partial }: Progress) => whole?.next({ solved: before + solved, partial }),
          };
          const divided = dispatch({
            ...{ executor, progress, jobOf: (job: Job) => job },
            secondsFor: ({ kick }) => roughSeconds(kick.length),
            resultOf: (outcome) => driftsFrom(outcome, propagator.parameters),
            describe: () => describeMember(propagator.parameters),
          });
          return resultInSlices(() => currentsJobTask(propagator)).pipe(
            pacedMap((job) =>
              job ? of(job).pipe(divided) : of(propagator).pipe(eachInSlices(denseDriftsTask, progress)),
            ),
          );
        }),
      );
    });
