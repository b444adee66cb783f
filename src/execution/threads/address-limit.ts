/** Living under `ulimit -v`, which limits the addresses that a process reserves, used or not. */
import { isMainThread, type WorkerOptions } from 'node:worker_threads';
import { lazy } from '../../base/lazy.js';
import { systemFile } from '../../base/machine.js';
import { spareAddresses } from '../../wasm/memory.js';

const MIB = 2 ** 20;
/** Node by itself, with the main thread's memories. */
const PROCESS_BYTES = 1280 * MIB;
/** A worker's code, stack, heap and memories, for a small N. */
const THREAD_BYTES = 320 * MIB;
/** V8 would reserve 512 MiB for the code of each thread. */
const THREAD_CODE_MIB = 48;
/** The share of the addresses that is set aside for threads that solve one job together. */
export const TEAM_SHARE = 1 / 4;

/** With this option of Node, a WebAssembly memory no longer reserves 10 GB. */
export const SPARING_FLAG = '--disable-wasm-trap-handler';

/** In bytes, or Infinity. */
export const addressLimit: () => number = lazy(() =>
  Number(/^Max address space +(\d+)/m.exec(systemFile('/proc/self/limits'))?.[1] ?? Infinity),
);

export const hasSparingFlag = (): boolean =>
  [...process.execArgv, ...(isMainThread ? [] : process.argv), process.env.NODE_OPTIONS ?? ''].some(
    (options) => options.includes(SPARING_FLAG),
  );

export function cureForLimit(): string {
  const limit = `ulimit -v allows this process ${Number((addressLimit() / 2 ** 30).toPrecision(3))} GiB of addresses`;
  return hasSparingFlag()
    ? `${limit}: raise that limit, or take fewer threads or a smaller problem.`
    : `${limit}: start Node (20.15 or later) with ${SPARING_FLAG}, or put that in NODE_OPTIONS.`;
}

/** Each thread that computes calls this first. */
export function respectAddressLimit(): void {
  if (addressLimit() < Infinity) spareAddresses(cureForLimit());
}

/** One more thread than there is room for would abort the process. */
export const threadsThatFit = (): number =>
  Math.max(1, Math.floor(((1 - TEAM_SHARE) * addressLimit() - PROCESS_BYTES) / THREAD_BYTES));

/** The options of a new worker. It gets none of Node's own, so `argv` tells it of the one that matters. */
export const workerOptions = (): WorkerOptions => ({
  execArgv: [],
  ...(addressLimit() < Infinity && {
    argv: hasSparingFlag() ? [SPARING_FLAG] : [],
    resourceLimits: { codeRangeSizeMb: THREAD_CODE_MIB },
  }),
});
