import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readRun, solveInto } from '../src/node.js';
import { isInShard, shardSize } from '../src/store/shard.js';
import { all, counting, recordFile, recordsOf } from '../test/store/support.js';
import { scratch } from '../test/support/cli.js';

const OPTIONS = { M: 1, N: 5, thetas: 8 };
const quiet = { warn: () => undefined };
const sorted = (spectra) =>
  spectra.toSorted((a, b) => a.parameters.index - b.parameters.index).map(({ phases }) => phases);

async function wholeStore() {
  const folder = scratch();
  const spectra = await all(solveInto(folder, OPTIONS, { executor: counting() }));
  return { folder, spectra, bytes: readFileSync(recordFile(folder)), records: recordsOf(folder) };
}

it('a store that is cut at any byte resumes to the same file, and solves only what was cut', async () => {
  const { folder, bytes, records } = await wholeStore();
  await fc.assert(
    fc.asyncProperty(fc.nat(bytes.length), async (length) => {
      writeFileSync(recordFile(folder), bytes.subarray(0, length));
      const executor = counting();
      await all(solveInto(folder, OPTIONS, { executor, warn: (text) => expect.fail(text) }));
      expect(executor.solved).toBe(records.filter(({ to }) => to > length).length);
      expect(readFileSync(recordFile(folder)).equals(bytes)).toBe(true);
    }),
  );
});

it('any changed byte costs its own record and no other, and is never silent', async () => {
  const { folder, spectra, bytes, records } = await wholeStore();
  await fc.assert(
    fc.asyncProperty(fc.nat(bytes.length - 1), fc.integer({ min: 1, max: 255 }), async (at, bits) => {
      writeFileSync(recordFile(folder), bytes.with(at, bytes[at] ^ bits));
      const warnings: string[] = [];
      const found = await all(readRun(folder, { warn: (text) => warnings.push(text) }));
      const hit = records.findIndex(({ to }) => at < to);
      expect(sorted(found)).toEqual(sorted(spectra.toSpliced(hit, 1)));
      expect(warnings.at(-1)).toContain(`missing: index ${hit}.`);
    }),
    { numRuns: 400 },
  );
});

it('stores with any overlaps join to their union, in any order', async () => {
  const { folder, spectra, bytes, records } = await wholeStore();
  const copies = [scratch(), scratch(), scratch(), scratch()];
  copies.forEach((copy) => cpSync(folder, copy, { recursive: true }));
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.shuffledSubarray(records), { minLength: 1, maxLength: 4 }),
      async (parts) => {
        parts.forEach((part, i) =>
          writeFileSync(
            recordFile(copies[i]),
            Buffer.concat(part.map(({ from, to }) => bytes.subarray(from, to))),
          ),
        );
        const union = new Set(parts.flat().map(({ index }) => index));
        const found = await all(readRun(copies.slice(0, parts.length), quiet));
        expect(sorted(found)).toEqual(
          sorted(spectra.filter(({ parameters }) => union.has(parameters.index))),
        );
      },
    ),
  );
});

it('the shards of an ensemble hold each member once', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 30 }), fc.nat(100), (count, more) => {
      const size = count + more;
      const found = Array.from({ length: count }, (_, i) => {
        const shard = { number: i + 1, count };
        const indices = [...Array(size).keys()].filter((index) => isInShard(index, shard));
        expect(indices).toHaveLength(shardSize(size, shard));
        return indices;
      });
      expect(found.flat().sort((a, b) => a - b)).toEqual([...Array(size).keys()]);
    }),
  );
});
