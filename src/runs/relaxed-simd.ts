import { createRequire } from 'node:module';
import type * as v8 from 'node:v8';
import { beforeCompiling } from '../numerics/webassembly.js';

/**
 * Node 20 has fused multiply-add behind a flag of V8's. Later versions have it on, and reject the flag. It is set
 * as late as possible: once any flag has changed, Node compiles its own modules from source, and a thread takes
 * half as long again to start.
 */
export function enableRelaxedSimd(): void {
  if (!process.versions.v8.startsWith('11.3.')) return;
  beforeCompiling(() =>
    (createRequire(import.meta.url)('node:v8') as typeof v8).setFlagsFromString(
      '--experimental-wasm-relaxed-simd',
    ),
  );
}
