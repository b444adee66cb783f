import { readFileSync } from 'node:fs';
import { asFlag, respelled } from '../../src/base/mentions.js';
import { readLevels, readSpectra, type Reading, type ReadOptions } from '../../src/index.js';

/** Twelve levels with two decimals each, below and above 1000. */
export const LEVELS = [
  6.67, 20.87, 36.08, 166.03, 280.75, 402.56, 716.9, 945.66, 1189.07, 1208.51, 2237.38, 4405.25,
];

const bytesOf = (content: string | Uint8Array) =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;

/** With the options in its messages spelled as flags, as the command shows them. */
const inFlags = <A extends Reading>(reading: Promise<A>) =>
  reading.then(
    (found) => ({ ...found, warnings: found.warnings.map((text) => respelled(text, asFlag)) }),
    (error) => Promise.reject(Object.assign(error, { message: respelled(error.message, asFlag) })),
  );

export const read = (content: string | Uint8Array, options?: ReadOptions) =>
  inFlags(readLevels(bytesOf(content), options));

/** Reads files that are named a, b, c and so on. */
export const readAll = (contents: (string | Uint8Array)[], options?: ReadOptions) =>
  inFlags(
    readSpectra(
      contents.map((content, i) => ({ name: String.fromCharCode(97 + i), bytes: bytesOf(content) })),
      options,
    ),
  );

export const FIXTURES = new URL('../fixtures/levels/', import.meta.url);
export const fixture = (name: string) => readFileSync(new URL(name, FIXTURES));

/** `LEVELS` plus k/4, as the fixtures hold them. */
export const shifted = (k: number) => LEVELS.map((level) => level + k / 4);

export const doubles = (values: number[], shape = `(${values.length},)`) =>
  npy("'<f8'", shape, Float64Array.from(values));

export const valuesIn = async (content: string | Uint8Array, options?: ReadOptions) =>
  (await read(content, options)).spectra.map(({ values }) => [...values]);

/** One line for each level. */
export const lines = (spell: (level: number, n: number) => string = String, levels = LEVELS) =>
  `${levels.map((level, n) => spell(level, n)).join('\n')}\n`;

export const comma = (level: number) => String(level).replace('.', ',');

/** An .npy file as NumPy's format description lays it out. */
export function npy(descr: string, shape: string, data: ArrayBufferView, fortran = false) {
  const header = `{'descr': ${descr}, 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': ${shape}, }`;
  const head = Buffer.from(`\x93NUMPY\x01\x00\xF6\x00${header.padEnd(245)}\n`, 'latin1');
  return Buffer.concat([head, new Uint8Array(data.buffer, data.byteOffset, data.byteLength)]);
}
