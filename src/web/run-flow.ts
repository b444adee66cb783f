/** From the settings to the run in its worker, and from there to the histogram and the chart of ⟨r⟩. */
import {
  BehaviorSubject,
  catchError,
  combineLatest,
  distinctUntilChanged,
  EMPTY,
  filter,
  map,
  merge,
  Subject,
  switchMap,
  tap,
  timer,
  type Observable,
} from 'rxjs';
import type { Result } from './compute/result.js';
import type { RunEvent } from './compute/run.js';
import type { Scene, Store } from './store.js';
import {
  isSameEnsemble,
  isSameView,
  MILLISECONDS_TO_SETTLE,
  spectraOf,
  type Settings,
} from './state/settings.js';
import { systemName } from './state/file-names.js';
import { sliderOf } from './state/slider.js';
import { placeOf, Trails, type Visit } from './state/trail.js';
import { inWords, subjectOf } from './view/field-names.js';
import { LAYOUT } from './view/map-form.js';
import type { Readiness } from './view/player.js';
import { ResultView } from './view/result-view.js';
import { RunBar } from './view/run-bar.js';
import { TrendView } from './view/trend-view.js';
import { runInWorker } from './workers/spawn.js';

const MOST_THREADS = 16;

/** One core is left to the page and to the counting. With both of two cores solving, a click can take 0.2 s. */
const threadsOn = (cores = 2): number => Math.min(MOST_THREADS, Math.max(1, cores - 1));

export class RunFlow {
  readonly readiness = new BehaviorSubject<Readiness>('busy');
  /** Each press of "Run again". */
  readonly restarts = new Subject<void>();
  readonly bar: RunBar;
  private readonly threads = threadsOn(navigator.hardwareConcurrency);
  private readonly results: ResultView;
  private readonly trails = new Trails();
  private readonly trend = new TrendView(() => this.clearTrail());
  private latest: Result | undefined;
  private readonly scenes: BehaviorSubject<Scene>;

  /** `warn` shows the warnings of the run. */
  constructor(store: Store, inView: Observable<boolean>, warn: (texts: readonly string[]) => void) {
    this.scenes = store.scenes;
    this.results = new ResultView(warn);
    this.bar = new RunBar(this.threads, inView, () => this.restarts.next());
    this.trend.picks.subscribe((value) => store.dispatch({ type: 'slide', value }));
    merge(
      this.scenes.pipe(
        distinctUntilChanged((a, b) => a.settings !== undefined && isSameEnsemble(a.settings, b.settings)),
        map(() => false),
      ),
      this.restarts.pipe(map(() => true)),
    )
      .pipe(switchMap((anew) => (this.settings ? this.run(this.settings, anew) : this.refuse())))
      .subscribe();
  }

  private get settings(): Settings | undefined {
    return this.scenes.value.settings;
  }

  private run(settings: Settings, anew: boolean): Observable<unknown> {
    this.latest = undefined;
    this.readiness.next('busy');
    this.results.expire(settings);
    this.bar.begin(spectraOf(settings));
    this.showTrend(settings);
    const views = this.scenes.pipe(
      map((scene) => scene.settings),
      filter((value) => value !== undefined),
      distinctUntilChanged(isSameView),
      tap(() => this.results.expireView()),
    );
    const steering = combineLatest({ paused: this.bar.paused, view: views });
    return timer(MILLISECONDS_TO_SETTLE).pipe(
      switchMap(() => runInWorker({ settings, threads: this.threads, anew }, steering)),
      tap((event) => this.take(event)),
      catchError((error: unknown) => {
        const reason = inWords(error, LAYOUT).join(' ');
        this.results.fail(reason);
        return this.stop(reason);
      }),
    );
  }

  private refuse(): Observable<never> {
    const names = new Set(this.scenes.value.issues.map(({ field }) => subjectOf(field, LAYOUT)));
    this.results.expire();
    this.trend.expire();
    return this.stop(`Check ${[...names].join(', ')}: a message stands beside the field.`);
  }

  private stop(reason: string): Observable<never> {
    this.latest = undefined;
    this.bar.stop(reason);
    this.readiness.next('failed');
    return EMPTY;
  }

  private take(event: RunEvent): void {
    if ('kept' in event) return this.bar.plan(event.kept, event.secondsEach);
    if ('done' in event) return this.bar.advance(event.done);
    const { settings } = this;
    // A result can cross the change of view on its way.
    if (settings === undefined || !isSameView(event.view, settings)) return;
    this.results.showMemory(event.memory);
    this.show(settings, event.result);
    if (!event.isFinal) return;
    this.bar.finish();
    this.readiness.next('ready');
  }

  private show(settings: Settings, result: Result): void {
    const { ratio, outlines, spectra } = (this.latest = result);
    const seen = { ratio, outlines, spectra, size: spectraOf(settings), stat: settings.stat };
    this.trails.record(settings, seen);
    this.results.show(
      settings,
      result,
      this.trails.ghosts(settings),
      sliderOf(this.scenes.value.draft).symbol,
    );
    this.showTrend(settings, seen);
  }

  /** The point of the present run stands in for an earlier one at its place. */
  private showTrend(settings: Settings, seen?: Omit<Visit, 'at'>): void {
    const { at } = placeOf(settings);
    const present = seen?.ratio === undefined || at === undefined ? [] : [{ ...seen, at }];
    const others = this.trails.visits(settings).filter((visit) => visit.at !== present.at(0)?.at);
    this.trend.show([...others, ...present], sliderOf(this.scenes.value.draft), systemName(settings), at);
  }

  private clearTrail(): void {
    const { settings } = this;
    if (settings === undefined) return;
    this.trails.forget(settings);
    if (this.latest === undefined) this.showTrend(settings);
    else this.show(settings, this.latest);
  }
}
