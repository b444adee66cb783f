import { availableParallelism } from 'node:os';
import { MessageChannel } from 'node:worker_threads';
import type * as t from 'io-ts';
import type { Piscina } from 'piscina';
import { defer, Observable, switchMap } from 'rxjs';
import { integerIn } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { messageOf, ResourceError } from '../base/errors.js';
import { lazy } from '../base/lazy.js';
import { memberships } from '../numerics/team.js';
import { inlineExecutor, type BatchEvent, type Executor } from '../operators/executor.js';
import type { Job, Outcome } from '../solvers/job.js';
import { teamSize } from '../solvers/solve.js';
import { packageFile } from './package-files.js';
import type { Batch } from './solver-thread.js';

export const threadCount: t.Type<number> = integerIn(1, 1024);

/** Below this N, sending a job and its answer takes the calling thread longer than solving it. */
const SMALLEST_SENT = 20;

/** An idle thread is kept this long for the next batch. It does not keep the process alive. */
const IDLE_MILLISECONDS = 5000;

/** With several threads, each runs the same job as a member of a team, and the first one's answer counts. */
function runOn(
  pool: Piscina<Batch, Outcome[]>,
  jobs: readonly Job[],
  threads: number,
): Observable<BatchEvent> {
  return new Observable((subscriber) => {
    const size = jobs.length === 1 ? teamSize(jobs[0], threads) : 1;
    const members = size > 1 ? memberships(size) : [undefined];
    const stops = members.map(() => new AbortController());
    const { port1, port2 } = new MessageChannel();
    port1.on('message', (progress: number) => subscriber.next({ progress }));
    const answers = members.map((membership, rank) =>
      rank === 0
        ? pool.run(
            { jobs, membership, progress: port2 },
            { signal: stops[0].signal, transferList: [port2] as never },
          )
        : pool.run({ jobs, membership }, { signal: stops[rank].signal }),
    );
    Promise.all(answers).then(
      ([outcomes]) => {
        subscriber.next({ outcomes });
        subscriber.complete();
      },
      (error: unknown) => subscriber.error(new ResourceError(`A worker thread failed: ${messageOf(error)}`)),
    );
    return () => {
      port1.close();
      stops.forEach((stop) => stop.abort());
    };
  });
}

/**
 * Computes on worker threads, by default one for each core. They start with the first job and need no
 * closing. Throws an `InputError` for a bad count.
 */
export function threadExecutor(threads: number = availableParallelism()): Executor {
  const concurrency = orThrow(decode(threadCount, threads, 'threads'));
  const pool = lazy(async () => {
    const { Piscina } = await import('piscina');
    return new Piscina<Batch, Outcome[]>({
      filename: packageFile('dist/bin/solver-thread.js'),
      minThreads: 0,
      maxThreads: concurrency,
      idleTimeout: IDLE_MILLISECONDS,
      recordTiming: false,
      execArgv: [],
    });
  });
  return {
    concurrency,
    run: (jobs, share) =>
      jobs.every(({ kick }) => kick.length < SMALLEST_SENT)
        ? inlineExecutor.run(jobs, 1)
        : defer(pool).pipe(switchMap((started) => runOn(started, jobs, Math.min(share, concurrency)))),
  };
}
