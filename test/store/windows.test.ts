/** The store on a file system that refuses what Windows refuses. */
import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { solveInto } from '../../src/node.js';
import { lockStore } from '../../src/store/store-lock.js';
import { scratch } from '../support/cli.js';
import { all, counting, recordFile } from './support.js';

/** How many more times each call finds its file open in another program. */
const busy = vi.hoisted(() => ({}) as Record<string, number>);

vi.mock('node:fs', async (original) => {
  const real = await original<typeof fs>();
  const refuse = (code: string) => {
    throw Object.assign(new Error(code), { code });
  };
  const appending = new Map<number, boolean>();
  const mayBeBusy = (name: string) => [
    name,
    (path, ...rest) =>
      !String(path).startsWith('/proc') && busy[name]-- > 0 ? refuse('EBUSY') : real[name](path, ...rest),
  ];
  return {
    ...real,
    ...Object.fromEntries(['renameSync', 'rmSync', 'truncateSync', 'readFileSync'].map(mayBeBusy)),
    openSync(path, flags) {
      const file = real.openSync(path, flags);
      appending.set(file, String(flags).startsWith('a'));
      return file;
    },
    ftruncateSync: (file, length) =>
      appending.get(file) ? refuse('EPERM') : real.ftruncateSync(file, length),
  };
});

const { platform } = process;
Object.defineProperty(process, 'platform', { value: 'win32' });
afterAll(() => void Object.defineProperty(process, 'platform', { value: platform }));
beforeEach(() => Object.keys(busy).forEach((name) => (busy[name] = 0)));

async function solved(folder: string) {
  const executor = counting();
  await all(solveInto(folder, { M: 1, N: 5, thetas: 4 }, { executor }));
  return executor.solved;
}

it('a torn last record is cut off', async () => {
  const folder = scratch();
  await solved(folder);
  const whole = fs.readFileSync(recordFile(folder));
  fs.truncateSync(recordFile(folder), whole.length - 9);
  busy.truncateSync = 1;
  expect(await solved(folder)).toBe(1);
  expect(fs.readFileSync(recordFile(folder))).toEqual(whole);
});

it('a virus scanner that holds the manifest and the lock for a moment does no harm', async () => {
  const folder = scratch();
  Object.assign(busy, { renameSync: 2, rmSync: 2 });
  expect(await solved(folder)).toBe(4);
  expect(fs.readdirSync(folder).sort()).toEqual(['spectra.bin', 'store.backup.json', 'store.json']);
});

it('a living writer is not taken for dead because its heartbeat could not be read', async () => {
  const folder = scratch();
  const path = join(folder, 'writer-0123456789ab-77-5-0a0b0c0d.lock');
  fs.writeFileSync(path, 'process 77 on node9\n0\n');
  let beats = 0;
  const heart = setInterval(() => {
    if (beats === 0) busy.readFileSync = 1;
    fs.writeFileSync(path, `process 77 on node9\n${++beats}\n`);
  }, 50);
  onTestFinished(() => clearInterval(heart));
  await expect(lockStore(folder)).rejects.toThrow('process 77 on node9');
});
