/** How long a run takes: the solvers' model of costs at first, and more and more this machine's own pace. */

/** A run of more work than this, in seconds on one such thread, waits to be started. */
const LONG_RUN = 150;
/** What was known before weighs as much as this many seconds of a run. */
const MODEL_WEIGHT = 1;
/** The ratio of the times of two marks. The pace is taken from the last but one. */
const MARKS_APART = 1.5;

export interface Work {
  readonly spectra: number;
  /** The seconds for one spectrum on one thread of an ordinary machine. */
  readonly secondsEach: number;
}

export const isLong = ({ spectra, secondsEach }: Work): boolean => spectra * secondsEach > LONG_RUN;

/** The work done, in spectra, after so many seconds of running. */
export interface Mark {
  readonly done: number;
  readonly seconds: number;
}

/** Follows one run. It takes the pace from the later half or so: starting up and the pictures slow the first. */
export class Forecast {
  /** This machine's time over the model's. The next run starts from it. */
  slowness: number;
  private done = 0;
  private marks: readonly [Mark, Mark] = [
    { done: 0, seconds: 0 },
    { done: 0, seconds: 0 },
  ];
  private readonly secondsPerSpectrum: number;

  constructor(
    private readonly work: Work,
    threads: number,
    private readonly slownessBefore = 1,
  ) {
    this.slowness = slownessBefore;
    // The last round takes its full time, even if some threads are idle in it.
    const rounds = Math.ceil(work.spectra / threads);
    this.secondsPerSpectrum = (rounds * work.secondsEach) / work.spectra;
  }

  get secondsLeft(): number {
    return (this.work.spectra - this.done) * this.secondsPerSpectrum * this.slowness;
  }

  advance(now: Mark): void {
    if (now.seconds >= MARKS_APART * this.marks[1].seconds) this.marks = [this.marks[1], now];
    const [since] = this.marks;
    const typical = (now.done - since.done) * this.secondsPerSpectrum;
    this.done = now.done;
    this.slowness =
      (MODEL_WEIGHT + now.seconds - since.seconds) / (MODEL_WEIGHT / this.slownessBefore + typical);
  }
}
