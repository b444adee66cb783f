import { defer, EMPTY, finalize, switchMap, takeWhile, type Observable } from 'rxjs';
import type { Task } from '../../base/task.js';
import { inSlices, type TaskEvent } from './slices.js';

/** The steps of a task. Ending this leaves the task where it is. */
function* borrowed<Result>(task: Task<Result>): Task<Result> {
  let step = task.next();
  for (; step.done !== true; step = task.next()) yield step.value;
  return step.value;
}

/**
 * `inSlices`, but the task rests between two steps while `paused` is true, and then goes on from there.
 * It starts with the first false. Unsubscribing ends the task.
 */
export const restingInSlices = <Result>(
  start: () => Task<Result>,
  paused: Observable<boolean>,
): Observable<TaskEvent<Result>> =>
  defer(() => {
    const task = start();
    return paused.pipe(
      switchMap((isPaused) => (isPaused ? EMPTY : inSlices(() => borrowed(task)))),
      takeWhile((event) => !('result' in event), true),
      finalize(() => task.return(undefined as never)),
    );
  });
