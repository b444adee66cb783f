/**
 * The submitting side of the queue. It keeps each batch until it has the answer, and hands in again what
 * Redis has lost, so Redis needs no persistence. A second answer to a batch finds nobody waiting.
 */
import { randomUUID } from 'node:crypto';
import type { Queue } from 'bullmq';
import * as E from 'fp-ts/lib/Either.js';
import type { Redis } from 'ioredis';
import type { Subscriber } from 'rxjs';
import { ResourceError } from '../../base/errors.js';
import type { Job } from '../../solvers/job.js';
import type { BatchEvent } from '../dispatch/executor.js';
import {
  answersKey,
  batchMessage,
  decodeAnswer,
  outcomeOf,
  PROTOCOL,
  QUEUE,
  wantedKey,
  WORKERS_KEY,
} from './queue-messages.js';
import type { QueueSettings } from './queue-settings.js';
import { describeRedis } from './redis-address.js';
import { connectRedis, ignore, isPassing, redisFailure, watchRedis } from './redis-link.js';

interface Pending {
  readonly jobs: readonly Job[];
  readonly subscriber: Subscriber<BatchEvent>;
  /** Redis did not know it in the last round. Its answer may have been under way then. */
  wasUnknown: boolean;
}

/** In seconds. Workers give up the batches of a run that has been silent this long. */
const RUN_EXPIRY = 30;
const WORKER_EXPIRY = 5;
const FAILURE_EXPIRY = 3600;
const ROUNDS_BEFORE_WARNING = 3;
const ANSWERS_AT_ONCE = 32;

export class QueueSession {
  private readonly run = randomUUID();
  private readonly pending = new Map<string, Pending>();
  private readonly cleanUps: (() => void)[] = [];
  private link: { readonly client: Redis; readonly queue: Queue } | undefined;
  private submitted = 0;
  private roundsWithoutWorkers = 0;
  private hasWarnedOfIdleThreads = false;
  isClosed = false;

  constructor(private readonly settings: QueueSettings) {
    this.open().catch(this.fail);
  }

  get isIdle(): boolean {
    return this.pending.size === 0;
  }

  submit(jobs: readonly Job[], subscriber: Subscriber<BatchEvent>): void {
    const batch = `${this.run}-${this.submitted++}`;
    this.pending.set(batch, { jobs, subscriber, wasUnknown: false });
    subscriber.add(() => {
      this.pending.delete(batch);
      this.link?.client.srem(wantedKey(this.run), batch).catch(ignore);
    });
    this.handIn(batch);
  }

  close(): void {
    this.isClosed = true;
    this.link?.client.del(wantedKey(this.run), answersKey(this.run)).catch(ignore);
    this.link = undefined;
    this.cleanUps.splice(0).forEach((cleanUp) => cleanUp());
  }

  private readonly fail = (error: unknown): void => {
    if (this.isClosed) return;
    this.close();
    const failure = error instanceof ResourceError ? error : redisFailure(error, this.settings.address);
    for (const { subscriber } of [...this.pending.values()]) subscriber.error(failure);
  };

  private async open(): Promise<void> {
    const { address, warn } = this.settings;
    const client = await connectRedis(address);
    const listener = client.duplicate().on('error', ignore);
    this.cleanUps.push(() => [client, listener].forEach((connection) => connection.disconnect()));
    const queue = new (await import('bullmq')).Queue(QUEUE, { connection: client }).on('error', ignore);
    this.cleanUps.push(() => void queue.close().catch(ignore));
    if (this.isClosed) return this.close();
    this.link = { client, queue };
    this.cleanUps.push(
      watchRedis(address, { round: () => this.round(client, queue), warn, fail: this.fail }),
    );
    for (const batch of this.pending.keys()) this.handIn(batch);
    while (!this.isClosed) await this.listen(listener).catch(this.failUnlessPassing);
  }

  private readonly failUnlessPassing = (error: unknown): void => {
    if (!isPassing(error)) this.fail(error);
  };

  private want(client: Redis, batches: readonly string[]): Promise<unknown> {
    const key = wantedKey(this.run);
    return Promise.all([client.sadd(key, ...batches), client.expire(key, RUN_EXPIRY)]);
  }

  private handIn(batch: string): void {
    const jobs = this.pending.get(batch)?.jobs;
    if (this.link === undefined || jobs === undefined) return;
    const message = batchMessage.encode({ protocol: PROTOCOL, run: this.run, batch, jobs: [...jobs] });
    const options = { jobId: batch, removeOnComplete: true, removeOnFail: { age: FAILURE_EXPIRY } };
    Promise.all([this.want(this.link.client, [batch]), this.link.queue.add('solve', message, options)]).catch(
      this.failUnlessPassing,
    );
  }

  private async listen(listener: Redis): Promise<void> {
    const first = await listener.blpop(answersKey(this.run), 1);
    if (first === null) return;
    this.receive(first[1]);
    (await listener.lpop(answersKey(this.run), ANSWERS_AT_ONCE))?.forEach((text) => this.receive(text));
  }

  private receive(text: string): void {
    const decoded = decodeAnswer(text);
    if (E.isLeft(decoded))
      throw new ResourceError(`A worker sent what cannot be read: ${decoded.left.message.split('\n')[0]}`);
    const answer = decoded.right;
    const waiting = this.pending.get(answer.batch);
    if (waiting === undefined) return;
    const { jobs, subscriber } = waiting;
    if ('progress' in answer) return subscriber.next({ progress: answer.progress });
    const { claims, worker } = answer;
    if (claims.length !== jobs.length)
      throw new ResourceError(`Worker ${worker} sent ${claims.length} answers to ${jobs.length} jobs`);
    subscriber.next({ outcomes: jobs.map((job, i) => outcomeOf(job, claims[i], worker)) });
    subscriber.complete();
  }

  private async round(client: Redis, queue: Queue): Promise<void> {
    const batches = [...this.pending];
    if (batches.length > 0)
      await this.want(
        client,
        batches.map(([batch]) => batch),
      );
    await this.countWorkers(client);
    const hasAnswers = (await client.llen(answersKey(this.run))) > 0;
    await Promise.all(batches.map(([batch, waiting]) => this.followUp(queue, batch, waiting, hasAnswers)));
  }

  private async followUp(queue: Queue, batch: string, waiting: Pending, hasAnswers: boolean): Promise<void> {
    const state = await queue.getJobState(batch);
    if (state === 'failed') {
      const reason = (await queue.getJob(batch))?.failedReason ?? 'no reason given';
      await queue.remove(batch);
      const cause = reason.includes('stalled')
        ? 'each worker that took it died, perhaps for lack of memory'
        : reason;
      waiting.subscriber.error(new ResourceError(`A job failed on the queue: ${cause}`));
    }
    const isLost = state === 'unknown' && waiting.wasUnknown && !hasAnswers;
    waiting.wasUnknown = state === 'unknown' && !isLost;
    if (isLost) this.handIn(batch);
  }

  private async countWorkers(client: Redis): Promise<void> {
    const { address, batches, warn } = this.settings;
    const [now] = await client.time();
    const workers = await client.zrangebyscore(WORKERS_KEY, Number(now) - WORKER_EXPIRY, '+inf');
    this.roundsWithoutWorkers = workers.length === 0 ? this.roundsWithoutWorkers + 1 : 0;
    if (this.roundsWithoutWorkers === ROUNDS_BEFORE_WARNING)
      warn(`${describeRedis(address)} has no workers. Waiting for one: start floodspec worker --redis URL.`);
    const threads = workers.reduce((sum, worker) => sum + Number.parseInt(worker), 0);
    if (threads > batches && this.pending.size >= batches && !this.hasWarnedOfIdleThreads) {
      this.hasWarnedOfIdleThreads = true;
      warn(`The workers have ${threads} threads, and this run keeps only ${batches} busy: raise --batches.`);
    }
  }
}
