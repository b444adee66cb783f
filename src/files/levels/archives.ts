/** Compressed files. What they unpack to has the same limit as a file. */
import { Gunzip, unzipSync } from 'fflate';
import { InputError, inputError, messageOf } from '../../base/errors.js';
import { MAX_BYTES, tooLarge } from './options.js';

/** Deflate unpacks to at most a thousand times its size, so the limit is checked after each such piece. */
const PIECE = 2 ** 16;

function unpacking<A>(unpack: () => A): A {
  try {
    return unpack();
  } catch (error) {
    throw error instanceof InputError
      ? error
      : inputError('the file', `cannot be unpacked (${messageOf(error)}): save it again`);
  }
}

export const gunzip = (bytes: Uint8Array): Uint8Array =>
  unpacking(() => {
    const pieces: Uint8Array[] = [];
    let size = 0;
    const stream = new Gunzip((piece) => {
      if ((size += piece.length) > MAX_BYTES) throw tooLarge();
      pieces.push(piece);
    });
    for (let at = 0; at < bytes.length; at += PIECE)
      stream.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
    const whole = new Uint8Array(size);
    pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
    return whole;
  });

/** The .npy files in an .npz, by the names of their arrays. */
export function npzMembers(bytes: Uint8Array): [name: string, npy: Uint8Array][] {
  let size = 0;
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    if (name.endsWith('.npy') && (size += originalSize) > MAX_BYTES) throw tooLarge();
    return name.endsWith('.npy');
  };
  const members = Object.entries(unpacking(() => unzipSync(bytes, { filter })));
  if (members.length === 0)
    throw inputError(
      'the file',
      'is a workbook or an archive without .npy arrays: save the levels as CSV, or unpack it',
    );
  return members.map(([name, npy]) => [name.slice(0, -'.npy'.length), npy]);
}
