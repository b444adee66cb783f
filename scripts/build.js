/** Builds `dist`: the kernels, the library with its types, the page, and the command. */
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'rolldown';
import { buildKernels } from './build-kernels.js';

/** Loading these file by file takes longer than a small ensemble does, so the command carries them. */
const BUNDLED = /^(\.|\/|[A-Za-z]:|rxjs|tslib|fp-ts|io-ts|commander|pure-rand|@stdlib\/)/;

/** The command, and each `src/runs/NAME-thread.ts`, which a worker thread loads from `dist/bin`. */
const entries = {
  floodspec: 'dist/cli/main.js',
  ...Object.fromEntries(
    readdirSync('src/runs')
      .filter((name) => name.endsWith('-thread.ts'))
      .map((name) => [name.slice(0, -3), `dist/runs/${name.slice(0, -3)}.js`]),
  ),
};

await buildKernels();
rmSync('dist', { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
// `npm run typecheck` checks the types; here they are only written.
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json', '--noCheck'], { stdio: 'inherit' });
if (existsSync('src/web/vite.config.ts')) {
  await (await import('vite')).build({ configFile: 'src/web/vite.config.ts', logLevel: 'warn' });
}
await build({
  input: entries,
  platform: 'node',
  external: (id) => !BUNDLED.test(id),
  output: { dir: 'dist/bin', format: 'esm' },
});
chmodSync('dist/bin/floodspec.js', 0o755);
