/**
 * MATLAB's level 5 files, as `save -v6`, `save -v7`, Octave and SciPy write them. The one library for them,
 * mat-for-js, is under the GPL.
 */
import { inputError, type InputError } from '../../../base/errors.js';
import { viewOf } from '../bytes.js';
import { listEntries, sizeOf, tableOf, unreadable, type Entry } from '../entry.js';
import { MAX_BYTES } from '../options.js';
import { inflated } from './packed.js';
import { characterEntry, storedEntry, type StoredArray } from './stored.js';

const HEADER = { version: 124, byteOrder: 126, length: 128 };
const LEVEL_5 = 0x0100;
/** The tag of an element holds its type and its length, and every element is padded to a multiple of this. */
const TAG = 8;
const [MATRIX, COMPRESSED] = [14, 15];
/** The types of the elements that hold numbers or characters, in NumPy's letters. */
const TYPES: Readonly<Record<number, string>> = {
  ...{ 1: 'i1', 2: 'u1', 3: 'i2', 4: 'u2', 5: 'i4', 6: 'u4', 7: 'f4', 9: 'f8', 12: 'i8', 13: 'u8' },
  ...{ 16: 'u1', 17: 'u2', 18: 'u4' },
};
const CLASS = {
  cell: 1,
  struct: 2,
  char: 4,
  sparse: 5,
  firstNumeric: 6,
  lastNumeric: 15,
  function: 16,
  opaque: 17,
};
const FLAG = { class: 0xff, logical: 0x200, complex: 0x800 };
/** No one nests structures deeper, and a damaged file must not exhaust the stack. */
const DEEPEST = 32;
/** Each element is an object on the heap. */
const MOST_ELEMENTS = 2_000_000;
const MOST_DIMENSIONS = 64;

interface Element {
  readonly type: number;
  readonly data: Uint8Array;
}

const damaged = (): InputError =>
  inputError('the file', 'is a MATLAB file that is damaged or cut short: copy it again, or save it again');

const nameIn = (data: Uint8Array): string => new TextDecoder().decode(data).split('\0')[0];

class MatReader {
  private elements = 0;
  private unpacked = 0;

  constructor(private readonly little: boolean) {}

  elementsIn(bytes: Uint8Array): Element[] {
    const view = viewOf(bytes);
    const found: Element[] = [];
    for (let at = 0; at < bytes.length;) {
      if (at + TAG > bytes.length) throw damaged();
      if (++this.elements > MOST_ELEMENTS)
        throw inputError(
          'the file',
          `has more than ${MOST_ELEMENTS} parts: save the levels alone, as one matrix`,
        );
      // Up to 4 bytes of data may stand in the tag itself.
      const first = view.getUint32(at, this.little);
      const [type, small] = [first & 0xffff, first >>> 16];
      const [from, length] = small > 0 ? [at + 4, small] : [at + TAG, view.getUint32(at + 4, this.little)];
      if (small > 4 || from + length > bytes.length) throw damaged();
      found.push({ type, data: bytes.subarray(from, from + length) });
      at = type === COMPRESSED ? from + length : at + TAG * Math.ceil((from + length - at) / TAG);
    }
    return found;
  }

  /** The elements of a compressed one. */
  opened(element: Element): Element[] {
    if (element.type !== COMPRESSED) return [element];
    const bytes = inflated(element.data, MAX_BYTES - this.unpacked);
    this.unpacked += bytes.length;
    return this.elementsIn(bytes);
  }

  /** MATLAB stores numbers in the smallest type that holds them, whatever their class. */
  private stored(element: Element | undefined, title?: string, given?: readonly number[]): StoredArray {
    const type = TYPES[element?.type ?? 0];
    if (element === undefined || type === undefined) throw damaged();
    const size = Number(type[1]);
    const shape = given ?? [Math.floor(element.data.length / size)];
    const fields = [{ kind: type[0], size, offset: 0, little: this.little }];
    return { title, shape, columnMajor: true, fields, itemSize: size, bytes: () => element.data };
  }

  private numbers(element: Element | undefined, title?: string, shape?: readonly number[]): Entry {
    const array = this.stored(element, title, shape);
    if (sizeOf(array.shape) * array.itemSize !== element?.data.length) throw damaged();
    return storedEntry(array);
  }

  private integers(element: Element | undefined): number[] {
    const entry = this.numbers(element);
    if (sizeOf(entry.shape) > MOST_DIMENSIONS) throw damaged();
    const values = [...tableOf(entry).cells];
    if (!values.every((value) => Number.isInteger(value) && value >= 0)) throw damaged();
    return values;
  }

  private values([re, im]: readonly Element[], complex: boolean, title: string, shape?: number[]): Entry {
    const real = this.numbers(re, title, shape);
    if (!complex) return real;
    const other = this.numbers(im, title, real.shape);
    const read: Entry['read'] = () => {
      const [table, imaginary] = [tableOf(real), tableOf(other).cells];
      imaginary.forEach((part, n) => Number.isNaN(part) && (table.cells[n] = NaN));
      return { ...table, imaginary };
    };
    return { ...real, complex, read };
  }

  private fields([length, names, ...parts]: readonly Element[], title: string, depth: number): Entry[] {
    const [step] = this.integers(length);
    const count = (names?.data.length ?? NaN) / step;
    if (parts.length > 0 && !(Number.isInteger(count) && parts.length % count === 0)) throw damaged();
    return parts.flatMap((part, i) => {
      const name = nameIn(names.data.subarray((i % count) * step, ((i % count) + 1) * step));
      const index = parts.length > count ? `/${Math.floor(i / count) + 1}` : '';
      return this.entriesOf(part, `${title}${index}/${name}`, depth);
    });
  }

  /** `path` is the title of a part of a variable. */
  entriesOf({ type, data }: Element, path?: string, depth = 0): Entry[] {
    if (type !== MATRIX || depth > DEEPEST) throw damaged();
    if (data.length === 0) return [];
    const [flagElement, extents, name, ...parts] = this.elementsIn(data);
    const [flags] = this.integers(flagElement);
    if (name === undefined) throw damaged();
    const [kind, complex] = [flags & FLAG.class, (flags & FLAG.complex) !== 0];
    // An object has no extents before its name, and the data of all objects is one variable without a name.
    const title = path ?? nameIn((kind === CLASS.opaque ? extents : name).data);
    if (title === '' || kind === CLASS.function) return [];
    if (kind === CLASS.cell)
      return listEntries(
        title,
        parts.map((part, i) => this.entriesOf(part, `${title}/${i + 1}`, depth + 1)),
      );
    if (kind === CLASS.struct) return this.fields(parts, title, depth + 1);
    if (kind === CLASS.char)
      return [
        characterEntry(this.stored(parts[0], title, this.integers(extents)), /\/\d+(\/|$)/.test(title)),
      ];
    if (kind === CLASS.sparse && (flags & FLAG.logical) !== 0)
      return [unreadable(title, 'is a sparse matrix of truth values: save it after double()')];
    if (kind === CLASS.sparse)
      return [
        this.numbers(parts[0], `${title}/ir`),
        this.numbers(parts[1], `${title}/jc`),
        this.values(parts.slice(2), complex, `${title}/data`),
        this.numbers(extents, `${title}/shape`),
      ];
    if (kind < CLASS.firstNumeric || kind > CLASS.lastNumeric)
      return [
        unreadable(title, "is a table or another object of MATLAB's: save its content as plain arrays"),
      ];
    return [
      { ...this.values(parts, complex, title, this.integers(extents)), words: (flags & FLAG.logical) !== 0 },
    ];
  }
}

export function matEntries(bytes: Uint8Array): Entry[] {
  const little = bytes[HEADER.byteOrder] === 'I'.charCodeAt(0);
  if (bytes.length < HEADER.length || viewOf(bytes).getUint16(HEADER.version, little) !== LEVEL_5)
    throw damaged();
  const reader = new MatReader(little);
  return reader
    .elementsIn(bytes.subarray(HEADER.length))
    .flatMap((element) => reader.opened(element))
    .flatMap((variable) => reader.entriesOf(variable));
}
