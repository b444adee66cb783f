import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { lastValueFrom, toArray, type Observable } from 'rxjs';
import { inlineExecutor, type Executor } from '../../src/execution/dispatch/executor.js';
import { reference } from '../support/reference.js';

export const FIXTURE = fileURLToPath(new URL('../fixtures/store-v1', import.meta.url));

/** LAPACK's counts for the ensembles of Figures 3a and 3b. */
export const [FIG3A, FIG3B] = reference('histograms');

export const all = <A>(values: Observable<A>) => lastValueFrom(values.pipe(toArray()));

export const recordFile = (folder: string) => join(folder, 'spectra.bin');

export const sizeOf = (folder: string) => statSync(recordFile(folder), { throwIfNoEntry: false })?.size ?? 0;

/** The whole records of an undamaged store, found by the documented layout alone. */
export function recordsOf(folder: string) {
  const bytes = existsSync(recordFile(folder)) ? readFileSync(recordFile(folder)) : Buffer.alloc(0);
  const records = [];
  for (let from = 0; from + 120 <= bytes.length;) {
    const to = from + 124 + 8 * bytes.readUInt32LE(from + 28) + bytes.readUInt32LE(from + 4);
    if (to > bytes.length) break;
    records.push({ index: bytes.readUInt32LE(from + 16), from, to });
    from = to;
  }
  return records;
}

/** Every file's content and time, and the folder's. */
export const snapshot = (folder: string) => ({
  changed: statSync(folder).mtimeMs,
  files: readdirSync(folder).map((name) => [
    name,
    statSync(join(folder, name)).mtimeMs,
    readFileSync(join(folder, name), 'base64'),
  ]),
});

/** Counts the jobs that it solves. */
export function counting() {
  const executor: Executor & { solved: number } = {
    solved: 0,
    concurrency: 1,
    run: (jobs, threads) => {
      executor.solved += jobs.length;
      return inlineExecutor.run(jobs, threads);
    },
  };
  return executor;
}

export async function until(condition: () => unknown) {
  while (!(await condition())) await sleep(5);
}

/** A user's map, as closures. Its name and parameters do not tell its strength. */
export const ownMap = (strength: number, name = 'mine', parameters: Record<string, number> = { a: 1 }) => ({
  name,
  parameters,
  T: (p: number) => Math.cos(2 * Math.PI * p) / 3,
  dT: (p: number) => (-2 * Math.PI * Math.sin(2 * Math.PI * p)) / 3,
  V: (q: number) => strength * Math.cos(2 * Math.PI * q),
  dV: (q: number) => -2 * Math.PI * strength * Math.sin(2 * Math.PI * q),
  kineticCurvature: 0,
  potentialCurvature: 0,
});

/** A loopback port that nothing listens on. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
