/**
 * RxJS has no back-pressure, and an ensemble can have 10^8 members. A paced source emits as fast as it
 * can until an operator downstream, while it handles a value, asks it to wait. That works through any
 * synchronous operators in between, and an operator that never asks need not know.
 */
import { Observable } from 'rxjs';
import { later, TIME_SLICE } from './event-loop.js';

/** Lets the source go on. */
export type Release = () => void;

/** How to hold each source that is in the middle of emitting, innermost last. */
const emitting: (() => Release)[] = [];

/** Asks the paced sources that the present value came from to wait until they are released. */
export function holdSources(): Release {
  const releases = emitting.map((hold) => hold());
  return () => releases.splice(0).forEach((release) => release());
}

/** Emits the values, in order, at the pace of whoever takes them. It begins synchronously. */
export function paced<A>(values: () => Iterable<A>): Observable<A> {
  return new Observable<A>((subscriber) => {
    const iterator = values()[Symbol.iterator]();
    let holds = 0;
    let cancel: (() => void) | undefined;
    const resume = (): void => {
      if (!subscriber.closed) cancel ??= later(emit);
    };
    const hold = (): Release => {
      holds++;
      return () => {
        if (--holds === 0) resume();
      };
    };
    function emit(): void {
      cancel = undefined;
      const until = performance.now() + TIME_SLICE;
      emitting.push(hold);
      try {
        while (holds === 0 && !subscriber.closed) {
          const step = iterator.next();
          if (step.done === true) return subscriber.complete();
          subscriber.next(step.value);
          if (performance.now() > until) return resume();
        }
      } catch (error) {
        subscriber.error(error);
      } finally {
        emitting.pop();
      }
    }
    emit();
    return () => {
      cancel?.();
      iterator.return?.();
    };
  });
}
