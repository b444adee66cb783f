/** Names the spectra that stores lack. */
import type { IndexSet } from './index-set.js';
import { shardSize } from './shard.js';

export interface Missing {
  readonly count: number;
  /** The first of their indices in the ensemble. */
  readonly indices: readonly number[];
  /** The first of the shards that they belong to, if the run was divided. */
  readonly shards: readonly { readonly shard: string; readonly count: number; readonly of: number }[];
}

const LISTED = 1000;
const NAMED = 8;

export function missingFrom(held: IndexSet, shardCount: number): Missing {
  const indices: number[] = [];
  for (let index = 0; index < held.size && indices.length < LISTED; index++) {
    if (!held.has(index)) indices.push(index);
  }
  const shards: Missing['shards'][number][] = [];
  for (let number = 1; shardCount > 1 && number <= shardCount && shards.length < LISTED; number++) {
    let count = 0;
    for (let index = number - 1; index < held.size; index += shardCount) if (!held.has(index)) count++;
    if (count > 0)
      shards.push({
        shard: `${number}/${shardCount}`,
        count,
        of: shardSize(held.size, { number, count: shardCount }),
      });
  }
  return { count: held.size - held.count, indices, shards };
}

const some = (names: readonly (string | number)[]): string =>
  names.slice(0, NAMED).join(', ') + (names.length > NAMED ? ', …' : '');

export function describeMissing({ count, indices, shards }: Missing, size: number): string {
  const parts = shards.map(
    ({ shard, count, of }) => `${count === of ? 'all' : `${count} of ${of}`} in shard ${shard}`,
  );
  return (
    `${count} of ${size} spectra ${count === 1 ? 'is' : 'are'} missing: ${parts.length > 0 ? `${some(parts)}; ` : ''}` +
    `${count === 1 ? 'index' : 'indices'} ${some(indices)}. The command that began the run computes them.`
  );
}
