/** How long a run takes: a table of typical times at first, and more and more this machine's own pace. */

/** N, and the seconds for one spectrum on one thread of an ordinary machine. */
const TYPICAL_TIMES = [
  [13, 40e-6],
  [265, 5e-3],
  [735, 40e-3],
  [2458, 0.15],
  [7697, 0.8],
  [85_361, 45],
] as const;

/** A run of more work than this, in seconds on one such thread, waits to be started. */
const LONG_RUN = 100;
/** The table weighs as much as this many seconds of a run, so that starting up does not distort the pace. */
const TABLE_WEIGHT = 1;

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

export interface Forecast {
  readonly secondsLeft: number;
  /** This machine's time over the table's. The next run starts from it. */
  readonly slowness: number;
}

/** After `seconds` of running, with the work of `done` spectra behind it. */
export function forecast(
  work: Work,
  threads: number,
  { done, seconds }: { readonly done: number; readonly seconds: number },
  slownessBefore = 1,
): Forecast {
  // The last round takes its full time, even if some threads are idle in it.
  const whole = typicalSeconds({ ...work, spectra: Math.ceil(work.spectra / threads) });
  const passed = (whole * done) / work.spectra;
  const slowness =
    done === 0 ? slownessBefore : (TABLE_WEIGHT + seconds) / (TABLE_WEIGHT / slownessBefore + passed);
  return { secondsLeft: (whole - passed) * slowness, slowness };
}
