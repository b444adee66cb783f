import {
  catchError,
  connect,
  defer,
  from,
  ignoreElements,
  merge,
  Observable,
  throwError,
  type ObservableInput,
  type OperatorFunction,
} from 'rxjs';
import { integerIn, record, withDefault } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { feed, Valve } from '../execution/pacing/pacing.js';
import { aboutMember } from '../quantum/naming.js';
import type { ParameterRecord } from '../quantum/parameters.js';

/** How many values `pacedMap` works on. */
export interface PacedMapOptions {
  /** At once. Default 1, which keeps the order. */
  readonly concurrency?: number;
}

const pacedMapOptions = record({ concurrency: withDefault(integerIn(1, 1_000_000), 1) });

/**
 * Emits what `project` gives for each value, as `mergeMap` does, but makes the source wait while `concurrency`
 * values are in work. A source that cannot wait is queued. It completes once the source and all work have. It fails
 * at once with the error of any work, and with that of the source after the work in hand. Unsubscribing stops the work.
 *
 * @example
 * spectra.pipe(pacedMap((spectrum) => appendFile('phases.txt', `${spectrum.phases.join(' ')}\n`)))
 */
export const pacedMap =
  <A, B>(
    project: (value: A, index: number) => ObservableInput<B>,
    options: PacedMapOptions = {},
  ): OperatorFunction<A, B> =>
  (source) =>
    new Observable<B>((subscriber) => {
      const { concurrency } = orThrow(decode(pacedMapOptions, options, 'pacedMap'));
      const waiting = new Map<number, A>();
      const valve = new Valve(subscriber, advance);
      let [active, started, isAdvancing] = [0, 0, false];
      let end: (() => void) | undefined;

      // A loop, where `concatMap` recurses: a long queue of work that ends at once would overflow the stack.
      function advance(): void {
        if (isAdvancing) return;
        isAdvancing = true;
        while (active < concurrency && waiting.size > 0 && !valve.isHeld && !subscriber.closed) {
          const index = started++;
          const value = waiting.get(index) as A;
          waiting.delete(index);
          active++;
          const work = defer(() => from(project(value, index))).subscribe({
            next: (result) => valve.pass(() => subscriber.next(result)),
            error: (error: unknown) => subscriber.error(error),
            complete: () => {
              active--;
              advance();
            },
          });
          subscriber.add(work);
        }
        isAdvancing = false;
        if (active === 0 && waiting.size === 0) end?.();
        if (active < concurrency && waiting.size === 0 && !valve.isHeld) valve.releaseSources();
      }

      function take(value: A): void {
        waiting.set(started + waiting.size, value);
        advance();
        if (active >= concurrency || waiting.size > 0 || valve.isHeld) valve.holdSources();
      }

      return feed(source, subscriber, take, (passOn) => {
        end = passOn;
        advance();
      });
    });

/** `pacedMap` for work on one member at a time, whose errors name it. It fails at once with its source. */
export const inTurn = <A extends { readonly parameters: ParameterRecord }, B>(
  work: (value: A, index: number) => Observable<B>,
): OperatorFunction<A, B> => {
  const named = (value: A, index: number): Observable<B> =>
    work(value, index).pipe(
      catchError((error: unknown) =>
        throwError(() => (value?.parameters ? aboutMember(value.parameters, error) : error)),
      ),
    );
  return connect((values) => merge(values.pipe(ignoreElements()), values.pipe(pacedMap(named))));
};
