/** Reads and writes the two copies of a manifest. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { messageOf } from '../base/errors.js';
import type { Warn } from '../base/node/warn.js';
import { crc32 } from './checksum.js';
import { manifestCodec, type Manifest } from './manifest.js';
import { codeOf, MANIFEST_FILES, RECORD_FILE, refusal, replaceFile } from './store-files.js';

const FORMAT = 'floodspec-run';
const FORMAT_VERSION = 1;
const MAX_MANIFEST_BYTES = 2 ** 24;
const MISSING = 'is missing';
const FOREIGN = "is not a floodspec store's";

/** It covers the values and not the layout, so line ends that a transfer changed do no harm. */
const checksumOf = (content: object): number => crc32(Buffer.from(JSON.stringify(content)));

/** One copy, or what is wrong with it. Throws an `InputError` for a newer format. */
function readCopy(folder: string, name: string): E.Either<string, Manifest> {
  let value: unknown;
  try {
    const path = join(folder, name);
    const stats = statSync(path);
    if (!stats.isFile() || stats.size > MAX_MANIFEST_BYTES) return E.left(FOREIGN);
    const bytes = readFileSync(path);
    const encoding = { 0xff: 'utf-16le', 0xfe: 'utf-16be' }[bytes[0]] ?? 'utf-8';
    value = JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch (error) {
    if (error instanceof SyntaxError) return E.left('is damaged (it is not JSON)');
    if (codeOf(error) === 'ENOTDIR') throw refusal(folder, "is not a folder: give a store's folder");
    return E.left(codeOf(error) === 'ENOENT' ? MISSING : `cannot be read (${messageOf(error)})`);
  }
  if (!t.UnknownRecord.is(value) || value.format !== FORMAT) return E.left(FOREIGN);
  const { checksum, ...content } = value;
  if (typeof content.version === 'number' && content.version > FORMAT_VERSION) {
    throw refusal(
      folder,
      `has format version ${content.version}, and this floodspec knows only ${FORMAT_VERSION}: install a newer release`,
    );
  }
  if (checksum !== checksumOf(content)) return E.left('is damaged (its checksum is wrong)');
  return E.mapLeft(() => 'is damaged (it lacks fields)')(manifestCodec.decode(content));
}

/** The folder's manifest, or undefined if it holds no store. Throws an `InputError` if it cannot be opened. */
export function findManifest(folder: string, warn: Warn): Manifest | undefined {
  // The records are made last, so without them a copy may be missing only because its writer was killed.
  const isBegun = existsSync(join(folder, RECORD_FILE));
  const copies = MANIFEST_FILES.map((name) => readCopy(folder, name));
  const faults = copies.flatMap((copy, i) =>
    E.isLeft(copy) && (isBegun || copy.left !== MISSING)
      ? [`${join(folder, MANIFEST_FILES[i])} ${copy.left}`]
      : [],
  );
  const manifest = copies.find(E.isRight)?.right;
  if (manifest === undefined && faults.length > 0) {
    throw refusal(
      folder,
      `cannot be opened: ${faults.join(', and ')}. Copy ${MANIFEST_FILES[0]} from another store of the same run, or take another folder`,
    );
  }
  for (const fault of faults) warn(`${fault}. The other copy was used.`, 'damaged-store');
  return manifest;
}

/** Writes each copy that is not there and sound. */
export function completeManifest(folder: string, manifest: Manifest): void {
  const { program, shards, size, method, seed, id, samples } = manifest;
  const content = {
    format: FORMAT,
    version: FORMAT_VERSION,
    program,
    shards,
    size,
    method,
    seed,
    id,
    samples,
  };
  const text = `${JSON.stringify({ ...content, checksum: checksumOf(content) }, undefined, 2)}\n`;
  for (const name of MANIFEST_FILES)
    if (E.isLeft(readCopy(folder, name))) replaceFile(join(folder, name), text);
}
