/** Builds `dist`: the kernels, the library with its types, the page, and the command. */
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buildKernels } from './build-kernels.js';
import { checkNode } from './check-node.js';

const LIMITS = '/proc/self/limits';
const SPARING_FLAG = '--disable-wasm-trap-handler';

checkNode();
// The compiler of the kernels is itself WebAssembly, which needs this flag under `ulimit -v`.
const isLimited = existsSync(LIMITS) && /^Max address space +\d/m.test(readFileSync(LIMITS, 'utf8'));
if (isLimited && !process.execArgv.includes(SPARING_FLAG))
  process.exit(
    spawnSync(process.execPath, [SPARING_FLAG, process.argv[1]], { stdio: 'inherit' }).status ?? 1,
  );

await buildKernels();
// These fail to load on an older Node, with a message that does not say why.
const { build: buildPage } = await import('vite');
const { buildCommand } = await import('./build-command.js');
rmSync('dist', { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
// `npm run typecheck` checks the types; here they are only written.
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json', '--noCheck'], { stdio: 'inherit' });
await buildPage({ configFile: 'src/web/vite.config.ts', logLevel: 'warn' });
await buildCommand();
