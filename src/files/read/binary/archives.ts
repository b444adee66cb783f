/** Compressed files. What they unpack to has the same limit as a file. */
import { InputError, inputError, messageOf } from '../../../base/errors.js';
import { MAX_BYTES, tooLarge } from '../options.js';

/** All of a stream. It stops as soon as the limit is passed. */
export async function bytesOf(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of chunks) {
    if ((size += piece.length) > MAX_BYTES) throw tooLarge();
    pieces.push(piece);
  }
  const whole = new Uint8Array(size);
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}

async function unpacking<A>(unpack: () => A | Promise<A>): Promise<A> {
  try {
    return await unpack();
  } catch (error) {
    throw error instanceof InputError
      ? error
      : inputError('the file', `cannot be unpacked (${messageOf(error) || 'it is damaged'}): save it again`);
  }
}

/** Not every browser can iterate over a stream. */
async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value;
  } finally {
    await reader.cancel();
  }
}

/** The platform's decompressor checks the checksum. fflate's takes a file that is cut short in silence. */
export const gunzip = (bytes: Uint8Array): Promise<Uint8Array> =>
  unpacking(() =>
    bytesOf(chunksOf(new Blob([bytes as BlobPart]).stream().pipeThrough(new DecompressionStream('gzip')))),
  );

/** The .npy files in an .npz, by the names of their arrays. */
export async function npzMembers(bytes: Uint8Array): Promise<[name: string, npy: Uint8Array][]> {
  const { unzipSync } = await import('fflate');
  let size = 0;
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    if (name.endsWith('.npy') && (size += originalSize) > MAX_BYTES) throw tooLarge();
    return name.endsWith('.npy');
  };
  const members = Object.entries(await unpacking(() => unzipSync(bytes, { filter })));
  if (members.length === 0)
    throw inputError(
      'the file',
      'is a workbook or an archive without .npy arrays: save the levels as CSV, or unpack it',
    );
  return members.map(([name, npy]) => [name.slice(0, -'.npy'.length), npy]);
}
