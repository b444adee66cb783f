/** The pane of a visitor's own levels. The file goes to a worker, and nowhere else. */
import * as E from 'fp-ts/lib/Either.js';
import {
  catchError,
  combineLatest,
  defer,
  distinctUntilChanged,
  EMPTY,
  scan,
  startWith,
  switchMap,
  tap,
  type Observable,
} from 'rxjs';
import { orThrow } from '../base/decode.js';
import { InputError, messageOf } from '../base/errors.js';
import type { FileResult } from './compute/file.js';
import { decodeFileSettings } from './state/file-settings.js';
import { fileRecipes } from './state/recipes.js';
import { button, byId, html, setList, setTerms, setText } from './view/dom.js';
import { save } from './view/downloads.js';
import { FigureCard } from './view/figure-card.js';
import { FILE_LAYOUT } from './view/file-form.js';
import { Form } from './view/form.js';
import { recipeCard } from './view/recipe-card.js';
import { analysisInWorker } from './workers/spawn.js';

function cardsOf({ figures, csv, json }: FileResult, fileName: string): FigureCard[] {
  const stem = fileName.replace(/(?<=.)\.[^.]*$/, '');
  const cards = figures.map(({ heading, figure, caption }) => {
    const card = new FigureCard(byId('file-figures').appendChild(html('figure', { class: 'card' })), heading);
    const whole = 'panels' in figure ? figure : { panels: [{ ...figure, aspect: 0.4 }], width: 860 };
    card.show({ figure: whole, caption }, `${stem}-${heading.toLowerCase().replaceAll(' ', '-')}`);
    return card;
  });
  cards[0].tools.append(
    button('CSV', () => save(`${stem}-spacings.csv`, csv, 'text/csv'), 'Download as CSV'),
    button(
      'JSON',
      () => save(`${stem}-analysis.json`, json, 'application/json'),
      'Download all results as JSON',
    ),
  );
  return cards;
}

export function startFilePane(files: Observable<File>): void {
  const form = new Form(byId('file-settings'), FILE_LAYOUT);
  const showRecipes = recipeCard(byId('file-recipes'));
  let cards: FigureCard[] = [];

  function show(name: string, status: string, result?: FileResult): void {
    cards.forEach((card) => card.close());
    byId('file-figures').replaceChildren();
    cards = result === undefined ? [] : cardsOf(result, name);
    byId('file-summary').hidden = false;
    setText(byId('file-name'), name);
    setText(byId('file-status'), status);
    setTerms(byId('findings'), result?.findings ?? []);
    setList(byId('file-notes'), result?.notes ?? []);
    setList(byId('file-warnings'), result?.warnings ?? []);
  }

  function analyse(file: File, texts: Readonly<Record<string, string>>): Observable<unknown> {
    show(file.name, 'Analysing…');
    showRecipes();
    form.showIssues([]);
    return defer(() => {
      const settings = orThrow(decodeFileSettings(texts));
      return analysisInWorker({ file, ...settings }).pipe(
        tap((result) => {
          show(file.name, 'Analysed', result);
          showRecipes(fileRecipes(file.name, settings));
        }),
      );
    }).pipe(
      catchError((error: unknown) => {
        const others = error instanceof InputError ? form.showIssues(error.issues) : [messageOf(error)];
        show(file.name, 'Not analysed');
        setList(byId('file-warnings'), others.length > 0 ? others : messageOf(error).split('\n'));
        return EMPTY;
      }),
    );
  }

  const texts = form.edits.pipe(
    scan((all, [key, text]) => ({ ...all, [key]: text }), {}),
    startWith({}),
    distinctUntilChanged((a, b) => JSON.stringify(a) === JSON.stringify(b)),
    tap((all) => {
      const decoded = decodeFileSettings(all);
      form.showIssues(E.isLeft(decoded) ? decoded.left.issues : []);
    }),
  );
  showRecipes();
  combineLatest([files, texts])
    .pipe(switchMap(([file, all]) => analyse(file, all)))
    .subscribe();
}
