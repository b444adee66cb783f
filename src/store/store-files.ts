/** The files of a store, and how a fault in them is put. docs/store-format.md describes the format. */
import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { inputError, messageOf, ResourceError, type InputError } from '../base/errors.js';

/** The manifest is written twice, since no record can be trusted without it. */
export const MANIFEST_FILES = ['store.json', 'store.backup.json'] as const;
export const RECORD_FILE = 'spectra.bin';

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | null)?.code;

export const refusal = (folder: string, reason: string): InputError =>
  inputError('store', `${folder} ${reason}`);

const NO_ROOM: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file has reached the largest size allowed',
};

export const isNoRoom = (error: unknown): boolean => Object.hasOwn(NO_ROOM, codeOf(error) ?? '');

const reasonOf = (error: unknown): string => NO_ROOM[codeOf(error) ?? ''] ?? messageOf(error);

export const writeFailure = (path: string, error: unknown): ResourceError =>
  new ResourceError(
    `Could not write ${path}: ${reasonOf(error)}. The spectra stored so far are safe. ` +
      `${isNoRoom(error) ? 'Make room' : 'Mend that'}, and the same command resumes.`,
  );

const IN_USE = ['EPERM', 'EACCES', 'EBUSY'];
/** In milliseconds, about a second in all. */
const PAUSES = [10, 30, 100, 300, 600];

/** Windows refuses to replace, remove or change a file while a reader or a virus scanner has it open. */
export function patiently<A>(action: () => A): A {
  for (const pause of process.platform === 'win32' ? PAUSES : []) {
    try {
      return action();
    } catch (error) {
      if (!IN_USE.includes(codeOf(error) ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  return action();
}

/** The result, or undefined if the action fails. */
export function attempt<A>(action: () => A): A | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** After a crash the file is either whole or as it was. Only the holder of the lock may call this. */
export function replaceFile(path: string, text: string): void {
  const draft = `${path}.tmp`;
  try {
    const file = openSync(draft, 'w');
    try {
      writeFileSync(file, text);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    patiently(() => renameSync(draft, path));
  } catch (error) {
    attempt(() => rmSync(draft));
    throw writeFailure(path, error);
  }
}
