import { inputError } from '../../base/errors.js';
import type { MatrixLevelsOptions } from '../../operators/matrix-levels.js';
import type { ReadOptions } from './options.js';
import type { LevelSource, Reading, SpectraReading } from './read.js';

/**
 * The spectra in one file or in several, real or complex. It rejects with an `InputError` that names the file and
 * the line, or the option that settles a doubt. The readers are loaded at the first call. With the option `matrix`,
 * the matrices are solved on the executor of `solving`, and by default on this thread.
 */
export const readSpectra = async (
  files: readonly LevelSource[],
  options: ReadOptions = {},
  solving: MatrixLevelsOptions = {},
): Promise<SpectraReading> => (await import('./read.js')).readingOf(files, options, solving);

/**
 * The real levels or phases in the content of a file: text columns, CSV, JSON, lists, .npy, .npz, HDF5 or a MATLAB
 * file, also packed with gzip or bzip2. It fails as `readSpectra` does, and for levels in the complex plane.
 */
export async function readLevels(bytes: Uint8Array, options: ReadOptions = {}): Promise<Reading> {
  const { complex, ...reading } = await readSpectra([{ name: '', bytes }], options);
  if (complex.length === 0) return reading;
  throw inputError(
    'the file',
    'holds complex numbers that lie neither on the real line nor on the unit circle: read them with readSpectra, ' +
      'for analyzeComplexLevels',
  );
}
