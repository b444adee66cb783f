import { defer, map, type Observer, type OperatorFunction } from 'rxjs';
import { record, withDefault, yesOrNo } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { inputError } from '../base/errors.js';
import { dispatch } from '../execution/dispatch/dispatch.js';
import { executorOption, type Executor } from '../execution/dispatch/executor.js';
import { progressOption, type Progress } from '../execution/dispatch/progress.js';
import { matrixSeconds, type MatrixJob, type MatrixOutcome } from '../solvers/matrix/job.js';
import { levelsFrom, matrixName, type MatrixLevels } from '../solvers/matrix/levels.js';
import { matrixJobOf, type Matrix } from '../solvers/matrix/matrix.js';

/** Where and how `matrixLevels` solves. */
export interface MatrixLevelsOptions {
  /** It needs `runMatrices`. Default: worker threads on all cores in Node, and the calling thread elsewhere. */
  readonly executor?: Executor;
  /** Receives the progress, inside a long solve too. Pass a `Subject` to have it as a stream. */
  readonly progress?: Pick<Observer<Progress>, 'next'>;
  /** Default true. False saves the memory of a copy, for matrices whose arrays you will not change. */
  readonly copy?: boolean;
}

const matrixOptions = record({
  executor: executorOption,
  progress: progressOption,
  copy: withDefault(yesOrNo, true),
});

function forMatrices(executor: Executor): Executor<MatrixJob, MatrixOutcome> {
  if (typeof executor.runMatrices !== 'function') {
    throw inputError(
      'executor',
      'takes no matrices, as it has no runMatrices. A queue takes none: use threadExecutor() or inlineExecutor',
    );
  }
  return {
    concurrency: executor.concurrency,
    ahead: executor.ahead,
    run: executor.runMatrices.bind(executor),
  };
}

/**
 * Emits the certified levels of each Hermitian or unitary matrix as soon as it is solved. On several threads that
 * is not the order of the source; `index` tells which is which. Each matrix is copied as it arrives, so its arrays
 * may be used again. It completes, or fails with its source's error, once all that it received is solved. It fails
 * with an `InputError` for bad options or a matrix that is too large or of neither kind, and with a `SolveError` if
 * a certificate fails. Unsubscribing stops the work, in the middle of a matrix too.
 *
 * @example
 * of({ N, re, im }).pipe(matrixLevels(), unfold(), spacingRatios())
 */
export const matrixLevels =
  (options: MatrixLevelsOptions = {}): OperatorFunction<Matrix, MatrixLevels> =>
  (source) =>
    defer(() => {
      const { executor, progress, copy } = orThrow(decode(matrixOptions, options, 'matrixLevels'));
      return source.pipe(
        map((matrix, index) => ({ job: matrixJobOf(matrix, { copy }), index })),
        dispatch({
          executor: forMatrices(executor),
          progress,
          secondsFor: ({ job }) => matrixSeconds(job.N),
          jobOf: ({ job }) => job,
          resultOf: (outcome, { index }) => levelsFrom(outcome, index),
          describe: ({ index }) => `the ${matrixName(index)}`,
        }),
      );
    });
