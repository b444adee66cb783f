/** A result on the disk, so that `reproduce` does not compute it again. */
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as t from 'io-ts';
import type { Warn } from '../../base/node/warn.js';
import { writeWhole } from '../../files/write/output-file.js';

export interface Shelf {
  /** Holds the stores and the stored results. */
  readonly folder: string;
  readonly warn: Warn;
}

export interface Wanted<A> {
  /** The field of the file that holds the result. The file's name begins with it, and with M. */
  readonly kind: string;
  readonly M: number;
  /** All that the result depends on. Its digest ends the file's name. */
  readonly settings: object;
  readonly is: (value: unknown) => value is A;
}

const digestOf = (value: unknown): string => createHash('sha256').update(JSON.stringify(value)).digest('hex');

async function read<A>(
  path: string,
  { kind, settings, is }: Wanted<A>,
  warn: Shelf['warn'],
): Promise<A | undefined> {
  try {
    const file: unknown = JSON.parse(await readFile(path, 'utf8'));
    const { checksum, [kind]: result } = t.UnknownRecord.is(file) ? file : ({} as Record<string, unknown>);
    if (is(result) && checksum === digestOf([settings, result])) return result;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
  }
  warn(`${path} is damaged, and is computed again.`, 'damaged-store');
  return undefined;
}

/** What the folder holds of a result, and how to leave the result there. It must be plain JSON. */
export async function lookUp<A>(
  { folder, warn }: Shelf,
  wanted: Wanted<A>,
): Promise<{ readonly earlier?: A; readonly keep: (result: A) => Promise<A> }> {
  const { kind, M, settings } = wanted;
  const path = join(folder, `${kind}-M${M}-${digestOf(settings).slice(0, 12)}.json`);
  return {
    earlier: await read(path, wanted, warn),
    async keep(result) {
      await writeWhole(
        path,
        JSON.stringify({ ...settings, checksum: digestOf([settings, result]), [kind]: result }),
      );
      return result;
    },
  };
}
