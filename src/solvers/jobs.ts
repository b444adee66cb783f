/** The one place that knows what an executor can be given, and how each kind of job is done. */
import { asPart, type Task } from '../base/task.js';
import { alone, type Team } from '../wasm/team.js';
import { roughSeconds } from './cost.js';
import type { Job, Outcome } from './job.js';
import { solve } from './solve.js';

export { teamSize } from './solve.js';

/** The order of the job's matrix. */
export const orderOf = (job: Job): number => job.kick.length;

/** The seconds that a job takes on one thread, roughly. */
export const secondsFor = (job: Job): number => roughSeconds(orderOf(job));

/** Solves a batch of jobs in turn. */
export function* solveAll(jobs: readonly Job[], team: Team = alone): Task<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const [i, job] of jobs.entries()) {
    outcomes.push(yield* asPart(solve(job, team), i / jobs.length, (i + 1) / jobs.length));
    if (i + 1 < jobs.length) yield (i + 1) / jobs.length;
  }
  return outcomes;
}
