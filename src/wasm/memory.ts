/**
 * Makes WebAssembly memories. V8 reserves addresses for a memory's largest size at once, and 10 GB if it checks
 * bounds by trapping. That costs nothing, except in a process whose addresses are limited, as by `ulimit -v`.
 */
import { messageOf, ResourceError } from '../base/errors.js';

export const PAGE = 65536;
/** The size of a 32-bit memory, in pages. */
export const MAX_PAGES = 65536;

/** What to do about a lack of memory. It is set where addresses are limited. */
let cureUnderLimit: string | undefined;

/** Makes this thread sparing with addresses. */
export function spareAddresses(cure: string): void {
  cureUnderLimit = cure;
}

export const areAddressesScarce = (): boolean => cureUnderLimit !== undefined;

/** Runs what asks for memory. Throws a `ResourceError` that names the cure if there is none. */
export function allocating<A>(action: () => A): A {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const cure = cureUnderLimit ?? 'Take fewer threads or a smaller problem.';
    throw new ResourceError(`Out of memory (${messageOf(error)}). ${cure}`);
  }
}

export const newMemory = (descriptor: WebAssembly.MemoryDescriptor): WebAssembly.Memory =>
  allocating(() => new WebAssembly.Memory(descriptor));
