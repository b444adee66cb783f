/** Arrays of binary numbers, in whichever format they came. */
import { inputError } from '../../../base/errors.js';
import { MAX_MAGNITUDE } from '../../../statistics/levels.js';
import { viewOf } from '../bytes.js';
import { sizeOf, squeezed, unreadable, type Entry } from '../entry.js';
import { blankCells, type Table } from '../table.js';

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
  /** NumPy's letter: f, i, u and c for numbers, b for truth values, S and U for text. Any other is not read. */
  readonly kind: string;
  /** In bytes, as is the offset in a record. */
  readonly size: number;
  readonly offset: number;
  readonly little: boolean;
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
}

const readerOf = ({ kind, size }: Field): Reader | undefined =>
  READERS[kind === 'c' ? `f${size / 2}` : `${kind === 'b' ? 'u' : kind}${size}`];

const isText = ({ kind }: Field): boolean => kind === 'S' || kind === 'U';
const holdsNumbers = (field: Field): boolean => field.kind !== 'b' && readerOf(field) !== undefined;

export const isReadable = (field: Field): boolean => isText(field) || readerOf(field) !== undefined;

/** A label is quoted and compared, and needs no more characters. */
const LONGEST_LABEL = 200;
const LAST_CODE_POINT = 0x10ffff;

function labelAt(view: DataView, at: number, { kind, size, little }: Field): string {
  const step = kind === 'U' ? 4 : 1;
  const codes = Array.from({ length: Math.min(size / step, LONGEST_LABEL) }, (_, i) =>
    step === 1 ? view.getUint8(at + i) : Math.min(view.getUint32(at + 4 * i, little), LAST_CODE_POINT),
  );
  const label =
    step === 1 ? new TextDecoder().decode(Uint8Array.from(codes)) : String.fromCodePoint(...codes);
  return label.split('\0')[0].trim();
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
  const { title, fields, itemSize, exported } = array;
  const shape = squeezed(array.shape);
  const records = fields[0].name !== undefined;
  const across = shape.length > 1 ? shape[shape.length - 1] : 1;
  const leading = shape.length > 1 ? shape.slice(0, -1) : shape;
  const [rows, width] = [sizeOf(shape) && sizeOf(leading), sizeOf(shape) && across * fields.length];
  const cells = blankCells(rows, width);
  const imaginary = fields.some(({ kind }) => kind === 'c') ? new Float64Array(cells.length) : undefined;
  const view = viewOf(array.bytes());
  const reordered = array.columnMajor === true && shape.length > 1;
  const startOf = (row: number): number =>
    itemSize *
    (reordered
      ? indicesOf(row, leading).reduceRight((at, index, axis) => at * leading[axis] + index, 0)
      : row * across);
  const step = records ? 0 : reordered ? rows * itemSize : itemSize;
  const readers = fields.map(readerOf);
  for (let row = 0, cell = 0; row < rows; row++) {
    const start = startOf(row);
    for (let column = 0; column < width; column++, cell++) {
      const { kind, size, offset, little } = fields[records ? column : 0];
      const [read, at] = [readers[records ? column : 0], start + column * step + offset];
      cells[cell] = read === undefined ? NaN : inRange(read(view, at, little));
      if (kind !== 'c' || imaginary === undefined || read === undefined) continue;
      imaginary[cell] = inRange(read(view, at + size / 2, little));
      if (Number.isNaN(imaginary[cell])) cells[cell] = NaN;
    }
  }
  const fieldIn = (column: number): Field => fields[records ? column : 0];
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
      const at = startOf(row) + column * step + field.offset;
      if (isText(field)) return labelAt(view, at, field);
      if (Number.isNaN(imaginary?.[row * width + column])) return 'NaN';
      return String(readerOf(field)?.(view, at, field.little) ?? 'no number');
    },
    faultOf: (row, column) =>
      /^[iu]$/.test(fieldIn(column).kind) && fieldIn(column).size === 8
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
