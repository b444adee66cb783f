import { availableParallelism } from 'node:os';
import type * as t from 'io-ts';
import { defer } from 'rxjs';
import { integerIn } from '../../base/codecs.js';
import { decode, orThrow } from '../../base/decode.js';
import type { Job } from '../../solvers/job.js';
import { teamSize } from '../../solvers/solve.js';
import { memberships } from '../../wasm/team.js';
import { isShort, roughCost } from '../dispatch/batching.js';
import { inlineExecutor, type Executor } from '../dispatch/executor.js';
import { CallerLane, WorkerLane } from './lanes.js';
import { ThreadPool, type Request } from './thread-pool.js';

export const threadCount: t.Type<number> = integerIn(1, 1024);

/** Below this N, sending a job and its answer takes the calling thread longer than solving it. */
export const SMALLEST_SENT = 20;

/** A caller stands in for the last worker, on the batches that leave it time to feed the others. */
function executorOn(concurrency: number, callers: readonly [] | readonly [CallerLane]): Executor {
  const pool = new ThreadPool();
  const workers = Array.from({ length: concurrency }, () => new WorkerLane());
  const others = workers.slice(0, concurrency - callers.length);
  const requestFor = (jobs: readonly Job[], threads: number): Request => {
    const size = jobs.length === 1 ? teamSize(jobs[0], Math.min(threads, concurrency)) : 1;
    if (size > 1)
      return {
        batches: memberships(size).map((membership) => ({ jobs, membership })),
        lanes: workers,
        queues: [],
      };
    const batches = [{ jobs }];
    // With threads to spare nothing is left to be fed, and the caller saves starting one.
    if (threads > 1) return { batches, lanes: [...callers, ...others], queues: [] };
    if (isShort(jobs.reduce((cost, { kick }) => cost + roughCost(kick.length), 0)))
      return { batches, lanes: [...others, ...callers], queues: others };
    return { batches, lanes: workers, queues: [] };
  };
  return {
    concurrency,
    ahead: others.length,
    run: (jobs, threads) =>
      jobs.every(({ kick }) => kick.length < SMALLEST_SENT)
        ? inlineExecutor.run(jobs, 1)
        : defer(() => pool.run(requestFor(jobs, threads))),
  };
}

/**
 * Computes on worker threads, by default one for each core. They start with the first job and need no
 * closing. Throws an `InputError` for a bad count.
 */
export function threadExecutor(threads: number = availableParallelism()): Executor {
  return executorOn(orThrow(decode(threadCount, threads, 'threads')), []);
}

/**
 * As `threadExecutor`, for a caller with nothing else to do. It counts as one of the threads where it can, which
 * saves starting one.
 */
export const sharingExecutor = (threads: number): Executor => executorOn(threads, [new CallerLane()]);
