import { EMPTY, mergeMap, of, type Observer, type OperatorFunction } from 'rxjs';
import type { Task } from '../base/task.js';
import type { Progress } from '../execution/dispatch/progress.js';
import { inSlices } from '../execution/pacing/slices.js';
import { pacedMap } from './paced-map.js';

/** For an operator that works on the subscribing thread. */
export interface ProgressOptions {
  /** Receives the progress, inside a long solve too. */
  readonly progress?: Pick<Observer<Progress>, 'next'>;
}

/** Emits the result of a task for each value, one at a time and in slices, while the source waits. */
export const eachInSlices = <A, B>(
  start: (value: A) => Task<B>,
  progress?: ProgressOptions['progress'],
): OperatorFunction<A, B> =>
  pacedMap((value: A, solved) =>
    inSlices(() => start(value)).pipe(
      mergeMap((event) => {
        progress?.next(
          'result' in event ? { solved: solved + 1, partial: 0 } : { solved, partial: event.progress },
        );
        return 'result' in event ? of(event.result) : EMPTY;
      }),
    ),
  );
