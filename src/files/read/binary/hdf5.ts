/** HDF5, and with it MATLAB 7.3 and JLD2. h5wasm runs the HDF Group's own library, on a file system in memory. */
import { Dataset, ExternalLink, File, ready, type Metadata, type Reference } from 'h5wasm';
import { InputError, messageOf } from '../../../base/errors.js';
import { arrayError, listEntries, sizeOf, unreadable, wordsEntry, type Entry } from '../entry.js';
import type { Opened } from '../formats.js';
import { MAX_BYTES, tooLarge } from '../options.js';
import { beginsWith } from '../text/encoding.js';
import { isReadable, storedEntry, type Field } from './stored.js';

type Library = Awaited<typeof ready>;

/** The library's H5T_class_t. */
const TYPE = {
  integer: 0,
  float: 1,
  string: 3,
  bits: 4,
  compound: 6,
  reference: 7,
  enum: 8,
  list: 9,
  complex: 11,
};
/** Filters from this number on are plugins, which the library does not have. */
const FIRST_PLUGIN = 256;
/** Where MATLAB and Julia keep their types, and what their references point to. */
const BOOKKEEPING = /^(#refs#|#subsystem#|_types|_refs|_creator)(\/|$)/;
/** MATLAB and Julia store the extents of an array in reverse. */
const COLUMN_MAJOR_HEADERS = ['MATLAB', 'HDF5-based Julia', 'Julia data file'];
/** The parts of a complex number, as h5py, Julia and MATLAB name them. */
const COMPLEX_PARTS = /^(r,i|re_?,im_?|real,imag)$/i;

/** The library's message is a stack of calls, of which the innermost says most. */
const reasonOf = (error: unknown): string =>
  [...messageOf(error).matchAll(/\(\): (.*)/g)].at(-1)?.[1] ?? 'its structure makes no sense';

function guarded<A>(title: string | undefined, read: () => A): A {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw arrayError(
      title,
      `cannot be read as HDF5 (${reasonOf(error)}): close it where it is written, or save it again`,
    );
  }
}

function kindOf({ type, signed, vlen, compound_type: compound }: Metadata): string {
  const members = compound?.members ?? [];
  const isComplex =
    COMPLEX_PARTS.test(members.map(({ name }) => name).join()) &&
    members.every(
      (part, i) => part.type === TYPE.float && part.size === members[0].size && part.offset === i * part.size,
    );
  if (isComplex || type === TYPE.complex) return 'c';
  if (type === TYPE.integer || type === TYPE.enum) return signed ? 'i' : 'u';
  if (type === TYPE.bits) return 'b';
  return type === TYPE.float ? 'f' : type === TYPE.string && !vlen ? 'S' : 'V';
}

/** Whether each number in an element is little-endian in the file. */
const ordersOf = ({ type, littleEndian, compound_type: compound }: Metadata): boolean[] =>
  compound?.members.flatMap(ordersOf) ?? (type === TYPE.string ? [] : [littleEndian]);

/** The library makes an element little-endian if all of it is big-endian, and leaves one of mixed orders as it is. */
function fieldsOf(metadata: Metadata): Field[] {
  const whole = { kind: kindOf(metadata), size: metadata.size, offset: 0, little: true };
  if (whole.kind === 'c' || metadata.compound_type === undefined) return [whole];
  const isTurned = !ordersOf(metadata).includes(true);
  return metadata.compound_type.members.map((member) => {
    const { name, size, offset } = member;
    return { name, size, offset, kind: kindOf(member), little: isTurned || ordersOf(member).includes(true) };
  });
}

class Hdf5Reader {
  constructor(
    private readonly library: Library,
    private readonly file: File,
    private readonly columnMajor: boolean,
  ) {}

  private bytesOf({ path, metadata }: Dataset): Uint8Array {
    const { library } = this;
    const length = metadata.size * sizeOf(metadata.shape ?? []);
    if (length > MAX_BYTES) throw tooLarge();
    const at = library._malloc(length + 1);
    if (at === 0) throw tooLarge();
    try {
      library.get_dataset_data(this.file.file_id, path, null, null, null, BigInt(at));
      return library.HEAPU8.slice(at, at + length);
    } finally {
      library._free(at);
    }
  }

  private listOf(dataset: Dataset, title: string): unknown[] {
    if (dataset.metadata.size * sizeOf(dataset.shape ?? []) > MAX_BYTES) throw tooLarge();
    return guarded(title, () => [dataset.value].flat());
  }

  /** Rows of different lengths. */
  private rowsOf(dataset: Dataset, title: string, type: Metadata): Entry[] {
    return this.listOf(dataset, title).map((row, i) => {
      if (!ArrayBuffer.isView(row)) throw arrayError(title, 'holds lists of records: save plain numbers');
      const bytes = (): Uint8Array => new Uint8Array(row.buffer, row.byteOffset, row.byteLength);
      const shape = [row.byteLength / type.size];
      return storedEntry({
        title: `${title}/${i}`,
        shape,
        fields: fieldsOf(type),
        itemSize: type.size,
        bytes,
      });
    });
  }

  /** A cell array of MATLAB. What JLD2 refers to has no name, by which alone h5wasm could open it. */
  private cellsOf(dataset: Dataset, title: string, shape: readonly number[]): Entry[] {
    const cure =
      'is a list of other arrays that cannot be followed: save it as one matrix, or each array by a name';
    try {
      const parts = (this.listOf(dataset, title) as Reference[]).map(
        (reference) => this.file.dereference(reference) as unknown,
      );
      if (!parts.every((part) => part instanceof Dataset && part.metadata.type !== TYPE.reference))
        return [unreadable(title, cure)];
      return listEntries(
        title,
        parts.flatMap((part, i) => this.datasetEntries(part as Dataset, `${title}/${i + 1}`)),
      );
    } catch {
      return [unreadable(title, cure, [...shape, 2])];
    }
  }

  private datasetEntries(dataset: Dataset, title: string): Entry[] {
    const { metadata } = dataset;
    const { type, vlen_type: rowType, virtual_sources: sources = [] } = metadata;
    const attributes = this.columnMajor ? dataset.attrs : {};
    if (metadata.shape === null || 'MATLAB_empty' in attributes) return [];
    const shape = this.columnMajor ? metadata.shape.toReversed() : metadata.shape;
    const plugin = dataset.filters.find(({ id }) => id >= FIRST_PLUGIN);
    if (plugin !== undefined)
      return [
        unreadable(
          title,
          `is packed with the filter ${plugin.name || plugin.id}: save it with gzip, or with none`,
          shape,
        ),
      ];
    if (sources.some((source) => source.file_name !== '.'))
      return [unreadable(title, 'is put together from other files: give those', shape)];
    if (type === TYPE.reference) return this.cellsOf(dataset, title, shape);
    if (type === TYPE.string && metadata.vlen)
      return [wordsEntry(title, sizeOf(shape), () => this.listOf(dataset, title).map(String))];
    if (type === TYPE.list && rowType !== undefined)
      return [{ title, shape: [sizeOf(shape), 2], read: () => this.rowsOf(dataset, title, rowType) }];
    const fields = fieldsOf(metadata);
    if (!fields.some(isReadable) || fields.some(({ offset, size }) => offset + size > metadata.size))
      return [unreadable(title, 'holds a structure, not numbers: save the levels as a plain array')];
    const bytes = (): Uint8Array => guarded(title, () => this.bytesOf(dataset));
    const entry = storedEntry({
      title,
      shape,
      columnMajor: this.columnMajor,
      fields,
      itemSize: metadata.size,
      bytes,
    });
    const isWords = type === TYPE.enum || /^(char|logical)$/.test(String(attributes.MATLAB_class?.value));
    return [isWords ? { ...entry, words: true } : entry];
  }

  entries(): Entry[] {
    return this.file
      .paths()
      .filter((path) => !BOOKKEEPING.test(path))
      .flatMap((path) => {
        try {
          const found = this.file.get(path);
          if (found instanceof ExternalLink)
            return [unreadable(path, 'is a link to another file: give that file')];
          if (found === null) return [unreadable(path, 'is damaged: save it again')];
          return found instanceof Dataset ? this.datasetEntries(found, path) : [];
        } catch (error) {
          return [unreadable(path, `cannot be read as HDF5 (${reasonOf(error)}): save it again`)];
        }
      });
  }
}

export async function openHdf5(bytes: Uint8Array): Promise<Opened> {
  const library = await ready;
  // Otherwise it prints its errors, and goes on with whatever is in memory.
  library.activate_throwing_error_handler();
  const path = `/${crypto.getRandomValues(new Uint32Array(2)).join('-')}.h5`;
  library.FS.writeFile(path, bytes);
  let file: File | undefined;
  const close = (): void => {
    try {
      file?.close();
    } catch {
      // A damaged file may not close either, and has been refused for its damage.
    }
    library.FS.unlink(path);
  };
  try {
    const columnMajor = COLUMN_MAJOR_HEADERS.some((header) => beginsWith(bytes, header));
    const entries = guarded(undefined, () =>
      new Hdf5Reader(library, (file = new File(path, 'r')), columnMajor).entries(),
    );
    return { entries, close };
  } catch (error) {
    close();
    throw error;
  }
}
