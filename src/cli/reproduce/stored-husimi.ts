/** An averaged Husimi function on the disk, so that `reproduce` does not compute it again. */
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as t from 'io-ts';
import { finite, yesOrNo } from '../../base/codecs.js';
import { writeWhole } from '../../files/write/output-file.js';
import { averagedHusimiTask, type AveragedHusimi } from '../../flooding/averaged-husimi.js';
import type { AveragePlan } from '../../paper/plan.js';
import { ensembleFrom } from '../../quantum/ensemble.js';
import { note } from '../output.js';
import { runTask } from '../terminal/run-task.js';

/** Raised whenever the same settings come to mean another result. It is part of the file's name. */
const FORMAT = 1;
const RESOLUTION = 96;

const stored = t.type({
  checksum: t.string,
  husimi: t.type({
    ...{
      cells: finite,
      columns: finite,
      rows: finite,
      states: finite,
      examined: finite,
      localized: finite,
      regular: finite,
    },
    ...{
      residual: finite,
      sampled: yesOrNo,
      weights: t.array(finite),
      strictWeights: t.array(finite),
      values: t.array(finite),
    },
  }),
});

const digestOf = (value: unknown): string => createHash('sha256').update(JSON.stringify(value)).digest('hex');

async function read(
  path: string,
  settings: object,
  warn: (text: string) => void,
): Promise<AveragedHusimi | undefined> {
  try {
    const file: unknown = JSON.parse(await readFile(path, 'utf8'));
    if (stored.is(file) && file.checksum === digestOf([settings, file.husimi]))
      return { ...file.husimi, values: Float64Array.from(file.husimi.values) };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
  }
  warn(`${path} is damaged, and is computed again.`);
  return undefined;
}

/** Reads the average from the folder, or computes it and leaves it there. */
export async function storedHusimi(
  folder: string,
  { ensemble, count }: AveragePlan,
  warn: (text: string) => void,
): Promise<AveragedHusimi> {
  const options = { count, resolution: RESOLUTION, seed: 1 };
  const settings = { format: FORMAT, ensemble, options };
  const path = join(folder, `husimi-M${ensemble.M}-${digestOf(settings).slice(0, 12)}.json`);
  const earlier = await read(path, settings, warn);
  note(`Husimi function at M = ${ensemble.M}, N = ${ensemble.N}${earlier === undefined ? '' : ': stored'}`);
  if (earlier !== undefined) return earlier;
  const result = await runTask(() => averagedHusimiTask(ensembleFrom(ensemble), options));
  const husimi = { ...result, values: [...result.values] };
  await writeWhole(path, JSON.stringify({ ...settings, checksum: digestOf([settings, husimi]), husimi }));
  return result;
}
