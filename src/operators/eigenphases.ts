import { Observable, tap, type Observer, type OperatorFunction } from 'rxjs';
import { optional, record, satisfying, withDefault } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { expectKind } from '../base/stages.js';
import { Dispatcher, type Progress } from '../execution/dispatch/dispatcher.js';
import { inlineExecutor, type Executor } from '../execution/dispatch/executor.js';
import { solverFields, type Solvable, type SolverOptions, type Spectrum } from '../solvers/spectrum.js';

export interface EigenphasesOptions extends SolverOptions {
  /** Default: worker threads on all cores in Node, and the calling thread elsewhere. */
  readonly executor?: Executor;
  /** Receives the progress, inside a long solve too. Pass a `Subject` to have it as a stream. */
  readonly progress?: Pick<Observer<Progress>, 'next'>;
}

const hasMethod = (input: unknown, name: string): boolean =>
  typeof (input as Record<string, unknown> | null)?.[name] === 'function';

function isExecutor(input: unknown): input is Executor {
  if (!hasMethod(input, 'run')) return false;
  const { concurrency, ahead = 0 } = input as Executor;
  return concurrency >= 1 && Number.isInteger(ahead) && ahead >= 0;
}

const eigenphasesOptions = record({
  ...solverFields,
  executor: withDefault(satisfying('an executor', isExecutor), inlineExecutor),
  progress: optional(
    satisfying('an observer', (input): input is Observer<Progress> => hasMethod(input, 'next')),
  ),
});

/**
 * Emits the certified spectrum of each propagator as soon as it is solved. On several threads that is not
 * the order of the source; `parameters.index` tells which is which. It completes, or fails with its
 * source's error, once all that it received is solved. It fails at once with a `SolveError` that carries
 * the parameters if no method passes the certificate, and with an `InputError` for bad options or a method
 * that would not fit in memory. Unsubscribing stops the work, in the middle of a spectrum too.
 *
 * @example
 * ensemble({ M: 610, N: 7697 }).pipe(buildPropagator(), transformToBand(), eigenphases({ method: 'filter' }))
 */
export const eigenphases =
  (options: EigenphasesOptions = {}): OperatorFunction<Solvable, Spectrum> =>
  (source) =>
    new Observable<Spectrum>((subscriber) => {
      const dispatcher = new Dispatcher(
        orThrow(decode(eigenphasesOptions, options, 'eigenphases')),
        subscriber,
      );
      const checked = source.pipe(tap((value) => expectKind(value, 'eigenphases', ['propagator', 'band'])));
      return checked.subscribe({
        next: (propagator) => dispatcher.enqueue(propagator),
        error: (error) => dispatcher.endWith(() => subscriber.error(error)),
        complete: () => dispatcher.endWith(() => subscriber.complete()),
      });
    });
