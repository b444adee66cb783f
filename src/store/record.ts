/** One spectrum as bytes: a head of numbers, the phases, a JSON text, and a CRC-32 of all that. */
import * as t from 'io-ts';
import { oneOf } from '../base/codecs.js';
import { mapDescription, type MapDescription } from '../maps/kicked-map.js';
import { MAX_N } from '../quantum/parameters.js';
import { METHODS } from '../solvers/job.js';
import type { Spectrum } from '../solvers/spectrum.js';
import { crc32 } from './checksum.js';
import type { Fingerprint } from './fingerprint.js';
import { describeMap } from './manifest.js';

export interface StoredSpectrum {
  readonly spectrum: Spectrum;
  readonly fingerprint: Fingerprint;
  /** The version of floodspec that stored it first. */
  readonly program: string;
}

/** Begins each record, so that a reader finds the next one after damage. */
export const MARK = Buffer.from([0x89, 0x46, 0x53, 0x50]);
export const HEAD_BYTES = 120;
const CHECKSUM_BYTES = 4;
const MAX_TEXT_BYTES = 2 ** 24;

/** Where each field of the head begins. All are little-endian. */
const AT = {
  textBytes: 4,
  run: 8,
  index: 16,
  M: 24,
  N: 28,
  seed: 32,
  blocks: 36,
  theta: 40,
  thetaP: 48,
  certificate: 56,
  fingerprint: 88,
} as const;

const recordText = t.intersection([
  t.type({ map: mapDescription, method: oneOf(METHODS), program: t.string }),
  t.partial({ accuracy: t.number, sampled: t.number }),
]);

/** Neighbouring records mostly have the same map, so each is checked once. */
let lastWritten: { readonly map: MapDescription; readonly description: MapDescription } | undefined;
let lastRead: { readonly text: string; readonly value: t.TypeOf<typeof recordText> } | undefined;

export function encodeRecord({ spectrum, fingerprint, program }: StoredSpectrum, runId: string): Buffer {
  const { parameters, phases, method, blocks, seed, certificate, accuracy } = spectrum;
  if (lastWritten?.map !== parameters.map)
    lastWritten = { map: parameters.map, description: describeMap(parameters.map) };
  const { determinant, trace, traceOfSquare, tolerance, sampled } = certificate;
  const text = JSON.stringify({ map: lastWritten.description, method, program, accuracy, sampled });
  const textBytes = Buffer.byteLength(text);
  const end = HEAD_BYTES + phases.byteLength + textBytes;
  const bytes = Buffer.allocUnsafe(end + CHECKSUM_BYTES).fill(0, 0, HEAD_BYTES);
  bytes.set(MARK);
  bytes.writeUInt32LE(textBytes, AT.textBytes);
  bytes.write(runId, AT.run, 'hex');
  bytes.writeUIntLE(parameters.index, AT.index, 6);
  [parameters.M, parameters.N, seed, blocks].forEach((value, i) => bytes.writeUInt32LE(value, AT.M + 4 * i));
  [parameters.theta, parameters.thetaP, determinant, trace, traceOfSquare, tolerance, ...fingerprint].forEach(
    (value, i) => bytes.writeDoubleLE(value, AT.theta + 8 * i),
  );
  bytes.set(new Uint8Array(phases.buffer, phases.byteOffset, phases.byteLength), HEAD_BYTES);
  bytes.write(text, end - textBytes);
  bytes.writeUInt32LE(crc32(bytes.subarray(0, end)), end);
  return bytes;
}

/** The length of the record that begins with this head, or undefined if none can. */
export function recordLength(head: Buffer): number | undefined {
  if (head.length < HEAD_BYTES || head.readUInt32LE(0) !== MARK.readUInt32LE(0)) return undefined;
  const [N, textBytes] = [head.readUInt32LE(AT.N), head.readUInt32LE(AT.textBytes)];
  return N > MAX_N || textBytes > MAX_TEXT_BYTES
    ? undefined
    : HEAD_BYTES + 8 * N + textBytes + CHECKSUM_BYTES;
}

function readText(text: string): t.TypeOf<typeof recordText> | undefined {
  if (lastRead?.text === text) return lastRead.value;
  try {
    const value: unknown = JSON.parse(text);
    return recordText.is(value) ? (lastRead = { text, value }).value : undefined;
  } catch {
    return undefined;
  }
}

/** Undefined unless the bytes are a sound record of this run. The result shares no memory with them. */
export function decodeRecord(bytes: Buffer, runId: string): StoredSpectrum | undefined {
  const end = bytes.length - CHECKSUM_BYTES;
  if (crc32(bytes.subarray(0, end)) !== bytes.readUInt32LE(end)) return undefined;
  if (bytes.toString('hex', AT.run, AT.index) !== runId) return undefined;
  const N = bytes.readUInt32LE(AT.N);
  const text = readText(bytes.toString('utf8', HEAD_BYTES + 8 * N, end));
  if (text === undefined) return undefined;
  const phases = new Float64Array(N);
  bytes.copy(new Uint8Array(phases.buffer), 0, HEAD_BYTES, HEAD_BYTES + 8 * N);
  const four = (from: number): number[] => [0, 8, 16, 24].map((step) => bytes.readDoubleLE(from + step));
  const [determinant, trace, traceOfSquare, tolerance] = four(AT.certificate);
  const spectrum: Spectrum = {
    kind: 'spectrum',
    parameters: {
      M: bytes.readUInt32LE(AT.M),
      N,
      theta: bytes.readDoubleLE(AT.theta),
      thetaP: bytes.readDoubleLE(AT.thetaP),
      map: text.map,
      index: bytes.readUInt32LE(AT.index) + 2 ** 32 * bytes.readUInt32LE(AT.index + 4),
    },
    phases,
    method: text.method,
    blocks: bytes.readUInt32LE(AT.blocks),
    seed: bytes.readUInt32LE(AT.seed),
    certificate: {
      passed: true,
      levels: N,
      determinant,
      trace,
      traceOfSquare,
      tolerance,
      ...(text.sampled !== undefined && { sampled: text.sampled }),
    },
    accuracy: text.accuracy,
  };
  return { spectrum, fingerprint: four(AT.fingerprint), program: text.program };
}
