/** The one place that knows what an executor can be given, and how each kind of job is done. */
import { asPart, type Task } from '../base/task.js';
import { alone, type Team } from '../wasm/team.js';
import { NO_TEAM, teamFor, type TeamShape } from './choice.js';
import { roughSeconds } from './cost.js';
import type { Job, Outcome } from './job.js';
import { matrixSeconds, type MatrixJob, type MatrixOutcome } from './matrix/job.js';
import { solveMatrix } from './matrix/solve.js';
import { solve } from './solve.js';

/** A quantum map, or a user's own matrix. */
export type AnyJob = Job | MatrixJob;
export type OutcomeOf<J extends AnyJob> = J extends MatrixJob ? MatrixOutcome : Outcome;

const isMatrix = (job: AnyJob): job is MatrixJob => 're' in job;

/** The order of the job's matrix. */
export const orderOf = (job: AnyJob): number => (isMatrix(job) ? job.N : job.kick.length);

/** The seconds that a job takes on one thread, roughly. */
export const secondsFor = (job: AnyJob): number =>
  (isMatrix(job) ? matrixSeconds : roughSeconds)(orderOf(job));

/** How many of the threads on offer can share a batch. Only a single job is shared. */
export const teamOf = (jobs: readonly AnyJob[], threads: number): TeamShape =>
  jobs.length !== 1 || isMatrix(jobs[0]) ? NO_TEAM : teamFor(jobs[0], threads);

const solveOne = (job: AnyJob, team: Team): Task<OutcomeOf<AnyJob>> =>
  isMatrix(job) ? solveMatrix(job) : solve(job, team);

/** Solves a batch of jobs in turn. */
export function* solveAll<J extends AnyJob>(jobs: readonly J[], team: Team = alone): Task<OutcomeOf<J>[]> {
  const outcomes: OutcomeOf<AnyJob>[] = [];
  for (const [i, job] of jobs.entries()) {
    outcomes.push(yield* asPart(solveOne(job, team), i / jobs.length, (i + 1) / jobs.length));
    if (i + 1 < jobs.length) yield (i + 1) / jobs.length;
  }
  return outcomes as OutcomeOf<J>[];
}
