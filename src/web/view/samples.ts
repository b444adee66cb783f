/** The buttons that make a sample of levels, and hand it on as if it were a dropped file. */
import { catchError, EMPTY, map, Subject, switchMap, tap, type Observable } from 'rxjs';
import { messageOf } from '../../base/errors.js';
import { SAMPLES, type SampleName } from '../state/samples.js';
import { sampleInWorker } from '../workers/spawn.js';
import { button, html, setText } from './dom.js';
import { save } from './downloads.js';

export function sampleFiles(root: HTMLElement): Observable<File> {
  const chosen = new Subject<SampleName>();
  const buttons = Object.entries(SAMPLES).map(([name, { label, hint }]) =>
    Object.assign(
      button(label, () => chosen.next(name as SampleName)),
      { title: hint },
    ),
  );
  const note = html('p', { role: 'status' });
  root.append(html('span', {}, 'Or try a sample:'), ...buttons, note);

  function describe(name: SampleName, file: File): void {
    const saver = button('Save it', () => save(file.name, file, 'text/plain'), `Save it as ${file.name}`);
    note.replaceChildren(`${file.name}: ${SAMPLES[name].hint}. `, html('span', { class: 'tools' }, saver));
  }

  return chosen.pipe(
    switchMap((name) =>
      sampleInWorker(name).pipe(
        map((text) => new File([text], `${name}.txt`)),
        tap((file) => describe(name, file)),
        catchError((error: unknown) => (setText(note, messageOf(error)), EMPTY)),
      ),
    ),
  );
}
