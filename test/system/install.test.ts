/** The package as a stranger gets it: from `npm pack`'s file and from a git URL, in an empty folder. */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { build, preview } from 'vite';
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

async function packed() {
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
