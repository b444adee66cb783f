/** Arrays of binary numbers, in whichever format they came. */
import { inputError } from '../../../base/errors.js';
import { MAX_MAGNITUDE } from '../../../statistics/levels.js';
import { viewOf } from '../bytes.js';
import { arrayError, sizeOf, squeezed, unreadable, wordsEntry, type Entry } from '../entry.js';
import { blankCells, type Table } from '../table.js';
import { labelIn } from '../text/encoding.js';
import { FILL_VALUE } from '../text/numerals.js';

type Reader = (view: DataView, at: number, little: boolean) => number;

function half(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  const size =
    exponent === 31 ? NaN : exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
  return bits & 0x8000 ? -size : size;
}

/** The 80 bits of x86's long double. Other processors' 16 bytes lack its explicit leading 1, and give NaN. */
function extended(view: DataView, at: number, little: boolean): number {
  const [mantissa, top] = [view.getBigUint64(at, true), view.getUint16(at + 8, true)];
  if (!little || (mantissa >> 63n === 0n && (mantissa !== 0n || (top & 0x7fff) !== 0))) return NaN;
  return (top & 0x8000 ? -1 : 1) * (Number(mantissa) / 2 ** 63) * 2 ** ((top & 0x7fff) - 16383);
}

/** An integer that a double cannot hold would lose its last digits, and with them the spacings. */
const exactly = (integer: bigint): number => (BigInt(Number(integer)) === integer ? Number(integer) : NaN);

const READERS: Readonly<Record<string, Reader>> = {
  f2: (view, at, little) => half(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
  f16: extended,
  i1: (view, at) => view.getInt8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  i8: (view, at, little) => exactly(view.getBigInt64(at, little)),
  u1: (view, at) => view.getUint8(at),
  u2: (view, at, little) => view.getUint16(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  u8: (view, at, little) => exactly(view.getBigUint64(at, little)),
};

/** An element of an array, or one field of its records. */
export interface Field {
  readonly name?: string;
  /** NumPy's letter: f, i, u and c for numbers, b for truth values, S, U and P for text. Any other is not read. */
  readonly kind: string;
  /** In bytes, as is the offset in a record. */
  readonly size: number;
  readonly offset: number;
  readonly little: boolean;
  /** What an enum calls its values. */
  readonly names?: ReadonlyMap<number, string>;
}

export interface StoredArray {
  readonly title?: string;
  readonly shape: readonly number[];
  /** Whether the first index runs fastest, as in Fortran, MATLAB and Julia. */
  readonly columnMajor?: boolean;
  /** One without a name, or the named fields of a record. */
  readonly fields: readonly Field[];
  /** The bytes of one element. */
  readonly itemSize: number;
  /** Gives all the elements' bytes, or throws an `InputError`. */
  readonly bytes: () => Uint8Array;
  readonly exported?: boolean;
  /** The texts of the kind P, by the offsets of their pointers. `bytes` fills it. */
  readonly texts?: ReadonlyMap<number, Uint8Array>;
  /** The values that stand for none, and the line that turns the others into what they mean. */
  readonly packing?: { readonly fills: readonly number[]; readonly scale: number; readonly offset: number };
}

const readerOf = ({ kind, size }: Field): Reader | undefined =>
  READERS[kind === 'c' ? `f${size / 2}` : `${kind === 'b' ? 'u' : kind}${size}`];

const isText = ({ kind }: Field): boolean => /^[SUP]$/.test(kind);
const holdsNumbers = (field: Field): boolean => field.kind !== 'b' && readerOf(field) !== undefined;

export const isReadable = (field: Field): boolean => isText(field) || readerOf(field) !== undefined;

const isLong = ({ kind, size }: Field): boolean => size === 8 && (kind === 'i' || kind === 'u');

const LAST_CODE_POINT = 0x10ffff;

/** Bytes in UTF-8 or Latin-1, or the units of UTF-16 or UTF-32. It ends at a zero. */
function textOfCodes(codes: ArrayLike<number>, size: number): string {
  const text =
    size === 1
      ? labelIn(Uint8Array.from(codes))
      : Array.from(codes, (code) => String.fromCodePoint(Math.min(code, LAST_CODE_POINT))).join('');
  return text.split('\0')[0];
}

function codesIn(bytes: Uint8Array, size: number, little: boolean): ArrayLike<number> {
  const [view, read] = [viewOf(bytes), READERS[`u${size}`] ?? READERS.u1];
  return size === 1
    ? bytes
    : Array.from({ length: Math.floor(bytes.length / size) }, (_, i) => read(view, i * size, little));
}

function textIn(bytes: Uint8Array, { kind, little }: Field): string {
  const size = kind === 'U' ? 4 : 1;
  return textOfCodes(codesIn(bytes, size, little), size);
}

/**
 * The characters of MATLAB: a label in each row, without the spaces that fill it up. One row has a label in each
 * character, unless it is `whole`, as in a cell.
 */
export function characterEntry({ title = '', shape, fields, bytes }: StoredArray, whole: boolean): Entry {
  const [count, [{ size, little }]] = [sizeOf(shape), fields];
  const rows = shape[0] === 1 && !whole ? count : Math.min(count, shape[0]);
  return wordsEntry(title, rows, () => {
    let [codes, unit] = [codesIn(bytes(), size, little), size];
    // The shape counts the bytes of UTF-8 for Octave, code points for SciPy, and the units of UTF-16 for MATLAB.
    if (codes.length > count && size === 1) {
      const text = labelIn(bytes());
      codes = (text.length === count ? text.split('') : [...text]).map((sign) => sign.codePointAt(0) ?? 0);
      unit = 4;
    }
    if (codes.length !== count) throw arrayError(title, 'holds damaged characters: save it again');
    return Array.from({ length: rows }, (_, row) => {
      const text = textOfCodes(
        Array.from({ length: count / rows }, (_, i) => codes[row + i * rows]),
        unit,
      );
      return rows > 1 ? text.replace(/(?<! ) +$/, '') : text;
    });
  });
}

/** The index along each axis of the element that is the n-th when the last index runs fastest. */
function indicesOf(n: number, shape: readonly number[]): number[] {
  let rest = n;
  return shape
    .toReversed()
    .map((extent) => {
      const index = rest % extent;
      rest = (rest - index) / extent;
      return index;
    })
    .reverse();
}

const inRange = (value: number): number => (Math.abs(value) <= MAX_MAGNITUDE ? value : NaN);

function storedTable(array: StoredArray): Table {
  const { title, fields, itemSize, exported, texts, packing } = array;
  const shape = squeezed(array.shape);
  const records = fields[0].name !== undefined;
  const across = shape.length > 1 ? shape[shape.length - 1] : 1;
  const leading = shape.length > 1 ? shape.slice(0, -1) : shape;
  const [rows, width] = [sizeOf(shape) && sizeOf(leading), sizeOf(shape) && across * fields.length];
  const cells = blankCells(rows, width);
  const imaginary = fields.some(({ kind }) => kind === 'c') ? new Float64Array(cells.length) : undefined;
  const bytes = array.bytes();
  const view = viewOf(bytes);
  const reordered = array.columnMajor === true && shape.length > 1;
  const startOf = (row: number): number =>
    itemSize *
    (reordered
      ? indicesOf(row, leading).reduceRight((at, index, axis) => at * leading[axis] + index, 0)
      : row * across);
  const step = records ? 0 : reordered ? rows * itemSize : itemSize;
  const readers = fields.map(readerOf);
  const unpacked = (value: number): number =>
    packing === undefined
      ? value
      : packing.fills.includes(value)
        ? NaN
        : value * packing.scale + packing.offset;
  for (let row = 0, cell = 0; row < rows; row++) {
    const start = startOf(row);
    for (let column = 0; column < width; column++, cell++) {
      const { kind, size, offset, little } = fields[records ? column : 0];
      const [read, at] = [readers[records ? column : 0], start + column * step + offset];
      cells[cell] = read === undefined ? NaN : inRange(unpacked(read(view, at, little)));
      if (kind !== 'c' || imaginary === undefined || read === undefined) continue;
      imaginary[cell] = inRange(read(view, at + size / 2, little));
      if (Number.isNaN(imaginary[cell])) cells[cell] = NaN;
    }
  }
  const fieldIn = (column: number): Field => fields[records ? column : 0];
  const offsetOf = (row: number, column: number): number =>
    startOf(row) + column * step + fieldIn(column).offset;
  const placeOf = (row: number, column: number): string =>
    `${title ?? 'element'}[${[...indicesOf(row, leading), ...(across > 1 ? [column] : [])].join(', ')}]`;
  return {
    rows,
    width,
    cells,
    imaginary,
    shape: records ? undefined : shape,
    title,
    exported,
    names: records ? fields.map(({ name }) => name) : [],
    placeOf,
    textOf: (row, column) => {
      const field = fieldIn(column);
      const at = offsetOf(row, column);
      const { kind, size, little, names } = field;
      if (isText(field)) return textIn(texts?.get(at) ?? bytes.subarray(at, at + size), field);
      if (!isReadable(field)) return 'no number';
      const isImaginary = Number.isNaN(imaginary?.[row * width + column]);
      const value = readerOf(field)?.(view, isImaginary ? at + size / 2 : at, little) ?? NaN;
      if (names?.has(value)) return String(names.get(value));
      if (packing?.fills.includes(value) && !Number.isNaN(value)) return FILL_VALUE;
      if (isLong(field)) return String(view[kind === 'i' ? 'getBigInt64' : 'getBigUint64'](at, little));
      return String(unpacked(value));
    },
    faultOf: (row, column) =>
      isLong(fieldIn(column)) &&
      Number.isNaN(readers[records ? column : 0]?.(view, offsetOf(row, column), fieldIn(column).little))
        ? inputError(
            placeOf(row, column),
            'is an integer too long for a double: subtract an offset before saving',
          )
        : undefined,
  };
}

export function storedEntry(array: StoredArray): Entry {
  const { title, shape, fields } = array;
  if (fields[0].name !== undefined && squeezed(shape).length > 1)
    return unreadable(
      title,
      `has records in the shape (${shape.join(', ')}): save them in one row each`,
      shape,
    );
  return {
    title,
    shape: fields.length > 1 ? [sizeOf(shape), fields.length] : shape,
    words: !fields.some(holdsNumbers),
    complex: fields.some(({ kind }) => kind === 'c'),
    read: () => storedTable(array),
  };
}

const NO_NUMBERS = 'holds neither plain numbers nor text: save its content as an array of its own';

/** The array, and an entry for each field of its records that cannot be read, which may hold the levels. */
export function storedEntries(array: StoredArray): Entry[] {
  const { title, fields } = array;
  const readable = fields.filter(isReadable);
  if (readable.length === 0) return [unreadable(title, NO_NUMBERS)];
  // NumPy pads its records with fields that have no name.
  const others = fields.filter((field) => !isReadable(field) && field.name !== '');
  return [
    storedEntry(array),
    ...others.map(({ name }) => unreadable([title ?? [], name].flat().join('/'), NO_NUMBERS, [])),
  ];
}
