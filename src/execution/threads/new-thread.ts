/** Starts the threads that solve. It imports little, as the command runs it before it loads the rest. */
import { Worker } from 'node:worker_threads';
import { packageFile } from '../../base/node/package-files.js';

const start = (): Worker => new Worker(packageFile('dist/bin/solver-thread.cjs'), { execArgv: [] });

let spare: Worker | undefined;

/** Starts a thread for the next caller of `newThread`. If it fails, that caller starts another, and learns why. */
export function startSpareThread(): void {
  const forget = (): void => (spare = undefined);
  try {
    spare = start().on('error', forget).on('exit', forget);
    spare.unref();
  } catch {
    forget();
  }
}

export function newThread(): Worker {
  const thread = spare ?? start();
  spare = undefined;
  return thread;
}
