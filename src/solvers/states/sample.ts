/** Which eigenstates of a map to take, where all would cost too much. */
import { TWO_PI } from '../../numerics/complex.js';
import { seededRandom } from '../../numerics/random.js';
import type { ParameterRecord } from '../../quantum/parameters.js';
import type { StateOptions } from './eigenstates.js';

const ALL_STATES_UP_TO = 1000;
const DEFAULT_SAMPLE = 32;
/** A larger sample is taken at several phases, equally spaced, with one decomposition for each. */
const STATES_PER_PHASE = 64;

/** The requests that give `count` states near seeded phases: by default all up to N = 1000, and 32 above. */
export function sampleRequests(
  { N, index }: ParameterRecord,
  count: number | undefined,
  seed: number,
): StateOptions[] {
  const wanted = count ?? (N <= ALL_STATES_UP_TO ? N : DEFAULT_SAMPLE);
  if (wanted >= N) return [{}];
  // Windows that hold a good part of the spectrum between them could overlap, and count a state twice.
  const windows = 4 * wanted > N ? 1 : Math.ceil(wanted / STATES_PER_PHASE);
  const first = seededRandom(seed, index)();
  return Array.from({ length: windows }, (_, i) => ({
    near: TWO_PI * (first + i / windows),
    count: Math.floor((wanted + i) / windows),
    seed,
  }));
}
