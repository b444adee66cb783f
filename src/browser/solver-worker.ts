import { map } from 'rxjs';
import type { BatchEvent } from '../execution/dispatch/executor.js';
import { restingInSlices } from '../execution/pacing/resting.js';
import { solveAll, type AnyJob, type OutcomeOf } from '../solvers/jobs.js';
import { answer } from './channel.js';

answer<readonly AnyJob[], BatchEvent<OutcomeOf<AnyJob>>>((jobs, paused) =>
  restingInSlices(() => solveAll(jobs), paused).pipe(
    map((event) => ('result' in event ? { outcomes: event.result } : event)),
  ),
);
