import * as E from 'fp-ts/lib/Either.js';
import { map, pipe, tap, type OperatorFunction } from 'rxjs';
import { bandOf } from '../quantum/band.js';
import type { ParameterSet } from '../quantum/parameters.js';
import type { Propagator } from '../quantum/propagator.js';
import type { Solvable, Spectrum } from '../solvers/spectrum.js';
import { buildPropagator } from './build-propagator.js';
import { eigenphases, type EigenphasesOptions } from './eigenphases.js';

/** No solver reads the band of a smaller map, and folding it would cost an ensemble at N = 13 some 7%. */
const SMALLEST_FOLDED = 50;

const foldedIfItCan = (propagator: Propagator): Solvable =>
  propagator.parameters.N < SMALLEST_FOLDED ? propagator : E.getOrElseW(() => propagator)(bandOf(propagator));

/**
 * From parameter sets to spectra: the one pipeline of the command, the store and the page. It emits, completes
 * and fails as `eigenphases` does. `watch` sees each propagator before it is solved.
 */
export const solving = (
  options: EigenphasesOptions,
  watch?: (propagator: Propagator) => void,
): OperatorFunction<ParameterSet, Spectrum> =>
  pipe(buildPropagator(), tap(watch), map(foldedIfItCan), eigenphases(options));
