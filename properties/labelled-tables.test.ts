import fc from 'fast-check';
import { expect, it } from 'vitest';
import { csvText } from '../src/files/write/csv.js';
import { jsonOfTable } from '../src/files/write/json.js';
import { npyOfTable } from '../src/files/write/npy.js';
import { npzOf } from '../src/files/write/npz.js';
import type { Table } from '../src/files/write/table.js';
import { read } from '../test/support/level-files.js';

const WRITERS = {
  CSV: csvText,
  JSON: (table: Table) => [...jsonOfTable(table)].join(''),
  npy: (table: Table) => Buffer.concat([...npyOfTable(table).chunks()]),
  npz: async (table: Table) => Buffer.concat([...(await npzOf({ table: npyOfTable(table) }))]),
};

const PIECES = [
  ...'aA1 .,;|"#%!@+-=/*()[]{}\\:éΓ𝔸',
  'e\u0301',
  '10',
  '1.1',
  'sum',
  'min',
  'nan',
  '9007199254740993',
];
const label = fc
  .string({ unit: fc.constantFrom(...PIECES), minLength: 1, maxLength: 4 })
  .filter((text) => text.trim() !== '');
const table = fc.record({
  labels: fc.uniqueArray(label, { minLength: 2, maxLength: 4 }),
  steps: fc.array(fc.integer({ min: 1, max: 1e6 }), { minLength: 16, maxLength: 30, size: 'max' }),
  isLabelFirst: fc.boolean(),
});

it.each(Object.keys(WRITERS))(
  'a labelled table comes back from %s with every row in its class',
  async (format) => {
    const law = fc.asyncProperty(table, async ({ labels, steps, isLabelFirst }) => {
      let level = -1000;
      const rows = steps.map(
        (step, n) => [(level += Math.sqrt(step + 0.5)), labels[n % labels.length]] as const,
      );
      const ordered = <A>(pair: readonly A[]) => (isLabelFirst ? pair.toReversed() : pair);
      const columns = ordered([
        { name: 'E', type: 'float' },
        { name: 'tag', type: { characters: 64 } },
      ]);
      const file = await WRITERS[format]({ columns, length: rows.length, rows: () => rows.map(ordered) });
      const { spectra, names } = await read(file, { column: 'E', group: 'tag' });
      expect(spectra.map(({ values }) => [...values])).toEqual(
        labels.map((wanted) => rows.filter(([, tag]) => tag === wanted).map(([value]) => value)),
      );
      // A CSV has an apostrophe before what a spreadsheet would run.
      const plain = names.map((name) => name.slice('tag='.length).replace(/^'/, '').trim());
      expect(plain).toEqual(labels.map((text) => text.trim()));
    });
    await fc.assert(law, { numRuns: 200 });
  },
);
