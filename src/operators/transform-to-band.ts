import * as E from 'fp-ts/lib/Either.js';
import { defer, map, type OperatorFunction } from 'rxjs';
import { record, withDefault, yesOrNo } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { expectKind } from '../base/stages.js';
import { bandOf, folded, type BandPropagator } from '../quantum/band.js';
import { naming } from '../quantum/naming.js';
import type { Propagator } from '../quantum/propagator.js';
import type { Solvable } from '../solvers/spectrum.js';
import { prepared } from './prepared.js';

/**
 * What `transformToBand` does with a map whose band is not the paper's.
 *
 * @deprecated `transformToBand()` takes any map.
 */
export interface BandOptions {
  /** Passes on as it is a map whose band is wide or not symmetric, and a very small one. Default false. */
  readonly optional?: boolean;
}

const bandOptions = record({ optional: withDefault(yesOrNo, false) });

/** No solver reads the band of a smaller map. */
const SMALLEST_FOLDED = 50;
const AT_ONCE = 4_000_000;

function foldedIfItCan(propagator: Propagator): Solvable {
  expectKind(propagator, 'transformToBand', ['propagator']);
  return propagator.parameters.N < SMALLEST_FOLDED
    ? propagator
    : E.getOrElseW(() => propagator)(bandOf(propagator));
}

/**
 * Emits the band form W of each propagator, without its entries. The band finds the reach of C and its channels across
 * a cut when it is first asked. It emits at once up to N = 4,000,000, and above that once the kick is worked out. It
 * takes any map, and the value says whether its band is `symmetric` or `wide`. It completes and fails with its source.
 *
 * @example
 * propagators.pipe(transformToBand(), map((band) => halfBandwidth(band, 1e-10)))
 */
export function transformToBand(): OperatorFunction<Propagator, BandPropagator>;
/** @deprecated Leave out the options. */
export function transformToBand(options: BandOptions): OperatorFunction<Propagator, Solvable>;
export function transformToBand(options: BandOptions = {}): OperatorFunction<Propagator, Solvable> {
  return (source) =>
    defer(() => {
      const { optional } = orThrow(decode(bandOptions, options, 'transformToBand'));
      return source.pipe(prepared(AT_ONCE), map(naming(optional ? foldedIfItCan : folded)));
    });
}
