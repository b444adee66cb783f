/** The page's computations, each in a worker. Unsubscribing stops the work. */
import { of, type Observable } from 'rxjs';
import { lasting, pooled, type Remote } from '../../browser/channel.js';
import type { FileRequest, FileResult } from '../compute/file.js';
import type { PacketEvent, PacketRequest } from '../compute/packet.js';
import type { PhaseSpace } from '../compute/phase-space.js';
import type { RunEvent, RunRequest, RunSteering } from '../compute/run.js';
import type { SampleName } from '../state/samples.js';
import type { Settings } from '../state/settings.js';

const neverPaused =
  <Request, Value>(remote: Remote<Request, Value>) =>
  (request: Request): Observable<Value> =>
    remote(request, of(false));

// Vite finds a worker by this very expression, so each is spelt out.
export const runInWorker = lasting<RunRequest, RunEvent, RunSteering>(
  () => new Worker(new URL('./run-worker.ts', import.meta.url), { type: 'module' }),
);

export const phaseSpaceInWorker = pooled<Settings, PhaseSpace>(
  () => new Worker(new URL('./phase-space-worker.ts', import.meta.url), { type: 'module' }),
);

export const packetInWorker = neverPaused<PacketRequest, PacketEvent>(
  pooled(() => new Worker(new URL('./packet-worker.ts', import.meta.url), { type: 'module' })),
);

export const analysisInWorker = neverPaused<FileRequest, FileResult>(
  pooled(() => new Worker(new URL('./file-worker.ts', import.meta.url), { type: 'module' })),
);

export const sampleInWorker = neverPaused<SampleName, string>(
  pooled(() => new Worker(new URL('./sample-worker.ts', import.meta.url), { type: 'module' })),
);
