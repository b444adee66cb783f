/** A lane is one thread, with the batches that it has been given. */
import type { Worker } from 'node:worker_threads';
import type { Observer, Subscription } from 'rxjs';
import { messageOf, ResourceError } from '../../base/errors.js';
import { inlineExecutor, type BatchEvent } from '../dispatch/executor.js';
import { newThread } from './new-thread.js';
import type { Batch } from './solver-thread.js';

export interface Order {
  readonly batch: Batch;
  readonly observer: Observer<BatchEvent>;
}

export interface Lane {
  /** The first is being worked on. An order leaves before its observer hears the end. */
  readonly orders: readonly Order[];
  readonly add: (order: Order) => void;
  /** Stops the work, and gives back the orders. The lane can take new ones at once. */
  readonly clear: () => Order[];
}

/** An idle thread is kept this long for the next batch. It does not keep the process alive. */
const IDLE_MILLISECONDS = 5000;

export class WorkerLane implements Lane {
  readonly orders: Order[] = [];
  private worker: Worker | undefined;
  private idleTimer: NodeJS.Timeout | undefined;

  add(order: Order): void {
    this.orders.push(order);
    clearTimeout(this.idleTimer);
    try {
      this.worker ??= this.start();
      this.worker.ref();
      this.worker.postMessage(order.batch);
    } catch (error) {
      this.fail(messageOf(error));
    }
  }

  clear(): Order[] {
    clearTimeout(this.idleTimer);
    void this.worker?.terminate();
    this.worker = undefined;
    return this.orders.splice(0);
  }

  private start(): Worker {
    const worker = newThread();
    // A thread that was stopped may still have messages on their way.
    const isCurrent = (): boolean => this.worker === worker;
    return worker
      .on('message', (event: BatchEvent) => isCurrent() && this.receive(event))
      .on('messageerror', (error) => isCurrent() && this.fail(messageOf(error)))
      .on('error', (error) => isCurrent() && this.fail(messageOf(error)))
      .on('exit', (status) => isCurrent() && this.fail(`it ended with status ${status}`));
  }

  private receive(event: BatchEvent): void {
    const { observer } = this.orders[0];
    if ('progress' in event) return observer.next(event);
    this.orders.shift();
    if (this.orders.length === 0) this.rest();
    observer.next(event);
    observer.complete();
  }

  private rest(): void {
    this.worker?.unref();
    this.idleTimer = setTimeout(() => this.clear(), IDLE_MILLISECONDS).unref();
  }

  private fail(reason: string): void {
    for (const { observer } of this.clear())
      observer.error(new ResourceError(`A worker thread failed: ${reason}`));
  }
}

/** The calling thread. It takes one order at a time, and no part in a team. */
export class CallerLane implements Lane {
  readonly orders: Order[] = [];
  private work: Subscription | undefined;

  add(order: Order): void {
    this.orders.push(order);
    const { batch, observer } = order;
    this.work = inlineExecutor.run(batch.jobs, 1).subscribe({
      next: (event) => observer.next(event),
      error: (error) => this.clear().forEach(() => observer.error(error)),
      complete: () => this.clear().forEach(() => observer.complete()),
    });
  }

  clear(): Order[] {
    this.work?.unsubscribe();
    return this.orders.splice(0);
  }
}
