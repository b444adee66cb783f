import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readRun, solveInto } from '../../src/node.js';
import { BIN, floodspec, floodspecJson, scratch, start } from '../support/cli.js';
import {
  all,
  counting,
  FIG3A,
  FIXTURE,
  freePort,
  ownMap,
  recordsOf,
  sizeOf,
  snapshot,
  until,
} from '../store/support.js';

const SMALL = 'spacings -M 1 -N 13 --s1 5:20:4 --thetas 25 --threads 1';
const limited = (kibibytes: number, args: string) =>
  spawnSync(
    'bash',
    ['-c', `ulimit -f ${kibibytes}; exec "$@"`, '-', process.execPath, BIN, ...args.split(' ')],
    { encoding: 'utf8' },
  );

describe('spacings --out', () => {
  it('prints what a plain run does, and so does merge, on any bins', async () => {
    const folder = scratch();
    const plain = await floodspecJson(`${SMALL} --bins 7`);
    expect((await floodspecJson(`${SMALL} --out ${folder}`)).store).toEqual({
      size: 100,
      read: 0,
      solved: 100,
    });
    const store = { size: 100, read: 100, solved: 0 };
    expect(await floodspecJson(`${SMALL} --out ${folder} --bins 7`)).toEqual({ ...plain, store });
    expect(await floodspecJson(`merge ${folder} --bins 7`)).toEqual({
      ...plain,
      store: { ...store, missing: { count: 0, indices: [], shards: [] } },
    });
  });

  it("refuses a second writer, and is not blocked by a killed one's lock", async () => {
    const folder = scratch();
    const args = `spacings -M 21 -N 265 --thetas 1000000 --threads 1 --out ${folder}`;
    const first = start(args);
    await until(() => sizeOf(folder) > 0);
    const second = await floodspec(args);
    first.child.kill('SIGKILL');
    await first.ended;
    expect(second).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`another writer, process ${first.child.pid}`),
    });
    expect(readdirSync(folder).filter((name) => name.endsWith('.lock'))).toHaveLength(1);
    expect(await floodspecJson(`${args} --shard 1/1000000`)).toMatchObject({ spectra: 1 });
    expect(readdirSync(folder)).toHaveLength(3);
  });

  it.each([
    [4, 'store.json'],
    [20, 'spectra.bin'],
  ])('says so when there is room for only %d KiB, and resumes', async (room, file) => {
    const folder = scratch();
    expect(limited(room, `${SMALL} --out ${folder}`)).toMatchObject({
      status: 1,
      stdout: '',
      stderr: `error: Could not write ${join(folder, file)}: the file has reached the largest size allowed. The spectra stored so far are safe. Make room, and the same command resumes.\n`,
    });
    const read = recordsOf(folder).length;
    expect(read > 0).toBe(file === 'spectra.bin');
    const store = { size: 100, read, solved: 100 - read };
    expect(await floodspecJson(`${SMALL} --out ${folder}`)).toEqual({
      ...(await floodspecJson(SMALL)),
      store,
    });
  });

  it('loads neither BullMQ nor ioredis', async () => {
    const folder = scratch();
    const spy = join(folder, 'spy.cjs');
    writeFileSync(spy, "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')))");
    const env = { NODE_OPTIONS: `--require ${spy}` };
    expect(
      (await floodspec(`${SMALL} --redis redis://127.0.0.1:${await freePort()}`, { env })).stderr,
    ).toMatch(/node_modules.ioredis/);
    for (const args of [`${SMALL} --out ${folder}`, '--help'])
      expect((await floodspec(args, { env })).stderr).not.toMatch(/bullmq|ioredis/);
  });
});

describe('four shards', () => {
  it("merge to LAPACK's counts in any order, count an overlap once, and name what is missing", async () => {
    const root = scratch();
    const [a, b, c, d, half] = ['1/4', '2/4', '3/4', '4/4', '2/8'].map((shard) => ({
      shard,
      toString: () => join(root, shard.replace('/', '-')),
    }));
    const parts = await Promise.all(
      [a, b, c, d, half].map((part) =>
        floodspecJson(`spacings --preset fig3a --threads 1 --shard ${part.shard} --out ${part}`),
      ),
    );
    expect(parts.map(({ spectra }) => spectra)).toEqual([5000, 5000, 5000, 5000, 2500]);

    const whole = await floodspecJson(`merge ${a} ${b} ${c} ${d}`);
    expect(whole).toMatchObject({ spectra: 20_000, counts: FIG3A.counts, overflow: FIG3A.overflow });
    expect(await floodspecJson(`merge ${d} ${half} ${b} ${a} ${c} ${a}`)).toEqual(whole);

    const joined = join(root, 'joined');
    const partial = await floodspecJson(`merge ${d} ${a} ${b} --out ${joined}`);
    expect(partial.store.missing).toMatchObject({
      count: 5000,
      shards: [{ shard: '3/4', count: 5000, of: 5000 }],
    });
    expect(partial.warnings).toContainEqual(
      expect.stringContaining('5000 of 20000 spectra are missing: all in shard 3/4; indices 2, 6, 10,'),
    );
    expect(await floodspecJson(`merge ${c} ${joined} --out ${joined}`)).toEqual(whole);
    expect(recordsOf(joined)).toHaveLength(20_000);
    expect(readdirSync(joined)).toHaveLength(3);
  });
});

describe('export', () => {
  it('writes CSV that reads back bit for bit, in the order of the ensemble', async () => {
    const spectra = await all(readRun(FIXTURE, { warn: () => undefined }));
    const { stdout, stderr } = await floodspec(['export', FIXTURE]);
    const [header, ...rows] = stdout.trimEnd().split('\n');
    expect(header).toMatch(/^index,phase_0,.*,phase_12$/);
    expect(rows.map((row) => row.split(',').map(Number))).toEqual(
      spectra.map(({ parameters, phases }) => [parameters.index, ...phases]),
    );
    expect(stderr).toContain('1 of 20 spectra is missing');
  });

  it("keeps a user's text from becoming a formula or a column", async () => {
    const folder = scratch();
    await all(
      solveInto(
        folder,
        { M: 1, N: 5, map: ownMap(1, '=1+1,"x"\n\x1b', { 'a,b': -2 }) },
        { executor: counting() },
      ),
    );
    const { stdout } = await floodspec(`export ${folder} --what parameters`);
    expect(stdout).toContain('map,"map_a,b",method');
    expect(stdout).toContain(`,"'=1+1,""x""\uFFFD\uFFFD",-2,dense,`);
  });

  it('leaves an earlier file as it was when there is no room', () => {
    const folder = scratch();
    writeFileSync(join(folder, 'run.npz'), 'earlier');
    const { status, stderr } = limited(1, `export ${FIXTURE} --out ${folder}/run.npz`);
    expect([status, stderr]).toEqual([1, expect.stringContaining(`Could not write ${folder}/run.npz`)]);
    expect([readdirSync(folder), readFileSync(join(folder, 'run.npz'), 'utf8')]).toEqual([
      ['run.npz'],
      'earlier',
    ]);
  });
});

describe('bad input', () => {
  it.each([
    [`${SMALL} --shard 0/4`, '--shard must be i/n with i from 1 to n'],
    [`${SMALL} --shard 1/101`, '--shard divides 100 spectra into 101 shares'],
    [`${SMALL} --batches 4`, '--batches belongs to a queue'],
    [`${SMALL} --out v1`, 'store v1 was made with other parameters: it has s1 = 10, not 5.'],
    [`${SMALL} --out v1/store.json`, 'is not a folder'],
    ['merge nowhere', 'store nowhere does not exist'],
    ['merge .', 'store . has no store.json'],
    ['export v1 --out v1/store.json', '--out v1/store.json is part of a store'],
    ['export v1 --out run.txt', '--out must end in .csv, .json, .npy, .npz'],
    ['export v1 --out run.csv --format npy', '--out ends in .csv, but the format is npy'],
    ['worker', '--redis is missing'],
  ])('%s', async (args, message) => {
    const cwd = scratch();
    cpSync(FIXTURE, join(cwd, 'v1'), { recursive: true });
    const before = snapshot(join(cwd, 'v1'));
    expect(await floodspec(args, { cwd })).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
    expect(snapshot(join(cwd, 'v1'))).toEqual(before);
  });
});

describe('a Redis that cannot be had', () => {
  it('is named without its password, wherever that came from', async () => {
    const [port, cwd] = [await freePort(), scratch()];
    writeFileSync(join(cwd, 'queue.json'), JSON.stringify({ redis: `redis://me:s3cret@127.0.0.1:${port}` }));
    for (const args of [`${SMALL} --config queue.json`, `worker --redis redis://127.0.0.1:${port}`]) {
      expect(await floodspec(args, { cwd, env: { FLOODSPEC_REDIS_PASSWORD: 's3cret' } })).toMatchObject({
        status: 1,
        stdout: '',
        stderr: `error: Could not reach Redis at 127.0.0.1:${port}: connect ECONNREFUSED 127.0.0.1:${port}. Check that it runs, and check the URL.\n`,
      });
    }
  });

  it.each([
    ['stays silent', () => undefined, 'no answer within 4 s'],
    ['quotes the login', (socket) => socket.write('-ERR what is s3cret?\r\n'), 'ERR what is ***?'],
  ])('is reported if it %s', async (_, answer, reason) => {
    // One answer to each command, whose first line begins with a star, however they are packed.
    const server = createServer((socket) =>
      socket
        .on('error', () => undefined)
        .on('data', (bytes) =>
          String(bytes)
            .match(/\*/g)
            ?.forEach(() => answer(socket)),
        ),
    );
    const port = await freePort();
    await new Promise<void>((resolve) => server.listen(port, '127.0.0.1', resolve));
    const { status, stderr } = await floodspec(`${SMALL} --redis redis://:s3cret@127.0.0.1:${port}`);
    server.close();
    expect([status, stderr]).toEqual([1, expect.stringContaining(reason)]);
    expect(stderr).not.toContain('s3cret');
  });
});
