/** From the settings to the pictures of phase space. Finished ones are kept, so a return to them is instant. */
import { BehaviorSubject, catchError, EMPTY, of, switchMap, tap, timer, type Observable } from 'rxjs';
import type { Facts, PhaseSpace } from './compute/phase-space.js';
import { Recent } from './state/recent.js';
import { ensembleKey, MILLISECONDS_TO_SETTLE, type Settings } from './state/settings.js';
import { inWords } from './view/field-names.js';
import { LAYOUT } from './view/map-form.js';
import { PhaseSpaceView } from './view/phase-space-view.js';
import { Launcher } from './view/touch/launcher.js';
import { phaseSpaceInWorker } from './workers/spawn.js';

/** Each takes about half a megabyte. */
const MOST_KEPT = 32;

export class PictureFlow {
  readonly isBusy = new BehaviorSubject(true);
  /** Undefined from a change of the ensemble until its own are known. */
  readonly facts = new BehaviorSubject<Facts | undefined>(undefined);
  private readonly view = new PhaseSpaceView();
  readonly launcher = new Launcher(this.view.cards.portrait);
  private readonly kept = new Recent<PhaseSpace>(MOST_KEPT);

  constructor(
    ensembles: Observable<Settings | undefined>,
    private readonly paused: Observable<boolean>,
  ) {
    ensembles.pipe(switchMap((settings) => this.pictures(settings))).subscribe();
  }

  private pictures(settings?: Settings): Observable<unknown> {
    this.view.expire(settings);
    this.launcher.reset(settings);
    this.facts.next(undefined);
    this.isBusy.next(true);
    if (settings === undefined) return EMPTY;
    const key = ensembleKey(settings);
    const before = this.kept.get(key);
    const fresh = timer(MILLISECONDS_TO_SETTLE).pipe(
      switchMap(() => phaseSpaceInWorker(settings, this.paused)),
    );
    let all: PhaseSpace = {};
    return (before === undefined ? fresh : of(before)).pipe(
      tap({
        next: (event) => {
          all = { ...all, ...event };
          this.view.show(settings, event);
          if (event.facts !== undefined) this.facts.next(event.facts);
        },
        complete: () => this.kept.set(key, all),
      }),
      catchError((error: unknown) => (this.view.fail(inWords(error, LAYOUT).join(' ')), EMPTY)),
      tap({ complete: () => this.isBusy.next(false) }),
    );
  }
}
