import * as E from 'fp-ts/lib/Either.js';
import {
  catchError,
  connect,
  defer,
  EMPTY,
  filter,
  map,
  merge,
  of,
  type Observable,
  type OperatorFunction,
} from 'rxjs';
import { decode, orThrow } from '../base/decode.js';
import type { FloodspecError } from '../base/errors.js';
import { dispatch } from '../execution/dispatch/dispatch.js';
import { folded } from '../quantum/band.js';
import { aboutMember, describeMember } from '../quantum/naming.js';
import type { ParameterRecord, ParameterSet } from '../quantum/parameters.js';
import { propagatorOf, type Propagator } from '../quantum/propagator.js';
import { roughSeconds } from '../solvers/cost.js';
import type { Job, Outcome } from '../solvers/job.js';
import {
  jobOf,
  spectrumFrom,
  type Solvable,
  type SolverOptions,
  type Spectrum,
} from '../solvers/spectrum.js';
import { attachingWarnings } from '../solvers/warnings.js';
import { buildPropagator } from './build-propagator.js';
import { eigenphasesOptions, type EigenphasesOptions } from './eigenphases.js';
import { pacedMap } from './paced-map.js';
import { BRIEF, prepared } from './prepared.js';

/** A member that could not be solved, and why. */
export interface MemberFailure {
  readonly parameters: ParameterRecord;
  readonly error: FloodspecError;
}

type Attempt<A> = E.Either<MemberFailure, A>;

interface Ready {
  readonly parameters: ParameterSet;
  readonly band: Solvable;
  /** Made early, so that a map which its method refuses fails alone. */
  readonly job: Job;
}

const failure = (parameters: ParameterRecord, error: unknown): Attempt<never> =>
  E.left({ parameters, error: aboutMember(parameters, error) });

function attempt<A>(parameters: ParameterRecord, step: () => A): Attempt<A> {
  try {
    return E.right(step());
  } catch (error) {
    return failure(parameters, error);
  }
}

function ready(parameters: ParameterRecord, solver: Required<SolverOptions>): Observable<Attempt<Ready>> {
  const withJob = (propagator: Propagator): Ready => {
    const band = folded(propagator);
    return { parameters: band.parameters, band, job: jobOf(band, solver) };
  };
  if (!(parameters?.N > BRIEF))
    return of(attempt(parameters, () => withJob(orThrow(propagatorOf(parameters)))));
  return of(parameters).pipe(
    buildPropagator(),
    prepared(),
    map((propagator) => E.right(withJob(propagator))),
    catchError((error: unknown) => of(failure(parameters, error))),
  );
}

/**
 * Takes the place of `buildPropagator`, `transformToBand` and `eigenphases`, and emits an `Either` for each member:
 * its certified spectrum, or its parameters with the error. So one failure ends nothing. It completes, or fails with
 * its source's error, once all that it received is done. It fails at once for bad options, and if the executor itself
 * breaks down. Unsubscribing stops the work.
 *
 * @example
 * members.pipe(solveEach(), tap(E.mapLeft(({ error }) => log(error))), filter(E.isRight), map(({ right }) => right))
 */
export const solveEach =
  (options: EigenphasesOptions = {}): OperatorFunction<ParameterRecord, E.Either<MemberFailure, Spectrum>> =>
  (source) =>
    defer(() => {
      const { executor, progress, ...solver } = orThrow(decode(eigenphasesOptions, options, 'solveEach'));
      const withWarnings = attachingWarnings(solver.method);
      const solve = dispatch<E.Right<Ready>, Job, Outcome, Attempt<Spectrum>>({
        executor,
        progress,
        secondsFor: ({ right }) => roughSeconds(right.parameters.N),
        jobOf: ({ right: { job, band } }, mayFollow) =>
          job.bloch ? jobOf(band, solver, (isWanted) => mayFollow(({ right }) => isWanted(right.band))) : job,
        resultOf: (outcome, { right: { parameters } }) =>
          attempt(parameters, () => withWarnings(spectrumFrom(outcome, parameters, solver))),
        describe: ({ right }) => describeMember(right.parameters),
      });
      return source.pipe(
        pacedMap((parameters) => ready(parameters, solver)),
        // The source's error is left to `dispatch`, which first finishes what it has.
        connect((all) =>
          merge(
            all.pipe(
              filter(E.isLeft),
              catchError(() => EMPTY),
            ),
            all.pipe(filter(E.isRight), solve),
          ),
        ),
      );
    });
