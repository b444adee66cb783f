import { map, Observable } from 'rxjs';
import type { Task } from '../../base/task.js';
import type { Job, Outcome } from '../../solvers/job.js';
import { solveAll } from '../../solvers/solve.js';
import { later, TIME_SLICE } from '../pacing/pacing.js';

/** The fraction of a batch that is done, or at last the outcomes of its jobs, in their order. */
export type BatchEvent = { readonly progress: number } | { readonly outcomes: readonly Outcome[] };

/** Where spectra are computed. */
export interface Executor {
  /** How many batches it works on at once. */
  readonly concurrency: number;
  /** How many batches of small jobs it takes beyond those, to have the next one at hand. Default 0. */
  readonly ahead?: number;
  /**
   * Emits progress, then the outcomes, and completes. Unsubscribing stops the work. `threads` is above 1
   * when there are fewer jobs left than places, and this batch may use that many.
   */
  readonly run: (jobs: readonly Job[], threads: number) => Observable<BatchEvent>;
}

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

/** Computes on the thread that subscribes, in slices of some tens of milliseconds. */
export const inlineExecutor: Executor = {
  concurrency: 1,
  run: (jobs) =>
    inSlices(() => solveAll(jobs)).pipe(
      map((event) => ('result' in event ? { outcomes: event.result } : event)),
    ),
};
