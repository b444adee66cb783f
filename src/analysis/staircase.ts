import { meanOf, runningSums, spreadIndices } from '../numerics/samples.js';
import type { Unfolded } from '../statistics/unfolding/line.js';

/** The staircase at some of the levels, to judge an unfolding by. */
export interface StaircasePoints {
  readonly levels: readonly number[];
  /** N(E): the number of levels below, and half of the level itself. */
  readonly counts: readonly number[];
  /** N̄(E), with the constant that makes N − N̄ average to 0 in each band. */
  readonly smooth: readonly number[];
}

const MOST_POINTS = 1000;

/** The bands are stretches of `all`, in the same buffer. */
export function staircaseOf(
  all: Float64Array,
  { bands, spacings }: Pick<Unfolded, 'bands' | 'spacings'>,
): StaircasePoints {
  const [levels, counts, smooth]: number[][] = [[], [], []];
  let done = 0;
  for (const band of bands) {
    const below = (band.byteOffset - all.byteOffset) / all.BYTES_PER_ELEMENT + 0.5;
    const unfolded = runningSums(spacings.subarray(done, (done += band.length - 1)));
    const constant = below + (band.length - 1) / 2 - meanOf(unfolded);
    for (const n of spreadIndices(band.length, Math.ceil((MOST_POINTS * band.length) / all.length))) {
      levels.push(band[n]);
      counts.push(below + n);
      smooth.push(constant + unfolded[n]);
    }
  }
  return { levels, counts, smooth };
}
