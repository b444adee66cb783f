/** NumPy's .npy format, as `numpy.lib.format` describes it. */
import type { Cell, ColumnType, NumberArray, Table } from './table.js';

/** A file whose size is known before it is written. */
export interface SizedFile {
  readonly bytes: number;
  readonly chunks: () => Iterable<Uint8Array>;
}

const ALIGNMENT = 64;
/** The magic string, the version 2.0, and four bytes for the header's length. */
const PREAMBLE_BYTES = 12;

const pythonText = (text: string): string =>
  `'${text.replaceAll(/[^\w .-]/gu, (sign) => `\\U${(sign.codePointAt(0) ?? 0).toString(16).padStart(8, '0')}`)}'`;

const descriptor = (type: ColumnType): string =>
  type === 'float' ? "'<f8'" : type === 'integer' ? "'<i8'" : `'<U${type.characters}'`;

const widthOf = (type: ColumnType): number => (typeof type === 'string' ? 8 : 4 * type.characters);

/** Version 1.0, which every reader knows, unless the header is too long for it. */
function header(descr: string, shape: readonly number[], byColumns = false): Buffer {
  const text = `{'descr': ${descr}, 'fortran_order': ${byColumns ? 'True' : 'False'}, 'shape': (${shape.map((n) => `${n}, `).join('')}), }`;
  const total = Math.ceil((PREAMBLE_BYTES + text.length + 1) / ALIGNMENT) * ALIGNMENT;
  const [version, lengthBytes] = total < 2 ** 16 ? [1, 2] : [2, 4];
  const bytes = Buffer.alloc(total, ' ');
  bytes.write(`\x93NUMPY${String.fromCharCode(version, 0)}`, 'latin1');
  const start = bytes.writeUIntLE(total - 8 - lengthBytes, 8, lengthBytes);
  bytes.write(text, start, 'latin1');
  bytes.write('\n', total - 1);
  return bytes;
}

export function npyOfArray({ type, shape, byColumns, parts }: NumberArray): SizedFile {
  const head = header(type === 'complex' ? "'<c16'" : descriptor(type), shape, byColumns);
  return {
    bytes: head.length + shape.reduce((product, n) => product * n, type === 'complex' ? 16 : 8),
    *chunks() {
      yield head;
      for (const part of parts()) {
        const values = type === 'integer' ? BigInt64Array.from(part, BigInt) : part;
        yield new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
      }
    },
  };
}

function writeCell(bytes: Buffer, at: number, type: ColumnType, cell: Cell): void {
  if (type === 'float') bytes.writeDoubleLE(Number(cell), at);
  else if (type === 'integer') bytes.writeBigInt64LE(BigInt(cell), at);
  else [...String(cell)].forEach((sign, i) => bytes.writeUInt32LE(sign.codePointAt(0) ?? 0, at + 4 * i));
}

/** A structured array, with a field for each column. */
export function npyOfTable({ columns, length, rows }: Table): SizedFile {
  const fields = columns.map(({ name, type }) => `(${pythonText(name)}, ${descriptor(type)})`);
  const head = header(`[${fields.join(', ')}]`, [length]);
  const rowBytes = columns.reduce((sum, { type }) => sum + widthOf(type), 0);
  return {
    bytes: head.length + length * rowBytes,
    *chunks() {
      yield head;
      for (const row of rows()) {
        const bytes = Buffer.allocUnsafe(rowBytes).fill(0);
        let at = 0;
        columns.forEach(({ type }, i) => {
          writeCell(bytes, at, type, row[i]);
          at += widthOf(type);
        });
        yield bytes;
      }
    },
  };
}
