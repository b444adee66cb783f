import { defer, map, type Observer, type OperatorFunction } from 'rxjs';
import { record } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { expectKind } from '../base/stages.js';
import { dispatch } from '../execution/dispatch/dispatch.js';
import { executorOption, type Executor } from '../execution/dispatch/executor.js';
import { progressOption, type Progress } from '../execution/dispatch/progress.js';
import { describeMember, naming } from '../quantum/naming.js';
import { roughSeconds } from '../solvers/cost.js';
import {
  jobOf,
  solverFields,
  spectrumFrom,
  type Solvable,
  type SolverOptions,
  type Spectrum,
} from '../solvers/spectrum.js';
import { attachingWarnings } from '../solvers/warnings.js';
import { prepared } from './prepared.js';

/** How and where `eigenphases` solves. */
export interface EigenphasesOptions extends SolverOptions {
  /** Default: worker threads on all cores in Node, and the calling thread elsewhere. */
  readonly executor?: Executor;
  /** Receives the progress, inside a long solve too. Pass a `Subject` to have it as a stream. */
  readonly progress?: Pick<Observer<Progress>, 'next'>;
}

export const eigenphasesOptions = record({
  ...solverFields,
  executor: executorOption,
  progress: progressOption,
});

function secondsFor(propagator: Solvable): number {
  expectKind(propagator, 'eigenphases', ['propagator', 'band']);
  return roughSeconds(propagator.parameters.N);
}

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
    defer(() => {
      const { executor, progress, ...solver } = orThrow(decode(eigenphasesOptions, options, 'eigenphases'));
      return source.pipe(
        prepared(),
        dispatch({
          executor,
          progress,
          secondsFor,
          jobOf: (propagator, mayFollow) => naming(() => jobOf(propagator, solver, mayFollow))(propagator),
          resultOf: (outcome, { parameters }) => spectrumFrom(outcome, parameters, solver),
          describe: ({ parameters }) => describeMember(parameters),
        }),
        map(attachingWarnings(solver.method)),
      );
    });
