/** NumPy's .npy. npyjs takes no big-endian or structured arrays, and reads a file that is cut short in silence. */
import { quote } from '../../../base/decode.js';
import { viewOf } from '../bytes.js';
import { arrayError, sizeOf, unreadable, type Entry } from '../entry.js';
import { isReadable, storedEntries, type Field } from './stored.js';

/** The magic string, two bytes of version, and the header's length in 2 bytes (version 1) or in 4. */
const [VERSION_AT, LENGTH_AT, LONGEST_PREAMBLE] = [6, 8, 12];
/** NumPy itself refuses a header of more than 10,000 bytes. */
const LONGEST_HEADER = 2 ** 16;
/** NumPy's own limit. */
const MOST_DIMENSIONS = 64;

/** The header that floodspec writes. NumPy ends no shape with a comma and a space, and Fortran has the other order. */
const EXPORTED = /^\{'descr': '<f8', 'fortran_order': False, 'shape': \(\d+, \d+, \), \} {0,65}\n$/;

/** A name in Python's quotes, and its type. */
const NAMED_FIELD = /\(u?(?:'((?:[^'\\]|\\.)*)'|"([^"]*)"), *'([^']*)'\)/g;

const unescaped = (name: string): string =>
  name.replaceAll(
    /\\(?:x([\da-f]{2})|u([\da-f]{4})|U00(0[\da-f]{5})|(.))/g,
    (_, x, u, wide, itself?: string) =>
      itself === undefined ? String.fromCodePoint(parseInt(x ?? u ?? wide, 16)) : itself,
  );

function fieldOf(type: string, offset: number, name?: string): Field {
  const [, order, kind = '', digits] = /^([<>|=]?)([a-zA-Z])(\d*)/.exec(type) ?? [];
  return { name, kind, offset, size: Number(digits) * (kind === 'U' ? 4 : 1), little: order !== '>' };
}

/** None for records that hold records or arrays. */
function fieldsOf(type: string): Field[] {
  if (!type.startsWith('[')) return [fieldOf(type.slice(1, -1), 0)];
  if (!/^[[\], ]*$/.test(type.replaceAll(NAMED_FIELD, ''))) return [];
  let offset = 0;
  return [...type.matchAll(NAMED_FIELD)].map(([, single, double, code]) => {
    const field = fieldOf(code, offset, unescaped(single ?? double));
    offset += field.size;
    return field;
  });
}

export function npyEntries(file: Uint8Array, title?: string): Entry[] {
  const cutShort = 'is cut short in its header: save it again';
  if (file.length < LONGEST_PREAMBLE) return [unreadable(title, cutShort)];
  const [view, version] = [viewOf(file), file[VERSION_AT]];
  const from = LENGTH_AT + (version === 1 ? 2 : 4);
  const start = from + (version === 1 ? view.getUint16(LENGTH_AT, true) : view.getUint32(LENGTH_AT, true));
  if (file.length < start) return [unreadable(title, cutShort)];
  const header = new TextDecoder(version < 3 ? 'latin1' : 'utf-8').decode(
    file.subarray(from, Math.min(start, LONGEST_HEADER)),
  );
  const type = /'descr': *('[^']*'|\[.*\])/.exec(header)?.[1];
  const extents = /'shape': *\(([\d, L]*)\)/.exec(header)?.[1];
  const order = /'fortran_order': *(True|False)/.exec(header)?.[1];
  const shape = (extents?.match(/\d+/g) ?? []).map(Number);
  if (type === undefined || extents === undefined || order === undefined || shape.length > MOST_DIMENSIONS)
    return [unreadable(title, 'has a damaged .npy header: save it again')];

  const fields = fieldsOf(type);
  if (!fields.some(isReadable) || fields.some(({ size }) => !(size > 0))) {
    const cure = /\|O/.test(type)
      ? 'Python objects cannot be read, so save each spectrum as an array, or pad the rows with NaN'
      : 'save it with astype(float)';
    return [
      unreadable(title, `holds the type ${quote(type.replaceAll("'", ''))}, not numbers: ${cure}`, shape),
    ];
  }
  const itemSize = fields.reduce((sum, { size }) => sum + size, 0);
  const bytes = (): Uint8Array => {
    const [needed, present] = [sizeOf(shape) * itemSize, file.length - start];
    if (present < needed)
      throw arrayError(title, `is cut short, with ${present} of its ${needed} bytes of data: save it again`);
    if (present > needed)
      throw arrayError(title, `has ${present - needed} bytes after its array: save one array in a file`);
    return file.subarray(start);
  };
  const exported = EXPORTED.test(header);
  return storedEntries({ title, shape, columnMajor: order === 'True', fields, itemSize, bytes, exported });
}
