import { open, realpath, rename, rm, stat } from 'node:fs/promises';
import { inputError, messageOf, ResourceError } from '../base/errors.js';

export type Chunks = Iterable<Uint8Array | string>;

const BLOCK_BYTES = 2 ** 18;

/** Joins small chunks, so that a million short rows are not a million writes. */
export function* inBlocks(chunks: Chunks): Generator<Buffer> {
  const waiting: Uint8Array[] = [];
  let bytes = 0;
  for (const chunk of chunks) {
    waiting.push(typeof chunk === 'string' ? Buffer.from(chunk) : chunk);
    bytes += chunk.length;
    if (bytes < BLOCK_BYTES) continue;
    yield Buffer.concat(waiting.splice(0));
    bytes = 0;
  }
  yield Buffer.concat(waiting);
}

/** The file appears whole or not at all. `field` names the path in a message. */
export async function writeChunks(path: string, chunks: Chunks, field: string): Promise<void> {
  const target = await realpath(path).catch(() => path);
  // A pipe or a device must not be replaced by a file.
  const isSpecial = (await stat(path).catch(() => undefined))?.isFile() === false;
  const draft = isSpecial ? path : `${target}.${process.pid}.tmp`;
  const file = await open(draft, 'w').catch((error: NodeJS.ErrnoException) => {
    throw inputError(
      field,
      `${path} cannot be written (${error.code}): give a file in a folder that exists and is yours`,
    );
  });
  try {
    for (const block of inBlocks(chunks)) await file.writeFile(block);
    await file.close();
    if (!isSpecial) await rename(draft, target);
  } catch (error) {
    await file.close().catch(() => undefined);
    if (!isSpecial) await rm(draft, { force: true });
    throw error instanceof Error && 'syscall' in error
      ? new ResourceError(`Could not write ${path}: ${messageOf(error)}`)
      : error;
  }
}
