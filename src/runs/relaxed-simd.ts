import { setFlagsFromString } from 'node:v8';

/** Node 20 has fused multiply-add behind a flag of V8's. Later versions have it on, and reject the flag. */
export function enableRelaxedSimd(): void {
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString('--experimental-wasm-relaxed-simd');
}
