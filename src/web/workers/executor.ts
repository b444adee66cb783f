import type { Observable } from 'rxjs';
import type { BatchEvent, Executor } from '../../execution/dispatch/executor.js';
import type { AnyJob, OutcomeOf } from '../../solvers/jobs.js';
import { pooled } from './channel.js';

const solveInWorker = pooled<readonly AnyJob[], unknown>(
  () => new Worker(new URL('./solver-worker.ts', import.meta.url), { type: 'module' }),
);

/**
 * Computes on web workers, which start as they are needed and rest while `paused` is true. Each spectrum has
 * one of them: to share it they would need shared memory, and so special headers from the host.
 */
export function workerExecutor(concurrency: number, paused: Observable<boolean>): Executor {
  const run = <J extends AnyJob>(jobs: readonly J[]): Observable<BatchEvent<OutcomeOf<J>>> =>
    solveInWorker(jobs, paused) as Observable<BatchEvent<OutcomeOf<J>>>;
  return { concurrency, run, runMatrices: run };
}
