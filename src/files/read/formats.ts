/** The table of file formats. The content decides the format, and each reader is loaded when it is needed. */
import { inputError } from '../../base/errors.js';
import { viewOf } from './bytes.js';
import type { Entry } from './entry.js';
import { MAX_BYTES, tooLarge, type ReadOptions, type Remarks } from './options.js';
import { beginsWith } from './text/encoding.js';

export interface Opened {
  readonly entries: readonly Entry[];
  /** Frees what the entries are read from. */
  readonly close?: () => void;
}

type Format = {
  /** Worded to follow "the file is". */
  readonly title: string;
  readonly matches: (bytes: Uint8Array) => boolean;
} & (
  | { readonly unpack: (bytes: Uint8Array) => Promise<Uint8Array> }
  | { readonly open: (bytes: Uint8Array, options: ReadOptions, remarks: Remarks) => Promise<Opened> }
  | { readonly cure: string }
);

const magic =
  (start: string, at = 0) =>
  (bytes: Uint8Array): boolean =>
    beginsWith(bytes.subarray(at), start);

/** MATLAB and Julia put a block of their own before the signature, whose length is a power of 2 from 512 on. */
function isHdf5(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at = Math.max(512, 2 * at))
    if (magic('\x89HDF\r\n\x1A\n', at)(bytes)) return true;
  return false;
}

/** It has no signature, but begins with a type, two extents, whether it is complex, and a name with its length. */
function isMatlab4(bytes: Uint8Array): boolean {
  const name = /^[A-Za-z]\w*\0/.exec(String.fromCharCode(...bytes.subarray(20, 100)))?.[0];
  const word = (n: number, little: boolean): number => viewOf(bytes).getUint32(4 * n, little);
  return [true, false].some(
    (little) => name && word(0, little) < 2000 && word(3, little) < 2 && word(4, little) === name.length,
  );
}

const SAVE_AS = 'save the levels as text, CSV, JSON, .npy or HDF5';
const REPACK = 'unpack it, or pack the levels alone with gzip or bzip2';

/** A file that is none of these is text, unless the option `raw` says otherwise. */
const FORMATS: readonly Format[] = [
  {
    title: 'packed with gzip',
    matches: magic('\x1F\x8B\x08'),
    unpack: async (bytes) => (await import('./binary/packed.js')).inflated(bytes),
  },
  {
    title: 'packed with bzip2',
    matches: magic('BZh'),
    unpack: async (bytes) => (await import('./binary/packed.js')).bunzipped(bytes),
  },
  {
    title: "NumPy's .npy",
    matches: magic('\x93NUMPY'),
    open: async (bytes) => ({ entries: (await import('./binary/npy.js')).npyEntries(bytes) }),
  },
  {
    title: "NumPy's .npz",
    matches: magic('PK\x03\x04'),
    open: async (bytes) => ({ entries: (await import('./binary/npz.js')).npzEntries(bytes) }),
  },
  {
    title: 'HDF5',
    matches: isHdf5,
    open: async (bytes) => (await import('./binary/hdf5.js')).openHdf5(bytes),
  },
  {
    title: 'a MATLAB file',
    matches: (bytes) => magic('MATLAB 5.0 MAT-file')(bytes) || magic('MATLAB 7.3 MAT-file')(bytes),
    open: async (bytes) => ({ entries: (await import('./binary/mat5.js')).matEntries(bytes) }),
  },
  { title: 'in the format of MATLAB 4', matches: isMatlab4, cure: 'save it again with -v7' },
  { title: "in Octave's binary format", matches: magic('Octave-1-'), cure: 'save it again with -v7' },
  {
    title: 'classic netCDF',
    matches: (bytes) => magic('CDF')(bytes) && bytes[3] < 6,
    cure: 'convert it with nccopy -k nc4',
  },
  { title: 'FITS', matches: magic('SIMPLE  ='), cure: SAVE_AS },
  {
    title: "in R's format",
    matches: (bytes) => (magic('RDX')(bytes) && bytes[4] === 10) || magic('X\n\0\0')(bytes),
    cure: SAVE_AS,
  },
  { title: 'Arrow or Feather', matches: magic('ARROW1'), cure: SAVE_AS },
  { title: 'an Excel workbook', matches: magic('\xD0\xCF\x11\xE0'), cure: SAVE_AS },
  { title: 'a PDF', matches: magic('%PDF'), cure: SAVE_AS },
  { title: 'Parquet', matches: magic('PAR1'), cure: SAVE_AS },
  {
    title: 'a Python pickle',
    matches: (bytes) => bytes[2] === 0x95 && bytes[0] === 0x80 && bytes[1] < 6,
    cure: SAVE_AS,
  },
  { title: 'packed with xz', matches: magic('\xFD7zXZ'), cure: REPACK },
  { title: 'packed with zstd', matches: magic('\x28\xB5\x2F\xFD'), cure: REPACK },
  {
    title: 'a tar archive',
    matches: (bytes) => magic('ustar', 257)(bytes) && bytes[256] === 0,
    cure: REPACK,
  },
];

/** A download may pack a packed file once more. An archive that holds itself must come to an end. */
const MOST_PACKINGS = 2;

export async function opened(
  bytes: Uint8Array,
  options: ReadOptions,
  remarks: Remarks,
  packings = 0,
): Promise<Opened> {
  if (bytes.length > MAX_BYTES) throw tooLarge();
  const format = FORMATS.find(({ matches }) => matches(bytes));
  if (format === undefined) {
    const entries =
      options.raw === undefined
        ? (await import('./text/text.js')).textEntries(bytes, options, remarks)
        : [(await import('./binary/raw.js')).rawEntry(bytes, options.raw, remarks)];
    return { entries };
  }
  if ('unpack' in format) {
    if (packings === MOST_PACKINGS) throw inputError('the file', 'is packed over and over: unpack it');
    return opened(await format.unpack(bytes), options, remarks, packings + 1);
  }
  if ('cure' in format) throw inputError('the file', `is ${format.title}: ${format.cure}`);
  if (options.raw !== undefined)
    throw inputError('raw', `is for numbers without a header, but the file is ${format.title}: leave it out`);
  return format.open(bytes, options, remarks);
}
