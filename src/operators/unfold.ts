import { map, type OperatorFunction } from 'rxjs';
import type { Spectrum } from '../solvers/spectrum.js';
import type { Levels } from '../statistics/levels.js';
import { spacingsOf, type Spacings } from '../statistics/spacings.js';

/**
 * Emits the spacings of each spectrum at once, in units of their mean. It completes and fails with its source.
 *
 * @example
 * spectra.pipe(unfold(), map(({ values }) => Math.min(...values)))
 */
export const unfold = (): OperatorFunction<Spectrum | Levels, Spacings> =>
  map((source) => spacingsOf(source));
