/** The pane of a visitor's own levels. The files go to a worker, and nowhere else. */
import * as E from 'fp-ts/lib/Either.js';
import {
  catchError,
  combineLatest,
  defer,
  distinctUntilChanged,
  EMPTY,
  map,
  of,
  switchMap,
  tap,
  type Observable,
} from 'rxjs';
import { orThrow } from '../base/decode.js';
import { InputError, messageOf, type Issue } from '../base/errors.js';
import type { FileResult } from './compute/file.js';
import { decodeFileSettings } from './state/file-settings.js';
import { fieldsInView, type Source, type Texts } from './state/page-state.js';
import { fileRecipes } from './state/recipes.js';
import type { Store } from './store.js';
import { byId, html, setTerms, setText } from './view/dom.js';
import { sentenceOf } from './view/field-names.js';
import { FileFigures } from './view/file-figures.js';
import { FILE_LAYOUT } from './view/file-form.js';
import { Form } from './view/form.js';
import { setNotices } from './view/messages.js';
import { recipeCard } from './view/recipe-card.js';
import { connectSamples } from './view/samples.js';
import { analysisInWorker } from './workers/spawn.js';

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

/** A field that is not typed is blank. */
const BLANKS: Texts = Object.fromEntries(
  Object.values(FILE_LAYOUT).flatMap((group) => Object.keys(group).map((key) => [key, ''])),
);

export function startFilePane({ states, dispatch }: Store): void {
  const form = new Form(byId('file-settings'), FILE_LAYOUT);
  const showRecipes = recipeCard(byId('file-recipes'));
  const figures = new FileFigures(byId('file-figures'));
  const makeSample = connectSamples(byId('samples'), (name) => dispatch({ type: 'sample', name }));

  function show([name, ...others]: readonly string[], status: string, result?: Partial<FileResult>): void {
    const { findings = [], each = [], notes = [], warnings = [] } = result ?? {};
    byId('file-summary').hidden = false;
    setText(byId('file-name'), others.length > 0 ? `${name} and ${others.length} more` : name);
    setText(byId('file-status'), status);
    setTerms(byId('findings'), findings);
    showEach(each);
    setNotices(byId('file-notes'), notes, form);
    form.highlight(setNotices(byId('file-warnings'), warnings, form));
  }

  function begin(names: readonly string[], status: string): void {
    show(names, status);
    figures.expire();
    showRecipes();
  }

  function fail(names: readonly string[], error: unknown): Observable<never> {
    const issues = error instanceof InputError ? error.issues : [];
    const isOfFile = ({ field }: Issue): boolean => names.includes(field);
    const sentences = issues.map((issue) => sentenceOf(issue, isOfFile(issue) ? {} : FILE_LAYOUT));
    form.showIssues(issues.filter((issue) => !isOfFile(issue)));
    show(names, 'Not analysed', { warnings: issues.length > 0 ? sentences : [messageOf(error)] });
    figures.show();
    return EMPTY;
  }

  function analyse(files: readonly File[], texts: Texts): Observable<unknown> {
    const names = files.map(({ name }) => name);
    begin(names, 'Analysing…');
    form.showIssues([]);
    return defer(() => {
      const settings = orThrow(decodeFileSettings(texts));
      return analysisInWorker({ files, ...settings }).pipe(
        tap((result) => {
          show(names, 'Analysed', result);
          figures.show(result, names[0]);
          showRecipes(fileRecipes(names, settings, result.complex));
        }),
      );
    }).pipe(catchError((error: unknown) => fail(names, error)));
  }

  function filesOf(source: Source): Observable<readonly File[]> {
    byId('sample-note').replaceChildren();
    if (typeof source !== 'string') return of(source);
    begin([`${source}.txt`], 'Making the sample…');
    return makeSample(source).pipe(
      map((file) => [file]),
      catchError((error: unknown) => fail([`${source}.txt`], error)),
    );
  }

  form.edits.subscribe(([key, text]) => dispatch({ type: 'typeForFile', key, text }));
  const chosen = states.pipe(
    map((state) => ({ source: state.source, texts: fieldsInView(state) })),
    distinctUntilChanged((a, b) => a.source === b.source && a.texts === b.texts),
  );
  chosen.subscribe(({ texts }) => {
    const decoded = decodeFileSettings(texts);
    form.show({ ...BLANKS, ...texts });
    form.showIssues(E.isLeft(decoded) ? decoded.left.issues : []);
  });
  showRecipes();
  const texts = chosen.pipe(map((choice) => choice.texts));
  chosen
    .pipe(
      distinctUntilChanged((a, b) => a.source === b.source),
      switchMap(({ source }) =>
        source === undefined
          ? EMPTY
          : combineLatest([filesOf(source), texts]).pipe(switchMap((both) => analyse(...both))),
      ),
    )
    .subscribe();
}
