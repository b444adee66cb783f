/** What runs in a worker thread. */
import type { MessagePort } from 'node:worker_threads';
import { alone, joinTeam, type Membership } from '../numerics/team.js';
import type { Job, Outcome } from '../solvers/job.js';
import { solveAll } from '../solvers/solve.js';

export interface Batch {
  readonly jobs: readonly Job[];
  /** Takes the fraction done. */
  readonly progress?: MessagePort;
  /** Set where several threads solve the one job together. */
  readonly membership?: Membership;
}

const MILLISECONDS_BETWEEN_REPORTS = 100;

export default function solveBatch({ jobs, progress, membership }: Batch): Outcome[] {
  const task = solveAll(jobs, membership === undefined ? alone : joinTeam(membership));
  for (let reported = performance.now(); ;) {
    const step = task.next();
    if (step.done === true) return step.value;
    if (performance.now() - reported < MILLISECONDS_BETWEEN_REPORTS) continue;
    reported = performance.now();
    progress?.postMessage(step.value);
  }
}
