/** Bytes that arrive in pieces, under the limit on a file's size. */
import { MAX_BYTES, tooLarge } from './options.js';

export class Pieces {
  private readonly pieces: Uint8Array[] = [];
  private size = 0;

  constructor(private readonly limit = MAX_BYTES) {}

  /** Throws an `InputError` as soon as the limit is passed. */
  add(piece: Uint8Array): void {
    if ((this.size += piece.length) > this.limit) throw tooLarge();
    this.pieces.push(piece);
  }

  whole(): Uint8Array {
    const whole = new Uint8Array(this.size);
    this.pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
    return whole;
  }
}

export async function bytesOf(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const pieces = new Pieces();
  for await (const piece of chunks) pieces.add(piece);
  return pieces.whole();
}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
