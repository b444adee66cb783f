import { inputError } from '../../base/errors.js';
import type { Run } from '../counted.js';

/** No unfolding, however poor, leaves the mean spacing further than this factor from 1. */
const FARTHEST_MEAN = 2;
/** Fewer spacings than this may have any mean by chance. */
const ENOUGH_TO_TELL = 50;

/**
 * The unfolded levels from 0 on, followed by Infinity. A circle is continued for `reach` beyond one turn,
 * but for no more than a second turn. Throws an `InputError` if the spacings are plainly not unfolded.
 */
export function positionsOf({ values, closed }: Run, reach: number): Float64Array {
  const size = values.length;
  let more = 0;
  for (let ahead = 0; closed && more < size && ahead <= reach;) ahead += values[more++];
  const x = new Float64Array(size + more + 2);
  for (let n = 0; n < size; n++) x[n + 1] = x[n] + values[n];
  for (let n = 1; n <= more; n++) x[size + n] = x[size] + x[n];
  x[size + more + 1] = Infinity;
  const mean = x[size] / size;
  if (
    mean > (size < ENOUGH_TO_TELL ? ENOUGH_TO_TELL : FARTHEST_MEAN) ||
    ((closed || size >= ENOUGH_TO_TELL) && mean < 1 / FARTHEST_MEAN)
  )
    throw inputError(
      'spacings',
      `have the mean ${mean.toPrecision(3)}, not 1: check how the levels are unfolded`,
    );
  return x;
}

/** From the first level to the last, or once around the circle. */
export const lengthOf = ({ values }: Run, positions: Float64Array): number => positions[values.length];
