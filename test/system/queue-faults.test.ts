import { Worker } from 'bullmq';
import { concat, interval, map, NEVER, Subject, take, throwError } from 'rxjs';
import { expect, it, onTestFinished } from 'vitest';
import { decode, orThrow } from '../../src/base/decode.js';
import { answersKey, encodeAnswer } from '../../src/execution/queue/queue-messages.js';
import { work } from '../../src/execution/queue/queue-worker.js';
import { redisUrl } from '../../src/execution/queue/redis-address.js';
import { inlineExecutor } from '../../src/index.js';
import { all, FIG3B, ownMap, until } from '../store/support.js';
import { floodspec } from '../support/cli.js';
import { onQueue, redis, worker } from '../support/queue.js';

/** A worker of floodspec's own, on a machine whose solver is `run`. */
async function workerWith(url: string, run) {
  const stop = new Subject<void>();
  onTestFinished(() => stop.next());
  let ended;
  const name = await new Promise<string>((onReady) => {
    const address = orThrow(decode(redisUrl, url, 'url'));
    ended = work({ address, executor: { concurrency: 1, run }, stop, onReady, warn: () => undefined }).catch(
      (error) => error,
    );
  });
  return { name, ended };
}

const spoiling = (spoil) => (jobs) =>
  inlineExecutor
    .run(jobs, 1)
    .pipe(map((event) => ('outcomes' in event ? { outcomes: event.outcomes.map(spoil) } : event)));
const offByALittle = spoiling((found) => ({
  ...found,
  phases: found.phases.with(0, found.phases[0] + 1e-4),
}));

async function soundWorker(url: string) {
  const started = worker(url);
  await until(() => started.output.stderr.includes('Taking jobs'));
  return started;
}

it("with one of two workers faulty a run gives LAPACK's counts, names that worker, and stops it", async () => {
  const { url } = await redis();
  const [sound, faulty] = [await soundWorker(url), await workerWith(url, offByALittle)];
  const { status, stdout, stderr } = await floodspec(`spacings --preset fig3b --redis ${url} --json`);
  expect(status, stderr).toBe(0);
  const { spectra, counts, warnings } = JSON.parse(stdout);
  expect([spectra, counts]).toEqual([950, FIG3B.counts]);
  expect(warnings.filter((text) => text.includes('faulty'))).toEqual([
    expect.stringContaining(`Worker ${faulty.name} is faulty, and was told to stop`),
  ]);
  expect((await faulty.ended).message).toMatch(/found this worker faulty.*failed the certificate/);
  expect(sound.child.exitCode).toBeNull();
});

it.each([
  ['finds no solution', spoiling(() => ({ failure: 'no method passed' })), 'no method passed'],
  [
    'loses its threads',
    () => throwError(() => new Error('A worker thread failed')),
    'A worker thread failed',
  ],
])('a worker that %s where another succeeds is stopped', async (_, run, reason) => {
  const { url } = await redis();
  await workerWith(url, inlineExecutor.run);
  const faulty = await workerWith(url, run);
  expect(await all(onQueue({ M: 1, N: 34, thetas: 30 }, url))).toHaveLength(30);
  expect((await faulty.ended).message).toContain(reason);
});

it('a job that fails everywhere ends the run with its parameters, and no worker is blamed', async () => {
  const { url, client } = await redis();
  await Promise.all([1, 2].map(() => workerWith(url, inlineExecutor.run)));
  await expect(all(onQueue({ M: 1, N: 5, map: ownMap(NaN) }, url))).rejects.toMatchObject({
    _tag: 'SolveError',
    parameters: { M: 1, N: 5 },
    message: expect.stringMatching(/N = 5.*T or V is not finite.*1 more worker failed too/),
  });
  expect(await client.keys('floodspec:dismissed:*')).toEqual([]);
});

it('a lone worker that sends false levels ends the run, and is stopped', async () => {
  const { url } = await redis();
  const { name, ended } = await workerWith(url, offByALittle);
  await expect(all(onQueue({ M: 1, N: 5 }, url))).rejects.toThrow(`worker ${name} failed the certificate`);
  expect((await ended).message).toContain('found this worker faulty');
});

it('a worker that hangs but keeps its lock loses its batch to another, and alone it ends the run', async () => {
  const beside = async () => {
    const { url, active } = await redis();
    const hanging = await workerWith(url, () => NEVER);
    const run = all(onQueue({ M: 1, N: 5 }, url));
    await until(async () => (await active()).length > 0);
    await workerWith(url, inlineExecutor.run);
    expect(await run).toHaveLength(1);
    expect((await hanging.ended).message).toContain('it made no progress for 20 s');
  };
  const alone = async () => {
    const { url } = await redis();
    const { name } = await workerWith(url, () => NEVER);
    await expect(all(onQueue({ M: 1, N: 5 }, url))).rejects.toThrow(
      `no progress for 20 s (on worker ${name})`,
    );
  };
  const slow = async () => {
    const { url } = await redis();
    const creeping = interval(4000).pipe(
      take(6),
      map((step) => ({ progress: (step + 1) / 10 })),
    );
    await workerWith(url, (jobs) => concat(creeping, inlineExecutor.run(jobs, 1)));
    expect(await all(onQueue({ M: 1, N: 5 }, url))).toHaveLength(1);
  };
  await Promise.all([beside(), alone(), slow()]);
});

const STRANGERS = [
  [
    'too few answers',
    (batch) => encodeAnswer({ batch, worker: 'w', claims: [] }),
    'sent 0 answers to 1 jobs',
  ],
  ['half an answer', (batch) => JSON.stringify({ batch, worker: 'w' }), 'cannot be read (on worker w)'],
  ['nonsense', () => '{', 'cannot be read (on a worker without a name)'],
  ['nothing but an error', () => expect.fail('out of order'), 'out of order (on a worker without a name)'],
] as const;

async function meetStranger([kind, answer, reason]: (typeof STRANGERS)[number]) {
  const { url, client } = await redis();
  const send = ({ data }) => client.rpush(answersKey(data.run), answer(data.batch));
  const stranger = new Worker('floodspec', send, { connection: client });
  await expect(all(onQueue({ M: 1, N: 3 }, url)), kind).rejects.toMatchObject({
    parameters: { N: 3 },
    message: expect.stringContaining(reason),
  });
  await workerWith(url, inlineExecutor.run);
  expect(await all(onQueue({ M: 1, N: 3, thetas: 2 }, url)), kind).toHaveLength(2);
  await stranger.close();
}

// Side by side, as they mostly wait.
it('a worker that sends rubbish and will not stop ends a run only while it is alone', async () => {
  await Promise.all(STRANGERS.map(meetStranger));
});
