import { defer, take, type Observable } from 'rxjs';
import { paced } from '../execution/pacing/pacing.js';
import { ensembleFrom, type AnyEnsembleOptions, type Ensemble } from '../quantum/ensemble.js';
import type { ParameterSet } from '../quantum/parameters.js';

/** `ensemble`, for one that is decoded already. It completes with its last member, which may then have all threads. */
export const membersOf = ({ size, member }: Ensemble): Observable<ParameterSet> =>
  paced(function* () {
    for (let index = 0; index < size; index++) yield member(index);
  }).pipe(take(size));

/**
 * Emits each parameter set of an ensemble, the Bloch phase running fastest, and completes. It waits
 * while `eigenphases` downstream has enough to do. It fails with an `InputError` for bad options.
 *
 * @example
 * ensemble({ M: 21, N: 265, s1: { from: 5, to: 20, count: 50 }, thetas: 19 })
 * ensemble({ map: 'standard', N: 1000, kick: { from: 10, to: 10.5, count: 20 } })
 */
export const ensemble = (options: AnyEnsembleOptions): Observable<ParameterSet> =>
  defer(() => membersOf(ensembleFrom(options)));
