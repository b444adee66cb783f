/** The pane of quantum maps: from the draft to the URL, the workers and the views. */
import * as E from 'fp-ts/lib/Either.js';
import {
  BehaviorSubject,
  catchError,
  combineLatest,
  debounceTime,
  distinctUntilChanged,
  EMPTY,
  map,
  shareReplay,
  skip,
  switchMap,
  tap,
  timer,
  type Observable,
} from 'rxjs';
import { messageOf } from '../base/errors.js';
import { completed, draftFrom, queryOf } from './state/draft.js';
import { recipesFor } from './state/recipes.js';
import { decodeSettings, spectraOf, type Settings } from './state/settings.js';
import { connectControls } from './view/controls.js';
import { byId, setList } from './view/dom.js';
import { PhaseSpaceView } from './view/phase-space-view.js';
import { recipeCard } from './view/recipe-card.js';
import { ResultView } from './view/result-view.js';
import { RunBar } from './view/run-bar.js';
import { phaseSpaceInWorker, runInWorker } from './workers/spawn.js';

/** The old run ends at once. The new one waits this long, so that dragging the slider starts no workers. */
const MILLISECONDS_TO_SETTLE = 120;
const MOST_THREADS = 16;

/** Where there are cores to spare, one is left to the page and to the counting. */
const threadsOn = (cores = 2): number => Math.min(MOST_THREADS, cores > 2 ? cores - 1 : cores);

/** Runs `work` for each value that differs in what `matters` keeps of it, and again at each restart. */
function restarting(
  settings: Observable<Settings | undefined>,
  restarts: Observable<unknown>,
  matters: (settings: Settings) => unknown,
  work: (settings: Settings | undefined) => Observable<unknown>,
): void {
  const keyOf = (value?: Settings): string => JSON.stringify(value ? matters(value) : null);
  combineLatest([settings.pipe(distinctUntilChanged((a, b) => keyOf(a) === keyOf(b))), restarts])
    .pipe(switchMap(([value]) => work(value)))
    .subscribe();
}

/** The run rests while the pane is not in view. */
export function startMapPane(inView: Observable<boolean>): void {
  const link = draftFrom(location.search);
  const draft = new BehaviorSubject(link.draft);
  const restarts = new BehaviorSubject<void>(undefined);
  const threads = threadsOn(navigator.hardwareConcurrency);
  const form = connectControls(draft);
  const bar = new RunBar(threads, inView, () => restarts.next());
  const [results, phaseSpace] = [new ResultView(), new PhaseSpaceView()];
  const showRecipes = recipeCard(byId('recipes'));

  setList(byId('link-notes'), link.ignored);
  draft.pipe(skip(1), debounceTime(MILLISECONDS_TO_SETTLE)).subscribe((value) => {
    history.replaceState(null, '', queryOf(value));
    setList(byId('link-notes'), []);
  });

  const settings = draft.pipe(
    map((value) => {
      const decoded = decodeSettings(completed(value));
      form.showIssues(E.isLeft(decoded) ? decoded.left.issues : []);
      return E.isLeft(decoded) ? undefined : decoded.right;
    }),
    tap((value) => showRecipes(value && recipesFor(value))),
    shareReplay(1),
  );

  const afterSettling = <A>(start: () => Observable<A>, fail: (reason: string) => void): Observable<A> =>
    timer(MILLISECONDS_TO_SETTLE).pipe(
      switchMap(start),
      catchError((error: unknown) => (fail(messageOf(error)), EMPTY)),
    );

  function run(value?: Settings): Observable<unknown> {
    results.expire(value);
    if (value === undefined) {
      bar.stop(`Check ${form.faulty().join(', ')}: a message stands beside the field.`);
      return EMPTY;
    }
    bar.begin({ N: value.N, spectra: spectraOf(value) });
    const events = runInWorker({ settings: value, threads }, bar.paused).pipe(
      tap({
        next: (event) => ('done' in event ? bar.advance(event.done) : results.show(value, event.result)),
        complete: () => bar.finish(),
      }),
    );
    return afterSettling(
      () => events,
      (reason) => bar.stop(reason),
    );
  }

  function picture(value?: Settings): Observable<unknown> {
    phaseSpace.expire();
    if (value === undefined) return EMPTY;
    const events = phaseSpaceInWorker(value, bar.paused).pipe(tap((event) => phaseSpace.show(value, event)));
    return afterSettling(
      () => events,
      (reason) => phaseSpace.fail(reason),
    );
  }

  restarting(settings, restarts, (value) => value, run);
  restarting(settings, restarts, (value) => ({ ...value, stat: 0, bins: 0, max: 0 }), picture);
}
