/** The page's run. The solvers fill the kept spectra, and each view counts those and what is still to come. */
import {
  auditTime,
  combineLatest,
  concat,
  connect,
  defer,
  filter,
  finalize,
  ignoreElements,
  map,
  merge,
  of,
  shareReplay,
  startWith,
  Subject,
  switchMap,
  takeLast,
  takeUntil,
  tap,
  type Observable,
  type OperatorFunction,
} from 'rxjs';
import { totalsFor } from '../../analysis/totals.js';
import { UNWARNED } from '../../base/diagnostics.js';
import type { Executor } from '../../execution/dispatch/executor.js';
import type { Progress } from '../../execution/dispatch/progress.js';
import { restingInSlices } from '../../execution/pacing/resting.js';
import type { Theory } from '../../flooding/prediction.js';
import { membersOf } from '../../operators/ensemble.js';
import { pacedFrom } from '../../operators/paced-from.js';
import { solving } from '../../operators/solving.js';
import { totals } from '../../operators/totals.js';
import { unfold } from '../../operators/unfold.js';
import { theoryOf } from '../../operators/with-theory.js';
import { ensembleFrom, type Ensemble } from '../../quantum/ensemble.js';
import type { Spacings } from '../../statistics/spacings.js';
import { ensembleKey, ensembleOptionsOf, type Settings, type View } from '../state/settings.js';
import { secondsTask } from './cost.js';
import type { KeptEnsemble, KeptSpectra } from './kept.js';
import { countingOf, resultOf, type Result } from './result.js';

export interface RunRequest {
  readonly settings: Settings;
  readonly threads: number;
  /** Whether to solve again what was kept. */
  readonly anew: boolean;
}

export interface RunSteering {
  readonly paused: boolean;
  readonly view: View;
}

export interface Memory {
  /** Of all kept ensembles. */
  readonly bytes: number;
  /** Whether this run has solved more than it could keep. */
  readonly overflows: boolean;
}

export type RunEvent =
  /** The solvers start, with so many spectra there already, and the model's seconds for each further one. */
  | { readonly kept: number; readonly secondsEach: number }
  /** The spectra that they have solved since, with the fractions of those in hand. */
  | { readonly done: number }
  | { readonly result: Result; readonly view: View; readonly isFinal: boolean; readonly memory: Memory };

const MILLISECONDS_BETWEEN_EVENTS = 200;
const NO_THEORY_YET: Theory = { laws: [], ...UNWARNED };

/** A value some five times a second, and the last one at once, marked as such. */
const thinned = <A>(): OperatorFunction<A, [value: A, isLast: boolean]> =>
  connect((values) => {
    const last = values.pipe(takeLast(1));
    return merge(
      values.pipe(
        auditTime(MILLISECONDS_BETWEEN_EVENTS),
        takeUntil(last),
        map((value): [A, boolean] => [value, false]),
      ),
      last.pipe(map((value): [A, boolean] => [value, true])),
    );
  });

/** One pass of the solvers over the members that are not kept. */
class Pass {
  /** The spectra as they are solved. */
  readonly solved = new Subject<Spacings>();
  readonly events: Observable<RunEvent>;
  overflows = false;

  constructor(ensemble: Ensemble, executor: Executor, kept: KeptSpectra, own: KeptEnsemble) {
    const progress = new Subject<Progress>();
    const solve = membersOf(ensemble, (index) => !own.spectra.has(index)).pipe(
      solving({ executor, progress }),
      unfold(),
      tap({
        next: (spacings) => {
          if (!kept.keep(own, spacings)) this.overflows = true;
          this.solved.next(spacings);
        },
        complete: () => this.solved.complete(),
      }),
      finalize(() => progress.complete()),
      ignoreElements(),
    );
    const done = progress.pipe(
      auditTime(MILLISECONDS_BETWEEN_EVENTS),
      map(({ solved, partial }) => ({ done: solved + partial })),
    );
    const cost = restingInSlices(function* () {
      return (own.secondsEach ??= yield* secondsTask(ensemble));
    }, of(false));
    const plan = cost.pipe(
      filter((event) => 'result' in event),
      map(({ result }) => ({ kept: own.spectra.size, secondsEach: result })),
    );
    this.events = concat(plan, merge(done, solve));
  }
}

/**
 * Emits the progress, and the result so far in the latest view. A new view leaves the solvers at their work,
 * unless the run has overflowed the memory: then they start again on what was not kept. It completes once the
 * views have, after the final result.
 */
export const runEvents = (
  settings: Settings,
  views: Observable<View>,
  executor: Executor,
  kept: KeptSpectra,
): Observable<RunEvent> =>
  defer(() => {
    const ensemble = ensembleFrom({ ...ensembleOptionsOf(settings), order: 'spread' });
    const [first, own] = [ensemble.member(0), kept.open(ensembleKey(settings))];
    const theory = (own.theory ? of(own.theory) : theoryOf(first)).pipe(
      tap((found) => (own.theory = found)),
      startWith(NO_THEORY_YET),
      shareReplay({ bufferSize: 1, refCount: true }),
    );
    let pass: Pass | undefined;

    function results(view: View, current: Pass): Observable<RunEvent> {
      // The totals are the same in any order, so the new spectra need not wait for the kept ones.
      const before = [...own.spectra.values()];
      const spectra = merge(current.solved, pacedFrom(before));
      const counting = countingOf(view);
      const { empty, read } = totalsFor(counting);
      return combineLatest([spectra.pipe(totals(counting), startWith(read(empty))), theory]).pipe(
        thinned(),
        map(([[sofar, known], isFinal]) => ({
          result: resultOf(sofar, view, known, first),
          ...{ view, isFinal, memory: { bytes: kept.bytes, overflows: current.overflows } },
        })),
      );
    }

    return views.pipe(
      connect((view) =>
        merge(
          theory.pipe(ignoreElements()),
          view.pipe(
            filter(() => pass?.overflows ?? true),
            switchMap(() => (pass = new Pass(ensemble, executor, kept, own)).events),
          ),
          view.pipe(switchMap((latest) => results(latest, pass as Pass))),
        ),
      ),
    );
  });
