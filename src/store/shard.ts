import * as t from 'io-ts';
import { inputError } from '../base/errors.js';
import { MAX_SPECTRA } from '../quantum/range.js';

/** Every `count`th member of an ensemble, beginning with member number `number`, counted from 1. */
export interface Shard {
  readonly number: number;
  readonly count: number;
}

export const WHOLE: Shard = { number: 1, count: 1 };

export const shardText: t.Type<Shard, string> = new t.Type<Shard, string>(
  'i/n with i from 1 to n, such as 1/4',
  (input): input is Shard => t.type({ number: t.Int, count: t.Int }).is(input),
  (input, context) => {
    const parts = typeof input === 'string' ? /^\s*(\d+)\s*\/\s*(\d+)\s*$/.exec(input) : null;
    const [number, count] = [Number(parts?.[1]), Number(parts?.[2])];
    return number >= 1 && number <= count && count <= MAX_SPECTRA
      ? t.success({ number, count })
      : t.failure(input, context);
  },
  ({ number, count }) => `${number}/${count}`,
);

export const isInShard = (index: number, { number, count }: Shard): boolean => index % count === number - 1;

/** The number of members in a shard. Throws an `InputError` if there are more shards than members. */
export function shardSize(size: number, { number, count }: Shard): number {
  if (count > size)
    throw inputError('shard', `divides ${size} spectra into ${count} shares: take at most ${size}`);
  return Math.floor((size - number) / count) + 1;
}
