/** How `spacings` and `worker` log in to a Redis. */
import { createReadStream } from 'node:fs';
import { text as textOf } from 'node:stream/consumers';
import { optional, text } from '../../base/codecs.js';
import { inputError, messageOf } from '../../base/errors.js';
import type { RedisAddress } from '../../execution/queue/redis-address.js';
import { option, type ValuesOf } from '../command.js';

/** Other users of a machine can read a command line, but not the environment. */
const PASSWORD_VARIABLE = 'FLOODSPEC_REDIS_PASSWORD';
const MAX_PEM_BYTES = 4 * 2 ** 20;

export const REDIS_HELP = `redis://host:port, or rediss:// for TLS; the password stands in the URL or in ${PASSWORD_VARIABLE}`;

export const tlsOptions = {
  redisCa: option('--redis-ca <file>', 'for rediss://, the private authority to trust (PEM)', optional(text)),
  redisCert: option('--redis-cert <file>', 'for rediss://, a client certificate (PEM)', optional(text)),
  redisKey: option(
    '--redis-key <file>',
    'the private key of --redis-cert (default: in the same file)',
    optional(text),
  ),
  redisServerName: option(
    '--redis-server-name <name>',
    "for rediss://, the name in the server's certificate (default: the URL's host)",
    optional(text),
  ),
};

const FIELDS = { ca: 'redisCa', cert: 'redisCert', key: 'redisKey', servername: 'redisServerName' } as const;

async function pemIn(path: string | undefined, field: string): Promise<string | undefined> {
  if (path === undefined) return undefined;
  if (path.includes('-----BEGIN')) throw inputError(field, 'must be the path of a PEM file, not its text');
  return textOf(createReadStream(path, { end: MAX_PEM_BYTES })).catch((error: unknown) => {
    throw inputError(field, `${path} cannot be read (${messageOf(error)}): give the path of a PEM file`);
  });
}

/** The address with its password and its certificates. Throws an `InputError` if those cannot work. */
export async function connectionOf(
  address: RedisAddress,
  values: ValuesOf<typeof tlsOptions>,
): Promise<RedisAddress> {
  const { withTls } = await import('../../execution/queue/redis-tls.js');
  const options = {
    ca: await pemIn(values.redisCa, FIELDS.ca),
    cert: await pemIn(values.redisCert, FIELDS.cert),
    key: await pemIn(values.redisKey, FIELDS.key),
    servername: values.redisServerName,
  };
  const password = address.password ?? (process.env[PASSWORD_VARIABLE] || undefined);
  return withTls({ ...address, password }, options, (key) => FIELDS[key]);
}
