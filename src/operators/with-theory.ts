import {
  concat,
  ignoreElements,
  materialize,
  NEVER,
  Observable,
  tap,
  type ObservableNotification,
  type OperatorFunction,
} from 'rxjs';
import { decode, orThrow } from '../base/decode.js';
import { warned } from '../base/diagnostics.js';
import { holdSources } from '../execution/pacing/pacing.js';
import { inSlices } from '../execution/pacing/slices.js';
import { sharesIslands } from '../flooding/chosen-island.js';
import {
  theoryOptions,
  theoryTask,
  WITHOUT_THEORY,
  type Theory,
  type TheoryOptions,
} from '../flooding/prediction.js';
import { MIXED_WARNING } from '../flooding/validity.js';
import type { ParameterRecord } from '../quantum/parameters.js';
import { ksDistance } from '../statistics/fits/ks-distance.js';
import type { Histogram } from '../statistics/histogram.js';

/** A histogram, and the laws that it is to be compared with. */
export interface ComparedHistogram extends Histogram {
  readonly theory: Theory;
  /** The KS distance to each of the theory's laws, by its name. */
  readonly ks: () => Readonly<Record<string, number>>;
}

/** Sets a histogram beside a theory. The distances are computed when they are asked for. */
export const compareWith = (histogram: Histogram, theory: Theory): ComparedHistogram => ({
  ...histogram,
  theory:
    histogram.mixed && theory.island !== undefined
      ? { ...theory, ...warned([...theory.diagnostics, MIXED_WARNING]) }
      : theory,
  ks: () => Object.fromEntries(theory.laws.map((law) => [law.name, ksDistance(histogram, law)])),
});

const isSameSystem = (a?: ParameterRecord, b?: ParameterRecord): boolean =>
  a === undefined || b === undefined
    ? a === b
    : a.M === b.M && a.N === b.N && a.thetaP === b.thetaP && sharesIslands(a.map, b.map);

/**
 * Emits each histogram, in order, with the theory of the system in its `parameters`. The theory is computed
 * once, in slices, and histograms wait for it; after that they pass at once. Where it does not apply they
 * still come, with `theory.warnings`. It completes and fails with its source, after the histograms that wait,
 * and fails with an `InputError` for bad options, before it subscribes, or for an `h` or an `island`
 * that does not fit.
 *
 * @example
 * spacings.pipe(histogram(), withTheory(), last()).subscribe(({ ks }) => console.log(ks().floodingTunneling))
 */
export const withTheory =
  (options: TheoryOptions = {}): OperatorFunction<Histogram, ComparedHistogram> =>
  (source) =>
    new Observable((subscriber) => {
      orThrow(decode(theoryOptions, options, 'options'));
      // concatMap would empty a long queue by recursion, and overflow the stack.
      const waiting: ObservableNotification<Histogram>[] = [];
      let known = { system: undefined as ParameterRecord | undefined, theory: WITHOUT_THEORY };
      let busy = false;

      function learn({ parameters: system }: Histogram): void {
        known = { system, theory: WITHOUT_THEORY };
        if (system === undefined) return;
        busy = true;
        const learning = inSlices(function* () {
          known = { system, theory: orThrow(yield* theoryTask(system, options)) };
        }).subscribe({
          error: (error: unknown) => subscriber.error(error),
          complete: () => {
            busy = false;
            pass();
          },
        });
        learning.add(holdSources());
        subscriber.add(learning);
      }

      function pass(): void {
        try {
          while (!busy && !subscriber.closed && waiting.length > 0) {
            const next = waiting[0];
            if (next.kind === 'C') return subscriber.complete();
            if (next.kind === 'E') return subscriber.error(next.error);
            if (!isSameSystem(next.value.parameters, known.system)) learn(next.value);
            else {
              waiting.shift();
              subscriber.next(compareWith(next.value, known.theory));
            }
          }
        } catch (error) {
          subscriber.error(error);
        }
      }

      // Handing on the subscriber itself lets unsubscribing stop a synchronous source too.
      const queue = tap((notification: ObservableNotification<Histogram>) => {
        waiting.push(notification);
        pass();
      });
      return concat(source.pipe(materialize(), queue, ignoreElements()), NEVER).subscribe(subscriber);
    });
