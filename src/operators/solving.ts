import { pipe, tap, type OperatorFunction } from 'rxjs';
import type { ParameterSet } from '../quantum/parameters.js';
import type { Solvable, Spectrum } from '../solvers/spectrum.js';
import { buildPropagator } from './build-propagator.js';
import { eigenphases, type EigenphasesOptions } from './eigenphases.js';
import { transformToBand } from './transform-to-band.js';

/**
 * From parameter sets to spectra: the one pipeline of the command, the store and the page. It emits, completes
 * and fails as `eigenphases` does. `watch` sees each map before it is solved.
 */
export const solving = (
  options: EigenphasesOptions,
  watch?: (propagator: Solvable) => void,
): OperatorFunction<ParameterSet, Spectrum> =>
  pipe(buildPropagator(), transformToBand(), tap(watch), eigenphases(options));
