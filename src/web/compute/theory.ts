import { EMPTY, mergeMap, of, type Observable } from 'rxjs';
import { orThrow } from '../../base/decode.js';
import { inSlices } from '../../execution/pacing/slices.js';
import { theoryTask, type Theory } from '../../flooding/prediction.js';
import type { ParameterRecord } from '../../quantum/parameters.js';

/** Emits the theory of a system and completes. `withTheory` would wait for the first spectrum. */
export const theoryOf = (system: ParameterRecord): Observable<Theory> =>
  inSlices(() => theoryTask(system, {})).pipe(
    mergeMap((event) => ('result' in event ? of(orThrow(event.result)) : EMPTY)),
  );
