/** NumPy's .npz: a zip archive of .npy files. */
import CRC32 from 'crc-32';
import { unzipSync } from 'fflate';
import { inputError } from '../../../base/errors.js';
import { viewOf } from '../bytes.js';
import { arrayError, unreadable, type Entry } from '../entry.js';
import { MAX_BYTES, tooLarge } from '../options.js';
import { npyEntries } from './npy.js';
import { damaged } from './packed.js';

/** The signatures of the two records, and the offsets of their fields, from PKWARE's APPNOTE. */
const END = { signature: 0x06054b50, directorySize: 12, length: 22 };
const MEMBER = { signature: 0x02014b50, checksum: 16, lengths: [28, 30, 32], length: 46 };
const ZIP64 = { locatorSignature: 0x07064b50, locatorLength: 20, record: 8, directory: 48 };

/** The CRC-32 of each member, in the order of the directory. fflate neither verifies them nor hands them out. */
function checksumsOf(bytes: Uint8Array): number[] {
  const view = viewOf(bytes);
  const word = (at: number): number => view.getUint32(at, true);
  let end = bytes.length - END.length;
  while (word(end) !== END.signature) end--;
  const locator = end - ZIP64.locatorLength;
  const checksums: number[] = [];
  let at =
    word(locator) === ZIP64.locatorSignature
      ? word(word(locator + ZIP64.record) + ZIP64.directory)
      : end - word(end + END.directorySize);
  while (word(at) === MEMBER.signature) {
    checksums.push(view.getInt32(at + MEMBER.checksum, true));
    at += MEMBER.lengths.reduce((sum, field) => sum + view.getUint16(at + field, true), MEMBER.length);
  }
  return checksums;
}

/** Folders, and the files of attributes that macOS adds. */
const NO_DATA = /^__MACOSX\/|\/$|\.DS_Store$/;
const isArray = (name: string): boolean => name.endsWith('.npy') && !NO_DATA.test(name);

/** `names` is given those of all the files. */
function membersOf(bytes: Uint8Array, names: string[]): [title: string, npy: Uint8Array][] {
  let size = 0;
  const files = unzipSync(bytes, {
    filter: ({ name, size: packed, originalSize }) => {
      if (names.push(name) * MEMBER.length > bytes.length) throw damaged('its directory is damaged');
      if (isArray(name) && (size += Math.max(packed, originalSize)) > MAX_BYTES) throw tooLarge();
      return isArray(name);
    },
  });
  const checksums = checksumsOf(bytes);
  if (checksums.length !== names.length) throw damaged('its directory is damaged');
  const expected = new Map(names.map((name, i) => [name, checksums[i]]));
  return Object.entries(files).map(([name, npy]) => {
    const title = name.slice(0, -'.npy'.length);
    if (CRC32.buf(npy) !== expected.get(name))
      throw arrayError(title, 'is damaged, for its checksum fails: copy the file again, or save it again');
    return [title, npy];
  });
}

export function npzEntries(bytes: Uint8Array): Entry[] {
  const names: string[] = [];
  let members;
  try {
    members = membersOf(bytes, names);
  } catch (error) {
    throw damaged(error instanceof RangeError ? 'its directory is damaged' : error);
  }
  if (members.length === 0)
    throw inputError(
      'the file',
      'is a workbook or an archive without .npy arrays: save the levels as CSV, or unpack it',
    );
  return [
    ...members.flatMap(([title, npy]) => npyEntries(npy, title)),
    ...names
      .filter((name) => !isArray(name) && !NO_DATA.test(name))
      .map((name) => unreadable(name, 'is no .npy file: unpack it', [])),
  ];
}
