/** The buttons for samples of levels, which are analysed as if they were dropped files. */
import { map, tap, type Observable } from 'rxjs';
import { SAMPLES, type SampleName } from '../state/samples.js';
import { sampleInWorker } from '../workers/spawn.js';
import { button, html } from './dom.js';
import { save } from './downloads.js';

/** Returns how to make a sample, which gets a note below the buttons. */
export function connectSamples(
  root: HTMLElement,
  choose: (name: SampleName) => void,
): (name: SampleName) => Observable<File> {
  const buttons = Object.entries(SAMPLES).map(([name, { label, hint }]) =>
    Object.assign(
      button(label, () => choose(name as SampleName)),
      { title: hint },
    ),
  );
  const note = html('p', { id: 'sample-note', role: 'status' });
  root.append(html('span', {}, 'Or try a sample:'), ...buttons, note);

  function describe(name: SampleName, file: File): void {
    const saver = button('Save it', () => save(file.name, file, 'text/plain'), `Save it as ${file.name}`);
    note.replaceChildren(`${file.name}: ${SAMPLES[name].hint}. `, html('span', { class: 'tools' }, saver));
  }

  return (name) =>
    sampleInWorker(name).pipe(
      map((text) => new File([text], `${name}.txt`)),
      tap((file) => describe(name, file)),
    );
}
