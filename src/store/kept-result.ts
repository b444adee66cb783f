/** A result that is no spectrum, kept beside the stores so that a run which is resumed does not compute it again. */
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as t from 'io-ts';
import type { Warn } from '../base/node/warn.js';
import { writeWhole } from '../files/write/output-file.js';

/** Raised whenever the same settings come to mean another result. */
const FORMAT = 1;

export interface Wanted<A> {
  /** The field of the file that holds the result. The file's name begins with it, and with M. */
  readonly kind: string;
  readonly M: number;
  /** All that the result depends on. Its digest ends the file's name. */
  readonly settings: object;
  /** It must give plain JSON. */
  readonly compute: () => Promise<A>;
}

const digestOf = (value: unknown): string => createHash('sha256').update(JSON.stringify(value)).digest('hex');

/** The result from the folder, where its checksum shows that it is whole. Otherwise it is computed, and left there. */
export async function keptResult<A>(
  folder: string,
  { kind, M, compute, ...wanted }: Wanted<A>,
  warn: Warn,
): Promise<A> {
  const settings = { format: FORMAT, ...wanted.settings };
  const path = join(folder, `${kind}-M${M}-${digestOf(settings).slice(0, 12)}.json`);
  const file = await readFile(path, 'utf8')
    .then((text): unknown => JSON.parse(text))
    .catch((error: unknown) => error);
  const { checksum, code, [kind]: kept } = t.UnknownRecord.is(file) ? file : ({} as Record<string, unknown>);
  if (checksum === digestOf([settings, kept])) return kept as A;
  if (code !== 'ENOENT') warn(`${path} is damaged, and is computed again.`, 'damaged-store');
  const result = await compute();
  await writeWhole(
    path,
    JSON.stringify({ ...settings, checksum: digestOf([settings, result]), [kind]: result }),
  );
  return result;
}
