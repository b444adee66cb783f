/** Builds `dist`: the kernels, the library with its types, the page, and the command. */
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build as buildPage } from 'vite';
import { buildCommand } from './build-command.js';
import { buildKernels } from './build-kernels.js';

await buildKernels();
rmSync('dist', { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
// `npm run typecheck` checks the types; here they are only written.
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json', '--noCheck'], { stdio: 'inherit' });
await buildPage({ configFile: 'src/web/vite.config.ts', logLevel: 'warn' });
await buildCommand();
