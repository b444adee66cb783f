/**
 * Gives batches to threads, first come, first served. piscina keeps no task waiting inside a thread whose work
 * can be aborted, and without one a thread idles for two messages between any two batches.
 */
import { forkJoin, map, Observable, tap } from 'rxjs';
import type { Batch, ThreadEvent } from './solver-thread.js';
import type { Thread } from './thread.js';

/** Batches that start together, each on a thread of its own, and where they may run. */
export interface Booking {
  /** One, or one for each member of a team. The first one's answer counts. */
  readonly batches: readonly Batch[];
  /** In order of preference. */
  readonly threads: readonly Thread[];
  /** Those on which a single batch may also wait, behind one other that might have waited there. */
  readonly mayWaitOn: readonly Thread[];
}

export class ThreadPool {
  private readonly waiting = new Map<Booking, (threads: readonly Thread[]) => void>();
  private readonly running = new Map<Booking, readonly Thread[]>();

  /** Emits the progress, and the outcomes once every batch is done. Unsubscribing stops them all. */
  run(booking: Booking): Observable<ThreadEvent> {
    return new Observable((subscriber) => {
      subscriber.add(() => {
        this.waiting.delete(booking);
        this.running.delete(booking);
        // A stream gives up all its batches in one go, so no thread is started for those that are about to follow.
        if (this.waiting.size > 0) queueMicrotask(() => this.startWhatFits());
      });
      this.waiting.set(booking, (threads) => {
        const members = booking.batches.map((batch, rank) =>
          threads[rank](batch).pipe(
            tap((event) => rank === 0 && 'progress' in event && subscriber.next(event)),
          ),
        );
        const answer = forkJoin(members).pipe(
          // Whoever hears the answer may book again at once, and should find these threads free.
          tap(() => this.running.delete(booking)),
          map(([first]) => first),
        );
        answer.subscribe(subscriber);
      });
      this.startWhatFits();
    });
  }

  private bookingsOn(thread: Thread): Booking[] {
    return [...this.running].flatMap(([booking, threads]) => (threads.includes(thread) ? [booking] : []));
  }

  private threadsFor({ batches, threads, mayWaitOn }: Booking): Thread[] {
    const idle = threads.filter((thread) => this.bookingsOn(thread).length === 0);
    const hasRoom = (thread: Thread): boolean => {
      const bookings = this.bookingsOn(thread);
      return bookings.length === 1 && bookings[0].mayWaitOn.includes(thread);
    };
    return [...idle, ...mayWaitOn.filter(hasRoom)].slice(0, batches.length);
  }

  private startWhatFits(): void {
    for (const [booking, start] of this.waiting) {
      const threads = this.threadsFor(booking);
      if (threads.length < booking.batches.length) return;
      this.waiting.delete(booking);
      this.running.set(booking, threads);
      start(threads);
    }
  }
}
