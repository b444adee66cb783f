import { map, type OperatorFunction } from 'rxjs';
import { orThrow } from '../base/decode.js';
import { bandOf, type BandPropagator } from '../quantum/band.js';
import type { Propagator } from '../quantum/propagator.js';

/**
 * Emits the band form W of each propagator at once, without its entries. It completes and fails with its
 * source, and fails with an `InputError` that says why, for a map that cannot be folded.
 *
 * @example
 * propagators.pipe(transformToBand(), map((band) => halfBandwidth(band, 1e-10)))
 */
export const transformToBand = (): OperatorFunction<Propagator, BandPropagator> =>
  map((propagator) => orThrow(bandOf(propagator)));
