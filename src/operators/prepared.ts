import { catchError, endWith, ignoreElements, of, throwError, type MonoTypeOperatorFunction } from 'rxjs';
import type { Task } from '../base/task.js';
import { inSlices } from '../execution/pacing/slices.js';
import { cutOf } from '../quantum/band-cut.js';
import { aboutMember } from '../quantum/naming.js';
import { turnsInSteps, type Propagator } from '../quantum/propagator.js';
import { pacedMap } from './paced-map.js';

type Given = Pick<Propagator, 'parameters' | 'phases'>;

/** Up to this N the turns and the cut take well under a second. */
export const BRIEF = 1_000_000;

function* preparing(propagator: Given): Task<void> {
  yield* cutOf(yield* turnsInSteps(propagator));
}

/**
 * Emits each propagator, in order. Above some N it first works out the turns and the cut, in slices, so that
 * unsubscribing need not wait for them. All else passes at once, a value of the wrong kind too.
 */
export const prepared = <A extends Given>(above: number = BRIEF): MonoTypeOperatorFunction<A> =>
  pacedMap((propagator) =>
    typeof propagator?.phases === 'function' && propagator.parameters?.N > above
      ? inSlices(() => preparing(propagator)).pipe(
          ignoreElements(),
          endWith(propagator),
          catchError((error: unknown) => throwError(() => aboutMember(propagator.parameters, error))),
        )
      : of(propagator),
  );
