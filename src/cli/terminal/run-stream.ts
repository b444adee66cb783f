import { lastValueFrom, type Observable } from 'rxjs';
import { whileDrawing } from './live.js';
import { ProgressMeter } from './progress.js';

/** The last value of a stream that solves so many systems, with a progress bar on a terminal. */
export function runStream<A>(size: number, start: (progress: ProgressMeter) => Observable<A>): Promise<A> {
  const meter = new ProgressMeter(size);
  return whileDrawing(
    process.stderr,
    () => meter.line(),
    () => lastValueFrom(start(meter)),
  );
}
