/** How long a run takes: a table of typical times at first, and more and more this machine's own pace. */
import { roughSeconds } from '../../solvers/cost.js';

/** N, and the seconds for one spectrum on one thread of an ordinary machine. */
const TYPICAL_TIMES = [
  [13, 40e-6],
  [265, 5e-3],
  [735, 40e-3],
  [2458, 0.15],
  [7697, 0.8],
  ...[30_000, 85_361, 1e6, 1e7].map((N) => [N, roughSeconds(N)] as const),
] as const;

/** A run of more work than this, in seconds on one such thread, waits to be started. */
const LONG_RUN = 100;
/** What was known before weighs as much as this many seconds of a run. */
const TABLE_WEIGHT = 1;
/** The ratio of the times of two marks. The pace is taken from the last but one. */
const MARKS_APART = 1.5;

export interface Work {
  readonly N: number;
  readonly spectra: number;
}

/** A power law between the table's neighbouring entries, and beyond its last. */
export function typicalSeconds({ N, spectra }: Work): number {
  const above = TYPICAL_TIMES.findIndex(([size]) => size >= N);
  if (above === 0) return spectra * TYPICAL_TIMES[0][1];
  const upper = above < 0 ? TYPICAL_TIMES.length - 1 : above;
  const [[N0, t0], [N1, t1]] = [TYPICAL_TIMES[upper - 1], TYPICAL_TIMES[upper]];
  return spectra * t0 * (t1 / t0) ** (Math.log(N / N0) / Math.log(N1 / N0));
}

export const isLong = (work: Work): boolean => typicalSeconds(work) > LONG_RUN;

/** The work done, in spectra, after so many seconds of running. */
export interface Mark {
  readonly done: number;
  readonly seconds: number;
}

/** Follows one run. It takes the pace from the later half or so: starting up and the pictures slow the first. */
export class Forecast {
  /** This machine's time over the table's. The next run starts from it. */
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
    this.secondsPerSpectrum = typicalSeconds({ ...work, spectra: rounds }) / work.spectra;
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
      (TABLE_WEIGHT + now.seconds - since.seconds) / (TABLE_WEIGHT / this.slownessBefore + typical);
  }
}
