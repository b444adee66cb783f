import type { RedisAddress } from '../../execution/queue/redis-address.js';

const PASSWORD_VARIABLE = 'FLOODSPEC_REDIS_PASSWORD';

export const REDIS_HELP = `redis://host:port; the password stands in the URL or in ${PASSWORD_VARIABLE}`;

/** Other users of a machine can read a command line, but not the environment. */
export const withPassword = (address: RedisAddress): RedisAddress => ({
  ...address,
  password: address.password ?? (process.env[PASSWORD_VARIABLE] || undefined),
});
