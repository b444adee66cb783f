import { map } from 'rxjs';
import type { BatchEvent } from '../../execution/dispatch/executor.js';
import type { Job } from '../../solvers/job.js';
import { solveAll } from '../../solvers/jobs.js';
import { answer } from './channel.js';
import { pausable } from './pausable.js';

answer<readonly Job[], BatchEvent>((jobs, paused) =>
  pausable(() => solveAll(jobs), paused).pipe(
    map((event) => ('result' in event ? { outcomes: event.result } : event)),
  ),
);
