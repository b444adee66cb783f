import type { Observable } from 'rxjs';
import { orThrow } from '../base/decode.js';
import { paced } from '../execution/pacing/pacing.js';
import { decodeEnsemble, type EnsembleOptions } from '../quantum/ensemble.js';
import type { ParameterSet } from '../quantum/parameters.js';

/**
 * Emits each parameter set of an ensemble, the Bloch phase running fastest, and completes. It waits
 * while `eigenphases` downstream has enough to do. It fails with an `InputError` for bad options.
 *
 * @example
 * ensemble({ M: 21, N: 265, s1: { from: 5, to: 20, count: 50 }, thetas: 19 })
 */
export const ensemble = (options: EnsembleOptions): Observable<ParameterSet> =>
  paced(function* () {
    const { size, member } = orThrow(decodeEnsemble(options));
    for (let index = 0; index < size; index++) yield member(index);
  });
