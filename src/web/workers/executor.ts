import { defer, tap, type Observable } from 'rxjs';
import type { BatchEvent, Executor } from '../../execution/dispatch/executor.js';
import type { AnyJob, OutcomeOf } from '../../solvers/jobs.js';
import { ask } from './channel.js';

/**
 * Computes on web workers, which start as they are needed and rest while `paused` is true. Each spectrum has
 * one of them: to share it they would need shared memory, and so special headers from the host.
 */
export function workerExecutor(concurrency: number, paused: Observable<boolean>): Executor {
  const idle: Worker[] = [];
  const run = <J extends AnyJob>(jobs: readonly J[]): Observable<BatchEvent<OutcomeOf<J>>> =>
    defer(() => {
      const worker =
        idle.pop() ?? new Worker(new URL('./solver-worker.ts', import.meta.url), { type: 'module' });
      const stop = (): void => worker.terminate();
      return ask<readonly J[], BatchEvent<OutcomeOf<J>>>(worker, jobs, paused).pipe(
        tap({ complete: () => idle.push(worker), error: stop, unsubscribe: stop }),
      );
    });
  return { concurrency, run, runMatrices: run };
}
