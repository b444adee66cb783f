/**
 * Tells a faulty worker from a bad job. A batch that fails is tried on other workers. If one of them solves it, those
 * that failed are faulty. If none is left to try, the job is bad, and no worker is blamed.
 */
import type { Outcome } from '../../solvers/job.js';

/** Stands for any worker that gives no name. */
export const NAMELESS = 'without a name';

/** A job that has failed on this many machines is not tried on all the others. */
const MOST_MACHINES = 5;

/** One worker's try at a batch, in which at least one job failed. */
export interface Failure {
  readonly worker: string;
  /** One for each job. */
  readonly outcomes: readonly Outcome[];
  /** A sound worker may fail to solve a job, but it never sends what is false. */
  readonly isFalse: boolean;
}

/** The last failure of each worker that has tried a batch. */
export type Failures = Map<string, Failure>;

export const reasonOf = ({ outcomes }: Pick<Failure, 'outcomes'>): string | undefined =>
  outcomes.find((outcome) => 'failure' in outcome)?.failure;

/** A worker's name begins with its host's. */
const machineOf = (worker: string): string => worker.split('/')[0];

/** Whether no other worker is worth trying. What the workers known to be faulty have made of it does not count. */
export function failsEverywhere(
  failures: Failures,
  living: readonly string[],
  faulty: ReadonlySet<string>,
): boolean {
  const witnesses = [...failures.keys()].filter((worker) => !faulty.has(worker));
  if (witnesses.length === 0) return false;
  return (
    new Set(witnesses.map(machineOf)).size >= MOST_MACHINES ||
    living.every((worker) => failures.has(worker) || faulty.has(worker))
  );
}

/** What a batch that failed everywhere ends with: a sound worker's outcomes, and how many others failed too. */
export function finalOutcomes(failures: Failures, faulty: ReadonlySet<string>): Outcome[] {
  const all = [...failures.values()];
  const { outcomes } = all.find(({ worker, isFalse }) => !faulty.has(worker) && !isFalse) ?? all[0];
  const others =
    all.length === 1
      ? ''
      : `, and ${all.length - 1} more ${all.length === 2 ? 'worker' : 'workers'} failed too`;
  return outcomes.map((outcome) => ('failure' in outcome ? { failure: outcome.failure + others } : outcome));
}
