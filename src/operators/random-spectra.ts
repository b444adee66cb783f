import { filter, type Observable } from 'rxjs';
import type { Levels } from '../statistics/levels.js';
import { randomLevels, type RandomEnsemble, type RandomOptions } from '../statistics/random-levels.js';
import { pacedFrom } from './paced-from.js';

/**
 * Emits `count` seeded spectra of an ensemble, the same for every subscriber, and completes. It fails with
 * an `InputError` for bad options. Unsubscribing stops the work, in the middle of a spectrum too.
 *
 * @example
 * randomSpectra('gue', { N: 500, count: 100, seed: 7 }).pipe(unfold(), numberVariance())
 */
export const randomSpectra = (ensemble: RandomEnsemble, options: RandomOptions): Observable<Levels> =>
  pacedFrom(() => randomLevels(ensemble, options)).pipe(filter((step) => typeof step !== 'number'));
