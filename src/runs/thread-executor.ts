import { availableParallelism } from 'node:os';
import type * as t from 'io-ts';
import { defer } from 'rxjs';
import { integerIn } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { memberships } from '../numerics/team.js';
import { isShort, roughCost } from '../operators/batching.js';
import { inlineExecutor, type Executor } from '../operators/executor.js';
import type { Job } from '../solvers/job.js';
import { teamSize } from '../solvers/solve.js';
import { CallerLane, WorkerLane, type Lane } from './lanes.js';
import { ThreadPool, type Request } from './thread-pool.js';

export const threadCount: t.Type<number> = integerIn(1, 1024);

/** Below this N, sending a job and its answer takes the calling thread longer than solving it. */
export const SMALLEST_SENT = 20;

const workerLanes = (count: number): WorkerLane[] => Array.from({ length: count }, () => new WorkerLane());

/** `helped` are as many lanes as `workers`. They take the batches that leave the calling thread time to feed the others. */
function executorOn(workers: readonly Lane[], helped: readonly Lane[]): Executor {
  const pool = new ThreadPool();
  const queues = helped.filter((lane) => workers.includes(lane));
  const requestFor = (jobs: readonly Job[], threads: number): Request => {
    const size = jobs.length === 1 ? teamSize(jobs[0], Math.min(threads, workers.length)) : 1;
    if (size > 1)
      return {
        batches: memberships(size).map((membership) => ({ jobs, membership })),
        lanes: workers,
        queues: [],
      };
    const batches = [{ jobs }];
    if (isShort(jobs.reduce((cost, { kick }) => cost + roughCost(kick.length), 0)))
      return { batches, lanes: helped, queues };
    // With threads to spare, no batch is left to be fed.
    return { batches, lanes: threads > 1 ? helped : workers, queues: [] };
  };
  return {
    concurrency: workers.length,
    ahead: queues.length,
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
  const workers = workerLanes(orThrow(decode(threadCount, threads, 'threads')));
  return executorOn(workers, workers);
}

/**
 * As `threadExecutor`, for a caller with nothing else to do. It counts as one of the threads where it can, which
 * saves starting one.
 */
export function sharingExecutor(threads: number): Executor {
  const workers = workerLanes(threads);
  return executorOn(workers, [new CallerLane(), ...workers.slice(0, -1)]);
}
