import { distinctUntilChanged, map } from 'rxjs';
import { answer } from '../../browser/channel.js';
import { webWorkerExecutor } from '../../browser/web-worker-executor.js';
import { KeptSpectra } from '../compute/kept.js';
import { runEvents, type RunEvent, type RunRequest, type RunSteering } from '../compute/run.js';
import { ensembleKey, isSameView } from '../state/settings.js';

const kept = new KeptSpectra();

answer<RunRequest, RunEvent, RunSteering>(({ settings, threads, anew }, steering) => {
  const pauses = steering.pipe(
    map(({ paused }) => paused),
    distinctUntilChanged(),
  );
  const views = steering.pipe(
    map(({ view }) => view),
    distinctUntilChanged(isSameView),
  );
  if (anew) kept.forget(ensembleKey(settings));
  return runEvents(settings, views, webWorkerExecutor(threads, { paused: pauses }), kept);
});
