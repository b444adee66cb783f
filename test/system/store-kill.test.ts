import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { seededRandom } from '../../src/numerics/random.js';
import { FIG3B, recordFile, recordsOf, sizeOf, until } from '../store/support.js';
import { floodspecJson, scratch, start } from '../support/cli.js';

const RECORD_BYTES = 2400;

it("a run killed at 20 seeded moments ends with LAPACK's counts, and solves nothing twice", async () => {
  const folder = join(scratch(), 'store');
  const random = seededRandom(Number(process.env.SEED ?? 20120326));
  const command = `spacings --preset fig3b --out ${folder}`;
  let safe = Buffer.alloc(0);
  for (let kill = 0; kill < 20; kill++) {
    const { child, ended, output } = start(`${command} --threads ${1 + (kill % 2)}`);
    // Every fourth kill falls into starting, locking or reading; the others follow some new records.
    const goal = safe.length + RECORD_BYTES * (1 + 20 * random());
    if (kill % 4 === 0) await sleep(300 * random());
    else await until(() => sizeOf(folder) > goal || child.exitCode !== null);
    await sleep(20 * random());
    child.kill('SIGKILL');
    expect((await ended).signal, output.stderr).toBe('SIGKILL');
    if (sizeOf(folder) === 0) continue;
    const bytes = readFileSync(recordFile(folder));
    expect(bytes.subarray(0, safe.length).equals(safe)).toBe(true);
    safe = bytes.subarray(0, recordsOf(folder).at(-1)?.to ?? 0);
  }
  const read = recordsOf(folder).length;
  expect(read).toBeGreaterThan(15);
  const result = await floodspecJson(command);
  expect(result).toMatchObject({
    spectra: 950,
    counts: FIG3B.counts,
    overflow: FIG3B.overflow,
    store: { read, solved: 950 - read },
  });
  expect(result.warnings.join()).not.toContain(folder);
  expect(
    recordsOf(folder)
      .map(({ index }) => index)
      .sort((a, b) => a - b),
  ).toEqual([...Array(950).keys()]);
});
