/** The page's one state, from the one stream of actions. The address and the browser's history follow it. */
import * as t from 'io-ts';
import {
  BehaviorSubject,
  distinctUntilChanged,
  map,
  observeOn,
  of,
  pairwise,
  queueScheduler,
  scan,
  share,
  skip,
  Subject,
  switchMap,
  timer,
  withLatestFrom,
  type Observable,
} from 'rxjs';
import { oneOf } from '../base/codecs.js';
import { draftOf, type Choice } from './state/choice.js';
import { verdictOn, type Draft, type Verdict } from './state/draft.js';
import { queryOf } from './state/link.js';
import {
  PANES,
  reduce,
  rememberedOf,
  stateFrom,
  type Action,
  type PageState,
  type Remembered,
} from './state/page-state.js';
import { SAMPLES } from './state/samples.js';
import { MILLISECONDS_TO_SETTLE } from './state/settings.js';

/** What the form shows, and the run that follows from it. */
export interface Scene extends Verdict {
  readonly draft: Draft;
  readonly typed: Draft;
}

export interface Store {
  readonly states: Observable<PageState>;
  /** It emits when the choice has changed. */
  readonly scenes: BehaviorSubject<Scene>;
  readonly dispatch: (action: Action) => void;
}

const THEME_KEY = 'floodspec-theme';
const texts = t.record(t.string, t.string);
const rememberedCodec = t.partial({
  pane: oneOf(PANES),
  source: t.keyof(SAMPLES),
  fileFields: texts,
  sampleFields: texts,
});

/** A browser may forbid the storage. The theme then lasts as long as the history's entry. */
function withStorage<A>(use: (storage: Storage) => A): A | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

function recalled(): Partial<Remembered> {
  const entry: Partial<Remembered> = rememberedCodec.is(history.state) ? history.state : {};
  const theme = withStorage((storage) => storage.getItem(THEME_KEY)) ?? entry.theme;
  return { ...entry, theme: theme === 'dark' || theme === 'light' ? theme : undefined };
}

function record(state: PageState, method: 'pushState' | 'replaceState'): void {
  const { theme } = state;
  history[method](rememberedOf(state), '', queryOf(state.choice));
  if (theme !== undefined) withStorage((storage) => storage.setItem(THEME_KEY, theme));
}

/** Browsers limit how often the address may change, so it waits for the end of a drag. */
function followInHistory(states: Observable<PageState>, actions: Observable<Action>): void {
  states
    .pipe(
      pairwise(),
      withLatestFrom(actions),
      switchMap(([[before, state], action]) => {
        if (state.changes > before.changes) record(state, 'pushState');
        const isDragged = action.type === 'slide' && action.goesOn === true;
        return isDragged ? timer(MILLISECONDS_TO_SETTLE).pipe(map(() => state)) : of(state);
      }),
    )
    .subscribe((state) => record(state, 'replaceState'));
}

const sceneOf = (choice: Choice): Scene => ({
  draft: draftOf(choice),
  typed: choice.typed,
  ...verdictOn(draftOf(choice)),
});

export function startStore(): Store {
  const sent = new Subject<Action>();
  // An action that is sent while a state is being shown waits for its turn.
  const actions = sent.pipe(observeOn(queueScheduler), share());
  const states = new BehaviorSubject(stateFrom(location.search, recalled()));
  const scenes = new BehaviorSubject(sceneOf(states.value.choice));
  followInHistory(states, actions);
  states
    .pipe(
      map(({ choice }) => choice),
      distinctUntilChanged(),
      skip(1),
      map(sceneOf),
    )
    .subscribe(scenes);
  actions.pipe(scan(reduce, states.value)).subscribe(states);
  window.onpopstate = () => sent.next({ type: 'open', query: location.search });
  return { states, scenes, dispatch: (action) => sent.next(action) };
}
