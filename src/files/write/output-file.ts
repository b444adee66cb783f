/** Writes a result whole or not at all, and tells beforehand whether it can. Node only. */
import { access, constants, mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { inputError, messageOf, ResourceError } from '../../base/errors.js';

/** Throws an `InputError` that names `field` unless a file can be written at the path. It writes nothing. */
export async function checkWritable(path: string, field: string): Promise<void> {
  const refuse = (fault: string): never => {
    throw inputError(field, `${path} cannot be written: ${fault}`);
  };
  const folder = dirname(path);
  const parent = await stat(folder).catch(() => undefined);
  if (parent?.isDirectory() !== true) refuse(`there is no folder ${folder}. Create it, or give another path`);
  const existing = await stat(path).catch((error: NodeJS.ErrnoException) =>
    error.code === 'ENOENT' ? undefined : refuse(`${messageOf(error)}. Give another path`),
  );
  if (existing?.isFile() === false || /[/\\]$/.test(path)) refuse("it is not a file. Give a file's name");
  for (const needed of existing === undefined ? [folder] : [folder, path])
    await access(needed, constants.W_OK).catch(() => refuse(`${needed} is read-only. Give another path`));
}

/** Creates the folder if need be. Throws an `InputError` that names `field` unless it can be written to. */
export async function prepareFolder(folder: string, field: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  } catch (error) {
    throw inputError(field, `${folder} cannot be used (${messageOf(error)}): give a folder to write to`);
  }
}

let drafts = 0;

/** A failure, such as a full disk, throws a `ResourceError` and leaves an earlier file as it was. */
export async function writeWhole(
  path: string,
  content: string | Uint8Array | Iterable<Uint8Array>,
): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const draft = join(dirname(target), `.${basename(target).slice(0, 40)}.${process.pid}-${drafts++}.part`);
  try {
    await writeFile(draft, content, { flush: true });
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw new ResourceError(`Could not write ${path}: ${messageOf(error)}`);
  }
}
