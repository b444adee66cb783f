import { defer, EMPTY, mergeMap, of, tap, type Observable, type Observer, type OperatorFunction } from 'rxjs';
import { record } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { progressOption, type Progress } from '../execution/dispatch/progress.js';
import { inSlices } from '../execution/pacing/slices.js';
import type { Solvable } from '../solvers/spectrum.js';
import {
  eigenstatesTask,
  stateFields,
  type Eigenstates,
  type StateOptions,
} from '../solvers/states/eigenstates.js';
import { inTurn } from './paced-map.js';

/** The options of the operator `eigenstates`. */
export interface EigenstatesOptions extends StateOptions {
  /** Receives the progress, inside a long solve too. */
  readonly progress?: Pick<Observer<Progress>, 'next'>;
}

const eigenstatesOptions = record({ ...stateFields, progress: progressOption });

/**
 * Emits the eigenstates of each propagator, in the order of the source. It works on the subscribing thread,
 * in slices, on one propagator at a time, and completes once the source has and all are done. It fails at
 * once with its source, with an `InputError` for bad options or states that would not fit in memory, and
 * with a `SolveError` if a residual stays too large. Unsubscribing stops the work, in the middle of a solve too.
 *
 * @example
 * ensemble({ M: 610, N: 7697 }).pipe(buildPropagator(), eigenstates({ near: 1, count: 20 }))
 */
export const eigenstates =
  (options: EigenstatesOptions = {}): OperatorFunction<Solvable, Eigenstates> =>
  (source) =>
    defer(() => {
      const { progress, ...settings } = orThrow(decode(eigenstatesOptions, options, 'eigenstates'));
      const solved = (propagator: Solvable, done: number): Observable<Eigenstates> =>
        inSlices(() => eigenstatesTask(propagator, settings)).pipe(
          tap((event) =>
            progress?.next(
              'result' in event
                ? { solved: done + 1, partial: 0 }
                : { solved: done, partial: event.progress },
            ),
          ),
          mergeMap((event) => ('result' in event ? of(orThrow(event.result)) : EMPTY)),
        );
      return source.pipe(inTurn(solved));
    });
