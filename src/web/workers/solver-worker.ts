import { map } from 'rxjs';
import type { BatchEvent } from '../../execution/dispatch/executor.js';
import { solveAll, type AnyJob, type OutcomeOf } from '../../solvers/jobs.js';
import { answer } from './channel.js';
import { pausable } from './pausable.js';

answer<readonly AnyJob[], BatchEvent<OutcomeOf<AnyJob>>>((jobs, paused) =>
  pausable(() => solveAll(jobs), paused).pipe(
    map((event) => ('result' in event ? { outcomes: event.result } : event)),
  ),
);
