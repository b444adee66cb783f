/** The pane of quantum maps: from the state to the form, the run, the pictures and the story. */
import { combineLatest, distinctUntilChanged, map, startWith, type Observable } from 'rxjs';
import { math } from '../plots/text.js';
import { PictureFlow } from './picture-flow.js';
import { RunFlow } from './run-flow.js';
import { mapOf } from './state/draft.js';
import { recipesFor } from './state/recipes.js';
import { isSameEnsemble } from './state/settings.js';
import type { Store } from './store.js';
import { narration } from './story/narration.js';
import { StoryView } from './story/story-view.js';
import { connectControls } from './view/controls.js';
import { byId, setList, setWords } from './view/dom.js';
import { setNotices } from './view/messages.js';
import { connectPlayer } from './view/player.js';
import { recipeCard } from './view/recipe-card.js';

/** The run rests while the pane is not in view. */
export function startMapPane(store: Store, inView: Observable<boolean>): void {
  const { states, scenes, dispatch } = store;
  const form = connectControls(store);
  const showRecipes = recipeCard(byId('recipes'));
  states.subscribe(({ ignored }) => setList(byId('link-notes'), ignored));
  scenes.subscribe(({ settings }) => showRecipes(settings && recipesFor(settings)));

  const run = new RunFlow(store, inView, (texts) =>
    form.highlight(setNotices(byId('warnings'), texts, form)),
  );
  const ensembles = combineLatest([
    scenes.pipe(
      map(({ settings }) => settings),
      distinctUntilChanged(isSameEnsemble),
    ),
    run.restarts.pipe(startWith(undefined)),
  ]).pipe(map(([value]) => value));
  const pictures = new PictureFlow(ensembles, run.bar.paused);
  connectPlayer(
    store,
    combineLatest([run.readiness, pictures.isBusy]).pipe(
      map(([state, isBusy]) => (state === 'ready' && isBusy ? 'busy' : state)),
    ),
  );

  const story = new StoryView((deed) => {
    if ('launch' in deed) pictures.launcher.launch(deed.launch, deed.at);
    else dispatch('preset' in deed ? { type: 'preset', name: deed.preset } : { type: 'play' });
  });
  pictures.facts.subscribe((facts) => {
    story.show(mapOf(scenes.value.draft), facts);
    byId('narration').classList.toggle('stale', facts === undefined);
    if (facts !== undefined) setWords(byId('narration'), math(narration(facts)));
  });
}
