/** One thread, and the batches of jobs that it has been given. */
import { Worker } from 'node:worker_threads';
import { Observable, type Subscriber } from 'rxjs';
import { messageOf, ResourceError } from '../../base/errors.js';
import { packageFile } from '../../base/node/package-files.js';
import { runInline } from '../dispatch/executor.js';
import { workerOptions } from './address-limit.js';
import type { Batch, ThreadEvent } from './solver-thread.js';

/** Emits the progress of a batch, then its outcomes, and completes. Unsubscribing stops the work. */
export type Thread = (batch: Batch) => Observable<ThreadEvent>;

/** An idle worker is kept this long for the next batch. It does not keep the process alive. */
const IDLE_MILLISECONDS = 5000;

/** The thread that subscribes. It can take no part in a team, whose members block. */
export const callingThread: Thread = ({ jobs }) => runInline(jobs, 1);

/** A worker, started with its first batch. It answers its batches in order, so the next one is always at hand. */
export function workerThread(): Thread {
  const held: { readonly batch: Batch; readonly subscriber: Subscriber<ThreadEvent> }[] = [];
  /** How many of the held batches the present worker has been sent. */
  let sent = 0;
  let worker: Worker | undefined;
  let idleTimer: NodeJS.Timeout | undefined;

  function stop(): void {
    clearTimeout(idleTimer);
    void worker?.terminate();
    [worker, sent] = [undefined, 0];
  }

  function fail(reason: string): void {
    stop();
    for (const { subscriber } of held.splice(0))
      subscriber.error(new ResourceError(`A worker thread failed: ${reason}`));
  }

  function receive(event: ThreadEvent): void {
    const { subscriber } = held[0];
    if ('progress' in event) return subscriber.next(event);
    held.shift();
    if (--sent === 0) {
      worker?.unref();
      idleTimer = setTimeout(stop, IDLE_MILLISECONDS).unref();
    }
    subscriber.next(event);
    subscriber.complete();
  }

  function start(): Worker {
    const started = new Worker(packageFile('dist/bin/solver-thread.cjs'), workerOptions());
    // A worker that was stopped may still have messages on their way.
    const isCurrent = (): boolean => worker === started;
    return started
      .on('message', (event: ThreadEvent) => isCurrent() && receive(event))
      .on('messageerror', (error) => isCurrent() && fail(messageOf(error)))
      .on('error', (error) => isCurrent() && fail(messageOf(error)))
      .on('exit', (status) => isCurrent() && fail(`it ended with status ${status}`));
  }

  function sendTheRest(): void {
    try {
      while (sent < held.length) {
        clearTimeout(idleTimer);
        worker ??= start();
        worker.ref();
        worker.postMessage(held[sent++].batch);
      }
    } catch (error) {
      fail(messageOf(error));
    }
  }

  return (batch) =>
    new Observable((subscriber) => {
      const entry = { batch, subscriber };
      held.push(entry);
      sendTheRest();
      return () => {
        if (!held.includes(entry)) return;
        held.splice(held.indexOf(entry), 1);
        // Only ending a worker stops it. A stream gives up all its batches in one go, so the others' wait for that.
        stop();
        queueMicrotask(sendTheRest);
      };
    });
}
