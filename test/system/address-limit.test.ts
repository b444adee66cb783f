/** The command and the library under `ulimit -v`. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { FIG3B, sizeOf, until } from '../store/support.js';
import { BIN, floodspecJson, scratch } from '../support/cli.js';
import { redis } from '../support/queue.js';

/** Runs `node ARGS`, where a shell reads the arguments and "$1" is the command's file. */
function limited(args: string, { gibibytes = 8, input = '' } = {}) {
  const child = spawn('bash', [
    '-c',
    `ulimit -v ${gibibytes * 2 ** 20}; exec "$0" ${args}`,
    process.execPath,
    BIN,
  ]);
  onTestFinished(() => void child.kill('SIGKILL'));
  child.stdin.end(input);
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (text) => (output.stdout += text));
  child.stderr.on('data', (text) => (output.stderr += text));
  // The streams close only when every process that holds them has ended.
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, ...output }));
  return { child, output, ended };
}

async function jsonOf(...args: Parameters<typeof limited>) {
  const { status, stdout, stderr } = await limited(...args).ended;
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const secondProcess = ({ pid }) => Number(readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8'));

it("the main job gives LAPACK's counts at 8 GiB, even if it asks for more threads than fit", async () => {
  expect((await jsonOf('"$1" spacings --preset fig3b --threads 64 --json')).counts).toEqual(FIG3B.counts);
});

it('a solver whose memory has to move gives the phases of another without a limit', async () => {
  const job = 'eigenphases -M 89 -N 1501 --theta 0.3 --method';
  const { phases } = await floodspecJson(`${job} filter`);
  expect(await jsonOf(`"$1" ${job} dense --json`, { gibibytes: 2 })).toMatchObject({
    method: 'dense',
    phases: phases.map((phase) => expect.closeTo(phase, 9)),
  });
});

it('what does not fit ends with the cure', async () => {
  const args = '"$1" eigenphases -M 89 -N 8001 --theta 0.3 --method dense';
  expect(await limited(args, { gibibytes: 1.25 }).ended).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/error: .*ulimit -v allows this process 1.25 GiB .* raise that limit/),
  });
});

it('the exit status, standard input and other descriptors pass through', async () => {
  expect(await limited('"$1" spacings -M 0 -N 5').ended).toMatchObject({ status: 2, stdout: '' });
  const input = '{"M": 1, "N": 13}';
  expect((await jsonOf('"$1" eigenphases --json --config /dev/fd/3 3< <(cat)', { input })).N).toBe(13);
  expect((await jsonOf('"$1" eigenphases --json --config <(cat)', { input })).N).toBe(13);
  const levels = Array.from({ length: 200 }, (_, i) => i + Math.sin(i * i) / 3).join('\n');
  expect(await limited('"$1" analyze -', { input: levels }).ended).toMatchObject({ status: 0 });
});

it.each(['SIGINT', 'SIGTERM', 'SIGKILL'] as const)('%s ends both processes', async (signal) => {
  const folder = scratch();
  const { child, ended } = limited(`"$1" spacings -M 1 -N 13 --thetas 100000000 --out ${folder}`);
  await until(() => sizeOf(folder) > 0);
  child.kill(signal);
  expect(await ended).toMatchObject({ signal });
});

it('a worker stops in order when Ctrl-C reaches both processes', async () => {
  const { child, output, ended } = limited(`"$1" worker --redis '${(await redis()).url}'`);
  await until(() => output.stderr.includes('Taking jobs'));
  process.kill(secondProcess(child), 'SIGINT');
  child.kill('SIGINT');
  expect(await ended).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Stopped after 0 spectra'),
  });
});

const program = (body: string) => `
  import { buildPropagator, eigenphases, ensemble } from './dist/index-node.js';
  import { threadExecutor } from './dist/node.js';
  import { lastValueFrom } from 'rxjs';
  const executor = threadExecutor(2);
  const solve = (members, method) => lastValueFrom(ensemble(members).pipe(buildPropagator(), eigenphases({ executor, method })));
  ${body}`;

it('the library names the cure', async () => {
  const input = program(
    'await solve({ M: 5, N: 63 }).catch(({ _tag, message }) => console.log(_tag, message));',
  );
  expect((await limited('--input-type=module', { input, gibibytes: 16 }).ended).stdout).toMatch(
    /^ResourceError .*start Node .* with --disable-wasm-trap-handler/,
  );
});

it.each(['filter', 'divide'])(
  'with the cure, teams solve one spectrum after another by %s',
  async (method) => {
    const input = program(`const found = [];
    for (const N of [10_002, 10_000]) found.push(await solve({ M: 793, N }, '${method}'));
    console.log(JSON.stringify(found.map(({ method, certificate }) => [method, certificate.passed])));`);
    expect(await jsonOf('--disable-wasm-trap-handler --input-type=module', { input })).toEqual([
      [method, true],
      [method, true],
    ]);
  },
);
