/** The page's three computations, each in a worker of its own that unsubscribing ends. */
import type { Observable } from 'rxjs';
import type { FileRequest, FileResult } from '../compute/file.js';
import type { PhaseSpaceEvent } from '../compute/phase-space.js';
import type { RunEvent, RunRequest } from '../compute/run.js';
import type { Settings } from '../state/settings.js';
import { askNew } from './channel.js';

// Vite finds a worker by this very expression, so each is spelt out.
export const runInWorker = (request: RunRequest, paused: Observable<boolean>): Observable<RunEvent> =>
  askNew(() => new Worker(new URL('./run-worker.ts', import.meta.url), { type: 'module' }), request, paused);

export const phaseSpaceInWorker = (
  settings: Settings,
  paused: Observable<boolean>,
): Observable<PhaseSpaceEvent> =>
  askNew(
    () => new Worker(new URL('./phase-space-worker.ts', import.meta.url), { type: 'module' }),
    settings,
    paused,
  );

export const analysisInWorker = (request: FileRequest): Observable<FileResult> =>
  askNew(() => new Worker(new URL('./file-worker.ts', import.meta.url), { type: 'module' }), request);
