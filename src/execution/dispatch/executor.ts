import type * as t from 'io-ts';
import { map, type Observable } from 'rxjs';
import { satisfying, withDefault } from '../../base/codecs.js';
import type { Job, Outcome } from '../../solvers/job.js';
import { solveAll } from '../../solvers/jobs.js';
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
}

/** Computes on the thread that subscribes, in slices of some tens of milliseconds. */
export const inlineExecutor: Executor = {
  concurrency: 1,
  run: (jobs) =>
    inSlices(() => solveAll(jobs)).pipe(
      map((event) => ('result' in event ? { outcomes: event.result } : event)),
    ),
};

function isExecutor(input: unknown): input is Executor {
  const { run, concurrency = 0, ahead = 0 } = (input ?? {}) as Partial<Executor>;
  return typeof run === 'function' && concurrency >= 1 && Number.isInteger(ahead) && ahead >= 0;
}

/** The `executor` of an operator's options. */
export const executorOption: t.Type<Executor> = withDefault(
  satisfying('an executor', isExecutor),
  inlineExecutor,
);
