/** The options that say how and where to solve. */
import { optional, spelled } from '../../base/codecs.js';
import { inlineExecutor, type Executor } from '../../execution/dispatch/executor.js';
import { availableCores } from '../../execution/threads/cores.js';
import { sharingExecutor, threadCount } from '../../execution/threads/thread-executor.js';
import { METHOD_CHOICES } from '../../solvers/job.js';
import { solverFields } from '../../solvers/spectrum.js';
import { option } from '../command.js';

export const threadsOption = option(
  '--threads <n>',
  'threads to compute on (default: all cores that the job may use)',
  optional(spelled(threadCount)),
);

export const solverOptions = {
  method: option('--method <name>', `${METHOD_CHOICES.join(', ')} (default auto)`, solverFields.method),
  seed: option('--seed <n>', 'seeds the random start vectors (default 1)', spelled(solverFields.seed)),
  threads: threadsOption,
};

/** One thread means this one, whatever the job. */
export const executorOf = (threads: number = availableCores()): Executor =>
  threads === 1 ? inlineExecutor : sharingExecutor(threads);
