import type * as t from 'io-ts';
import { concatMap, defer, from, toArray, type Observable } from 'rxjs';
import { followTask, type Followed, type LevelMotion } from '../analysis/dynamics/follow.js';
import { pathOf, type Path } from '../analysis/dynamics/path.js';
import { dynamicsTask, type LevelDynamics } from '../analysis/dynamics/summary.js';
import type { SweptEnsemble } from '../analysis/sweep/plan.js';
import { integerIn, optional, record, withDefault } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import type { Task } from '../base/task.js';
import { progressOption } from '../execution/dispatch/progress.js';
import { resultInSlices } from '../execution/pacing/slices.js';
import { eachInSlices, type ProgressOptions } from './each-in-slices.js';

/** The options of `levelDynamics`. */
export interface DynamicsOptions extends ProgressOptions {
  /** How many of the narrowest avoided crossings to find, from 0 to 1000. Each costs some more solves. Default 5. */
  readonly crossings?: number;
  /** Dyson's index for the curvatures. Default: 2 where the map lacks time reversal, and else 1. */
  readonly beta?: 1 | 2;
}

export const dynamicsFields = {
  crossings: withDefault(integerIn(0, 1000), 5),
  beta: optional(integerIn(1, 2) as t.Type<1 | 2>),
};

function motionsAlong(path: Path, progress: ProgressOptions['progress']): Observable<LevelMotion> {
  let before: Followed | undefined;
  function* next(value: number): Task<LevelMotion> {
    before = yield* followTask(path, value, before);
    return before.motion;
  }
  return from(path.values).pipe(eachInSlices(next, progress));
}

/**
 * Emits the levels of one map at each value of a parameter, with their velocities and curvatures, in the order of the
 * values, and completes. The parameter is theta, thetaP or any of the map's. It works on the subscribing thread, in
 * slices. It fails with an `InputError` for bad options, and with a `SolveError` if the velocities miss their exact
 * sum. Unsubscribing stops the work.
 *
 * @example
 * levelMotion({ map: 'standard', N: 100, theta: 0.25, over: { K: { from: 10, to: 11, count: 50 } } })
 */
export const levelMotion = (system: SweptEnsemble, options: ProgressOptions = {}): Observable<LevelMotion> =>
  defer(() => {
    const { progress } = orThrow(decode(record({ progress: progressOption }), options, 'options'));
    return motionsAlong(pathOf(system), progress);
  });

/** `levelDynamics`, for a path that is decoded already. */
export function dynamicsAlong(path: Path, options: DynamicsOptions): Observable<LevelDynamics> {
  const codec = record({ ...dynamicsFields, progress: progressOption });
  const { progress, ...settings } = orThrow(decode(codec, options, 'options'));
  return motionsAlong(path, progress).pipe(
    toArray(),
    concatMap((motions) => resultInSlices(() => dynamicsTask(path, motions, settings))),
  );
}

/**
 * Emits once, after the last value, all that `levelMotion` finds, with the narrowest avoided crossings and the
 * distributions of velocities and curvatures, and completes. It fails and stops as `levelMotion` does.
 *
 * @example
 * levelDynamics({ M: 5, N: 63, over: { theta: { from: 0, to: 1, count: 100 } } }, { crossings: 3 })
 */
export const levelDynamics = (
  system: SweptEnsemble,
  options: DynamicsOptions = {},
): Observable<LevelDynamics> => defer(() => dynamicsAlong(pathOf(system), options));
