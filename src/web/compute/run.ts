/** The page's run: the library's own operators, thinned out to what an eye can follow. */
import {
  auditTime,
  combineLatest,
  connect,
  EMPTY,
  finalize,
  map,
  merge,
  mergeMap,
  type Observable,
  of,
  type OperatorFunction,
  startWith,
  Subject,
  zip,
} from 'rxjs';
import { orThrow } from '../../base/decode.js';
import type { Executor } from '../../execution/dispatch/executor.js';
import type { Progress } from '../../execution/dispatch/progress.js';
import { inSlices } from '../../execution/pacing/slices.js';
import { theoryTask, type Theory } from '../../flooding/prediction.js';
import { membersOf } from '../../operators/ensemble.js';
import { histogram } from '../../operators/histogram.js';
import { measuring } from '../../operators/measuring.js';
import { solving } from '../../operators/solving.js';
import { unfold } from '../../operators/unfold.js';
import { INSET_BINS } from '../../plots/spacing-chart.js';
import { ensembleFrom } from '../../quantum/ensemble.js';
import type { ParameterRecord } from '../../quantum/parameters.js';
import { histogramMonoid } from '../../statistics/histogram.js';
import { measurementMonoid } from '../../statistics/measures/table.js';
import type { Spacings } from '../../statistics/spacings.js';
import { ensembleOptionsOf, type Settings } from '../state/settings.js';
import { resultOf, type Result, type Totals } from './result.js';

export interface RunRequest {
  readonly settings: Settings;
  readonly threads: number;
}

/** `done` counts spectra, with the fractions of those in hand. */
export type RunEvent = { readonly done: number } | { readonly result: Result };

const MILLISECONDS_BETWEEN_EVENTS = 100;

function totalsOf({ stat, bins, max }: Settings): OperatorFunction<Spacings, Totals> {
  const empty: Totals = {
    linear: histogramMonoid({ bins, max }).empty,
    logarithmic: histogramMonoid(INSET_BINS).empty,
    measurement: stat === 'spacings' ? undefined : measurementMonoid(stat).empty,
  };
  return connect((spacings) =>
    zip(
      spacings.pipe(histogram({ bins, max })),
      spacings.pipe(histogram(INSET_BINS)),
      stat === 'spacings' ? spacings.pipe(map(() => undefined)) : spacings.pipe(measuring(stat)),
    ).pipe(
      map(([linear, logarithmic, measurement]): Totals => ({ linear, logarithmic, measurement })),
      startWith(empty),
    ),
  );
}

/** `withTheory` would show no law before the first spectrum, which can take a minute. */
const theoryOf = (first: ParameterRecord): Observable<Theory> =>
  inSlices(() => theoryTask(first, {})).pipe(
    mergeMap((event) => ('result' in event ? of(orThrow(event.result)) : EMPTY)),
    startWith({ laws: [], warnings: [] }),
  );

/** Emits the progress and the result so far, some ten times a second, and completes after the final result. */
export function runEvents(settings: Settings, executor: Executor): Observable<RunEvent> {
  const ensemble = ensembleFrom(ensembleOptionsOf(settings));
  const first = ensemble.member(0);
  const progress = new Subject<Progress>();
  const totals = membersOf(ensemble).pipe(
    solving({ executor, progress }),
    unfold(),
    totalsOf(settings),
    finalize(() => progress.complete()),
  );
  return merge(
    progress.pipe(
      auditTime(MILLISECONDS_BETWEEN_EVENTS),
      map(({ solved, partial }) => ({ done: solved + partial })),
    ),
    combineLatest([totals, theoryOf(first)]).pipe(
      auditTime(MILLISECONDS_BETWEEN_EVENTS),
      map(([sofar, theory]) => ({ result: resultOf(sofar, theory, first) })),
    ),
  );
}
