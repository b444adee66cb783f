/** What runs in a worker thread. It answers its batches in the order in which they come. */
import { parentPort } from 'node:worker_threads';
import { solveAll, type AnyJob, type OutcomeOf } from '../../solvers/jobs.js';
import { alone, joinTeam, type Membership } from '../../wasm/team.js';
import type { BatchEvent } from '../dispatch/executor.js';
import { respectAddressLimit } from './address-limit.js';
import { enableRelaxedSimd } from './v8-flags.js';

export interface Batch {
  readonly jobs: readonly AnyJob[];
  /** Set where several threads solve the one job together. */
  readonly membership?: Membership;
}

/** What a thread says about a batch. */
export type ThreadEvent = BatchEvent<OutcomeOf<AnyJob>>;

const MILLISECONDS_BETWEEN_REPORTS = 100;

const send = (event: ThreadEvent): void => parentPort?.postMessage(event);

function solveBatch({ jobs, membership }: Batch): void {
  const task = solveAll(jobs, membership === undefined ? alone : joinTeam(membership));
  for (let reported = performance.now(); ;) {
    const step = task.next();
    if (step.done === true) return send({ outcomes: step.value });
    if (performance.now() - reported < MILLISECONDS_BETWEEN_REPORTS) continue;
    reported = performance.now();
    send({ progress: step.value });
  }
}

enableRelaxedSimd();
respectAddressLimit();
parentPort?.on('message', solveBatch);
