/** Levels from the file system. Node only. */
import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { concatMap, defer, type Observable } from 'rxjs';
import type { DiagnosticCode } from '../../base/diagnostic-codes.js';
import { inputError, InputError, messageOf } from '../../base/errors.js';
import { pacedFrom } from '../../operators/paced-from.js';
import type { Levels } from '../../statistics/levels.js';
import { bytesOf } from './bytes.js';
import { MAX_BYTES, tooLarge, type ReadOptions } from './options.js';
import { readLevels } from './read-levels.js';
import type { Reading } from './read.js';

export async function contentOf(path: string): Promise<Uint8Array> {
  try {
    const file = await stat(path);
    if (file.isDirectory())
      throw inputError('the file', `${path} is a folder: give a file. For a stored run, export one first`);
    if (file.size > MAX_BYTES) throw tooLarge();
    // A pipe has no size to go by.
    return await (file.isFile() ? readFile(path) : bytesOf(createReadStream(path)));
  } catch (error) {
    throw error instanceof InputError
      ? error
      : inputError('the file', `cannot be read (${messageOf(error)}): give the path of a file of levels`);
  }
}

/** Reads the real levels in the file at a path, as `readLevels` does for its content. */
export const readLevelFile = async (path: string, options?: ReadOptions): Promise<Reading> =>
  readLevels(await contentOf(path), options);

/** How to read a file of levels. */
export interface LevelFileOptions extends ReadOptions {
  /** Takes each doubt about how the file was read, with its code. Default `process.emitWarning`. */
  readonly onWarning?: (warning: string, code: DiagnosticCode) => void;
}

/**
 * Reads the file at each subscription, emits each of its spectra, and completes. It fails with an `InputError`
 * for bad options and for a file that cannot be read beyond doubt.
 *
 * @example
 * levelsFromFile('resonances.csv', { column: 'energy' }).pipe(unfold(), histogram())
 */
export const levelsFromFile = (
  path: string,
  { onWarning = (warning) => process.emitWarning(warning), ...options }: LevelFileOptions = {},
): Observable<Levels> =>
  defer(() => readLevelFile(path, options)).pipe(
    concatMap(({ spectra, diagnostics }) => {
      for (const { message, code } of diagnostics) onWarning(message, code);
      return pacedFrom(spectra);
    }),
  );
