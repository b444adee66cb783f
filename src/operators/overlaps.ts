import { defer, type OperatorFunction } from 'rxjs';
import { record } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { inputError } from '../base/errors.js';
import { expectKind } from '../base/stages.js';
import { dispatch } from '../execution/dispatch/dispatch.js';
import { executorOption } from '../execution/dispatch/executor.js';
import { progressOption } from '../execution/dispatch/progress.js';
import type { ComplexVector } from '../numerics/complex.js';
import { describeMember, naming } from '../quantum/naming.js';
import type { ParameterSet } from '../quantum/parameters.js';
import { roughSeconds } from '../solvers/cost.js';
import { overlapsFrom, overlapsJob, type SpectrumWithOverlaps } from '../solvers/overlaps.js';
import type { Solvable } from '../solvers/spectrum.js';
import type { EigenphasesOptions } from './eigenphases.js';
import { prepared } from './prepared.js';

/** Where `overlaps` solves, and who hears of its progress. By default it works in slices on the calling thread. */
export type OverlapsOptions = Pick<EigenphasesOptions, 'executor' | 'progress'>;

const overlapsOptions = record({ executor: executorOption, progress: progressOption });

function secondsFor(propagator: Solvable): number {
  expectKind(propagator, 'overlaps', ['propagator', 'band']);
  return roughSeconds(propagator.parameters.N);
}

/**
 * Emits the certified spectrum of each propagator, with the overlaps of the vectors that `vectorsFor` gives for it
 * with all of its eigenstates. It emits, completes and fails as `eigenphases` does, and as `overlapsOf` throws.
 *
 * @example
 * propagators.pipe(overlaps(({ N }) => [packetOn(N)], { executor: threadExecutor() }))
 */
export const overlaps =
  (
    vectorsFor: (parameters: ParameterSet) => readonly ComplexVector[],
    options: OverlapsOptions = {},
  ): OperatorFunction<Solvable, SpectrumWithOverlaps> =>
  (source) =>
    defer(() => {
      if (typeof vectorsFor !== 'function')
        throw inputError('overlaps', 'takes a function from the parameters to a list of vectors');
      return source.pipe(
        prepared(),
        dispatch({
          ...orThrow(decode(overlapsOptions, options, 'overlaps')),
          secondsFor,
          jobOf: naming((propagator: Solvable) => overlapsJob(propagator, vectorsFor(propagator.parameters))),
          resultOf: (outcome, { parameters }) => overlapsFrom(outcome, parameters),
          describe: ({ parameters }) => describeMember(parameters),
        }),
      );
    });
