/** The solving side of the queue. */
import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Job as QueuedJob } from 'bullmq';
import * as E from 'fp-ts/lib/Either.js';
import type { Redis } from 'ioredis';
import {
  exhaustMap,
  filter,
  firstValueFrom,
  interval,
  merge,
  ReplaySubject,
  scan,
  takeUntil,
  tap,
  type Observable,
} from 'rxjs';
import { ResourceError } from '../../base/errors.js';
import type { Warn } from '../../base/node/warn.js';
import type { Outcome } from '../../solvers/job.js';
import type { Executor } from '../dispatch/executor.js';
import {
  answersKey,
  barring,
  decodeBatch,
  dismissalKey,
  encodeAnswer,
  encodeHeartbeat,
  QUEUE,
  wantedKey,
  WORKERS_KEY,
  type Answer,
  type Batch,
} from './queue-messages.js';
import { redisReason, type RedisAddress } from './redis-address.js';
import {
  connectRedis,
  ignore,
  isRefusal,
  queueOptionsFor,
  redisFailure,
  SECOND,
  watchRedis,
} from './redis-link.js';

export interface WorkerSettings {
  readonly address: RedisAddress;
  /** Must leave the event loop free, which renews the locks. */
  readonly executor: Executor;
  /** Ends the work when it emits. The runs hand in again what was in hand. */
  readonly stop: Observable<unknown>;
  /** Takes the name by which the runs know this worker. */
  readonly onReady: (name: string) => void;
  readonly warn: Warn;
}

/** A killed worker's batch goes to another after about the sum of these. */
const LOCK_DURATION = 10 * SECOND;
const STALLED_INTERVAL = 2 * SECOND;
/** A batch that has outlived more workers than this is taken to be what kills them. */
const MOST_DEATHS = 5;
/** A worker that has failed on a batch puts it back for this many milliseconds. */
const LEAVE_TO_OTHERS = 250;
/** After a restart of Redis a run needs a moment to say again what it wants. */
const SECONDS_UNWANTED = 3;
/** In seconds. An answer waits this long for a run that is gone. */
const ANSWER_EXPIRY = 3600;
const WORKER_RECORD_EXPIRY = 60;

const isWanted = async (client: Redis, { run, batch }: Batch): Promise<boolean> =>
  (await client.sismember(wantedKey(run), batch)) === 1;

const send = (client: Redis, { run }: Batch, answer: Answer): Promise<unknown> =>
  Promise.all([
    client.rpush(answersKey(run), encodeAnswer(answer)),
    client.expire(answersKey(run), ANSWER_EXPIRY),
  ]);

/** The outcomes, or undefined if the batch was given up. It reports its progress every second. */
async function solveBatch(
  client: Redis,
  batch: Batch,
  executor: Executor,
  ended: Observable<unknown>,
): Promise<readonly Outcome[] | undefined> {
  if (!(await isWanted(client, batch))) return undefined;
  let progress = 0;
  const unwanted = interval(SECOND).pipe(
    exhaustMap(async () => {
      if (!(await isWanted(client, batch))) return false;
      await send(client, batch, { batch: batch.batch, progress: Math.max(0, Math.min(1, progress || 0)) });
      return true;
    }),
    scan((seconds, wanted) => (wanted ? 0 : seconds + 1), 0),
    filter((seconds) => seconds >= SECONDS_UNWANTED),
  );
  const answers = executor.run(batch.jobs, 1).pipe(
    tap((event) => 'progress' in event && (progress = event.progress)),
    filter((event) => 'outcomes' in event),
    takeUntil(merge(unwanted, ended)),
  );
  return (await firstValueFrom(answers, { defaultValue: undefined }))?.outcomes;
}

/**
 * Solves the batches of every run on a Redis until it is stopped, and returns the number of jobs done. It fails
 * with a `ResourceError` if a run finds it faulty, or if Redis refuses a command that it needs.
 */
export async function work({ address, executor, stop, onReady, warn }: WorkerSettings): Promise<number> {
  const client = await connectRedis(address);
  const { DelayedError, Worker } = await import('bullmq');
  // Containers can share both a host's name and a process id.
  const name = `${hostname().replaceAll(/[^\w.-]/g, '-')}/${process.pid}/${randomBytes(3).toString('hex')}`;
  const entry = encodeHeartbeat({ threads: executor.concurrency, name });
  const ended = new ReplaySubject<Error | undefined>(1);
  let done = 0;

  const handle = async (job: QueuedJob<unknown>, token?: string): Promise<void> => {
    const batch = decodeBatch(job.data, job.opts.telemetry?.metadata);
    if (E.isLeft(batch))
      throw new Error(
        `the worker cannot read it: ${batch.left.issues[0].field} ${batch.left.issues[0].message}`,
      );
    if ((await client.sismember(wantedKey(batch.right.run), barring(batch.right.batch, name))) === 1) {
      await job.moveToDelayed(Date.now() + LEAVE_TO_OTHERS, token);
      throw new DelayedError();
    }
    const claims = await solveBatch(client, batch.right, executor, ended);
    if (claims === undefined) return;
    await send(client, batch.right, { batch: batch.right.batch, worker: name, claims: [...claims] });
    done += claims.length;
  };
  const worker = new Worker(QUEUE, handle, {
    name,
    ...queueOptionsFor(client),
    concurrency: executor.concurrency,
    lockDuration: LOCK_DURATION,
    stalledInterval: STALLED_INTERVAL,
    maxStalledCount: MOST_DEATHS,
    runRetryDelay: SECOND,
  });
  const giveUp = (error: unknown): void => {
    // Left running, a worker without a connection would try again without a pause.
    worker.close().catch(ignore);
    ended.next(redisFailure(error, address));
  };
  worker.waitUntilReady().catch(giveUp);
  // Lost locks and broken connections are BullMQ's to mend, and an outage is reported below.
  worker.on('error', (error) => isRefusal(error) && giveUp(error));
  worker.on('failed', (_, error) =>
    isRefusal(error) ? giveUp(error) : warn(`A job failed: ${redisReason(error, address)}`, 'queue'),
  );

  const round = async (): Promise<void> => {
    const now = Number((await client.time())[0]);
    await client.zadd(WORKERS_KEY, now, entry);
    await client.zremrangebyscore(WORKERS_KEY, 0, now - WORKER_RECORD_EXPIRY);
    const reason = await client.get(dismissalKey(name));
    if (reason !== null)
      ended.next(
        new ResourceError(
          `A run found this worker faulty, and told it to stop: ${reason}. Check this machine's memory, its limits and its release of floodspec.`,
        ),
      );
  };
  const stopWatching = watchRedis(address, { round, warn, fail: (error) => ended.next(error) });
  const stopping = stop.subscribe(() => ended.next(undefined));
  onReady(name);
  const failure = await firstValueFrom(ended);
  stopping.unsubscribe();
  stopWatching();
  client.zrem(WORKERS_KEY, entry).catch(ignore);
  // An orderly end needs Redis, so it is not waited for long.
  await Promise.race([worker.close(), sleep(2 * SECOND, undefined, { ref: false })]);
  client.disconnect();
  if (failure !== undefined) throw failure;
  return done;
}
