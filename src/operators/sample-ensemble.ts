import { defer, type Observable } from 'rxjs';
import type { ParameterSet } from '../quantum/parameters.js';
import { samplerOf, type SampleOptions } from '../quantum/sample.js';
import { pacedFrom } from './paced-from.js';

/**
 * Emits parameter sets without end, spread over the ranges and the Bloch phase so that every beginning is a fair
 * sample. It never completes, and waits as `ensemble` does. It fails with an `InputError` for bad options.
 *
 * @example
 * sampleEnsemble({ M: 21, N: 265, s1: { from: 5, to: 20 }, seed: 7 }).pipe(take(1000))
 */
export const sampleEnsemble = (options: SampleOptions): Observable<ParameterSet> =>
  defer(() => {
    const member = samplerOf(options);
    return pacedFrom(function* () {
      for (let index = 0; ; index++) yield member(index);
    });
  });
