import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';

/** Draws uniformly from [0, 1). */
export type Random = () => number;

const GOLDEN_STEP = 0x9e3779b9;

/** MurmurHash3's finalizer. Unmixed, small seeds all begin with a draw near 1. */
function mix(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/** A reproducible sequence for each 32-bit seed and each stream of that seed. */
export function seededRandom(seed: number, stream = 0): Random {
  const state = [1, 2, 3, 4].map((i) => mix(mix(seed + i * GOLDEN_STEP) + mix(stream - i * GOLDEN_STEP)));
  const generator = xoroshiro128plusFromState(state);
  return () => uniformFloat64(generator);
}
