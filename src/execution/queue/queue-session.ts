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
import type { Job, Outcome } from '../../solvers/job.js';
import { secondsFor } from '../../solvers/jobs.js';
import type { BatchEvent } from '../dispatch/executor.js';
import { failsEverywhere, finalOutcomes, NAMELESS, reasonOf, type Failure, type Failures } from './faults.js';
import {
  answersKey,
  barring,
  batchMessage,
  besideMessage,
  decodeAnswer,
  outcomeOf,
  PROTOCOL,
  QUEUE,
  senderOf,
  wantedKey,
} from './queue-messages.js';
import type { QueueSettings } from './queue-settings.js';
import { connectRedis, ignore, isPassing, queueOptionsFor, redisFailure, watchRedis } from './redis-link.js';
import { Roster } from './roster.js';

interface Pending {
  readonly jobs: readonly Job[];
  readonly subscriber: Subscriber<BatchEvent>;
  readonly failures: Failures;
  /** Each try has a name of its own, since the queue may still hold the last. */
  name: string;
  /** Redis did not know it in the last round. Its answer may have been under way then. */
  wasUnknown: boolean;
  /** For how many rounds no worker has been left to try it. */
  hopelessRounds: number;
  /** What its worker last reported, and for how many rounds it has held the batch since that changed. */
  progress?: number;
  stuckRounds: number;
}

/** In seconds. Workers give up the batches of a run that has been silent this long. */
const RUN_EXPIRY = 30;
const FAILURE_EXPIRY = 3600;
/** A batch that all workers have failed on waits this long for one that is just starting. */
const ROUNDS_BEFORE_GIVING_UP = 4;
/** In milliseconds. A faulty worker that does not stop must not keep the run busy. */
const RETRY_DELAY = 200;
/** Longer than a dead worker keeps its lock, and than the longest step of a solve on a crowded machine. */
const PATIENCE = { seconds: 20, solves: 4 };
const ANSWERS_AT_ONCE = 32;
const UNREADABLE = 'its answer cannot be read';

const membersOf = ({ name, failures }: Pending): string[] => [
  name,
  ...[...failures.keys()].map((worker) => barring(name, worker)),
];

/** The seconds without progress after which a worker is taken to hang. A sound one reports many times a second. */
const patienceWith = ({ jobs }: Pending): number =>
  Math.round(jobs.reduce((seconds, job) => seconds + PATIENCE.solves * secondsFor(job), PATIENCE.seconds));

const allFailing = ({ jobs }: Pending, failure: string): Outcome[] => jobs.map(() => ({ failure }));

export class QueueSession {
  private readonly run = randomUUID();
  private readonly pending = new Map<string, Pending>();
  private readonly cleanUps: (() => void)[] = [];
  private readonly roster: Roster;
  private link: { readonly client: Redis; readonly queue: Queue } | undefined;
  private submitted = 0;
  /** Answers that named no batch. As many batches will seem lost. */
  private strayAnswers = 0;
  isClosed = false;

  constructor(private readonly settings: QueueSettings) {
    this.roster = new Roster(settings);
    this.open().catch(this.fail);
  }

  get isIdle(): boolean {
    return this.pending.size === 0;
  }

  submit(jobs: readonly Job[], subscriber: Subscriber<BatchEvent>): void {
    const batch: Pending = {
      jobs,
      subscriber,
      failures: new Map(),
      name: '',
      wasUnknown: false,
      hopelessRounds: 0,
      stuckRounds: 0,
    };
    subscriber.add(() => this.withdraw(batch));
    this.beginTry(batch);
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
    const queue = new (await import('bullmq')).Queue(QUEUE, queueOptionsFor(client)).on('error', ignore);
    this.cleanUps.push(() => void queue.close().catch(ignore));
    if (this.isClosed) return this.close();
    this.link = { client, queue };
    this.cleanUps.push(
      watchRedis(address, { round: () => this.round(client, queue), warn, fail: this.fail }),
    );
    for (const batch of this.pending.values()) this.handIn(batch);
    while (!this.isClosed) await this.listen(listener).catch(this.failUnlessPassing);
  }

  private readonly failUnlessPassing = (error: unknown): void => {
    if (!isPassing(error)) this.fail(error);
  };

  private want(client: Redis, batches: readonly Pending[]): Promise<unknown> {
    const key = wantedKey(this.run);
    return Promise.all([client.sadd(key, batches.flatMap(membersOf)), client.expire(key, RUN_EXPIRY)]);
  }

  private beginTry(batch: Pending): void {
    [batch.name, batch.wasUnknown, batch.stuckRounds] = [`${this.run}-${this.submitted++}`, false, 0];
    this.pending.set(batch.name, batch);
    this.handIn(batch);
  }

  private withdraw(batch: Pending): void {
    this.pending.delete(batch.name);
    this.link?.client.srem(wantedKey(this.run), membersOf(batch)).catch(ignore);
  }

  private handIn(batch: Pending): void {
    if (this.link === undefined) return;
    const { name, jobs, failures } = batch;
    // A worker finds a map's cut for itself.
    const plain = jobs.map(({ kick, kinetic, method, seed }) => ({ kick, kinetic, method, seed }));
    const message = batchMessage.encode({ protocol: PROTOCOL, run: this.run, batch: name, jobs: plain });
    const options = {
      jobId: name,
      ...besideMessage(jobs),
      delay: failures.size > 0 ? RETRY_DELAY : 0,
      removeOnComplete: true,
      removeOnFail: { age: FAILURE_EXPIRY },
    };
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
    if (E.isLeft(decoded)) {
      const { batch: name = '', worker = NAMELESS } = senderOf(text);
      const batch = this.pending.get(name);
      if (batch === undefined) this.strayAnswers++;
      else this.retryWhole(batch, worker, UNREADABLE, true);
      return;
    }
    const answer = decoded.right;
    const batch = this.pending.get(answer.batch);
    if (batch === undefined) return;
    if ('progress' in answer) {
      if (answer.progress !== batch.progress) [batch.progress, batch.stuckRounds] = [answer.progress, 0];
      return batch.subscriber.next({ progress: answer.progress });
    }
    const [{ claims, worker }, { jobs }] = [answer, batch];
    if (claims.length !== jobs.length)
      return this.retryWhole(batch, worker, `it sent ${claims.length} answers to ${jobs.length} jobs`, true);
    const outcomes = jobs.map((job, i) => outcomeOf(job, claims[i], worker));
    if (reasonOf({ outcomes }) !== undefined) {
      const isFalse = outcomes.some((outcome, i) => 'failure' in outcome && 'phases' in claims[i]);
      return this.retry(batch, { worker, outcomes, isFalse });
    }
    for (const failure of batch.failures.values()) if (failure.worker !== worker) this.dismiss(failure);
    this.finish(batch, outcomes);
  }

  private finish({ subscriber }: Pending, outcomes: readonly Outcome[]): void {
    subscriber.next({ outcomes });
    subscriber.complete();
  }

  private dismiss(failure: Failure): void {
    if (this.link !== undefined) this.roster.dismiss(this.link.client, failure);
  }

  private retry(batch: Pending, failure: Failure): void {
    this.withdraw(batch);
    batch.failures.set(failure.worker, failure);
    this.beginTry(batch);
  }

  private retryWhole(batch: Pending, worker: string, reason: string, isFalse: boolean): void {
    const where = worker === NAMELESS ? `a worker ${NAMELESS}` : `worker ${worker}`;
    this.retry(batch, { worker, outcomes: allFailing(batch, `${reason} (on ${where})`), isFalse });
  }

  private async round(client: Redis, queue: Queue): Promise<void> {
    if (this.pending.size > 0) await this.want(client, [...this.pending.values()]);
    await this.roster.update(client, this.pending.size);
    for (const batch of [...this.pending.values()]) this.endIfHopeless(batch);
    const hasAnswers = (await client.llen(answersKey(this.run))) > 0;
    await Promise.all([...this.pending.keys()].map((name) => this.followUp(queue, name, hasAnswers)));
  }

  private endIfHopeless(batch: Pending): void {
    const { living, faulty } = this.roster;
    batch.hopelessRounds = failsEverywhere(batch.failures, living, faulty) ? batch.hopelessRounds + 1 : 0;
    if (batch.hopelessRounds < ROUNDS_BEFORE_GIVING_UP || batch.subscriber.closed) return;
    const outcomes = finalOutcomes(batch.failures, faulty);
    // If several workers' answers seem false, the fault is more likely on this machine.
    const falseOnes = [...batch.failures.values()].filter(({ isFalse }) => isFalse);
    if (falseOnes.length === 1) this.dismiss(falseOnes[0]);
    this.finish(batch, outcomes);
  }

  private async followUp(queue: Queue, name: string, hasAnswers: boolean): Promise<void> {
    const state = await queue.getJobState(name);
    const failed = state === 'failed' ? await queue.getJob(name) : undefined;
    if (failed !== undefined) await queue.remove(name);
    const batch = this.pending.get(name);
    if (batch === undefined) return;
    if (failed !== undefined) {
      const reason = failed.failedReason ?? 'no reason was given';
      if (!reason.includes('stalled'))
        return this.retryWhole(batch, failed.processedBy ?? NAMELESS, reason, false);
      return this.finish(
        batch,
        allFailing(batch, 'each worker that took it died, perhaps for lack of memory'),
      );
    }
    batch.stuckRounds = state === 'active' ? batch.stuckRounds + Number(!hasAnswers) : 0;
    if (batch.stuckRounds > patienceWith(batch)) {
      const worker = (await queue.getJob(name))?.processedBy ?? NAMELESS;
      if (this.pending.has(name))
        this.retryWhole(batch, worker, `it made no progress for ${patienceWith(batch)} s`, false);
      return;
    }
    const isLost = state === 'unknown' && batch.wasUnknown && !hasAnswers;
    batch.wasUnknown = state === 'unknown' && !isLost;
    if (!isLost) return;
    if (this.strayAnswers === 0) return this.handIn(batch);
    this.strayAnswers--;
    this.retryWhole(batch, NAMELESS, UNREADABLE, true);
  }
}
