/** The package as a stranger gets it: from `npm pack`'s file and from a git URL, in an empty folder. */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { rolldown } from 'rolldown';
import { build, createServer, preview } from 'vite';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { launchBrowser } from '../support/browser.js';
import { reference } from '../support/reference.js';

const root = mkdtempSync(join(tmpdir(), 'floodspec-install-'));
const source = join(root, 'source');
const expected = reference('histograms')[1].counts;

/** Without npm's variables for this project, which would point an install back at it. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/i.test(name),
  ),
);
const run = async (cwd, program, ...args) =>
  (
    await promisify(execFile)(program, args, { cwd, env }).catch(({ message, stdout }) =>
      Promise.reject(new Error(message + stdout)),
    )
  ).stdout;

const PROGRAM = `
import { buildPropagator, eigenphases, ensemble, histogram, presets, transformToBand, unfold, type Histogram } from 'floodspec';
import { lastValueFrom } from 'rxjs';

const stream = ensemble(presets.fig3b).pipe(buildPropagator(), transformToBand(), eigenphases(), unfold(), histogram());
const total: Histogram = await lastValueFrom(stream);
console.log(JSON.stringify(total.counts));

// @ts-expect-error Stages in the wrong order do not compile.
ensemble(presets.fig3b).pipe(eigenphases(), buildPropagator());
// @ts-expect-error Nor does a histogram of spectra that were not unfolded.
ensemble(presets.fig3b).pipe(buildPropagator(), eigenphases(), histogram());
`;

const WITH_PEERS = `
import fc from 'fast-check';
import { ensemble, histogram, pacedMap, pausable, solveEach, sweep, unfold } from 'floodspec';
import { binOptions } from 'floodspec/codecs';
import { checkQuantumMap, parameterSets } from 'floodspec/properties';
import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { filter, lastValueFrom, map, of } from 'rxjs';

fc.assert(fc.property(parameterSets({ maxN: 12, thetaP: true }), checkQuantumMap), { numRuns: 5 });
await lastValueFrom(sweep({ M: 1, over: { N: [13] } }));
const spectra = ensemble({ M: 5, N: 63 }).pipe(solveEach(), filter(E.isRight), map(({ right }) => right));
const { total } = await lastValueFrom(spectra.pipe(pausable(of(false)), pacedMap(async (one) => one), unfold(), histogram()));
console.log(total, t.type({ view: binOptions }).is({ view: { bins: 4 } }));
`;

beforeAll(async () => {
  const files = await run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter(existsSync)) cpSync(file, join(source, file));
  await run(source, 'git', 'init', '-q');
  await run(source, 'git', 'add', '.');
  await run(
    source,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '-qm',
    'Source',
  );
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

let tarball: Promise<string> | undefined;
const packed = () => (tarball ??= pack());

async function pack() {
  symlinkSync(resolve('node_modules'), join(source, 'node_modules'));
  return join(
    root,
    (await run(source, 'npm', 'pack', '--silent', '--pack-destination', root)).trim().split('\n').at(-1)!,
  );
}

describe.each([
  ['pack', packed],
  ['git', async () => `git+file://${source}`],
])('installed from %s', (name, locate) => {
  const app = join(root, name);
  const command = join(app, 'node_modules/.bin/floodspec');

  beforeAll(async () => {
    mkdirSync(app);
    writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }');
    await run(app, 'npm', 'install', '--prefer-offline', await locate());
    writeFileSync(join(app, 'main.ts'), PROGRAM);
  });

  it('the command runs the main job on worker threads, and plots it', async () => {
    const report = await run(
      app,
      command,
      'spacings',
      '--preset',
      'fig3b',
      '--threads',
      '2',
      '--json',
      '--plot',
      'plot.png',
    );
    expect(JSON.parse(report).counts).toEqual(expected);
    expect(existsSync(join(app, 'plot.png'))).toBe(true);
  });

  it('the command serves the page', async () => {
    const server = spawn(command, ['serve', '--port', '0'], { cwd: app });
    onTestFinished(() => void server.kill());
    const [url] = /http:\S+/.exec(String(await once(server.stdout, 'data')))!;
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text())!;
    expect((await fetch(new URL(script, url))).status).toBe(200);
  });

  it('the library imports with its types in plain Node', async () => {
    writeFileSync(join(app, 'more.ts'), "import 'floodspec/node';\nimport 'floodspec/properties';\n");
    const tsc = resolve('node_modules/typescript/bin/tsc');
    await run(
      app,
      process.execPath,
      tsc,
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      'main.ts',
      'more.ts',
    );
    expect(await run(app, process.execPath, 'more.js')).toBe('');
    expect(JSON.parse(await run(app, process.execPath, 'main.js'))).toEqual(expected);
  });

  it('the library runs in a Vite app', async () => {
    writeFileSync(join(app, 'index.html'), '<script type="module" src="/main.ts"></script>');
    const settings = { root: app, configFile: false, logLevel: 'error' } as const;
    await build(settings);
    const server = await preview({ ...settings, preview: { host: '127.0.0.1', port: 0 } });
    const browser = await launchBrowser();
    onTestFinished(() => browser.close().then(() => server.close()));
    const page = await browser.newPage();
    const crash = new Promise((_, reject) => page.on('pageerror', reject));
    const logged = page.waitForEvent('console', {
      predicate: (message) => message.type() === 'log',
      timeout: 0,
    });
    await page.goto(server.resolvedUrls!.local[0]);
    expect(JSON.parse((await Promise.race([logged, crash])).text())).toEqual(expected);
  });
});

describe('with the oldest peers, and the example app', () => {
  const app = join(root, 'live-page');
  const settings = { root: app, configFile: false, logLevel: 'error' } as const;

  beforeAll(async () => {
    cpSync('examples/live-page', app, { recursive: true });
    writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }');
    const { peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
    const oldest = Object.entries<string>(peerDependencies).map(
      ([name, range]) => `${name}@${/[\d.]+/.exec(range)![0]}`,
    );
    await run(app, 'npm', 'install', '--prefer-offline', await packed(), ...oldest);
  });

  it('a program with every entry compiles and runs, on one copy of each peer', async () => {
    writeFileSync(join(app, 'peers.ts'), WITH_PEERS);
    const tsc = resolve('node_modules/typescript/bin/tsc');
    await run(
      app,
      process.execPath,
      tsc,
      '--strict',
      '--skipLibCheck',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      '--outDir',
      'out',
      'peers.ts',
      'main.ts',
    );
    expect(await run(app, process.execPath, 'out/peers.js')).toBe('63 true\n');
    expect(await run(app, join(app, 'node_modules/.bin/floodspec'), 'verify', '--runs', '3')).toContain(
      'The laws hold',
    );
    expect(existsSync(join(app, 'node_modules/floodspec/node_modules/rxjs'))).toBe(false);
    expect(existsSync(join(app, 'node_modules/@stdlib'))).toBe(false);
  });

  it.each([
    ['wigner', 5],
    ['unfold, histogram', 120],
  ])('%s bundles under %d kB', async (names, kilobytes) => {
    const input = join(app, 'small.js');
    writeFileSync(input, `export { ${names} } from 'floodspec';`);
    const { output } = await (await rolldown({ input, platform: 'browser' })).generate({ minify: true });
    const bytes = output.reduce(
      (sum, chunk) => sum + Buffer.byteLength('code' in chunk ? chunk.code : ''),
      0,
    );
    expect(bytes).toBeLessThan(1000 * kilobytes);
  });

  it.each(['built', 'served'])(
    'the app, %s by Vite, solves on workers and follows its slider',
    async (how) => {
      const address = { host: '127.0.0.1', port: 0 };
      const server =
        how === 'built'
          ? await build(settings).then(() => preview({ ...settings, preview: address }))
          : await (await createServer({ ...settings, server: address })).listen();
      const browser = await launchBrowser();
      onTestFinished(() => browser.close().then(() => server.close()));
      const page = await browser.newPage();
      const workers: string[] = [];
      page.on('worker', (worker) => workers.push(worker.url()));
      await page.goto(server.resolvedUrls!.local[0]);
      /** P(s) in the first bin, from the drawn path. */
      const firstBinAt = async (K) => {
        await page.getByText(`K = ${K}: 60 of 60 spectra`).waitFor({ timeout: 120_000 });
        return (220 - Number((await page.getAttribute('#data', 'd'))!.split('L')[1].split(' ')[1])) / 200;
      };
      // Wigner's law has the mean 0.08 there, and Poisson's 0.95.
      expect(await firstBinAt(8)).toBeLessThan(0.15);
      if (process.env.SCREENSHOTS)
        await page.screenshot({ path: join(process.env.SCREENSHOTS, 'live-page.png') });
      await page.fill('#kick', '0.5');
      expect(await firstBinAt(0.5)).toBeGreaterThan(0.6);
      expect(workers[0]).toContain('solver-worker');
    },
  );
});
