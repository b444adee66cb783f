/** Where a Redis is. No message made here, or from what is made here, holds the password. */
import * as t from 'io-ts';
import { messageOf } from '../../base/errors.js';

export interface RedisAddress {
  readonly host: string;
  readonly port: number;
  readonly database: number;
  readonly tls: boolean;
  readonly username?: string;
  readonly password?: string;
}

const DEFAULT_PORT = 6379;
const FORM = 'a URL redis://[[user]:password@]host[:port][/database], or rediss:// for TLS';

/** A password with a raw / ? or # spills into the other parts, so any surplus there is refused. */
function addressIn(text: string): RedisAddress | undefined {
  try {
    const { protocol, hostname, port, pathname, search, hash, username, password } = new URL(text);
    if (!/^rediss?:$/.test(protocol) || hostname === '' || port === '0') return undefined;
    if (!/^\/?\d{0,9}$/.test(pathname) || search !== '' || hash !== '') return undefined;
    return {
      host: hostname.replace(/^\[(.*)\]$/, '$1'),
      port: port === '' ? DEFAULT_PORT : Number(port),
      database: Number(pathname.slice(1)),
      tls: protocol === 'rediss:',
      username: decodeURIComponent(username) || undefined,
      password: decodeURIComponent(password) || undefined,
    };
  } catch {
    return undefined;
  }
}

/** Unlike other codecs it does not quote what it refuses. */
export const redisUrl: t.Type<RedisAddress, unknown> = new t.Type<RedisAddress, unknown>(
  FORM,
  (input): input is RedisAddress => t.type({ host: t.string, port: t.number }).is(input),
  (input, context) => {
    if (input === undefined) return t.failure(input, context);
    const address = typeof input === 'string' ? addressIn(input) : undefined;
    if (address !== undefined) return t.success(address);
    return t.failure(undefined, context, `must be ${FORM}. In a password write / ? # % as %2F %3F %23 %25`);
  },
  t.identity,
);

export const describeRedis = ({ host, port }: RedisAddress): string =>
  `Redis at ${host.includes(':') ? `[${host}]` : host}:${port}`;

/** Why Redis failed. A server may quote the command that it rejects, and that may be the login. */
export function redisReason(error: unknown, { password }: RedisAddress): string {
  const message = messageOf(error) || String((error as NodeJS.ErrnoException).code);
  if (message.startsWith('WRONGPASS')) return 'the user or the password is wrong';
  if (message.startsWith('NOAUTH')) return 'it asks for a password';
  const reason = message.replace(/,? with args beginning with.*/s, '');
  return password === undefined ? reason : reason.replaceAll(password, '***');
}
