import { defer, takeWhile, type Observable } from 'rxjs';
import { ensembleFrom, type AnyEnsembleOptions, type Ensemble } from '../quantum/ensemble.js';
import type { ParameterSet } from '../quantum/parameters.js';
import { pacedFrom } from './paced-from.js';

/**
 * `ensemble`, for one that is decoded already, or for some of its members. It completes with its last
 * member, not a turn later, so that a lone large spectrum is known to have all threads to itself.
 */
export const membersOf = (
  { indices, member }: Ensemble,
  isWanted: (index: number) => boolean = () => true,
): Observable<ParameterSet> =>
  defer(() => {
    const iterator = (function* (): Generator<number> {
      for (const index of indices()) if (isWanted(index)) yield index;
    })();
    let next = iterator.next();
    return pacedFrom(function* () {
      while (next.done !== true) {
        const index = next.value;
        next = iterator.next();
        yield member(index);
      }
    }).pipe(takeWhile(() => next.done !== true, true));
  });

/**
 * Emits each parameter set of an ensemble, and completes. Give `order: 'spread'` if you watch a running total or
 * stop early. It waits while `eigenphases` downstream has enough to do. It fails with an `InputError` for bad options.
 *
 * @example
 * ensemble({ M: 21, N: 265, s1: { from: 5, to: 20, count: 50 }, thetas: 19 })
 * ensemble({ map: 'standard', N: 1000, kick: { from: 10, to: 10.5, count: 20 } })
 */
export const ensemble = (options: AnyEnsembleOptions): Observable<ParameterSet> =>
  defer(() => membersOf(ensembleFrom(options)));
