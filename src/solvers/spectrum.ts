import type * as E from 'fp-ts/lib/Either.js';
import { integerIn, oneOf, record, withDefault } from '../base/codecs.js';
import { asEither, decode, orThrow } from '../base/decode.js';
import type { Warned } from '../base/diagnostics.js';
import { inputError, InputError, SolveError } from '../base/errors.js';
import { expectKind } from '../base/stages.js';
import { finish } from '../base/task.js';
import { blochOf, cutOf, type TurnsWithCut } from '../quantum/band-cut.js';
import type { BandPropagator } from '../quantum/band.js';
import { aboutMember } from '../quantum/naming.js';
import { roundingOf } from '../quantum/on-grid.js';
import { describeParameters, type ParameterRecord, type ParameterSet } from '../quantum/parameters.js';
import { turnsOf, type Propagator } from '../quantum/propagator.js';
import { isMirrorSymmetric } from '../quantum/symmetry.js';
import { certificateOf, type Certificate } from './certificate.js';
import { dependsOnCut, refusalOf } from './choice.js';
import {
  DEFAULT_SEED,
  MAX_SEED,
  METHOD_CHOICES,
  type Job,
  type Method,
  type MethodChoice,
  type Outcome,
  type Solution,
} from './job.js';
import { accuracyOf } from './resolution.js';
import { solve } from './solve.js';
import { attachingWarnings } from './warnings.js';

/** The certified eigenphases of one quantum map. It warns of what its statistics could hide, such as a parity. */
export interface Spectrum<By extends string = Method> extends Omit<Solution, 'method'>, Partial<Warned> {
  readonly kind: 'spectrum';
  /** The method that found the phases, which may be a fallback. It is 'custom' after `eigenphasesBy`. */
  readonly method: By;
  readonly parameters: ParameterRecord;
  readonly seed: number;
  /**
   * The largest error that a level may have, in radians: that of the method, and the rounding of T/h and V/h. Only a
   * spectrum that an earlier release stored, or your own solver found, has none.
   */
  readonly accuracy?: number;
}

/** A quantum map, folded or not. */
export type Solvable = Propagator | BandPropagator;

/** How to solve. */
export interface SolverOptions {
  /** Default 'auto'. A method that fails the certificate falls back to the others. */
  readonly method?: MethodChoice;
  /** Seeds the start vectors of `filter`. Default 1. */
  readonly seed?: number;
}

export const solverFields = {
  method: withDefault(oneOf(METHOD_CHOICES), 'auto'),
  seed: withDefault(integerIn(0, MAX_SEED), DEFAULT_SEED),
};
const solverOptions = record(solverFields);

/** Whether a value of some kind may soon follow in a stream: one waits, or it is not yet known what comes. */
export type MayFollow<Value> = (isWanted: (value: Value) => boolean) => boolean;

/** Whether two members may differ in their Bloch phase θ alone. */
const isSameButTheta = (a: ParameterSet, b: ParameterSet): boolean =>
  describeParameters({ ...a, theta: 0 }) === describeParameters({ ...b, theta: 0 });

/** The turns, with what `divide` needs to share its work among Bloch phases, if it may be the method. */
function turnsFor(propagator: Solvable, method: MethodChoice, mayFollow: MayFollow<Solvable>): TurnsWithCut {
  const { parameters } = propagator;
  const { kick, kinetic } = turnsOf(propagator);
  const turns = { kick, kinetic };
  if (parameters.map.kineticCurvature !== 0 || !dependsOnCut(method, turns, isMirrorSymmetric(turns)))
    return turns;
  const bloch = blochOf(parameters);
  // A band's cut is found once, here, and not by each thread.
  const cut = propagator.kind === 'band' ? finish(cutOf({ ...turns, bloch })) : '';
  const keep = mayFollow((other) => isSameButTheta(parameters, other.parameters));
  return { ...turns, bloch: { ...bloch, keep, ...(typeof cut !== 'string' && { cut }) } };
}

/** Throws an `InputError` if the method cannot take the map. */
export function jobOf(
  propagator: Solvable,
  { method, seed }: Required<SolverOptions>,
  mayFollow: MayFollow<Solvable> = () => false,
): Job {
  const job: Job = { method, seed, ...turnsFor(propagator, method, mayFollow) };
  const refusal = refusalOf(job);
  if (refusal !== undefined) throw inputError('method', refusal);
  return job;
}

function flawOf({ phases, certificate }: Solution, N: number): string | undefined {
  if (phases?.length !== N) return `the executor gave ${phases?.length ?? 'no'} phases`;
  return certificate?.passed === true
    ? undefined
    : 'the executor gave phases that have not passed the certificate';
}

/** Throws a `SolveError` if the outcome is a failure, or does not pass, as that of a user's executor may not. */
export function spectrumFrom(
  outcome: Outcome,
  parameters: ParameterSet,
  { seed }: Required<SolverOptions>,
): Spectrum {
  const failure = 'failure' in outcome ? outcome.failure : flawOf(outcome, parameters.N);
  if (failure !== undefined)
    throw new SolveError(`Could not solve ${describeParameters(parameters)}: ${failure}`, parameters);
  const { phases, method, blocks, certificate } = outcome as Solution;
  const accuracy = accuracyOf(method, phases.length) + roundingOf(parameters);
  return { kind: 'spectrum', parameters, phases, method, blocks, seed, certificate, accuracy };
}

/** What a user's T or V throws is returned as a failure too. */
function jobOrFailure(propagator: Solvable, solver: Required<SolverOptions>): Job {
  try {
    return jobOf(propagator, solver);
  } catch (error) {
    throw error instanceof InputError ? error : aboutMember(propagator.parameters, error);
  }
}

/** Solves one propagator on this thread, and returns when it is done. `eigenphases` does not block. */
export const spectrumOf = (
  propagator: Solvable,
  options: SolverOptions = {},
): E.Either<InputError | SolveError<ParameterSet>, Spectrum> =>
  asEither<InputError | SolveError<ParameterSet>, Spectrum>(() => {
    const solver = orThrow(decode(solverOptions, options, 'options'));
    expectKind(propagator, 'spectrumOf', ['propagator', 'band']);
    const outcome = finish(solve(jobOrFailure(propagator, solver)));
    return attachingWarnings(solver.method)(spectrumFrom(outcome, propagator.parameters, solver));
  });

/**
 * Checks phases from any source, ascending in [0, 2π), against a propagator. The sums take O(N log N). It then locates
 * as many single levels as about the time of a solve allows, and at most a second.
 */
export const certify = (propagator: Solvable, phases: ArrayLike<number>): Certificate =>
  certificateOf(turnsOf(propagator), Float64Array.from(phases));
