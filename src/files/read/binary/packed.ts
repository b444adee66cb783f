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

/**
 * gzip of any number of members, or a zlib stream. `DecompressionStream` refuses a second member, and fflate
 * verifies no checksum.
 */
export function inflated(bytes: Uint8Array, limit?: number): Uint8Array {
  const [inflate, pieces] = [new Inflate(), new Pieces(limit)];
  inflate.onData = (piece) => pieces.add(piece);
  if (!inflate.push(bytes, true)) throw damaged(inflate.err === BUFFER_ERROR ? CUT_SHORT : inflate.msg);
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
    while (at < bytes.length) bzip.decode({ readByte, read }, { writeByte });
  } catch (error) {
    throw damaged(error);
  }
  pieces.add(piece.subarray(0, filled));
  return pieces.whole();
}
