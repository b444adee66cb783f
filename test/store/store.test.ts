import {
  appendFileSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { firstValueFrom, NEVER, take, tap } from 'rxjs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { holdSources } from '../../src/execution/pacing/pacing.js';
import { buildPropagator, eigenphases, ensemble, floodingMap } from '../../src/index.js';
import { readRun, solveInto } from '../../src/node.js';
import { lockStore } from '../../src/store/store-lock.js';
import { scratch } from '../support/cli.js';
import { referenceSpectra } from '../support/reference.js';
import { all, counting, FIXTURE, ownMap, recordFile, recordsOf, snapshot, until } from './support.js';

const SMALL = { M: 1, N: 13, s1: { from: 5, to: 20, count: 4 }, thetas: 5 };

async function solve(folder, options = SMALL as object, more = {}) {
  const [executor, warnings] = [counting(), [] as string[]];
  const spectra = await all(
    solveInto(folder, options as never, { executor, warn: (text) => warnings.push(text), ...more }),
  );
  return { spectra, solved: executor.solved, warnings };
}

async function read(folders, more = {}) {
  const warnings: string[] = [];
  return { spectra: await all(readRun(folders, { warn: (text) => warnings.push(text), ...more })), warnings };
}

async function stored(options = SMALL as object, more = {}) {
  const folder = scratch();
  await solve(folder, options, more);
  return folder;
}

const indices = (spectra) => spectra.map(({ parameters }) => parameters.index).sort((a, b) => a - b);
const upTo = (n: number) => [...Array(n).keys()];
const asData = (spectrum) => ({
  ...spectrum,
  parameters: JSON.parse(JSON.stringify(spectrum.parameters), (key, value) =>
    key.endsWith('Curvature') ? undefined : value,
  ),
});

function flip(path: string, at: number) {
  const bytes = readFileSync(path);
  bytes[at] ^= 1;
  writeFileSync(path, bytes);
}

describe('a store', () => {
  it('gives back each spectrum bit for bit, with its parameters, method, seed and certificate', async () => {
    const options = { ...SMALL, theta: 0.1, thetaP: 0.25 };
    const direct = await all(ensemble(options).pipe(buildPropagator(), eigenphases({ seed: 7 })));
    const folder = await stored(options, { seed: 7 });
    expect(await read(folder)).toEqual({ spectra: direct.map(asData), warnings: [] });
    expect(readdirSync(folder).sort()).toEqual(['spectra.bin', 'store.backup.json', 'store.json']);
  });

  it('has a spectrum on the disk before it emits it', async () => {
    const folder = scratch();
    const counts: number[] = [];
    await all(
      solveInto(folder, SMALL, { executor: counting() }).pipe(
        tap(() => counts.push(recordsOf(folder).length)),
      ),
    );
    expect(counts).toEqual(upTo(20).map((i) => i + 1));
  });

  it('resumes after unsubscribing, and solves only the rest', async () => {
    const folder = scratch();
    await all(solveInto(folder, SMALL, { executor: counting() }).pipe(take(7)));
    const resumed: number[] = [];
    const { spectra, solved } = await solve(folder, SMALL, { onResume: (count) => resumed.push(count) });
    expect([indices(spectra), solved, resumed]).toEqual([upTo(20), 13, [7]]);
    expect((await solve(folder)).solved).toBe(0);
  });

  it('is read at the pace of whoever takes the spectra', async () => {
    const folder = await stored();
    const releases: (() => void)[] = [];
    const reading = readRun(folder).subscribe(() => releases.push(holdSources()));
    expect(releases).toHaveLength(1);
    releases[0]();
    await until(() => releases.length > 1);
    expect(releases).toHaveLength(2);
    reading.unsubscribe();
  });

  it('begins an ensemble of 10^8 spectra with a manifest of the usual size', async () => {
    const folder = scratch();
    const huge = { ...SMALL, s1: { from: 5, to: 20, count: 1e4 }, thetas: 1e4 };
    await firstValueFrom(solveInto(folder, huge, { executor: counting(), shard: '3/7' }));
    expect(recordsOf(folder).map(({ index }) => index)).toEqual([2]);
    expect(readFileSync(join(folder, 'store.json')).length).toBeLessThan(10_000);
  });

  it('refuses a map parameter that JSON would lose', async () => {
    await expect(solve(scratch(), { M: 1, N: 5, map: ownMap(1, 'mine', { a: Infinity }) })).rejects.toThrow(
      'map.parameters.a must be a finite number',
    );
  });

  it('checks the options of the solver before it makes a folder', async () => {
    const folder = scratch();
    for (const more of [
      { executor: 3 },
      { progress: 'yes' },
      { shard: '0/2' },
      { shard: '1/21' },
      { threads: 2 },
    ])
      await expect(solve(join(folder, 'new'), SMALL, more)).rejects.toMatchObject({ _tag: 'InputError' });
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe('a store of another run', () => {
  it.each([
    [{ N: 14 }, {}, 'N = 13, not 14'],
    [{ epsilon: 0.01 }, {}, 'epsilon = 0.005, not 0.01'],
    [{ thetaP: 0.5 }, {}, 'thetaP = 0, not 0.5'],
    [{ thetas: 6 }, {}, 'an ensemble of 20 spectra, not 24'],
    [{ s1: { from: 5, to: 20, count: 5 }, thetas: 4 }, {}, 'theta = 0.8, not 0.75, at index 19'],
    [{ s1: { from: 5, to: 21, count: 4 } }, {}, 's1 = 20, not 21, at index 19'],
    [{}, { seed: 2 }, 'seed = 1, not 2'],
    [{}, { method: 'band' }, 'method = auto, not band'],
  ])('is refused and left untouched: %j %j', async (change, more, difference) => {
    const folder = await stored();
    const before = snapshot(folder);
    await expect(solve(folder, { ...SMALL, ...change }, more)).rejects.toMatchObject({
      _tag: 'InputError',
      message: expect.stringContaining(`${folder} was made with other parameters: it has ${difference}.`),
    });
    expect(snapshot(folder)).toEqual(before);
  });

  const own = (map) => ({ M: 1, N: 21, theta: 0.3, map });

  it('is told by a map that changed under the same name, when resuming and when merging', async () => {
    const folder = await stored(own(ownMap(0.4)));
    const changed = own(ownMap(0.4 + 1e-9));
    await expect(solve(folder, changed)).rejects.toThrow(
      '"mine" with the same parameters but another T or V',
    );
    await expect(solve(folder, own({ ...ownMap(0.4), T: (p) => p * p }))).rejects.toThrow('another T or V');
    await expect(read([folder, await stored(changed)])).rejects.toThrow('another T or V');
  });

  it('is not suspected for a difference in the last bits', async () => {
    const folder = await stored(own(ownMap(0.4)));
    expect((await solve(folder, own(ownMap(0.4 * (1 + 8 * Number.EPSILON))))).solved).toBe(0);
  });

  it('is told by one changed member that the manifest has no sample of', async () => {
    const maps = upTo(40).map((i) => ownMap(0.1 + i / 100));
    const folder = await stored(own(maps));
    const { files } = snapshot(folder);
    await expect(solve(folder, own(maps.with(1, ownMap(2))))).rejects.toThrow('another T or V, at index 1.');
    await expect(solve(folder, own(maps.with(1, ownMap(0.11, 'mine', { a: 2 }))))).rejects.toThrow(
      'some of its members',
    );
    expect(snapshot(folder).files).toEqual(files);
  });

  it('is not one that names the same maps in another way', async () => {
    const folder = await stored();
    const map = [5, 10, 15, 20].map((s1) => floodingMap({ s1 }));
    expect((await solve(folder, { M: 1, N: 13, thetas: 5, map })).solved).toBe(0);
  });

  it('lends no record to this one', async () => {
    const [folder, other] = [await stored(), await stored({ ...SMALL, r: 0.5 })];
    cpSync(recordFile(other), recordFile(folder));
    const { spectra, warnings } = await read(folder);
    expect(spectra).toEqual([]);
    expect(warnings[0]).toContain('is damaged');
  });
});

describe('a store of a newer format', () => {
  it('is refused and left untouched', async () => {
    const folder = await stored();
    writeFileSync(join(folder, 'store.json'), '{"format": "floodspec-run", "version": 2}');
    const before = snapshot(folder);
    await expect(solve(folder)).rejects.toThrow('has format version 2, and this floodspec knows only 1');
    await expect(read(folder)).rejects.toThrow('install a newer release');
    expect(snapshot(folder)).toEqual(before);
  });
});

describe("a folder with someone else's files", () => {
  it.each(['store.json', 'spectra.bin'])('keeps its %s', async (name) => {
    const folder = scratch();
    writeFileSync(join(folder, name), '{"mine": 1}');
    const before = snapshot(folder);
    await expect(solve(folder)).rejects.toThrow('cannot be opened');
    expect(snapshot(folder)).toEqual(before);
  });
});

describe('damage', () => {
  it('in the form of a torn last record is recomputed without a word', async () => {
    const folder = await stored();
    const whole = readFileSync(recordFile(folder));
    truncateSync(recordFile(folder), whole.length - 9);
    expect(await solve(folder)).toMatchObject({ solved: 1, warnings: [] });
    expect(readFileSync(recordFile(folder))).toEqual(whole);
  });

  it('in the middle is named, the rest opens, and resuming makes up for it', async () => {
    const folder = await stored();
    const { from, to } = recordsOf(folder)[8];
    flip(recordFile(folder), from + 130);
    const damage = `${recordFile(folder)} is damaged in bytes ${from} to ${to - 1}, after the spectrum with index 7. Those bytes were skipped.`;
    const { spectra, warnings } = await read(folder);
    expect(indices(spectra)).toEqual(upTo(20).toSpliced(8, 1));
    expect(warnings).toEqual([damage, expect.stringContaining('1 of 20 spectra is missing: index 8.')]);
    expect(await solve(folder)).toMatchObject({ solved: 1, warnings: [damage] });
    const clean = scratch();
    await read(folder, { out: clean });
    expect(await read(clean)).toMatchObject({ spectra: { length: 20 }, warnings: [] });
  });

  it('of more than a reading window is stepped over', async () => {
    const folder = await stored();
    const bytes = readFileSync(recordFile(folder));
    const cut = recordsOf(folder)[3].from;
    for (const gap of [65_533, 65_535, 200_000]) {
      writeFileSync(
        recordFile(folder),
        Buffer.concat([bytes.subarray(0, cut), Buffer.alloc(gap), bytes.subarray(cut)]),
      );
      expect(await read(folder)).toMatchObject({ spectra: { length: 20 }, warnings: { length: 1 } });
    }
  });

  it.each([
    [
      'store.json',
      (path) => writeFileSync(path, readFileSync(path, 'utf8').replace('"N": 13', '"N": 14')),
      'its checksum is wrong',
    ],
    ['store.json', (path) => truncateSync(path, 100), 'it is not JSON'],
    ['store.json', (path) => rmSync(path), 'is missing'],
    ['store.backup.json', (path) => truncateSync(path, 0), 'it is not JSON'],
  ])('to %s is named, and mended from the other copy', async (name, spoil, fault) => {
    const folder = await stored();
    spoil(join(folder, name));
    const { spectra, warnings } = await read(folder);
    expect(spectra).toHaveLength(20);
    expect(warnings).toEqual([expect.stringMatching(`${name} .*${fault}`)]);
    expect((await solve(folder)).solved).toBe(0);
    expect((await read(folder)).warnings).toEqual([]);
  });

  it('is not seen in a manifest with a byte-order mark and Windows line ends', async () => {
    const folder = await stored();
    const path = join(folder, 'store.json');
    writeFileSync(path, `\uFEFF${readFileSync(path, 'utf8').replaceAll('\n', '\r\n')}`);
    expect((await read(folder)).warnings).toEqual([]);
  });

  it('by a record that is there twice counts it once', async () => {
    const folder = await stored();
    appendFileSync(recordFile(folder), readFileSync(recordFile(folder)));
    expect(indices((await read(folder)).spectra)).toEqual(upTo(20));
    expect(indices((await solve(folder)).spectra)).toEqual(upTo(20));
  });
});

describe('the lock', () => {
  const stuck = { concurrency: 1, run: () => NEVER };
  const locks = (folder) => readdirSync(folder).filter((name) => name.endsWith('.lock'));

  it('refuses a second writer, and no reader, until the first is gone', async () => {
    const folder = scratch();
    let isOpen = false;
    const first = solveInto(folder, SMALL, { executor: stuck, onResume: () => (isOpen = true) }).subscribe();
    await until(() => isOpen);
    await expect(solve(folder)).rejects.toThrow(`is locked by another writer, process ${process.pid} on`);
    expect((await read(folder)).spectra).toEqual([]);
    first.unsubscribe();
    expect((await solve(folder)).solved).toBe(20);
  });

  it('goes to exactly one of several that ask at once', async () => {
    const folder = scratch();
    const results = await Promise.allSettled(upTo(6).map(() => lockStore(folder)));
    const won = results.filter((result) => result.status === 'fulfilled');
    won.forEach(({ value }) => value.release());
    expect(won).toHaveLength(1);
  });

  it.runIf(process.platform === 'linux')(
    "is not held by a process that has only the dead writer's id",
    async () => {
      const folder = scratch();
      const lock = await lockStore(folder);
      const [name] = locks(folder);
      lock.release();
      writeFileSync(join(folder, name.replace(/-\d+(-\w+\.lock)$/, '-1$1')), '');
      (await lockStore(folder, Infinity)).release();
      expect(locks(folder)).toEqual([]);
    },
  );

  describe('of a writer on another machine', () => {
    function foreign() {
      const folder = scratch();
      const path = join(folder, 'writer-0123456789ab-77-5-0a0b0c0d.lock');
      writeFileSync(path, 'process 77 on node9\n0\n');
      return { folder, path };
    }

    it('holds while its heart beats', async () => {
      const { folder, path } = foreign();
      const timer = setInterval(() => appendFileSync(path, '1'), 50);
      onTestFinished(() => clearInterval(timer));
      await expect(lockStore(folder)).rejects.toThrow('process 77 on node9');
    });

    it('is taken after a silence, or at once if it is old', async () => {
      const [recent, old] = [foreign(), foreign()];
      utimesSync(old.path, 0, 0);
      (await lockStore(recent.folder, 400)).release();
      (await lockStore(old.folder, Infinity)).release();
      expect([...locks(recent.folder), ...locks(old.folder)]).toEqual([]);
    });
  });

  it('stops a writer that was taken for dead', async () => {
    const folder = join(scratch(), 'store');
    mkdirSync(folder);
    const endless = solveInto(
      folder,
      { ...SMALL, N: 100, thetas: 1e6 },
      {
        executor: counting(),
        onResume: () => rmSync(join(folder, locks(folder)[0])),
      },
    );
    await expect(all(endless)).rejects.toThrow('another writer took over');
  });
});

describe('the store of format version 1 in the fixtures', () => {
  const options = { M: 1, N: 13, s1: { from: 10, to: 20, count: 2 }, thetas: 10 };

  it("opens, and holds LAPACK's phases", async () => {
    const { spectra, warnings } = await read(FIXTURE);
    expect(indices(spectra)).toEqual(upTo(20).filter((index) => index !== 19));
    expect(warnings).toEqual([expect.stringContaining('1 of 20 spectra is missing: index 19.')]);
    const known = referenceSpectra.filter(({ N }) => N === 13);
    expect(known).toHaveLength(2);
    for (const { s1, theta, phases } of known) {
      const found = spectra.find(
        ({ parameters }) => parameters.theta === theta && parameters.map.parameters.s1 === s1,
      )!;
      expect(found).toMatchObject({
        method: 'dense',
        seed: 1,
        blocks: 1,
        certificate: { levels: 13, tolerance: 1e-8 },
      });
      phases.forEach((phase, n) => expect(Math.abs(found.phases[n] - phase)).toBeLessThan(1e-12));
    }
  });

  it('resumes at its torn last record', async () => {
    const folder = scratch();
    cpSync(FIXTURE, folder, { recursive: true });
    const { spectra, solved, warnings } = await solve(folder, options);
    expect([indices(spectra), solved, warnings]).toEqual([upTo(20), 1, []]);
  });
});
