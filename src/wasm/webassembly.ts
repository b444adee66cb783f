/** Compiles the kernels, in the variant that suits this runtime. */
import { lazy } from '../base/lazy.js';
import { binary as probe } from './generated/probe.js';
import { withGlobalsExported } from './globals.js';
import { areAddressesScarce, newMemory } from './memory.js';

/** A file of `kernels/`, as the build leaves it in `generated/`: binaries in base64. */
export interface KernelBinary {
  readonly plain: string;
  /** Left out where it would be the same. */
  readonly fused?: string;
}

const MEMORY_IMPORT = '\x03env\x06memory\x02';
const SHARED_FLAG = 2;

/** A module for a shared memory differs in one bit of its import, which saves building it twice. */
function bytesOf(base64: string, shared: boolean): Uint8Array<ArrayBuffer> {
  const characters = atob(base64);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  if (shared) bytes[characters.indexOf(MEMORY_IMPORT) + MEMORY_IMPORT.length] |= SHARED_FLAG;
  return bytes;
}

let prepareRuntime = (): void => undefined;

/** Sets what is done once, just before the first kernel with a fused variant is compiled. */
export function beforeCompiling(action: () => void): void {
  prepareRuntime = action;
}

/** Whether the runtime has relaxed SIMD, and with it fused multiply-add. */
const hasFusedMultiplyAdd: () => boolean = lazy(() => {
  prepareRuntime();
  const bytes = bytesOf(probe.fused, false);
  if (!WebAssembly.validate(bytes)) return false;
  const env = { memory: newMemory({ initial: 1, maximum: 1 }) };
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env });
  return (exports.probe as (a: number, b: number, c: number) => number)(2, 3, 5) === 20;
});

const modules = {
  shared: new Map<KernelBinary, WebAssembly.Module>(),
  own: new Map<KernelBinary, WebAssembly.Module>(),
};

export function compile(binary: KernelBinary, shared: boolean): WebAssembly.Module {
  const cache = shared ? modules.shared : modules.own;
  let module = cache.get(binary);
  if (module === undefined) {
    const { plain, fused } = binary;
    const bytes = bytesOf(fused !== undefined && hasFusedMultiplyAdd() ? fused : plain, shared);
    module = new WebAssembly.Module(areAddressesScarce() ? withGlobalsExported(bytes) : bytes);
    cache.set(binary, module);
  }
  return module;
}
