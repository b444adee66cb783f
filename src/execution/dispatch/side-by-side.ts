/** Solves several ensembles on one executor, so that no thread idles between them. */
import { Observable, type Observer } from 'rxjs';
import { later } from '../pacing/event-loop.js';
import type { Executor } from './executor.js';
import type { Progress } from './progress.js';

/** What a part solves with. */
export interface Lane {
  readonly executor: Executor;
  readonly progress: Pick<Observer<Progress>, 'next'>;
  /** To be called for each spectrum that the part has, whether it was solved or read. */
  readonly onSpectrum: () => void;
}

export interface Part<Result> {
  /** The number of its spectra. */
  readonly size: number;
  /** What each takes on one thread, roughly. */
  readonly seconds: number;
  /** Emits one result and completes. */
  readonly run: (lane: Lane) => Observable<Result>;
}

/** The next part starts when those at work have fewer spectra left than this for each thread. */
const SPECTRA_IN_HAND = 2;

const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** Emits the results in the order of the parts. Only as many parts are at work as it takes to fill the threads. */
export const sideBySide = <Result>(
  parts: readonly Part<Result>[],
  executor: Executor,
  progress?: Lane['progress'],
): Observable<Result> =>
  new Observable((subscriber) => {
    const left = parts.map(({ size }) => size);
    const [solved, partial, attempts] = [0, 0, 1].map((first) => parts.map(() => first));
    const results = new Map<number, Result>();
    let [started, emitted, inHand] = [0, 0, 0];
    let cancel: (() => void) | undefined;

    /** A stream that has few jobs left would take all threads for them. It gets its jobs' share of all that is left. */
    const threadsFor = (i: number): number =>
      Math.round((executor.concurrency * parts[i].seconds) / sumOf(left.map((n, j) => n * parts[j].seconds)));

    function settle(i: number, spectra: number): void {
      left[i] -= spectra;
      inHand -= spectra;
      cancel ??= later(startMore);
    }

    const laneOf = (i: number): Lane => ({
      executor: {
        ...executor,
        run: (jobs, threads) =>
          executor.run(jobs, threads > 1 ? Math.max(1, Math.min(threads, threadsFor(i))) : 1),
      },
      progress: {
        next(latest) {
          [solved[i], partial[i]] = [latest.solved, latest.partial];
          attempts[i] = latest.attempt ?? 1;
          const attempt = attempts.reduce((a, b) => Math.max(a, b));
          progress?.next({ solved: sumOf(solved), partial: sumOf(partial), ...(attempt > 1 && { attempt }) });
        },
      },
      onSpectrum: () => settle(i, 1),
    });

    function finish(i: number, result: Result): void {
      [partial[i], attempts[i]] = [0, 1];
      settle(i, left[i]);
      for (results.set(i, result); results.has(emitted); results.delete(emitted++))
        subscriber.next(results.get(emitted) as Result);
    }

    function startMore(): void {
      cancel = undefined;
      while (
        started < parts.length &&
        inHand < SPECTRA_IN_HAND * executor.concurrency &&
        !subscriber.closed
      ) {
        const i = started++;
        inHand += left[i];
        subscriber.add(
          parts[i].run(laneOf(i)).subscribe({
            next: (result) => finish(i, result),
            error: (error: unknown) => subscriber.error(error),
          }),
        );
      }
      if (emitted === parts.length) subscriber.complete();
    }

    startMore();
    return () => cancel?.();
  });
