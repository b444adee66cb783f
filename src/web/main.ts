import { BehaviorSubject, map, merge, tap } from 'rxjs';
import { startFilePane } from './file-pane.js';
import { startMapPane } from './map-pane.js';
import { byId } from './view/dom.js';
import { chosenFiles } from './view/file-drop.js';
import { sampleFiles } from './view/samples.js';
import { connectTheme } from './view/theme.js';

const PANES = ['map', 'file'] as const;

const pane = new BehaviorSubject<(typeof PANES)[number]>('map');
for (const name of PANES) {
  byId(`${name}-tab`).onclick = () => pane.next(name);
  pane.subscribe((shown) => {
    byId(`${name}-tab`).ariaPressed = String(shown === name);
    byId(`${name}-pane`).hidden = shown !== name;
  });
}

connectTheme(byId('theme'));
startMapPane(pane.pipe(map((shown) => shown === 'map')));
const samples = sampleFiles(byId('samples')).pipe(map((file) => [file]));
startFilePane(merge(chosenFiles(byId('file')), samples).pipe(tap(() => pane.next('file'))));
