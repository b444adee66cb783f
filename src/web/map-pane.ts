/** The pane of quantum maps: from the draft to the URL, the run, the pictures and the story. */
import * as E from 'fp-ts/lib/Either.js';
import {
  BehaviorSubject,
  combineLatest,
  debounceTime,
  distinctUntilChanged,
  map,
  skip,
  startWith,
  type Observable,
} from 'rxjs';
import { math } from '../plots/text.js';
import { PictureFlow } from './picture-flow.js';
import { RunFlow } from './run-flow.js';
import { completed, mapOf, withPreset } from './state/draft.js';
import { draftFrom, queryOf } from './state/link.js';
import { recipesFor } from './state/recipes.js';
import { decodeSettings, isSameEnsemble, MILLISECONDS_TO_SETTLE, type Settings } from './state/settings.js';
import { narration } from './story/narration.js';
import { StoryView } from './story/story-view.js';
import { connectControls } from './view/controls.js';
import { byId, setList, setWords } from './view/dom.js';
import { Player } from './view/player.js';
import { recipeCard } from './view/recipe-card.js';

/** The run rests while the pane is not in view. */
export function startMapPane(inView: Observable<boolean>): void {
  const link = draftFrom(location.search);
  const draft = new BehaviorSubject(link.draft);
  const settings = new BehaviorSubject<Settings | undefined>(undefined);
  const form = connectControls(draft);
  const showRecipes = recipeCard(byId('recipes'));

  setList(byId('link-notes'), link.ignored);
  draft.pipe(skip(1), debounceTime(MILLISECONDS_TO_SETTLE)).subscribe((value) => {
    history.replaceState(null, '', queryOf(value));
    setList(byId('link-notes'), []);
  });
  draft.subscribe((value) => {
    const decoded = decodeSettings(completed(value));
    form.showIssues(E.isLeft(decoded) ? decoded.left.issues : []);
    showRecipes(E.isLeft(decoded) ? undefined : recipesFor(decoded.right));
    settings.next(E.isLeft(decoded) ? undefined : decoded.right);
  });

  const complaint = (): string => `Check ${form.faulty().join(', ')}: a message stands beside the field.`;
  const run = new RunFlow(draft, settings, inView, complaint);
  const ensembles = combineLatest([
    settings.pipe(distinctUntilChanged(isSameEnsemble)),
    run.restarts.pipe(startWith(undefined)),
  ]).pipe(map(([value]) => value));
  const pictures = new PictureFlow(ensembles, run.bar.paused);
  const player = new Player(
    draft,
    combineLatest([run.readiness, pictures.isBusy]).pipe(
      map(([state, isBusy]) => (state === 'ready' && isBusy ? 'busy' : state)),
    ),
  );

  const story = new StoryView((deed) => {
    if ('launch' in deed) pictures.launcher.launch(deed.launch, deed.at);
    else if ('preset' in deed) draft.next(withPreset(draft.value, deed.preset));
    else player.play();
  });
  pictures.facts.subscribe((facts) => {
    story.show(mapOf(draft.value), facts);
    byId('narration').classList.toggle('stale', facts === undefined);
    if (facts !== undefined) setWords(byId('narration'), math(narration(facts)));
  });
}
