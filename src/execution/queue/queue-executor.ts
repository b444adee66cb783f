import { Observable } from 'rxjs';
import { record, withDefault } from '../../base/codecs.js';
import { decode, orThrow } from '../../base/decode.js';
import { warnOption } from '../../base/node/warn.js';
import type { Executor } from '../dispatch/executor.js';
import { QueueSession } from './queue-session.js';
import { batchCount, DEFAULT_BATCHES, type QueueSettings } from './queue-settings.js';
import { redisUrl } from './redis-address.js';

export interface QueueOptions {
  /** How many batches are in the queue at once, which is how many threads the run can keep busy. Default 128. */
  readonly batches?: number;
  /** Is told when Redis does not answer or has no workers. Default: `process.emitWarning`. */
  readonly warn?: (text: string) => void;
}

/** The connection is kept this long for the next batch. */
const IDLE_MILLISECONDS = 100;

/** `queueExecutor` for settings that are decoded already. */
export function executorOnQueue(settings: QueueSettings): Executor {
  let session: QueueSession | undefined;
  let timer: NodeJS.Timeout | undefined;
  return {
    concurrency: settings.batches,
    run: (jobs) =>
      new Observable((subscriber) => {
        if (session === undefined || session.isClosed) session = new QueueSession(settings);
        session.submit(jobs, subscriber);
        return () => {
          clearTimeout(timer);
          timer = setTimeout(() => session?.isIdle && session.close(), IDLE_MILLISECONDS);
        };
      }),
  };
}

const queueOptions = record({ batches: withDefault(batchCount, DEFAULT_BATCHES), warn: warnOption });

/**
 * Computes on the `floodspec worker` processes of a Redis, and checks each answer's certificate again. It
 * connects with the first job and needs no closing. A stream on it fails with a `ResourceError` if Redis
 * cannot be reached, and waits, with a warning, while there are no workers. Throws an `InputError` for a
 * bad URL or options.
 *
 * @example
 * eigenphases({ executor: queueExecutor('redis://:password@node1:6379') })
 */
export const queueExecutor = (url: string, options: QueueOptions = {}): Executor =>
  executorOnQueue({
    address: orThrow(decode(redisUrl, url, 'url')),
    ...orThrow(decode(queueOptions, options, 'queueExecutor')),
  });
