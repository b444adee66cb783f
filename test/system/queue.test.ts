import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Queue, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { expect, it, onTestFinished } from 'vitest';
import { answersKey, encodeAnswer } from '../../src/execution/queue/queue-messages.js';
import { buildPropagator, eigenphases, ensemble } from '../../src/index.js';
import { queueExecutor } from '../../src/node.js';
import { all, FIG3B, freePort, ownMap, recordsOf, until } from '../store/support.js';
import { floodspec, scratch, start } from '../support/cli.js';

const PASSWORD = 's3cret/#x';

/** A Redis of this test's own. It keeps nothing on disk, so a restart empties it. */
async function redis() {
  const port = await freePort();
  const args = [
    '--port',
    `${port}`,
    '--bind',
    '127.0.0.1',
    '--save',
    '',
    '--requirepass',
    PASSWORD,
    '--dir',
    scratch(),
  ];
  let server;
  const up = async () => {
    server = spawn('redis-server', args);
    let log = '';
    server.stdout.on('data', (text) => (log += text));
    await once(server, 'spawn');
    await until(() => log.includes('Ready to accept connections') || server.exitCode !== null);
    expect(server.exitCode, log).toBeNull();
  };
  const down = () => (server.kill('SIGKILL'), once(server, 'exit'));
  await up();
  const client = new Redis({ host: '127.0.0.1', port, password: PASSWORD, maxRetriesPerRequest: null }).on(
    'error',
    () => undefined,
  );
  onTestFinished(() => {
    client.disconnect();
    server.kill('SIGKILL');
  });
  const active = () => client.lrange('bull:floodspec:active', 0, -1);
  return {
    port,
    url: `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`,
    client,
    up,
    down,
    active,
  };
}

function background(...args: Parameters<typeof start>) {
  const started = start(...args);
  onTestFinished(() => void started.child.kill('SIGKILL'));
  return started;
}

const worker = (url: string) => background(`worker --redis ${url} --threads 1`);
const onQueue = (options, url: string) =>
  ensemble(options).pipe(
    buildPropagator(),
    eigenphases({ executor: queueExecutor(url, { warn: () => undefined }) }),
  );

/** One job that takes many minutes. */
const ENDLESS = 'spacings -M 21 -N 300001 --theta 0.3';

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

it.each([
  [
    'wrong levels',
    (batch) =>
      encodeAnswer({ batch, worker: 'w', claims: [{ method: 'dense', phases: Float64Array.of(1, 2, 3) }] }),
    'the answer of worker w failed the certificate',
  ],
  [
    'too few answers',
    (batch) => encodeAnswer({ batch, worker: 'w', claims: [] }),
    'sent 0 answers to 1 jobs',
  ],
  ['nonsense', () => '{', 'A worker sent what cannot be read'],
  ['nothing but an error', () => expect.fail('out of order'), 'A job failed on the queue: out of order'],
])('a worker that sends %s ends the run with an error', async (_, answer, message) => {
  const { url, client } = await redis();
  const faulty = new Worker(
    'floodspec',
    ({ data }) => client.rpush(answersKey(data.run), answer(data.batch)),
    { connection: client },
  );
  await expect(all(onQueue({ M: 1, N: 3 }, url))).rejects.toThrow(message);
  await faulty.close();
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
