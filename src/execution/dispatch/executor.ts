import type * as t from 'io-ts';
import { map, type Observable } from 'rxjs';
import { satisfying, withDefault } from '../../base/codecs.js';
import type { Job, Outcome } from '../../solvers/job.js';
import { solveAll, type AnyJob, type OutcomeOf } from '../../solvers/jobs.js';
import type { MatrixJob, MatrixOutcome } from '../../solvers/matrix/job.js';
import { inSlices } from '../pacing/slices.js';

/** The fraction of a batch that is done, or at last the outcomes of its jobs, in their order. */
export type BatchEvent<Answer = Outcome> =
  { readonly progress: number } | { readonly outcomes: readonly Answer[] };

/** Where spectra are computed. */
export interface Executor<Question = Job, Answer = Outcome> {
  /** How many batches it works on at once. */
  readonly concurrency: number;
  /** How many batches of small jobs it takes beyond those, to have the next one at hand. Default 0. */
  readonly ahead?: number;
  /**
   * Emits progress, then the outcomes, and completes. Unsubscribing stops the work. `threads` is above 1
   * when there are fewer jobs left than places, and this batch may use that many.
   */
  readonly run: (jobs: readonly Question[], threads: number) => Observable<BatchEvent<Answer>>;
  /** As `run`, for the jobs of `matrixLevels`, which refuses an executor without it. */
  readonly runMatrices?: (
    jobs: readonly MatrixJob[],
    threads: number,
  ) => Observable<BatchEvent<MatrixOutcome>>;
}

/** Runs jobs of every kind, so it serves as an executor's `run` and as its `runMatrices`. */
export type RunAny = <J extends AnyJob>(
  jobs: readonly J[],
  threads: number,
) => Observable<BatchEvent<OutcomeOf<J>>>;

export const runInline: RunAny = (jobs) =>
  inSlices(() => solveAll(jobs)).pipe(
    map((event) => ('result' in event ? { outcomes: event.result } : event)),
  );

/** Computes on the thread that subscribes, in slices of some tens of milliseconds. */
export const inlineExecutor: Executor = { concurrency: 1, run: runInline, runMatrices: runInline };

function isExecutor(input: unknown): input is Executor {
  const { run, concurrency = 0, ahead = 0 } = (input ?? {}) as Partial<Executor>;
  return typeof run === 'function' && concurrency >= 1 && Number.isInteger(ahead) && ahead >= 0;
}

/** The `executor` of an operator's options. */
export const executorOption: t.Type<Executor> = withDefault(
  satisfying('an executor', isExecutor),
  inlineExecutor,
);
