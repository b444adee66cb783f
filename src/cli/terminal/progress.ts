import { formatDuration } from '../../base/duration.js';
import type { Progress } from '../../execution/dispatch/progress.js';

const BAR_WIDTH = 20;
/** Starting up would distort an estimate made sooner. */
const SECONDS_BEFORE_ESTIMATE = 0.5;

/** Follows the progress of `eigenphases`, and puts it in one line. */
export class ProgressMeter {
  private latest: Progress = { solved: 0, partial: 0 };
  private first: { readonly time: number; readonly done: number } | undefined;

  /** `stored` of the `total` spectra were there already, and say nothing about the speed. */
  constructor(
    public total: number,
    public stored = 0,
  ) {}

  readonly next = (progress: Progress): void => {
    this.latest = progress;
    this.first ??= { time: performance.now(), done: progress.solved + progress.partial };
  };

  line(): string {
    const done = this.latest.solved + this.latest.partial;
    const fraction = Math.min(1, (this.stored + done) / Math.max(1, this.total));
    const bar = '━'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '╌');
    const count = this.total > 1 ? `  ${this.stored + this.latest.solved} of ${this.total} spectra` : '';
    const { attempt } = this.latest;
    const rest = attempt === undefined ? this.timeLeft(done) : `  attempt ${attempt}`;
    return `${bar} ${Math.floor(100 * fraction)}%${count}${rest}`;
  }

  private timeLeft(done: number): string {
    if (this.first === undefined || done <= this.first.done) return '';
    const seconds = (performance.now() - this.first.time) / 1000;
    if (seconds < SECONDS_BEFORE_ESTIMATE) return '';
    const left = (Math.max(0, this.total - this.stored - done) * seconds) / (done - this.first.done);
    return `  ${formatDuration(left)} left`;
  }
}
