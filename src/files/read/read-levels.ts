import type { ReadOptions } from './options.js';
import type { Reading } from './read.js';

/**
 * The levels in the content of a file: text columns, CSV, TSV, JSON, a Mathematica list, .npy or .npz, also
 * gzipped. It rejects with an `InputError` that names the line, or the option that settles a doubt.
 * The readers are loaded at the first call.
 */
export const readLevels = async (bytes: Uint8Array, options: ReadOptions = {}): Promise<Reading> =>
  (await import('./read.js')).readingOf(bytes, options);
