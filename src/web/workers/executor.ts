import { defer, tap, type Observable } from 'rxjs';
import type { BatchEvent, Executor } from '../../execution/dispatch/executor.js';
import type { Job } from '../../solvers/job.js';
import { ask } from './channel.js';

/**
 * Computes on web workers, which start as they are needed and rest while `paused` is true. Each spectrum has
 * one of them: to share it they would need shared memory, and so special headers from the host.
 */
export function workerExecutor(concurrency: number, paused: Observable<boolean>): Executor {
  const idle: Worker[] = [];
  return {
    concurrency,
    run: (jobs) =>
      defer(() => {
        const worker =
          idle.pop() ?? new Worker(new URL('./solver-worker.ts', import.meta.url), { type: 'module' });
        const stop = (): void => worker.terminate();
        return ask<readonly Job[], BatchEvent>(worker, jobs, paused).pipe(
          tap({ complete: () => idle.push(worker), error: stop, unsubscribe: stop }),
        );
      }),
  };
}
