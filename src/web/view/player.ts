/** The play button. It moves the slider from stop to stop, and rests at each until its pictures have been seen. */
import {
  type BehaviorSubject,
  concatMap,
  defer,
  delay,
  filter,
  finalize,
  first,
  forkJoin,
  from,
  merge,
  type Observable,
  type Subscription,
  timer,
} from 'rxjs';
import { FLOODING } from '../../maps/flooding-map.js';
import { mapOf, withSystem, type Draft } from '../state/draft.js';
import { playlistOf, sliderOf } from '../state/slider.js';
import { byId, setText } from './dom.js';

/** How far the run and the pictures of the present settings are. */
export type Readiness = 'busy' | 'ready' | 'failed';

const MILLISECONDS = { atLeast: 2600, onceReady: 1200 };

const systemOf = (draft: Draft): string => JSON.stringify(withSystem({}, draft));

export class Player {
  private playing: Subscription | undefined;
  private played: Draft = {};

  constructor(
    private readonly draft: BehaviorSubject<Draft>,
    private readonly readiness: Observable<Readiness>,
  ) {
    byId('play').onclick = () => (this.playing === undefined ? this.play() : this.playing.unsubscribe());
    draft.subscribe(() => this.render());
  }

  /** It ends after the last stop, with a failure, and when the visitor chooses another system. */
  play(): void {
    const { draft, readiness } = this;
    this.playing?.unsubscribe();
    const playing = from(playlistOf(draft.value))
      .pipe(
        concatMap((system) => this.step(system)),
        finalize(() => this.stopped()),
      )
      .subscribe();
    this.playing = playing;
    this.render();
    const ends = merge(
      draft.pipe(filter((chosen) => systemOf(chosen) !== systemOf(this.played))),
      readiness.pipe(filter((state) => state === 'failed')),
    );
    playing.add(ends.subscribe(() => playing.unsubscribe()));
  }

  private step(system: Draft): Observable<unknown> {
    return defer(() => {
      this.played = system;
      this.draft.next(withSystem(this.draft.value, system));
      const ready = this.readiness.pipe(first((state) => state === 'ready'));
      return forkJoin([timer(MILLISECONDS.atLeast), ready.pipe(delay(MILLISECONDS.onceReady))]);
    });
  }

  private stopped(): void {
    this.playing = undefined;
    this.render();
  }

  private render(): void {
    const { value } = this.draft;
    const action = mapOf(value) === FLOODING ? 'Play the flooding' : `Play along ${sliderOf(value).symbol}`;
    byId('play').classList.toggle('playing', this.playing !== undefined);
    setText(byId('play'), this.playing === undefined ? action : 'Stop');
  }
}
