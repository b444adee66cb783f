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
