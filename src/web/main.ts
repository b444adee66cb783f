import { distinctUntilChanged, map } from 'rxjs';
import { startFilePane } from './file-pane.js';
import { startMapPane } from './map-pane.js';
import { PANES } from './state/page-state.js';
import { startStore } from './store.js';
import { byId } from './view/dom.js';
import { chosenFiles } from './view/file-drop.js';
import { connectTheme } from './view/theme.js';

const store = startStore();
const panes = store.states.pipe(
  map(({ pane }) => pane),
  distinctUntilChanged(),
);
for (const pane of PANES) {
  byId(`${pane}-tab`).onclick = () => store.dispatch({ type: 'pane', pane });
  panes.subscribe((shown) => {
    byId(`${pane}-tab`).ariaPressed = String(shown === pane);
    byId(`${pane}-pane`).hidden = shown !== pane;
  });
}

connectTheme(byId('theme'), store);
startMapPane(store, panes.pipe(map((shown) => shown === 'map')));
startFilePane(store);
chosenFiles(byId('file')).subscribe((files) => store.dispatch({ type: 'files', files }));
