import { BehaviorSubject, filter, map, Observable, take, type MonoTypeOperatorFunction } from 'rxjs';
import { pacedMap } from './paced-map.js';

/**
 * Passes each value on at once, but while the latest of `paused` is true it keeps the values, and makes the source
 * wait. It begins open, and loses nothing. It completes and fails with its source, after the values that it has
 * kept, and fails at once with `paused`.
 *
 * @example
 * spectra.pipe(pausable(fromEvent(box, 'change', () => box.checked)), unfold(), histogram())
 */
export const pausable =
  <A>(paused: Observable<boolean>): MonoTypeOperatorFunction<A> =>
  (source) =>
    new Observable<A>((subscriber) => {
      const isPaused = new BehaviorSubject(false);
      subscriber.add(
        paused.subscribe({
          next: (now) => isPaused.next(now),
          error: (error: unknown) => subscriber.error(error),
        }),
      );
      const open = isPaused.pipe(
        filter((now) => !now),
        take(1),
      );
      return source.pipe(pacedMap((value) => open.pipe(map(() => value)))).subscribe(subscriber);
    });
