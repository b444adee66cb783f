import { lastValueFrom, tap } from 'rxjs';
import type { Task } from '../../base/task.js';
import { inSlices } from '../../execution/pacing/slices.js';
import { whileDrawing } from './live.js';
import { ProgressMeter } from './progress.js';

/** Runs a task on this thread, with a progress bar on a terminal. */
export async function runTask<Result>(start: () => Task<Result>): Promise<Result> {
  const meter = new ProgressMeter(1);
  const events = inSlices(start).pipe(
    tap((event) => 'progress' in event && meter.next({ solved: 0, partial: event.progress })),
  );
  const last = await whileDrawing(
    process.stderr,
    () => meter.line(),
    () => lastValueFrom(events),
  );
  return (last as { readonly result: Result }).result;
}
