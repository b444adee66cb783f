/** HDF5, and with it MATLAB 7.3 and JLD2. h5wasm runs the HDF Group's own library, on a file system in memory. */
import { BrokenSoftLink, Dataset, ExternalLink, File, Group, ready, Reference } from 'h5wasm';
import { quote } from '../../../base/decode.js';
import { InputError, messageOf } from '../../../base/errors.js';
import { viewOf } from '../bytes.js';
import { arrayError, listEntries, sizeOf, unreadable, wordsEntry, type Entry } from '../entry.js';
import type { Opened } from '../formats.js';
import { MAX_BYTES, tooLarge } from '../options.js';
import type { Table } from '../table.js';
import { beginsWith } from '../text/encoding.js';
import { fieldsOf, hasUnusualFloats, TYPE } from './hdf5-types.js';
import { characterEntry, storedEntries, storedEntry, type Field, type StoredArray } from './stored.js';

type Library = Awaited<typeof ready>;

/** Filters from this number on are plugins, which the library does not have. */
const FIRST_PLUGIN = 256;
/** Where MATLAB and Julia keep their types, and what their references point to, and PyTables its indices. */
const BOOKKEEPING = /^(#refs#|#subsystem#|_types|_refs|_creator)(\/|$)|(^|\/)_i_\w+\//;
/** MATLAB and Julia store the extents of an array in reverse. */
const COLUMN_MAJOR_HEADERS = ['MATLAB', 'HDF5-based Julia', 'Julia data file'];
/** What netCDF puts where nothing was written, unless the variable names another value. */
const USUAL_FILL = 9.969209968386869e36;
/** References may lead in a circle, or to the same arrays over and over. */
const REFERENCES = { deepest: 16, most: 200_000 };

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

/** What netCDF's attributes say of the numbers. */
function packingOf({ attrs }: Dataset): StoredArray['packing'] {
  const numbers = (name: string): number[] =>
    [attrs[name]?.json_value].flat().filter((value) => typeof value === 'number');
  const [[scale = 1], [offset = 0]] = [numbers('scale_factor'), numbers('add_offset')];
  return { fills: [USUAL_FILL, ...numbers('_FillValue'), ...numbers('missing_value')], scale, offset };
}

class Hdf5Reader {
  private readonly columnMajor: boolean;
  private readonly unusualFloats = new Map<number, boolean>();
  private followed = 0;

  constructor(
    private readonly library: Library,
    private readonly file: File,
    private readonly content: Uint8Array,
  ) {
    this.columnMajor = COLUMN_MAJOR_HEADERS.some((header) => beginsWith(content, header));
  }

  /** The elements' bytes. `texts` is given what their pointers lead to. */
  private bytesOf({ path, metadata }: Dataset, texts: Map<number, Uint8Array>): Uint8Array {
    const { library } = this;
    const length = metadata.size * sizeOf(metadata.shape ?? []);
    if (length > MAX_BYTES) throw tooLarge();
    const at = library._malloc(length + 1);
    if (at === 0) throw tooLarge();
    try {
      library.get_dataset_data(this.file.file_id, path, null, null, null, BigInt(at));
      const [heap, pointers] = [library.HEAPU8, fieldsOf(metadata).filter(({ kind }) => kind === 'P')];
      const bytes = heap.slice(at, at + length);
      for (const { offset } of pointers)
        for (let [view, n] = [viewOf(bytes), offset]; n < length; n += metadata.size) {
          const from = view.getUint32(n, true);
          texts.set(n, heap.slice(from, from && heap.indexOf(0, from)));
        }
      if (pointers.length > 0) library.reclaim_vlen_memory(this.file.file_id, path, '', BigInt(at));
      return bytes;
    } finally {
      library._free(at);
    }
  }

  /** Rows of different lengths. */
  private rowsOf(dataset: Dataset, title: string, fields: Field[]): Entry[] {
    if (dataset.metadata.size * sizeOf(dataset.shape ?? []) > MAX_BYTES) throw tooLarge();
    return guarded(title, () => [dataset.value].flat()).map((row, i) => {
      if (!ArrayBuffer.isView(row)) throw arrayError(title, 'holds lists of records: save plain numbers');
      const bytes = (): Uint8Array => new Uint8Array(row.buffer, row.byteOffset, row.byteLength);
      const itemSize = fields[0].size;
      return storedEntry({
        title: `${title}/${i}`,
        shape: [row.byteLength / itemSize],
        fields,
        itemSize,
        bytes,
      });
    });
  }

  /**
   * A cell array of MATLAB, or the arrays in a structure of Julia. What JLD2 refers to has no name, by which alone
   * h5wasm could open it.
   */
  private referred(
    { title = '', shape, fields, itemSize, bytes }: StoredArray,
    depth: number,
    keys?: Table,
  ): Entry[] {
    const [count, [{ offset, size }]] = [sizeOf(shape), fields];
    const isLone = count === 1 && !beginsWith(this.content, 'MATLAB');
    try {
      if (depth > REFERENCES.deepest || (this.followed += count) > REFERENCES.most) throw tooLarge();
      const data = bytes();
      const parts = Array.from({ length: count }, (_, i) => {
        const at = i * itemSize + offset;
        const target = this.file.dereference(new Reference(data.slice(at, at + size)));
        if (!(target instanceof Dataset || (target instanceof Group && target.path !== '/')))
          throw new Error('It has no name.');
        // One reference leads to the list of a Dict's values, which the keys then name.
        if (offset > 0 && isLone) return this.entriesOf(target, title, depth + 1, keys);
        const name = keys?.rows === count ? keys.textOf(i, 0) : i + 1;
        return this.entriesOf(target, isLone && name === 1 ? title : `${title}/${name}`, depth + 1);
      });
      return keys === undefined ? listEntries(title, parts) : parts.flat();
    } catch {
      const cure = 'save it as one matrix, or each array by a name';
      return [unreadable(title, `refers to other arrays, which cannot be followed: ${cure}`)];
    }
  }

  /** The fields of a structure of Julia, whose names JLD ends with _. A `Dict` is a list of keys and one of values. */
  private membersOf(array: StoredArray, depth: number): Entry[] {
    const member = ({ name = '', ...field }: Field, keys?: Table): Entry[] => {
      const title = keys === undefined ? `${array.title}/${name.replace(/_$/, '')}` : array.title;
      const part = { ...array, title, fields: [field] };
      return field.kind === 'R' ? this.referred(part, depth, keys) : storedEntries(part);
    };
    const [first, second] = array.fields;
    const keys = first.name === 'keys_' && second?.name === 'values_' ? member(first)[0] : undefined;
    const names = keys?.fault === undefined ? keys?.read() : undefined;
    return names !== undefined && 'cells' in names && names.width === 1
      ? member(second, names)
      : array.fields.flatMap((field) => member(field));
  }

  /** Why a dataset cannot be read, if that shows before. */
  private faultOf({ metadata, filters, attrs }: Dataset, fields: readonly Field[]): string | undefined {
    const plugin = filters.find(({ id }) => id >= FIRST_PLUGIN);
    if (plugin !== undefined)
      return `is packed with the filter ${plugin.name || plugin.id}: save it with gzip, or with none`;
    if (metadata.virtual_sources?.some((source) => source.file_name !== '.'))
      return 'is put together from other files: give those';
    if ('MATLAB_object_decode' in attrs)
      return `is an object of MATLAB's class ${quote(attrs.MATLAB_class?.value)}: save its content as plain arrays`;
    for (const { kind, size, offset } of fields) {
      if (offset + size > (metadata.vlen_type ?? metadata).size) return 'is damaged: save it again';
      const bytes = kind === 'f' ? size : kind === 'c' ? size / 2 : 0;
      if (!this.unusualFloats.has(bytes))
        this.unusualFloats.set(bytes, hasUnusualFloats(this.content, bytes));
      if (this.unusualFloats.get(bytes))
        return `may hold ${bytes === 2 ? 'bfloat16' : 'quadruple precision'}, which cannot be read: save it as float64`;
    }
    return undefined;
  }

  private datasetEntries(dataset: Dataset, title: string, depth: number, keys?: Table): Entry[] {
    const [{ metadata, attrs }, { columnMajor }] = [dataset, this];
    const matlabClass = attrs.MATLAB_class?.value;
    if ('MATLAB_empty' in attrs) return matlabClass === 'char' ? [wordsEntry(title, 1, () => [''])] : [];
    if (metadata.shape === null || String(attrs.NAME?.value).startsWith('This is a netCDF dimension'))
      return [];
    const shape = columnMajor ? metadata.shape.toReversed() : metadata.shape;
    const fields = fieldsOf(metadata.vlen_type ?? metadata);
    const fault = this.faultOf(dataset, fields);
    if (fault !== undefined)
      return [unreadable(title, fault, 'MATLAB_object_decode' in attrs ? undefined : shape)];
    if (metadata.type === TYPE.list)
      return [{ title, shape: [sizeOf(shape), 2], read: () => this.rowsOf(dataset, title, fields) }];
    const texts = new Map<number, Uint8Array>();
    const bytes = (): Uint8Array => guarded(title, () => this.bytesOf(dataset, texts));
    const array = { title, shape, columnMajor, fields, itemSize: metadata.size, bytes, texts };
    if (matlabClass === 'char') return [characterEntry(array, depth > 0)];
    if (fields[0].kind === 'R' && fields[0].name === undefined) return this.referred(array, depth, keys);
    if (fields.some(({ kind }) => kind === 'R')) return this.membersOf(array, depth);
    // netCDF's texts are rows of single characters.
    if (fields[0].kind === 'S' && metadata.size === 1 && shape.length === 2 && 'DIMENSION_LIST' in attrs)
      return storedEntries({
        ...array,
        shape: [shape[0]],
        fields: [{ ...fields[0], size: shape[1] }],
        itemSize: shape[1],
      });
    const entries = storedEntries({ ...array, packing: packingOf(dataset) });
    const isWords = metadata.type === TYPE.enum || matlabClass === 'logical';
    return isWords ? entries.map((entry) => ({ ...entry, words: true })) : entries;
  }

  /** `depth` counts the references that led here. */
  private entriesOf(found: unknown, title: string, depth: number, keys?: Table): Entry[] {
    if (found instanceof ExternalLink)
      return [unreadable(title, 'is a link to another file: give that file')];
    if (found === null || found instanceof BrokenSoftLink)
      return [unreadable(title, 'is damaged: save it again')];
    if (found instanceof Group && depth > 0) return this.entries(found, `${title}/`, depth);
    return found instanceof Dataset ? this.datasetEntries(found, title, depth, keys) : [];
  }

  entries(group: Group = this.file, prefix = '', depth = 0): Entry[] {
    return group
      .paths()
      .filter((path) => !BOOKKEEPING.test(path))
      .flatMap((path) => {
        try {
          const found = group.get(path);
          return found instanceof Group ? [] : this.entriesOf(found, prefix + path, depth);
        } catch (error) {
          return [unreadable(prefix + path, `cannot be read as HDF5 (${reasonOf(error)}): save it again`)];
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
    const entries = guarded(undefined, () =>
      new Hdf5Reader(library, (file = new File(path, 'r')), bytes).entries(),
    );
    return { entries, close };
  } catch (error) {
    close();
    throw error;
  }
}
