import { runEvents, type RunEvent, type RunRequest } from '../compute/run.js';
import { answer } from './channel.js';
import { workerExecutor } from './executor.js';

answer<RunRequest, RunEvent>(({ settings, threads }, paused) =>
  runEvents(settings, workerExecutor(threads, paused)),
);
