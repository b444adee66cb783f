import { defer, Observable } from 'rxjs';
import { quote } from '../base/decode.js';
import { inputError } from '../base/errors.js';
import { TIME_SLICE } from '../execution/pacing/event-loop.js';
import { paced, Valve } from '../execution/pacing/pacing.js';

/** What `pacedFrom` takes its values from. A readable stream of Node is an async iterable. */
export type Values<A> = Iterable<A> | AsyncIterable<A>;

const pacedAsync = <A>(values: AsyncIterable<A>): Observable<A> =>
  new Observable<A>((subscriber) => {
    const iterator = values[Symbol.asyncIterator]();
    const valve = new Valve(subscriber, () => void pull());
    let [isPulling, hasEnded] = [false, false];
    async function pull(): Promise<void> {
      if (isPulling) return;
      isPulling = true;
      const until = performance.now() + TIME_SLICE;
      try {
        while (!valve.isHeld && !subscriber.closed && performance.now() < until) {
          const step = await iterator.next();
          hasEnded = step.done === true;
          if (step.done === true) subscriber.complete();
          else valve.pass(() => subscriber.next(step.value));
        }
      } catch (error) {
        hasEnded = true;
        subscriber.error(error);
      }
      isPulling = false;
      if (!valve.isHeld) valve.goOnLater();
    }
    void pull();
    return () => {
      if (hasEnded) return;
      // A stream's iterator would end it only after the chunk that it is waiting for.
      (values as { destroy?: () => void }).destroy?.();
      Promise.resolve(iterator.return?.()).catch(() => undefined);
    };
  });

/**
 * Emits the values in order and completes, as `from` does, but takes the next one only when the steps after it have
 * room. Give a function to have the values made anew for each subscriber. It fails with what the iterator throws, and
 * with an `InputError` for anything that is not iterable. Unsubscribing ends the iterator, and destroys a stream.
 *
 * @example
 * pacedFrom(function* () { for (let seed = 0; seed < 1e6; seed++) yield hamiltonian(seed); }).pipe(matrixLevels())
 */
export const pacedFrom = <A>(values: Values<A> | (() => Values<A>)): Observable<A> =>
  defer(() => {
    const made = typeof values === 'function' ? values() : values;
    if (Symbol.asyncIterator in Object(made)) return pacedAsync(made as AsyncIterable<A>);
    if (Symbol.iterator in Object(made)) return paced(() => made as Iterable<A>);
    throw inputError(
      'pacedFrom',
      `takes an iterable, an async iterable or a function that gives one, not ${quote(made)}`,
    );
  });
