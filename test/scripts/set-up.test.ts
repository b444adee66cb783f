/** The set-up script in a clone of its own, where a stand-in for npm counts the installations. */
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratch } from '../support/cli.js';

const NPM = `#!/bin/sh
printf i >> installs
rm -rf node_modules; mkdir -p node_modules/rolldown
touch node_modules/.package-lock.json node_modules/rolldown/index.js
`;

function clone() {
  const cwd = scratch();
  const write = (path: string, text = '') => {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text, { mode: 0o755 });
  };
  for (const path of ['scripts', 'package.json']) cpSync(path, join(cwd, path), { recursive: true });
  for (const path of ['package-lock.json', 'src/index.ts', 'dist/bin/floodspec.js']) write(path);
  write('bin/npm', NPM);
  const run = (version: string, script = 'set-up') => {
    write(
      'version.cjs',
      `Object.defineProperty(process, 'version', { value: 'v${version}' });
       Object.defineProperty(process.versions, 'node', { value: '${version}' });`,
    );
    const env = { ...process.env, PATH: join(cwd, 'bin') + delimiter + process.env.PATH };
    const args = ['-r', './version.cjs', `scripts/${script}.js`];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8' });
    const log = join(cwd, 'installs');
    return { status, stderr, installs: existsSync(log) ? readFileSync(log).length : 0 };
  };
  return { cwd, write, run };
}

it.each([
  ['18.20.4', 'set-up'],
  ['20.18.3', 'set-up'],
  ['21.7.0', 'set-up'],
  ['22.11.0', 'set-up'],
  ['20.18.3', 'build'],
])('Node %s is refused by %s before anything is installed', (version, script) => {
  expect(clone().run(version, script)).toEqual({
    status: 1,
    stderr: `error: floodspec needs Node 20 from 20.19 on, or 22.12 or later, and this is Node ${version}. Install a newer Node, and repeat the command.\n`,
    installs: 0,
  });
});

it.runIf(process.platform === 'linux')('the build can use WebAssembly under ulimit -v', () => {
  const { cwd, write } = clone();
  write(
    'scripts/build-kernels.js',
    'export const buildKernels = () => process.exit(new WebAssembly.Memory({ initial: 1, maximum: 1 }) && 7);',
  );
  const script = 'ulimit -v 8388608; "$0" scripts/build.js';
  expect(spawnSync('bash', ['-c', script, process.execPath], { cwd }).status).toBe(7);
});

describe.skipIf(process.platform === 'win32')('the packages are installed', () => {
  it('once for each change of Node', () => {
    const { run } = clone();
    expect(['20.19.0', '20.19.0', '22.12.0', '24.0.0'].map((version) => run(version))).toEqual(
      [1, 1, 2, 3].map((installs) => ({ status: 0, stderr: '', installs })),
    );
  });

  it.each([
    ['anew if an older Node left out the bundler', "throw new Error('Cannot find native binding')", 1],
    ['no second time if npm was run directly', '', 0],
  ])('%s', (_, bundler, installs) => {
    const { write, run } = clone();
    write('node_modules/.package-lock.json');
    write('node_modules/rolldown/index.js', bundler);
    expect(run('22.12.0')).toEqual({ status: 0, stderr: '', installs });
  });
});
