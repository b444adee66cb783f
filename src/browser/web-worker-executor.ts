import { of, type Observable } from 'rxjs';
import { integerIn } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import type { BatchEvent, Executor } from '../execution/dispatch/executor.js';
import type { AnyJob, OutcomeOf } from '../solvers/jobs.js';
import { pooled } from './channel.js';

/** How the workers behave. */
export interface WebWorkerOptions {
  /** While its latest value is true, the workers rest, in the middle of a spectrum too. It must emit when it is subscribed to. */
  readonly paused?: Observable<boolean>;
}

// Bundlers find a worker by this very expression.
const solveInWorker = pooled<readonly AnyJob[], unknown>(
  () => new Worker(new URL('./solver-worker.js', import.meta.url), { type: 'module' }),
);

/**
 * Computes on web workers, by default one for each core. They start as they are needed, and end ten seconds after
 * their last job. Each spectrum has one of them: to share it they would need shared memory, and so special headers
 * from the host. Throws an `InputError` for a bad number of workers.
 *
 * @example
 * propagators.pipe(transformToBand(), eigenphases({ executor: webWorkerExecutor(4) }))
 */
export function webWorkerExecutor(
  workers: number = navigator.hardwareConcurrency,
  { paused = of(false) }: WebWorkerOptions = {},
): Executor {
  const concurrency = orThrow(decode(integerIn(1, 1024), workers, 'workers'));
  const run = <J extends AnyJob>(jobs: readonly J[]): Observable<BatchEvent<OutcomeOf<J>>> =>
    solveInWorker(jobs, paused) as Observable<BatchEvent<OutcomeOf<J>>>;
  return { concurrency, run, runMatrices: run };
}
