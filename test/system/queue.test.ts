import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Queue } from 'bullmq';
import { expect, it } from 'vitest';
import { buildPropagator, eigenphases, ensemble } from '../../src/index.js';
import { readRun } from '../../src/node.js';
import { all, FIG3B, freePort, ownMap, recordsOf, until } from '../store/support.js';
import { floodspec, floodspecJson, scratch } from '../support/cli.js';
import { background, onQueue, PASSWORD, redis, worker } from '../support/queue.js';

/** One job that takes many minutes. */
const ENDLESS = 'spacings -M 21 -N 300001 --theta 0.3 --method filter';

it("two workers, one killed in a job, and a restart of Redis give LAPACK's counts", async () => {
  const { url, port, client, up, down, active } = await redis();
  const folder = scratch();
  const run = background(`spacings --preset fig3b --redis ${url} --out ${folder} --json`);
  await until(() => run.output.stderr.includes(`Redis at 127.0.0.1:${port} has no workers`));

  // The first worker is frozen at a moment when it holds a job, and then killed.
  const victim = worker(url);
  await until(() => recordsOf(folder).length > 20);
  let held: string[] = [];
  await until(async () => {
    victim.child.kill('SIGSTOP');
    await client.ping();
    held = await active();
    return held.length > 0 || !victim.child.kill('SIGCONT');
  });
  victim.child.kill('SIGKILL');
  const survivor = background(`worker --redis redis://127.0.0.1:${port} --threads 1`, {
    env: { FLOODSPEC_REDIS_PASSWORD: PASSWORD },
  });
  const before = recordsOf(folder).length;
  await until(() => recordsOf(folder).length > before + 50);

  survivor.child.kill('SIGSTOP');
  await down();
  await until(() => run.output.stderr.includes('does not answer'));
  expect(recordsOf(folder).length).toBeLessThan(950);
  await up();
  survivor.child.kill('SIGCONT');

  const { status, stdout, stderr } = await run.ended;
  expect(status, stderr).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ spectra: 950, counts: FIG3B.counts, overflow: FIG3B.overflow });
  expect(recordsOf(folder)).toHaveLength(950);
  survivor.child.kill('SIGTERM');
  expect(await survivor.ended).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/Stopped after \d+ spectra/),
  });
  const files = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'latin1'));
  expect([stdout, stderr, victim.output.stderr, survivor.output.stderr, ...files].join()).not.toContain(
    's3cret',
  );
});

it("a long solve keeps its lock, a killed worker's goes to another, and an abandoned one ends", async () => {
  const { url, client, active } = await redis();
  const first = worker(url);
  const run = background(`${ENDLESS} --redis ${url}`);
  await until(async () => (await active()).length > 0);
  const key = `bull:floodspec:${(await active())[0]}`;
  const [token, expiry] = [await client.get(`${key}:lock`), await client.pexpiretime(`${key}:lock`)];
  await until(async () => (await client.pexpiretime(`${key}:lock`)) > expiry);
  expect(await client.get(`${key}:lock`)).toBe(token);

  worker(url);
  first.child.kill('SIGKILL');
  await until(async () => ![token, null].includes(await client.get(`${key}:lock`)));

  run.child.kill('SIGKILL');
  await run.ended;
  const [wanted] = await client.keys('floodspec:wanted:*');
  expect(await client.ttl(wanted)).toBeGreaterThan(0);
  await client.expire(wanted, 0);
  await until(async () => (await active()).length === 0);
  expect(
    await client
      .keys('floodspec:answers:*')
      .then((keys) => Promise.all(keys.map((list) => client.lrange(list, 0, -1))))
      .then(String),
  ).not.toContain('claims');
});

it('a worker that is told to stop hands its job back', async () => {
  const { url, client, active } = await redis();
  const first = worker(url);
  background(`${ENDLESS} --redis ${url}`);
  await until(async () => (await active()).length > 0);
  first.child.kill('SIGTERM');
  expect(await first.ended).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Stopped after 0 spectra'),
  });
  await until(async () => (await client.llen('bull:floodspec:wait')) === 1);
});

it("users' own maps run on the queue, two runs at once, beside a job that is not sound", async () => {
  const { url, client } = await redis();
  const { output } = worker(url);
  const queue = new Queue('floodspec', { connection: client });
  await queue.add('solve', { protocol: 1, run: 'r', batch: 'b', jobs: 'process.exit()' });
  const phasesOf = async (spectra) =>
    (await all<{ parameters; phases }>(spectra))
      .sort((a, b) => a.parameters.index - b.parameters.index)
      .flatMap(({ phases }) => [...phases]);
  await Promise.all(
    [0.4, 0.7].map(async (strength) => {
      const options = { M: 1, N: 34, thetas: 50, map: ownMap(strength) };
      const remote = await phasesOf(onQueue(options, url));
      const local = await phasesOf(ensemble(options).pipe(buildPropagator(), eigenphases()));
      // The command has fused multiply-add and this process may not, so the last bits differ.
      expect(remote).toEqual(local.map((phase) => expect.closeTo(phase, 12)));
    }),
  );
  await expect(all(onQueue({ M: 1, N: 5, map: ownMap(NaN) }, url))).rejects.toMatchObject({
    _tag: 'SolveError',
    message: expect.stringContaining('T or V is not finite'),
  });
  expect(output.stderr).toContain('cannot read it: jobs must be');
});

it('a wrong or missing password is named, and not shown', async () => {
  const { port } = await redis();
  for (const [login, reason] of [
    [':s3cret@', 'the user or the password is wrong'],
    ['', 'it asks for a password'],
  ]) {
    const { status, stderr } = await floodspec(
      `spacings -M 1 -N 13 --redis redis://${login}127.0.0.1:${port}`,
    );
    expect([status, stderr]).toEqual([1, expect.stringContaining(reason)]);
    expect(stderr).not.toContain('s3cret');
  }
});

it('a Redis Cluster is refused by the run and by the worker, with and without its slots', async () => {
  const { url, client } = await redis('--cluster-enabled', 'yes', '--cluster-port', `${await freePort()}`);
  const expectRefusal = async (command: string) =>
    expect(await floodspec(command)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: .* is a Redis Cluster, .* Take a single Redis server/),
    });
  await expectRefusal(`worker --redis ${url}`);
  await client.call('cluster', 'addslotsrange', 0, 16383);
  await until(async () => (await client.cluster('INFO')).includes('cluster_state:ok'));
  await expectRefusal(`worker --redis ${url}`);
  await expectRefusal(`spacings -M 1 -N 13 --redis ${url}`);
  await expectRefusal(`worker --redis ${url}/2`);
});

it.each(['-bzpopmin', '-evalsha -eval', '-rpush', '-xadd'])(
  'under the rule %s a worker ends with the cause',
  async (rule) => {
    const { url, port, client } = await redis();
    await client.acl('SETUSER', 'narrow', 'on', '>word', '~*', '+@all', ...rule.split(' '));
    background(`spacings -M 1 -N 13 --redis ${url}`);
    expect(await worker(`redis://narrow:word@127.0.0.1:${port}`).ended).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/error: .* refuses a command: .*Give its user the rules/),
    });
  },
);

it('a sweep runs on the queue in two shards, under rules that forbid INFO, to the rows of a plain one', async () => {
  const [{ port, client }, folder] = [await redis(), scratch()];
  await client.acl('SETUSER', 'u', ...'on >word +@all -@dangerous ~floodspec:* ~bull:floodspec:*'.split(' '));
  const url = `redis://u:word@127.0.0.1:${port}`;
  const sweep = 'sweep --map standard --over K=7,8,9 -N 55 --thetas 2';
  const rowsOf = async (more = '') =>
    (await floodspecJson(sweep + more)).rows.map(({ value, meanRatio }) => [
      value,
      meanRatio.value.toFixed(10),
    ]);
  const { child, ended } = worker(url);
  const plain = await rowsOf();
  const shards = await Promise.all(
    [1, 2].map((i) => rowsOf(` --redis ${url} --shard ${i}/2 --out ${folder}`)),
  );
  expect(shards).toEqual([[plain[0], plain[2]], [plain[1]]]);
  child.kill('SIGTERM');
  expect(await ended).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^Taking jobs.*\nStopped after 6 spectra.\n$/),
  });
  // With no worker left, all must come from the folder.
  expect(await rowsOf(` --redis ${url} --out ${folder}`)).toEqual(plain);
});

it('divide runs on a worker, into a store, to the counts of dense', async () => {
  const [{ url }, folder] = [await redis(), scratch()];
  const rings = 'spacings --map rotor --kick 7 -M 233 -N 811 --theta 0.3 --thetas 2';
  worker(url);
  const queued = await floodspecJson(`${rings} --method divide --redis ${url} --out ${folder}`);
  expect(queued.counts).toEqual((await floodspecJson(`${rings} --method dense`)).counts);
  const here = scratch();
  await floodspecJson(`${rings} --method divide --out ${here}`);
  const [theirs, ours] = await Promise.all([folder, here].map((store) => all(readRun(store))));
  expect(theirs.map(({ method }) => method)).toEqual(['divide', 'divide']);
  // A worker that did not get the Bloch phase apart from the map would round differently.
  expect(new Set(theirs.map(({ phases }) => phases.join()))).toEqual(
    new Set(ours.map(({ phases }) => phases.join())),
  );
});
