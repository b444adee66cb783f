/** Feeds an executor with batches, and turns its answers into spectra. */
import * as E from 'fp-ts/lib/Either.js';
import type { Observer, Subscriber } from 'rxjs';
import { orThrow } from '../../base/decode.js';
import { ResourceError } from '../../base/errors.js';
import { describeParameters, type ParameterSet } from '../../quantum/parameters.js';
import type { Outcome } from '../../solvers/job.js';
import {
  jobOf,
  spectrumFrom,
  type Solvable,
  type SolverOptions,
  type Spectrum,
} from '../../solvers/spectrum.js';
import { holdSources, later, type Release } from '../pacing/pacing.js';
import { batchSize, isEnough, isShort, roughCost } from './batching.js';
import type { Executor } from './executor.js';

export interface Progress {
  /** The spectra emitted so far. */
  readonly solved: number;
  /** The work done on those in hand, in spectra: 0.5 for one that is half way. */
  readonly partial: number;
}

interface Settings extends Required<SolverOptions> {
  readonly executor: Executor;
  readonly progress?: Pick<Observer<Progress>, 'next'>;
}

/** The queue of one subscription. */
export class Dispatcher {
  private readonly queue: { readonly propagator: Solvable; readonly cost: number }[] = [];
  private readonly running = new Set<{ done: number }>();
  private readonly releases: Release[] = [];
  private queuedCost = 0;
  /** Below 0 while batches wait in the executor. */
  private idlePlaces: number;
  private readonly ahead: number;
  private solved = 0;
  private sourceEnd: (() => void) | undefined;
  private cancelDispatch: (() => void) | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly subscriber: Subscriber<Spectrum>,
  ) {
    this.idlePlaces = settings.executor.concurrency;
    this.ahead = settings.executor.ahead ?? 0;
    subscriber.add(() => {
      this.cancelDispatch?.();
      this.releaseSources();
    });
  }

  /** Dispatching waits a turn, so that it sees the whole of a burst, and whether the source has ended. */
  enqueue(propagator: Solvable): void {
    const cost = roughCost(propagator.parameters.N);
    this.queue.push({ propagator, cost });
    this.queuedCost += cost;
    if (this.isFull()) this.releases.push(holdSources());
    this.cancelDispatch ??= later(() => {
      this.cancelDispatch = undefined;
      this.dispatch();
    });
  }

  /** Ends the stream once all that was received has been solved. */
  endWith(end: () => void): void {
    this.sourceEnd = end;
    this.endIfDone();
  }

  private isFull(): boolean {
    return isEnough(this.queuedCost, this.queue.length, this.settings.executor.concurrency + this.ahead);
  }

  /** A long job does not wait in the executor, where it could miss the threads that fall idle. */
  private hasRoom(): boolean {
    return this.idlePlaces > (isShort(this.queue[0].cost) ? -this.ahead : 0);
  }

  /** Among how many the queue is shared. Batches that wait cannot move, so the last ones shrink fast. */
  private sharers(): number {
    if (this.ahead === 0) return this.idlePlaces;
    return (this.settings.executor.concurrency + this.ahead) * (this.sourceEnd === undefined ? 1 : 2);
  }

  private releaseSources(): void {
    this.releases.splice(0).forEach((release) => release());
  }

  private endIfDone(): void {
    if (this.queue.length === 0 && this.running.size === 0) this.sourceEnd?.();
  }

  private dispatch(): void {
    try {
      while (this.queue.length > 0 && this.hasRoom() && !this.subscriber.closed) {
        const places =
          this.sourceEnd === undefined ? 1 : Math.max(1, Math.floor(this.idlePlaces / this.queue.length));
        const batch = this.queue.splice(0, batchSize(this.queue, this.queuedCost / this.sharers()));
        this.queuedCost =
          this.queue.length === 0 ? 0 : batch.reduce((rest, { cost }) => rest - cost, this.queuedCost);
        this.start(
          batch.map(({ propagator }) => propagator),
          places,
        );
      }
    } catch (error) {
      this.subscriber.error(error);
    }
    if (!this.isFull()) this.releaseSources();
    this.endIfDone();
  }

  private start(batch: readonly Solvable[], places: number): void {
    const jobs = batch.map((propagator) => orThrow(jobOf(propagator, this.settings)));
    const parameters = batch.map((propagator) => propagator.parameters);
    const state = { done: 0 };
    let answers = 0;
    this.running.add(state);
    this.idlePlaces -= places;
    const work = this.settings.executor.run(jobs, places).subscribe({
      next: (event) => {
        state.done = 'progress' in event ? event.progress * jobs.length : 0;
        if ('outcomes' in event && event.outcomes.length === jobs.length && answers++ === 0) {
          this.emit(event.outcomes, parameters);
        }
        this.report();
      },
      error: (error) => this.subscriber.error(error),
      complete: () => {
        if (answers === 0) {
          return this.subscriber.error(
            new ResourceError(`The executor gave no answer for ${describeParameters(parameters[0])}`),
          );
        }
        this.running.delete(state);
        this.idlePlaces += places;
        this.dispatch();
      },
    });
    this.subscriber.add(work);
  }

  /** The solved spectra of a batch go out before the first failure in it ends the stream. */
  private emit(outcomes: readonly Outcome[], parameters: readonly ParameterSet[]): void {
    let error: Error | undefined;
    outcomes.forEach((outcome, i) => {
      const spectrum = spectrumFrom(outcome, parameters[i], this.settings.seed);
      if (E.isLeft(spectrum)) {
        error ??= spectrum.left;
      } else {
        this.solved++;
        this.subscriber.next(spectrum.right);
      }
    });
    if (error !== undefined) this.subscriber.error(error);
  }

  private report(): void {
    if (this.subscriber.closed) return;
    const partial = [...this.running].reduce((sum, { done }) => sum + done, 0);
    this.settings.progress?.next({ solved: this.solved, partial });
  }
}
