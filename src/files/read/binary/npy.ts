/** NumPy's .npy. npyjs takes no big-endian or structured arrays, and reads a file that is cut short in silence. */
import { quote } from '../../../base/decode.js';
import { inputError } from '../../../base/errors.js';
import { TWO_PI } from '../../../numerics/complex.js';
import { MAX_MAGNITUDE } from '../../../statistics/levels.js';
import { blankCells, type Table } from '../table.js';

export const NPY_MAGIC = '\x93NUMPY';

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

interface Field {
  readonly name?: string;
  readonly size: number;
  readonly little: boolean;
  readonly complex: boolean;
  /** Undefined for text, dates and the like. */
  readonly read?: Reader;
}

function fieldOf(type: string, name?: string): Field {
  const [, order, kind, digits] = /^([<>|=]?)([a-zA-Z])(\d*)/.exec(type) ?? [];
  const size = Number(digits) * (kind === 'U' ? 4 : 1);
  const complex = kind === 'c';
  return {
    name,
    size,
    little: order !== '>',
    complex,
    read: READERS[complex ? `f${size / 2}` : `${kind}${size}`],
  };
}

/** How far a complex number may be from the real line or the unit circle, in units of the largest. */
const OFF_LINE = 1e-10;
const OFF_CIRCLE = 1e-6;

export interface NpyArray extends Table {
  /** 2π, if the array held complex numbers of modulus 1, and the cells are their phases. */
  readonly period?: number;
}

/** Throws an `InputError` unless it holds numbers in one or two dimensions. */
export function readNpy(bytes: Uint8Array, notes: string[], title?: string): NpyArray {
  const fail = (fault: string): never => {
    throw inputError(title === undefined ? 'the file' : `the array ${quote(title)}`, fault);
  };
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 12) fail('is cut short in its header: save it again');
  const start = bytes[6] === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  if (bytes.length < start) fail('is cut short in its header: save it again');
  const header = new TextDecoder().decode(bytes.subarray(bytes[6] === 1 ? 10 : 12, Math.min(start, 2 ** 16)));
  const type = /'descr': *('[^']*'|\[.*\])/.exec(header)?.[1];
  const extent = /'shape': *\(([\d, L]*)\)/.exec(header)?.[1];
  const order = /'fortran_order': *(True|False)/.exec(header)?.[1];
  if (type === undefined || extent === undefined || order === undefined)
    return fail('has a damaged .npy header: save it again');

  const structured = type.startsWith('[');
  const fields = structured
    ? [...type.matchAll(/\('([^']*)', *'([^']*)'\)/g)].map(([, name, code]) => fieldOf(code, name))
    : [fieldOf(type.slice(1, -1))];
  const plain =
    !structured || (fields.length === type.split('(').length - 1 && !fields.some(({ complex }) => complex));
  if (!plain || !fields.some(({ read }) => read !== undefined) || fields.some(({ size }) => !(size > 0)))
    fail(`holds the type ${quote(type.replaceAll("'", ''))}, not numbers: save it with astype(float)`);
  const shape = (extent.match(/\d+/g) ?? []).map(Number);
  const [rows = 1, across = 1, ...deeper] = shape.filter((length) => length !== 1);
  if (deeper.length > 0 || (structured && across > 1))
    fail(`has the shape (${shape.join(', ')}): save one spectrum, or a table with one in each row`);
  const size = fields.reduce((sum, field) => sum + field.size, 0);
  const width = across * fields.length;
  const cells = blankCells(rows, width);
  const [needed, present] = [rows * across * size, bytes.length - start];
  if (present < needed) fail(`is cut short, with ${present} of its ${needed} bytes of data: save it again`);
  if (present > needed) fail(`has ${present - needed} bytes after its array: save one array in a file`);

  const offsets = fields.map((_, i) => fields.slice(0, i).reduce((sum, field) => sum + field.size, start));
  const [rowStep, columnStep] = order === 'True' ? [size, rows * size] : [across * size, size];
  const partOf = (row: number, column: number, imaginary = 0): number => {
    const i = structured ? column : 0;
    const at = offsets[i] + row * rowStep + (structured ? 0 : column * columnStep) + (imaginary * size) / 2;
    return fields[i].read?.(view, at, fields[i].little) ?? NaN;
  };
  const fill = (valueOf: (row: number, column: number) => number): void => {
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < width; column++) {
        const value = valueOf(row, column);
        cells[row * width + column] = Math.abs(value) <= MAX_MAGNITUDE ? value : NaN;
      }
    }
  };
  const largest = (valueOf: (row: number, column: number) => number): number => {
    fill(valueOf);
    return cells.reduce((most, value) => (Math.abs(value) > most ? Math.abs(value) : most), 0);
  };
  const imaginary = (row: number, column: number): number => partOf(row, column, 1);
  const real =
    !fields[0].complex || largest(imaginary) <= OFF_LINE * largest((row, column) => partOf(row, column));
  if (
    !real &&
    largest((row, column) => Math.hypot(partOf(row, column), imaginary(row, column)) - 1) > OFF_CIRCLE
  )
    fail(
      'holds complex numbers that lie neither on the real line nor on the unit circle: save their real parts or their angles',
    );
  if (fields[0].complex)
    notes.push(
      real
        ? 'The complex numbers are real.'
        : 'The complex numbers lie on the unit circle: their angles are read.',
    );
  fill(real ? partOf : (row, column) => Math.atan2(imaginary(row, column), partOf(row, column)));
  const placeOf = (row: number, column: number): string =>
    `${title ?? 'element'}[${across > 1 ? `${row}, ${column}` : row}]`;
  return {
    rows,
    width,
    cells,
    title,
    period: real ? undefined : TWO_PI,
    names: structured ? fields.map(({ name }) => name) : [],
    placeOf,
    textOf: (row, column) =>
      fields[structured ? column : 0].read === undefined ? 'text' : String(partOf(row, column)),
    faultOf: (row, column) =>
      /[iu]8/.test(type) && !structured
        ? inputError(
            placeOf(row, column),
            'is an integer too long for a double: subtract an offset before saving',
          )
        : undefined,
  };
}
