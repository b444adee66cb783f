/**
 * Flags for the V8 of Node 20 alone: another version may not know them. Each is set as late as possible. Once any
 * has changed, Node compiles its own modules from source, and a thread takes half as long again to start.
 */
import { createRequire } from 'node:module';
import type * as v8 from 'node:v8';
import { beforeCompiling } from '../../wasm/webassembly.js';

/** Flags hold for the whole process, so a host program can forbid them. Its threads inherit the variable. */
const areForbidden = (): boolean => !['', '0'].includes(process.env.FLOODSPEC_NO_V8_FLAGS ?? '');

function setFlags(flags: string): void {
  if (process.versions.v8.startsWith('11.3.') && !areForbidden())
    (createRequire(import.meta.url)('node:v8') as typeof v8).setFlagsFromString(flags);
}

/** Gives the kernels fused multiply-add, which later versions have by default. */
export function enableRelaxedSimd(): void {
  beforeCompiling(() => setFlags('--experimental-wasm-relaxed-simd'));
}

/**
 * V8 optimizes JavaScript early and thoroughly, and collects garbage on several threads, counting on idle cores.
 * Where the solvers have every core, that takes more time from them than it saves: some 7% of a short run.
 * Only the command calls this.
 */
export function expectNoIdleCore(): void {
  setFlags(
    '--interrupt-budget=300000 --max-inlined-bytecode-size-cumulative=150 --no-turbo-loop-peeling --no-parallel-scavenge',
  );
}
