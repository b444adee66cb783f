import type * as t from 'io-ts';
import { integerIn } from '../../base/codecs.js';
import type { Warn } from '../../base/node/warn.js';
import type { RedisAddress } from './redis-address.js';

export interface QueueSettings {
  readonly address: RedisAddress;
  /** How many batches are in the queue at once. The run keeps each in memory until it has the answer. */
  readonly batches: number;
  readonly warn: Warn;
}

export const DEFAULT_BATCHES = 128;
export const batchCount: t.Type<number> = integerIn(1, 10_000);
