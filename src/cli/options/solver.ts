/** The options that say how and where to solve. */
import { availableParallelism } from 'node:os';
import type { Observer, OperatorFunction } from 'rxjs';
import { optional, spelled } from '../../base/codecs.js';
import { inlineExecutor, type Executor } from '../../execution/dispatch/executor.js';
import type { Progress } from '../../execution/dispatch/progress.js';
import { sharingExecutor, threadCount } from '../../execution/threads/thread-executor.js';
import { buildPropagator } from '../../operators/build-propagator.js';
import { eigenphases } from '../../operators/eigenphases.js';
import { transformToBand } from '../../operators/transform-to-band.js';
import type { ParameterSet } from '../../quantum/parameters.js';
import { METHOD_CHOICES } from '../../solvers/job.js';
import { solverFields, type Spectrum } from '../../solvers/spectrum.js';
import { option, type ValuesOf } from '../command.js';

export const threadsOption = option(
  '--threads <n>',
  'threads to compute on (default: all cores)',
  optional(spelled(threadCount)),
);

export const solverOptions = {
  method: option('--method <name>', `${METHOD_CHOICES.join(', ')} (default auto)`, solverFields.method),
  seed: option('--seed <n>', 'seeds the random start vectors (default 1)', spelled(solverFields.seed)),
  threads: threadsOption,
};

export type SolverValues = ValuesOf<typeof solverOptions>;

/** One thread means this one, whatever the job. */
export const executorOf = (threads: number = availableParallelism()): Executor =>
  threads === 1 ? inlineExecutor : sharingExecutor(threads);

/** From parameters to spectra. Only `band` needs the fold, so a map that has none passes the other methods. */
export function solving(
  { method, seed, threads }: SolverValues,
  progress: Pick<Observer<Progress>, 'next'>,
  executor: Executor = executorOf(threads),
): OperatorFunction<ParameterSet, Spectrum> {
  const solve = eigenphases({ method, seed, executor, progress });
  return (source) =>
    method === 'band'
      ? source.pipe(buildPropagator(), transformToBand(), solve)
      : source.pipe(buildPropagator(), solve);
}
