/**
 * Gives batches to threads, first come, first served. piscina keeps no task waiting inside a thread whose work
 * can be aborted, and without one a thread idles for two messages between any two batches.
 */
import { Observable } from 'rxjs';
import type { BatchEvent } from '../dispatch/executor.js';
import type { Lane, Order } from './lanes.js';
import type { Batch } from './solver-thread.js';

export interface Request {
  /** They start together, each on a lane of its own, and the first one's answer counts. */
  readonly batches: readonly Batch[];
  /** Where they may run, in order of preference. */
  readonly lanes: readonly Lane[];
  /** Where a single batch may also wait, behind another of its kind. */
  readonly queues: readonly Lane[];
}

interface Ticket extends Request {
  readonly orders: readonly Order[];
}

export class ThreadPool {
  private readonly waiting: Ticket[] = [];
  private readonly placed = new Map<Order, Ticket>();

  /** Emits the progress and then the outcomes. Unsubscribing ends the threads that hold a part of it. */
  run(request: Request): Observable<BatchEvent> {
    return new Observable((subscriber) => {
      let answer: BatchEvent;
      let unfinished = request.batches.length;
      const orders = request.batches.map((batch, rank): Order => ({
        batch,
        observer: {
          next: (event) => {
            if (rank > 0) return;
            if ('progress' in event) subscriber.next(event);
            else answer = event;
          },
          error: (error) => subscriber.error(error),
          complete: () => {
            this.place();
            if (--unfinished > 0) return;
            subscriber.next(answer);
            subscriber.complete();
          },
        },
      }));
      const ticket = { ...request, orders };
      subscriber.add(() => this.withdraw(ticket));
      this.waiting.push(ticket);
      this.place();
    });
  }

  private lanesFor({ orders, lanes, queues }: Ticket): readonly Lane[] {
    const idle = lanes.filter((lane) => lane.orders.length === 0);
    if (idle.length >= orders.length) return idle;
    return queues.filter(
      (lane) => lane.orders.length === 1 && this.placed.get(lane.orders[0])?.queues.includes(lane),
    );
  }

  private place(): void {
    while (this.waiting.length > 0) {
      const ticket = this.waiting[0];
      const lanes = this.lanesFor(ticket);
      if (lanes.length < ticket.orders.length) return;
      this.waiting.shift();
      ticket.orders.forEach((order) => this.placed.set(order, ticket));
      // A thread that cannot start withdraws the ticket at once.
      ticket.orders.forEach((order, rank) => this.placed.has(order) && lanes[rank].add(order));
    }
  }

  private withdraw(ticket: Ticket): void {
    if (this.waiting.includes(ticket)) this.waiting.splice(this.waiting.indexOf(ticket), 1);
    ticket.orders.forEach((order) => this.placed.delete(order));
    const busy = ticket.lanes.filter((lane) => lane.orders.some((order) => ticket.orders.includes(order)));
    this.waiting.unshift(
      ...busy.flatMap((lane) => lane.clear()).flatMap((order) => this.placed.get(order) ?? []),
    );
    // A stream withdraws all its batches in one go, so no thread is started for those that are about to follow.
    if (this.waiting.length > 0) queueMicrotask(() => this.place());
  }
}
