/** Where a Redis is. No message made here, or from what is made here, holds the password. */
import * as t from 'io-ts';
import { messageOf } from '../../base/errors.js';

/** For a `rediss://` server that needs more than the public certificate authorities. Certificates are PEM text. */
export interface TlsOptions {
  /** The authorities to trust, instead of the public ones. */
  readonly ca?: string;
  /** The client's certificate. */
  readonly cert?: string;
  /** Its private key. Default: the one in `cert`. */
  readonly key?: string;
  /** The name to ask the server for, and to expect in its certificate. Default: the URL's host. */
  readonly servername?: string;
}

export interface RedisAddress {
  readonly host: string;
  readonly port: number;
  readonly database: number;
  readonly tls: boolean;
  readonly tlsOptions?: TlsOptions;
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

/** A cluster refuses commands on several keys, sends the client to other nodes, and has only one database. */
export const isFromCluster = (error: unknown): boolean =>
  /^(CROSSSLOT|MOVED|ASK|CLUSTERDOWN) |not allowed in cluster mode/.test(messageOf(error));

/** By the code of Node's error. */
const CURES: readonly (readonly [RegExp, string])[] = [
  [
    /SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY)/,
    'If a private authority signed its certificate, give that with --redis-ca (tls.ca in a program).',
  ],
  [
    /ALTNAME|UNRECOGNIZED_NAME/,
    'Use the name in its certificate, in the URL or with --redis-server-name (tls.servername in a program).',
  ],
  [
    /ALERT_(CERTIFICATE_REQUIRED|BAD_CERTIFICATE|UNKNOWN_CA)/,
    'Give a client certificate that it accepts, with --redis-cert and --redis-key (tls.cert and tls.key in a program).',
  ],
  [
    /HANDSHAKE_FAILURE/,
    'It may want another name (--redis-server-name) or a client certificate (--redis-cert).',
  ],
];

/** What to do about a connection that failed. */
export const connectionCure = (error: unknown): string =>
  CURES.find(([pattern]) => pattern.test(String((error as NodeJS.ErrnoException).code)))?.[1] ??
  'Check that it runs, and check the URL.';

/** Why Redis failed. A server may quote the command that it rejects, and that may be the login. */
export function redisReason(error: unknown, { password }: RedisAddress): string {
  // OpenSSL's message is a line of its source code, and `reason` its gist.
  const message =
    (error as { reason?: string }).reason ||
    messageOf(error) ||
    String((error as NodeJS.ErrnoException).code);
  if (message.startsWith('WRONGPASS')) return 'the user or the password is wrong';
  if (message.startsWith('NOAUTH')) return 'it asks for a password';
  const reason = message.replace(/,? with args beginning with.*/s, '');
  return password === undefined ? reason : reason.replaceAll(password, '***');
}
