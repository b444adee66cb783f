import * as t from 'io-ts';
import { Observable } from 'rxjs';
import { optional, record, text, withDefault } from '../../base/codecs.js';
import { decode, orThrow } from '../../base/decode.js';
import type { DiagnosticCode } from '../../base/diagnostic-codes.js';
import { warnOption } from '../../base/node/warn.js';
import type { Executor } from '../dispatch/executor.js';
import { QueueSession } from './queue-session.js';
import { batchCount, DEFAULT_BATCHES, type QueueSettings } from './queue-settings.js';
import { redisUrl, type TlsOptions } from './redis-address.js';
import { withTls } from './redis-tls.js';

/** Where the queue is, and how much work to put on it. */
export interface QueueOptions {
  /** How many batches are in the queue at once, which is how many threads the run can keep busy. Default 128. */
  readonly batches?: number;
  /** Is told when Redis does not answer or has no workers, and of a faulty worker. Default: `process.emitWarning`. */
  readonly warn?: (text: string, code: DiagnosticCode) => void;
  /** A private authority, a client certificate or another server name, for `rediss://`. */
  readonly tls?: TlsOptions;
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

/** Unlike other codecs it does not quote what it refuses, which may be a private key. */
const pem = optional(
  new t.Type<string>(
    'PEM text',
    text.is,
    (input, context) =>
      text.is(input)
        ? t.success(input)
        : t.failure(undefined, context, "must be PEM text, as readFileSync(path, 'utf8') gives it"),
    t.identity,
  ),
);

const queueOptions = record({
  batches: withDefault(batchCount, DEFAULT_BATCHES),
  warn: warnOption,
  tls: optional(record({ ca: pem, cert: pem, key: pem, servername: optional(text) })),
});

/**
 * Computes on the `floodspec worker` processes of a Redis, and checks each answer's certificate again. It
 * connects with the first job and needs no closing. A stream on it fails with a `ResourceError` if Redis
 * cannot be reached, and waits, with a warning, while there are no workers. A job that fails is tried on the
 * other workers before it ends the stream with a `SolveError`. Throws an `InputError` for a bad URL or options.
 *
 * @example
 * eigenphases({ executor: queueExecutor('redis://:password@node1:6379') })
 */
export function queueExecutor(url: string, options: QueueOptions = {}): Executor {
  const address = orThrow(decode(redisUrl, url, 'url'));
  const { tls = {}, ...settings } = orThrow(decode(queueOptions, options, 'queueExecutor'));
  return executorOnQueue({ address: withTls(address, tls, (key) => `tls.${key}`), ...settings });
}
