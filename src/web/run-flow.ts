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
import { messageOf } from '../base/errors.js';
import type { Result } from './compute/result.js';
import type { RunEvent } from './compute/run.js';
import type { Draft } from './state/draft.js';
import {
  isSameEnsemble,
  isSameView,
  MILLISECONDS_TO_SETTLE,
  spectraOf,
  type Settings,
} from './state/settings.js';
import { sliderOf, slidTo } from './state/slider.js';
import { placeOf, Trails } from './state/trail.js';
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
  private readonly results = new ResultView();
  private readonly trails = new Trails();
  private readonly trend = new TrendView(() => this.clearTrail());
  private latest: Result | undefined;

  /** The settings are undefined while a field is faulty, which `complaint` then tells. */
  constructor(
    private readonly draft: BehaviorSubject<Draft>,
    private readonly settings: BehaviorSubject<Settings | undefined>,
    inView: Observable<boolean>,
    complaint: () => string,
  ) {
    this.bar = new RunBar(this.threads, inView, () => this.restarts.next());
    this.trend.picks.subscribe((stop) => draft.next(slidTo(draft.value, stop)));
    merge(
      settings.pipe(
        distinctUntilChanged((a, b) => a !== undefined && isSameEnsemble(a, b)),
        map(() => false),
      ),
      this.restarts.pipe(map(() => true)),
    )
      .pipe(switchMap((anew) => (settings.value ? this.run(settings.value, anew) : this.stop(complaint()))))
      .subscribe();
  }

  private run(settings: Settings, anew: boolean): Observable<unknown> {
    this.latest = undefined;
    this.readiness.next('busy');
    this.results.expire(settings);
    this.bar.begin({ N: settings.N, spectra: spectraOf(settings) });
    this.showTrend(settings);
    const views = this.settings.pipe(
      filter((value) => value !== undefined),
      distinctUntilChanged(isSameView),
      tap(() => this.results.expireView()),
    );
    const steering = combineLatest({ paused: this.bar.paused, view: views });
    return timer(MILLISECONDS_TO_SETTLE).pipe(
      switchMap(() => runInWorker({ settings, threads: this.threads, anew }, steering)),
      tap((event) => this.take(event)),
      catchError((error: unknown) => this.stop(messageOf(error), settings)),
    );
  }

  private stop(reason: string, settings?: Settings): Observable<never> {
    this.latest = undefined;
    if (settings === undefined) this.results.expire();
    this.bar.stop(reason);
    this.readiness.next('failed');
    return EMPTY;
  }

  private take(event: RunEvent): void {
    if ('kept' in event) return this.bar.resume(event.kept);
    if ('done' in event) return this.bar.advance(event.done);
    const settings = this.settings.value;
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
    if (spectra > 0) this.trails.record(settings, { ratio, outlines, stat: settings.stat });
    this.results.show(settings, result, this.trails.ghosts(settings), sliderOf(this.draft.value).symbol);
    this.showTrend(settings);
  }

  private showTrend(settings: Settings): void {
    this.trend.show(this.trails.visits(settings), sliderOf(this.draft.value), placeOf(settings).at);
  }

  private clearTrail(): void {
    const settings = this.settings.value;
    if (settings === undefined) return;
    this.trails.forget(settings);
    if (this.latest === undefined) this.showTrend(settings);
    else this.show(settings, this.latest);
  }
}
