/** Builds `dist`: the kernels, the library with its types, the page, and the command. */
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buildKernels } from './build-kernels.js';
import { checkNode } from './check-node.js';

checkNode();
// These fail to load on an older Node, with a message that does not say why.
const { build: buildPage } = await import('vite');
const { buildCommand } = await import('./build-command.js');

await buildKernels();
rmSync('dist', { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
// `npm run typecheck` checks the types; here they are only written.
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json', '--noCheck'], { stdio: 'inherit' });
await buildPage({ configFile: 'src/web/vite.config.ts', logLevel: 'warn' });
await buildCommand();
