import type { Task } from '../base/task.js';
import { copyGlobals } from './globals.js';
import { allocating, areAddressesScarce, MAX_PAGES, newMemory, PAGE } from './memory.js';
import { compile, type KernelBinary } from './webassembly.js';

/** Each growth costs the garbage collector a visit, so a memory grows in large steps. */
const GROWTH = 128 * PAGE;
const CACHE_LINE = 64;
/** The bottom of a memory is left to the compiler's own data. */
const FIRST_ADDRESS = 4096;
/** A memory cannot shrink, so one that grew past this is dropped instead of kept for the next task. */
const KEPT_BYTES = 64 * 2 ** 20;

/** The most that one computation may ask for. Addresses have 32 bits, and a quarter is kept in reserve. */
export const WORKSPACE_BYTES = 3 * 2 ** 30;

/** Where addresses are scarce, a memory of this many pages reserves room for half as many again, and some more. */
const roomFor = (pages: number): number => Math.min(MAX_PAGES, Math.ceil(1.5 * pages) + (2 * GROWTH) / PAGE);

type Kernel = (...args: number[]) => unknown;

/**
 * A WebAssembly memory, with the kernels that work in it. Space is handed out like a stack. Where addresses are
 * scarce it moves to a larger memory as it grows, and its kernels follow.
 */
export class Workspace {
  private top = FIRST_ADDRESS;
  private readonly instances = new Map<KernelBinary, WebAssembly.Exports>();
  private memory: WebAssembly.Memory;
  /** The pages that the memory can grow to, if the workspace must move to get more. */
  private room: number | undefined;
  private view: Float64Array;

  /** In a memory that threads share, `once` has one of them perform an action while the others wait. */
  constructor(
    shared?: WebAssembly.Memory,
    private readonly once = (action: () => void): void => action(),
  ) {
    if (shared === undefined && areAddressesScarce()) this.room = roomFor(1);
    this.memory = shared ?? newMemory({ initial: 1, maximum: this.room ?? MAX_PAGES });
    this.view = new Float64Array(this.memory.buffer);
  }

  /** The exports of a kernel file. The caller states their types. */
  kernels<Exports>(binary: KernelBinary): Exports {
    const exports = this.instances.get(binary) ?? this.instantiate(binary);
    if (this.room === undefined) return exports as Exports;
    const following =
      (name: string): Kernel =>
      (...args) =>
        (this.instances.get(binary)?.[name] as Kernel)(...args);
    return Object.fromEntries(
      Object.entries(exports).map(([name, value]) => [
        name,
        typeof value === 'function' ? following(name) : value,
      ]),
    ) as Exports;
  }

  private instantiate(binary: KernelBinary): WebAssembly.Exports {
    const module = compile(binary, !(this.memory.buffer instanceof ArrayBuffer));
    const { exports } = new WebAssembly.Instance(module, { env: { memory: this.memory } });
    this.instances.set(binary, exports);
    return exports;
  }

  private grow(pages: number): void {
    const wanted = this.view.byteLength / PAGE + pages;
    if (this.room === undefined || wanted <= this.room) return void allocating(() => this.memory.grow(pages));
    const old = this.memory;
    this.memory = newMemory({ initial: wanted, maximum: roomFor(wanted) });
    this.room = roomFor(wanted);
    for (const [binary, exports] of this.instances) copyGlobals(exports, this.instantiate(binary));
    new Uint8Array(this.memory.buffer).set(new Uint8Array(old.buffer));
    // This empties the views of the old memory, as a growth in place would.
    old.grow(0);
  }

  /** The address of `count` doubles, all zero. Views taken before this call may no longer be valid. */
  allocate(count: number): number {
    const address = this.top;
    const top = address + Math.ceil((count * 8) / CACHE_LINE) * CACHE_LINE;
    const size = this.view.byteLength;
    this.once(() => {
      // New pages are zero already, and cost nothing until they are touched.
      this.view.fill(0, address / 8, Math.min(top, size) / 8);
      if (top > size) this.grow(Math.ceil((top - size) / GROWTH) * (GROWTH / PAGE));
    });
    if (top > size) {
      // Growing by nothing brings the buffer up to date, also where another thread grew it.
      this.memory.grow(0);
      this.view = new Float64Array(this.memory.buffer);
    }
    this.top = top;
    return address;
  }

  /** The address of `count` doubles of any value, which the next allocation takes back. For a memory of one's own. */
  reserve(count: number): number {
    if (this.top + 8 * count > this.view.byteLength) this.release(this.allocate(count));
    return this.top;
  }

  /** The whole memory. The double at an address has the index address / 8. */
  get heap(): Float64Array {
    return this.view;
  }

  doubles(address: number, count: number): Float64Array {
    return this.view.subarray(address / 8, address / 8 + count);
  }

  /** Frees what was allocated at and after the address; by default, everything. */
  release(address = FIRST_ADDRESS): void {
    this.top = address;
  }
}

const spares: Workspace[] = [];
const MAX_SPARES = 2;

/** Lends a task a workspace of its own, so that tasks can take turns on one thread. */
export function* withWorkspace<Result>(use: (workspace: Workspace) => Task<Result>): Task<Result> {
  const workspace = spares.pop() ?? new Workspace();
  try {
    return yield* use(workspace);
  } finally {
    workspace.release();
    if (workspace.heap.byteLength <= KEPT_BYTES && spares.length < MAX_SPARES) spares.push(workspace);
  }
}
