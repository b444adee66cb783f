/** A connection to Redis that fails fast at first, and afterwards outlasts a restart. */
import { isIP } from 'node:net';
import type { Redis } from 'ioredis';
import { messageOf, ServerError, type ResourceError } from '../../base/errors.js';
import type { Warn } from '../../base/node/warn.js';
import { QUEUE, WORKERS_KEY } from './queue-messages.js';
import {
  connectionCure,
  describeRedis,
  isFromCluster,
  redisReason,
  type RedisAddress,
} from './redis-address.js';

export const SECOND = 1000;
const SECONDS_TO_CONNECT = 4;
const SECONDS_BEFORE_WARNING = 3;
const SECONDS_BEFORE_GIVING_UP = 600;
const RETRY_MILLISECONDS = 250;
const NEEDED_RULES = '+@all -@dangerous ~floodspec:* ~bull:floodspec:*';

export const ignore = (): undefined => undefined;

async function probe(client: Redis): Promise<void> {
  // A script on two keys, as the queue runs them, shows up a cluster, even behind a proxy that hides it.
  await client.eval('return 1', 2, WORKERS_KEY, `bull:${QUEUE}:wait`);
  // The check after a restart needs INFO, which the usual rule -@dangerous forbids.
  client.options.enableReadyCheck = (await client.info('server').catch(ignore)) !== undefined;
}

/** How BullMQ is to use a connection. It asks for the version only where INFO is allowed. */
export const queueOptionsFor = (client: Redis): { connection: Redis; skipVersionCheck: boolean } => ({
  connection: client,
  skipVersionCheck: client.options.enableReadyCheck !== true,
});

/** Fails with a `ResourceError` within seconds. Once connected, commands wait through any outage. */
export async function connectRedis(address: RedisAddress): Promise<Redis> {
  const { host, port, database, tls, tlsOptions, username, password } = address;
  // Node sends no server name unless it is given one, and an IP address is none.
  const servername = tlsOptions?.servername ?? (isIP(host) === 0 ? host : undefined);
  const client = new (await import('ioredis')).Redis({
    host,
    port,
    username,
    password,
    db: database,
    tls: tls ? { ...tlsOptions, servername } : undefined,
    enableReadyCheck: false,
    maxRetriesPerRequest: null,
    retryStrategy: () => RETRY_MILLISECONDS,
    keepAlive: 10 * SECOND,
    disconnectTimeout: RETRY_MILLISECONDS,
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      client.on('error', reject).once('ready', () => void probe(client).then(resolve, reject));
      timer = setTimeout(reject, SECONDS_TO_CONNECT * SECOND, `no answer within ${SECONDS_TO_CONNECT} s`);
    });
    return client;
  } catch (error) {
    client.disconnect();
    if (isFromCluster(error) || messageOf(error).startsWith('NOPERM')) throw redisFailure(error, address);
    throw new ServerError(
      `Could not reach ${describeRedis(address)}: ${redisReason(error, address)}. ${connectionCure(error)}`,
    );
  } finally {
    clearTimeout(timer);
  }
}

interface Watch {
  /** Talks to Redis. It is called at once, and then every second unless the last call still waits. */
  readonly round: () => Promise<void>;
  readonly warn: Warn;
  readonly fail: (error: ResourceError) => void;
}

/** Reports an outage, and gives up on a long one. It counts ticks, so a machine's own sleep is none. */
export function watchRedis(address: RedisAddress, { round, warn, fail }: Watch): () => void {
  const redis = describeRedis(address);
  const minutes = SECONDS_BEFORE_GIVING_UP / 60;
  let silence = 0;
  let isStopped = false;
  const tick = (): void => {
    if (silence === SECONDS_BEFORE_WARNING)
      warn(`${redis} does not answer. Trying again for ${minutes} minutes.`, 'queue');
    if (silence === SECONDS_BEFORE_GIVING_UP)
      fail(new ServerError(`${redis} has not answered for ${minutes} minutes.`));
    if (silence++ > 0) return;
    round().then(
      () => (silence = 0),
      (error: unknown) => {
        if (isPassing(error)) silence = 0;
        else if (!isStopped) fail(redisFailure(error, address));
      },
    );
  };
  const timer = setInterval(tick, SECOND);
  tick();
  return () => {
    isStopped = true;
    clearInterval(timer);
  };
}

/** The error of a server that is starting or busy, which the next attempt will not meet. */
export const isPassing = (error: unknown): boolean =>
  error instanceof Error && /^(LOADING|BUSY|TRYAGAIN|UNBLOCKED) /.test(error.message);

/** Redis has answered, and will refuse the command again. */
export const isRefusal = (error: unknown): boolean =>
  error instanceof Error && error.name === 'ReplyError' && !isPassing(error);

export const redisFailure = (error: unknown, address: RedisAddress): ResourceError =>
  new ServerError(
    isFromCluster(error)
      ? `${describeRedis(address)} is a Redis Cluster, which floodspec cannot use. Take a single Redis server; at a hosted service, one with cluster mode off.`
      : `${describeRedis(address)} ${isRefusal(error) ? 'refuses a command' : 'failed'}: ${redisReason(error, address)}` +
          (/NOPERM|The user executing|ACL failure/.test(messageOf(error))
            ? `. Give its user the rules ${NEEDED_RULES}`
            : ''),
  );
