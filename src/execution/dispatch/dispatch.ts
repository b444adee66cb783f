/** Feeds an executor with batches of jobs, and turns its answers into results. */
import { Observable, tap, type Observer, type OperatorFunction, type Subscriber } from 'rxjs';
import { ResourceError, ServerError } from '../../base/errors.js';
import type { MayFollow } from '../../solvers/spectrum.js';
import { Valve } from '../pacing/pacing.js';
import { batchSize, loadOf } from './batching.js';
import type { Executor } from './executor.js';
import type { Progress } from './progress.js';

/** How the values of a stream become jobs, where those run, and how their outcomes become results. */
export interface Work<Input, Job, Outcome, Result> {
  readonly executor: Executor<Job, Outcome>;
  readonly progress?: Pick<Observer<Progress>, 'next'>;
  /** On one thread, roughly. It may throw for a value of the wrong kind. */
  readonly secondsFor: (input: Input) => number;
  /** It may throw, which ends the stream at once. */
  readonly jobOf: (input: Input, mayFollow: MayFollow<Input>) => Job;
  /** It may throw, which ends the stream after the other results of the batch. */
  readonly resultOf: (outcome: Outcome, input: Input) => Result;
  /** Names a value in a message. */
  readonly describe: (input: Input) => string;
}

/** A task's progress falls only when it starts again. A fall by less of a job than this merely repairs a part. */
const SETBACK = 0.25;

/** A source that is not paced may have millions of values waiting, of which a job sees so many. */
const LOOK_AHEAD = 16;

/** The jobs of one subscription that have not been handed to the executor yet. */
class JobQueue<Input, Job, Outcome, Result> {
  private readonly waiting: { readonly input: Input; readonly load: number }[] = [];
  private waitingLoad = 0;
  /** For each batch in the executor, the work done on it, in jobs, and how often it was begun. */
  private readonly running = new Set<{ done: number; attempt: number }>();
  private readonly valve: Valve;
  /** Below 0 while batches wait in the executor. */
  private idleThreads: number;
  private readonly ahead: number;
  /** How many batches the executor holds at most. */
  private readonly capacity: number;
  private solved = 0;
  private sourceEnd: (() => void) | undefined;

  constructor(
    private readonly work: Work<Input, Job, Outcome, Result>,
    private readonly subscriber: Subscriber<Result>,
  ) {
    this.idleThreads = work.executor.concurrency;
    this.ahead = work.executor.ahead ?? 0;
    this.capacity = this.idleThreads + this.ahead;
    this.valve = new Valve(subscriber, () => this.sendBatches());
  }

  /** Sending waits a turn, so that it sees the whole of a burst, and whether the source has ended. */
  add(input: Input): void {
    const load = loadOf(this.work.secondsFor(input));
    this.waiting.push({ input, load });
    this.waitingLoad += load;
    if (this.isFull()) this.valve.holdSources();
    this.valve.goOnLater();
  }

  /** Ends the stream once all that was received has been solved. */
  endWith(end: () => void): void {
    this.sourceEnd = end;
    this.endIfDone();
  }

  /** What waits would fill the executor again, with a batch to spare. */
  private isFull(): boolean {
    return this.waiting.length > this.capacity && this.waitingLoad >= this.capacity + 1;
  }

  /** A long job does not wait in the executor, where it could miss the threads that fall idle. */
  private hasRoom(): boolean {
    return this.idleThreads > (this.waiting[0].load <= 1 ? -this.ahead : 0);
  }

  /** Into how many batches to divide what waits. Those in the executor cannot move, so the last ones shrink fast. */
  private batchCount(): number {
    if (this.ahead === 0) return this.idleThreads;
    return this.capacity * (this.sourceEnd === undefined ? 1 : 2);
  }

  private endIfDone(): void {
    if (this.waiting.length === 0 && this.running.size === 0) this.sourceEnd?.();
  }

  private sendBatches(): void {
    const { waiting } = this;
    try {
      while (waiting.length > 0 && this.hasRoom() && !this.valve.isHeld && !this.subscriber.closed) {
        const threads =
          this.sourceEnd === undefined ? 1 : Math.max(1, Math.floor(this.idleThreads / waiting.length));
        const batch = waiting.splice(0, batchSize(waiting, this.waitingLoad / this.batchCount()));
        this.waitingLoad =
          waiting.length === 0 ? 0 : batch.reduce((rest, { load }) => rest - load, this.waitingLoad);
        this.send(
          batch.map(({ input }) => input),
          threads,
        );
      }
    } catch (error) {
      this.subscriber.error(error);
    }
    if (!this.isFull()) this.valve.releaseSources();
    this.endIfDone();
  }

  private send(batch: readonly Input[], threads: number): void {
    const jobs = batch.map((input, i) =>
      this.work.jobOf(input, (isWanted) => {
        const next = [...batch.slice(i + 1), ...this.waiting.slice(0, LOOK_AHEAD).map((one) => one.input)];
        return next.length === 0 ? this.sourceEnd === undefined : next.some(isWanted);
      }),
    );
    const state = { done: 0, attempt: 1 };
    let answers = 0;
    this.running.add(state);
    this.idleThreads -= threads;
    const solving = this.work.executor.run(jobs, threads).subscribe({
      next: (event) => {
        const done = 'progress' in event ? event.progress * jobs.length : 0;
        if ('progress' in event && done < state.done - SETBACK) state.attempt++;
        state.done = done;
        if ('outcomes' in event && event.outcomes.length === jobs.length && answers++ === 0) {
          this.valve.pass(() => this.emit(event.outcomes, batch));
        }
        this.report();
      },
      error: (error) => this.subscriber.error(this.named(error, batch)),
      complete: () => {
        if (answers === 0) {
          return this.subscriber.error(
            new ResourceError(`The executor gave no answer for ${this.work.describe(batch[0])}`),
          );
        }
        this.running.delete(state);
        this.idleThreads += threads;
        this.sendBatches();
      },
    });
    this.subscriber.add(solving);
  }

  /** A thread that breaks down names no job, and one of them may be the cause. */
  private named(error: unknown, batch: readonly Input[]): unknown {
    if (!(error instanceof ResourceError) || error instanceof ServerError) return error;
    const others = batch.length > 1 ? `, and ${batch.length - 1} more` : '';
    return Object.assign(
      new ResourceError(`${error.message} (in work: ${this.work.describe(batch[0])}${others})`),
      { cause: error },
    );
  }

  private emit(outcomes: readonly Outcome[], batch: readonly Input[]): void {
    const failures: unknown[] = [];
    outcomes.forEach((outcome, i) => {
      try {
        const result = this.work.resultOf(outcome, batch[i]);
        this.solved++;
        this.subscriber.next(result);
      } catch (error) {
        failures.push(error);
      }
    });
    if (failures.length > 0) this.subscriber.error(failures[0]);
  }

  private report(): void {
    if (this.subscriber.closed) return;
    const partial = [...this.running].reduce((sum, { done }) => sum + done, 0);
    const attempt = Math.max(...[...this.running].map((state) => state.attempt));
    this.work.progress?.next({ solved: this.solved, partial, ...(attempt > 1 && { attempt }) });
  }
}

/**
 * Emits the result of each value as soon as the executor has it, and holds paced sources back while enough
 * jobs wait. It starts no more while it is held itself. It completes, or fails with its source's error, once all that it received is done.
 */
export const dispatch =
  <Input, Job, Outcome, Result>(work: Work<Input, Job, Outcome, Result>): OperatorFunction<Input, Result> =>
  (source) =>
    new Observable<Result>((subscriber) => {
      const queue = new JobQueue(work, subscriber);
      return source.pipe(tap((input) => queue.add(input))).subscribe({
        error: (error) => queue.endWith(() => subscriber.error(error)),
        complete: () => queue.endWith(() => subscriber.complete()),
      });
    });
