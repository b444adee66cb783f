/** The pane of a visitor's own levels. The files go to a worker, and nowhere else. */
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
import { inFields } from './view/field-names.js';
import { FigureCard } from './view/figure-card.js';
import { FILE_LAYOUT } from './view/file-form.js';
import { Form } from './view/form.js';
import { recipeCard } from './view/recipe-card.js';
import { analysisInWorker } from './workers/spawn.js';

function cardsOf({ figures, csv, json, complex }: FileResult, fileName: string): FigureCard[] {
  const stem = fileName.replace(/(?<=.)\.[^.]*$/, '');
  const cards = figures.map(({ heading, figure, caption }) => {
    const card = new FigureCard(
      byId('file-figures').appendChild(html('figure', { class: complex ? 'card narrow' : 'card' })),
      heading,
    );
    const whole = 'panels' in figure ? figure : { panels: [{ ...figure, aspect: 0.4 }], width: 860 };
    card.show({ figure: whole, caption }, `${stem}-${heading.toLowerCase().replaceAll(' ', '-')}`);
    return card;
  });
  cards[0].tools.append(
    button(
      'CSV',
      () => save(`${stem}-${complex ? 'ratios' : 'spacings'}.csv`, csv, 'text/csv'),
      'Download as CSV',
    ),
    button(
      'JSON',
      () => save(`${stem}-analysis.json`, json, 'application/json'),
      'Download all results as JSON',
    ),
  );
  return cards;
}

/** A longer table would stall the page. The JSON has all its rows. */
const MOST_ROWS = 1000;

function showEach([header, ...rows]: FileResult['each']): void {
  const box = byId('file-each');
  box.hidden = header === undefined;
  if (header === undefined) return box.replaceChildren();
  const line = (tag: 'th' | 'td', cells: readonly string[]): HTMLElement =>
    html('tr', {}, ...cells.map((cell) => html(tag, {}, cell)));
  const body = html('tbody', {}, ...rows.slice(0, MOST_ROWS).map((cells) => line('td', cells)));
  const rest = rows.length > MOST_ROWS ? [`The JSON has the other ${rows.length - MOST_ROWS} rows.`] : [];
  box.replaceChildren(html('table', {}, html('thead', {}, line('th', header)), body), ...rest);
}

const inTerms = (texts: readonly string[] = []): string[] => texts.map((text) => inFields(text, FILE_LAYOUT));

export function startFilePane(chosen: Observable<readonly File[]>): void {
  const form = new Form(byId('file-settings'), FILE_LAYOUT);
  const showRecipes = recipeCard(byId('file-recipes'));
  let cards: FigureCard[] = [];

  function show([{ name }, ...others]: readonly File[], status: string, result?: FileResult): void {
    cards.forEach((card) => card.close());
    byId('file-figures').replaceChildren();
    cards = result === undefined ? [] : cardsOf(result, name);
    byId('file-summary').hidden = false;
    setText(byId('file-name'), others.length > 0 ? `${name} and ${others.length} more` : name);
    setText(byId('file-status'), status);
    setTerms(byId('findings'), result?.findings ?? []);
    showEach(result?.each ?? []);
    setList(byId('file-notes'), inTerms(result?.notes));
    setList(byId('file-warnings'), inTerms(result?.warnings));
  }

  function analyse(files: readonly File[], texts: Readonly<Record<string, string>>): Observable<unknown> {
    show(files, 'Analysing…');
    showRecipes();
    form.showIssues([]);
    return defer(() => {
      const settings = orThrow(decodeFileSettings(texts));
      return analysisInWorker({ files, ...settings }).pipe(
        tap((result) => {
          show(files, 'Analysed', result);
          showRecipes(
            fileRecipes(
              files.map(({ name }) => name),
              settings,
              result.complex,
            ),
          );
        }),
      );
    }).pipe(
      catchError((error: unknown) => {
        const others = error instanceof InputError ? form.showIssues(error.issues) : [messageOf(error)];
        show(files, 'Not analysed');
        setList(byId('file-warnings'), others.length > 0 ? others : inTerms(messageOf(error).split('\n')));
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
  combineLatest([chosen, texts])
    .pipe(switchMap(([files, all]) => analyse(files, all)))
    .subscribe();
}
