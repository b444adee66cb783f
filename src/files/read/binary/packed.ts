/** Compressed data. Its checksums are verified, and what it unpacks to has the same limit as a file. */
import { Inflate } from 'pako';
import { InputError, inputError, messageOf } from '../../../base/errors.js';
import { Pieces } from '../bytes.js';

export const damaged = (error: unknown): InputError =>
  error instanceof InputError
    ? error
    : inputError('the file', `cannot be unpacked (${messageOf(error) || 'it is damaged'}): save it again`);

const CUT_SHORT = 'it is cut short';
/** zlib's status when the input ends before the stream does. */
const BUFFER_ERROR = -5;

function afterZeros(bytes: Uint8Array, from: number): number {
  let at = from;
  while (bytes[at] === 0) at++;
  return at;
}

/**
 * gzip of any number of members, or a zlib stream. `DecompressionStream` refuses a second member, and fflate
 * verifies no checksum.
 */
export function inflated(bytes: Uint8Array, limit?: number): Uint8Array {
  const pieces = new Pieces(limit);
  // pako stops at a zero after a member, though more members may follow the padding.
  for (let at = 0; at < bytes.length; at = afterZeros(bytes, at)) {
    const inflate = new Inflate();
    let stream = { next_in: 0 };
    inflate.onStart = (own) => (stream = own);
    inflate.onData = (piece) => pieces.add(piece);
    if (!inflate.push(bytes.subarray(at), true))
      throw damaged(inflate.err === BUFFER_ERROR ? CUT_SHORT : inflate.msg);
    at += stream.next_in;
  }
  return pieces.whole();
}

const PIECE_BYTES = 2 ** 16;

/** bzip2 of any number of streams. This fork of seek-bzip needs no `Buffer`, and so runs in a browser. */
export async function bunzipped(bytes: Uint8Array): Promise<Uint8Array> {
  const { default: bzip } = await import('@openpgp/seek-bzip');
  const pieces = new Pieces();
  let [at, filled, piece] = [0, 0, new Uint8Array(PIECE_BYTES)];
  // Left to itself, the decoder reads zeros past the end, and takes a file that ends with any block for whole.
  const readByte = (): number => {
    if (at === bytes.length) throw damaged(CUT_SHORT);
    return bytes[at++];
  };
  const read = (buffer: Uint8Array, offset: number, length: number): number => {
    for (let i = 0; i < length; i++) buffer[offset + i] = readByte();
    return length;
  };
  const writeByte = (byte: number): void => {
    piece[filled++] = byte;
    if (filled < PIECE_BYTES) return;
    pieces.add(piece);
    [filled, piece] = [0, new Uint8Array(PIECE_BYTES)];
  };
  try {
    while ((at = afterZeros(bytes, at)) < bytes.length) bzip.decode({ readByte, read }, { writeByte });
  } catch (error) {
    throw damaged(error);
  }
  pieces.add(piece.subarray(0, filled));
  return pieces.whole();
}
