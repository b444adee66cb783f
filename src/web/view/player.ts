/** The play button. The play rests at each stop of the slider until its pictures have been seen. */
import {
  delay,
  distinctUntilChanged,
  EMPTY,
  filter,
  first,
  forkJoin,
  map,
  merge,
  switchMap,
  timer,
  type Observable,
} from 'rxjs';
import { FLOODING } from '../../maps/flooding-map.js';
import { draftOf } from '../state/choice.js';
import { mapOf, systemOf } from '../state/draft.js';
import type { Action } from '../state/page-state.js';
import { sliderOf } from '../state/slider.js';
import type { Store } from '../store.js';
import { byId, prefersStillness, setText } from './dom.js';

/** How far the run and the pictures of the present settings are. */
export type Readiness = 'busy' | 'ready' | 'failed';

const MILLISECONDS = { atLeast: 2600, onceReady: 1200 };

/** The action that ends one step. */
function endOfStep(readiness: Observable<Readiness>): Observable<Action> {
  const ready = readiness.pipe(first((state) => state === 'ready'));
  return merge(
    forkJoin([timer(MILLISECONDS.atLeast), ready.pipe(delay(MILLISECONDS.onceReady))]).pipe(
      map((): Action => ({ type: 'advance' })),
    ),
    readiness.pipe(
      filter((state) => state === 'failed'),
      map((): Action => ({ type: 'stop' })),
    ),
  );
}

export function connectPlayer({ states, dispatch }: Store, readiness: Observable<Readiness>): void {
  const button = byId('play');
  states.subscribe(({ choice, isPlaying }) => {
    const draft = draftOf(choice);
    const action = mapOf(draft) === FLOODING ? 'Play the flooding' : `Play along ${sliderOf(draft).symbol}`;
    if (isPlaying && !button.classList.contains('playing'))
      byId('result').scrollIntoView({
        block: 'nearest',
        behavior: prefersStillness() ? 'instant' : 'smooth',
      });
    button.classList.toggle('playing', isPlaying);
    button.onclick = () => dispatch({ type: isPlaying ? 'stop' : 'play' });
    setText(button, isPlaying ? 'Stop' : action);
  });
  states
    .pipe(
      map(({ choice, isPlaying }) => isPlaying && systemOf(draftOf(choice))),
      distinctUntilChanged(),
      switchMap((step) => (step === false ? EMPTY : endOfStep(readiness))),
    )
    .subscribe(dispatch);
}
