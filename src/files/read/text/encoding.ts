import { inputError } from '../../../base/errors.js';
import { mention } from '../../../base/mentions.js';

/** Windows-1252 differs from Latin-1 in the bytes 0x80 to 0x9F, which Node's own decoder leaves as they are. */
const WINDOWS_1252 = '€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ';
/** Enough of a file to tell its encoding, and text from binary numbers. */
const SNIFFED_BYTES = 4096;
/** A wide encoding has a zero at its place in every group of 4 bytes, which is a quarter of them. Half will do. */
const ZERO_SHARE = 1 / 8;
/** Text may hold a few stray control characters. Of random bytes, one in nine is one. */
const STRAY_CONTROLS = { count: 4, share: 1 / 50 };

export const beginsWith = (bytes: Uint8Array, magic: string): boolean =>
  [...magic].every((character, i) => bytes[i] === character.charCodeAt(0));

const STRICT = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** UTF-8, or else a character for each byte, so that different bytes stay different. */
export function labelIn(bytes: Uint8Array): string {
  try {
    return STRICT.decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  }
}

function fromUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new Uint16Array(bytes.length >> 2).map((_, i) =>
    Math.min(0xfffd, view.getUint32(4 * i, littleEndian)),
  );
  return new TextDecoder('utf-16le').decode(units);
}

function decoded(bytes: Uint8Array): [text: string, encoding?: string] {
  // Digits are ASCII, so where the zero bytes lie gives a wide encoding away, even without a byte-order mark.
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0, 0, 0];
  head.forEach((byte, i) => (zeros[i % 4] += Number(byte === 0)));
  const [first, second, third, fourth] = zeros.map((count) => count > ZERO_SHARE * head.length);
  if (second && third && first !== fourth) return [fromUtf32(bytes, fourth), 'UTF-32'];
  if (beginsWith(bytes, '\xFF\xFE') || (second && !first))
    return [new TextDecoder('utf-16le').decode(bytes), 'UTF-16'];
  if (beginsWith(bytes, '\xFE\xFF') || (first && !second))
    return [new TextDecoder('utf-16be').decode(bytes), 'UTF-16'];
  try {
    return [new TextDecoder('utf-8', { fatal: true }).decode(bytes)];
  } catch {
    const body = bytes.subarray(beginsWith(bytes, '\xEF\xBB\xBF') ? 3 : 0);
    const latin = new TextDecoder('windows-1252').decode(body);
    return [
      latin.replaceAll(/[\x80-\x9F]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]),
      'Windows-1252',
    ];
  }
}

/** The text of a file, with its lines ended by \n or \r\n. Throws an `InputError` if it is not text. */
export function textOf(bytes: Uint8Array, notes: string[]): string {
  const [whole, encoding] = decoded(bytes);
  let end = whole.length;
  // DOS ends a file with Ctrl-Z, and some instruments pad it with zeros.
  while (end > 0 && (whole[end - 1] === '\x1A' || whole[end - 1] === '\0')) end--;
  const text = whole.slice(0, end);
  const head = text.slice(0, SNIFFED_BYTES);
  const controls = head.match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  if (controls > STRAY_CONTROLS.count + STRAY_CONTROLS.share * head.length)
    throw inputError(
      'the file',
      `is neither text nor .npy, HDF5 or a MATLAB file: give ${mention('raw', 'float64')} if it holds bare binary numbers, or ` +
        'save the levels in one of those formats',
    );
  if (encoding !== undefined) notes.push(`The text is in ${encoding}.`);
  const otherBreaks = /\r(?!\n)|[\x85\u2028\u2029]/g;
  return otherBreaks.test(text) ? text.replaceAll(/\r+\n/g, '\n').replaceAll(otherBreaks, '\n') : text;
}

/** The number, from 1, of the line that an offset lies in. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
