import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { oneOf, optional, text } from '../../base/codecs.js';
import { orThrow } from '../../base/decode.js';
import { inputError } from '../../base/errors.js';
import { inBlocks, type Chunks } from '../../files/write/chunks.js';
import { checkWritable, writeWhole } from '../../files/write/output-file.js';
import { decodeBins } from '../../statistics/bins.js';
import { exportRun, FORMATS, QUANTITIES, type Format } from '../../store/export/export-run.js';
import { openStores } from '../../store/read-run.js';
import { MANIFEST_FILES, RECORD_FILE } from '../../store/store-files.js';
import { defineCommand, jsonOption, option, type Command, type ValuesOf } from '../command.js';
import { binOptions } from '../spacings/present.js';

const options = {
  out: option('--out <file>', 'the file to write (default: standard output)', optional(text)),
  format: option(
    '--format <name>',
    `${FORMATS.join(', ')} (default: the file's ending, or csv on standard output)`,
    optional(oneOf(FORMATS)),
  ),
  what: option(
    '--what <name>',
    `${QUANTITIES.join(', ')} (default: all in npz and json, else eigenphases)`,
    optional(oneOf(QUANTITIES)),
  ),
  ...binOptions,
  json: jsonOption,
};

function formatOf({ out, format, json }: ValuesOf<typeof options>): Format {
  if (json && (format ?? 'json') !== 'json')
    throw inputError('json', `contradicts --format ${format}: leave one out`);
  const named = json ? 'json' : format;
  if (out === undefined) {
    if (named?.startsWith('np') && process.stdout.isTTY)
      throw inputError('out', `is missing: ${named} needs a file`);
    return named ?? 'csv';
  }
  const ending = FORMATS.find((name) => extname(out).toLowerCase() === `.${name}`);
  const chosen = named ?? ending;
  if (chosen === undefined)
    throw inputError('out', `must end in .${FORMATS.join(', .')}, or come with a --format`);
  if (chosen !== (ending ?? chosen))
    throw inputError('out', `ends in .${ending}, but the format is ${chosen}: change one`);
  return chosen;
}

const isStoreFile = (path: string): boolean =>
  [...MANIFEST_FILES, RECORD_FILE].includes(basename(path)) && existsSync(join(dirname(path), RECORD_FILE));

async function printChunks(chunks: Chunks): Promise<void> {
  for (const block of inBlocks(chunks)) if (!process.stdout.write(block)) await once(process.stdout, 'drain');
}

export const command: Command = defineCommand({
  summary:
    'Write the eigenphases, spacings, histogram or parameters of a stored run for NumPy, as CSV or as JSON',
  operands: { '<dir...>': 'a folder that spacings --out wrote, or several of one run' },
  options,
  examples: [
    'export night --out night.npz',
    'export night --what spacings --out spacings.npy',
    'export night --what histogram --bins 100 > histogram.csv',
  ],
  async run(values, folders, { warn }) {
    const { out, what, bins, min, max, scale } = values;
    if (out !== undefined && isStoreFile(out))
      throw inputError('out', `${out} is part of a store: take another name`);
    const settings = {
      format: formatOf(values),
      what,
      bins: orThrow(decodeBins({ bins, min, max, scale })),
      warn,
    };
    if (out !== undefined) await checkWritable(out, 'out');
    await exportRun(openStores(folders, warn), settings, (chunks) =>
      out === undefined ? printChunks(chunks) : writeWhole(out, inBlocks(chunks)),
    );
  },
});
