/** Sweeps into a folder that holds one store for each value, and resumes them. */
import { join } from 'node:path';
import { defer, type Observable } from 'rxjs';
import { planOf, type SweptEnsemble } from '../analysis/sweep/plan.js';
import type { SweepFailure, SweepRow } from '../analysis/sweep/row.js';
import { text } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { threadExecutor } from '../execution/threads/thread-executor.js';
import { sweeping, type SweepOptions } from '../operators/sweep.js';
import { solveEnsembleInto } from './solve-into.js';

/** The store of one value, such as `kick=0.5`. A module may name its parameter with a slash. */
export const folderAt = (folder: string, key: string, value: number): string =>
  join(folder, `${key.replaceAll(/[^\p{L}\d_]/gu, '_')}=${value}`);

/**
 * As `sweep`, but each value has a store of its own in `folder`, and only what those lack is solved. So a sweep
 * can be resumed, or extended by more values. A store that holds another run is a failure of its value.
 *
 * @example
 * sweepInto('night', { d: 12, thetas: 10, over: { M: [1, 21, 610] } })
 */
export const sweepInto = (
  folder: string,
  ensemble: SweptEnsemble,
  options: SweepOptions = {},
): Observable<SweepRow | SweepFailure> =>
  defer(() => {
    orThrow(decode(text, folder, 'folder'));
    const plan = planOf(ensemble);
    return sweeping(
      plan,
      { ...options, executor: options.executor ?? threadExecutor() },
      (value, members, solver) => solveEnsembleInto(folderAt(folder, plan.key, value), members, solver),
    );
  });
