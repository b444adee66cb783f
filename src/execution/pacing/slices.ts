import { EMPTY, mergeMap, Observable, of } from 'rxjs';
import type { Task } from '../../base/task.js';
import { later, TIME_SLICE } from './event-loop.js';

/** The fraction of a task that is done, or at last its result. */
export type TaskEvent<Result> = { readonly progress: number } | { readonly result: Result };

/** Runs a task on this thread in slices, so that timers and unsubscribing get their turn. */
export const inSlices = <Result>(start: () => Task<Result>): Observable<TaskEvent<Result>> =>
  new Observable((subscriber) => {
    const task = start();
    let cancel = later(slice);
    function slice(): void {
      const until = performance.now() + TIME_SLICE;
      try {
        let step = task.next();
        while (step.done !== true && performance.now() < until) step = task.next();
        if (step.done === true) {
          subscriber.next({ result: step.value });
          subscriber.complete();
        } else {
          cancel = later(slice);
          subscriber.next({ progress: step.value });
        }
      } catch (error) {
        subscriber.error(error);
      }
    }
    return () => {
      cancel();
      task.return(undefined as never);
    };
  });

/** Emits only the result of a task that runs in slices, and completes. */
export const resultInSlices = <Result>(start: () => Task<Result>): Observable<Result> =>
  inSlices(start).pipe(mergeMap((event) => ('result' in event ? of(event.result) : EMPTY)));
