/** `--out FILE.npz` */
import { quote } from '../base/decode.js';
import { inputError } from '../base/errors.js';
import { npyOfArray } from '../files/write/npy.js';
import { MAX_NPZ_BYTES, npzOf } from '../files/write/npz.js';
import { checkWritable, writeWhole } from '../files/write/output-file.js';
import type { NumberArray } from '../files/write/table.js';
import type { ComplexVector } from '../numerics/complex.js';

/** Throws an `InputError` now if a file of about so many bytes could not be written later. */
export async function checkArraysPath(out: string | undefined, bytes = 0): Promise<void> {
  if (out === undefined) return;
  if (!/\.npz$/i.test(out)) throw inputError('out', `must end in .npz, not ${quote(out)}`);
  if (bytes > MAX_NPZ_BYTES) throw inputError('out', 'would pass the 4 GiB of an .npz file: ask for less');
  await checkWritable(out, 'out');
}

export const vectorArray = (values: ArrayLike<number>): NumberArray => ({
  type: 'float',
  shape: [values.length],
  parts: () => [Float64Array.from(values)],
});

export const rowsArray = (rows: readonly Float64Array[]): NumberArray => ({
  type: 'float',
  shape: [rows.length, rows[0].length],
  parts: () => rows,
});

/** The vectors follow each other: as rows, or with `byColumns` as columns. */
export const complexArray = (
  shape: readonly number[],
  vectors: () => Iterable<ComplexVector>,
  byColumns = false,
): NumberArray => ({
  type: 'complex',
  shape,
  byColumns,
  *parts() {
    for (const { re, im } of vectors())
      yield new Float64Array(2 * re.length).map((_, i) => (i % 2 === 0 ? re : im)[i >> 1]);
  },
});

export async function writeArrays(out: string, arrays: Readonly<Record<string, NumberArray>>): Promise<void> {
  const files = Object.entries(arrays).map(([name, array]) => [name, npyOfArray(array)] as const);
  await writeWhole(out, await npzOf(Object.fromEntries(files)));
}
