import { realpath, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { messageOf, ResourceError } from '../base/errors.js';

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

/** The file appears whole or not at all. A failure, such as a full disk, throws a `ResourceError`. */
export async function writeChunks(path: string, chunks: Chunks): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const draft = join(dirname(target), `.export-${process.pid}.part`);
  try {
    await writeFile(draft, inBlocks(chunks), { flush: true });
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw new ResourceError(`Could not write ${path}: ${messageOf(error)}`);
  }
}
