/**
 * Under `ulimit -v` Node needs an option that only works at its start. The command then runs in a second process,
 * and the first stands in for it: the same streams, signals and exit status.
 */
import type * as childProcess from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import {
  addressLimit,
  cureForLimit,
  hasSparingFlag,
  SPARING_FLAG,
} from '../execution/threads/address-limit.js';
import { hasClient, note } from './output.js';

/** The id of the first process, as the second finds it. */
const LAUNCHER_VARIABLE = 'FLOODSPEC_LAUNCHER';
const PASSED_ON = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** How V8 and the C++ library end a process that gets no memory. */
const ABORTS = ['SIGABRT', 'SIGTRAP', 'SIGILL', 'SIGSEGV'];
const MILLISECONDS_BETWEEN_LOOKS = 200;

export const needsRelaunch = (): boolean =>
  addressLimit() < Infinity && !hasSparingFlag() && process.allowedNodeEnvironmentFlags.has(SPARING_FLAG);

/** The standard streams, and the descriptors that the arguments name, as a shell's `<(…)` does. */
function descriptorsFor(args: readonly string[]): (number | 'ignore')[] {
  const named = args.map((arg) => Number(/(?:^|=)\/(?:dev|proc\/self)\/fd\/(\d{1,4})$/.exec(arg)?.[1] ?? 0));
  const open = new Set([0, 1, 2, ...named.filter((fd) => existsSync(`/dev/fd/${fd}`))]);
  return Array.from({ length: Math.max(...open) + 1 }, (_, fd) => (open.has(fd) ? fd : 'ignore'));
}

export function relaunch(): void {
  const { spawn } = createRequire(import.meta.url)('node:child_process') as typeof childProcess;
  // The handlers come first: they are called only after this function, and no signal can slip through.
  for (const signal of PASSED_ON) process.on(signal, () => child.kill(signal));
  process.execArgv.push(SPARING_FLAG);
  const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
    stdio: descriptorsFor(process.argv),
    // The C library reserves 64 MiB for each of its arenas, and would make one for every thread.
    env: { MALLOC_ARENA_MAX: '4', ...process.env, [LAUNCHER_VARIABLE]: String(process.pid) },
  });
  child.on('exit', (status, signal) => {
    for (const passed of PASSED_ON) process.removeAllListeners(passed);
    process.exitCode = status ?? 1;
    if (signal === null) return;
    if (ABORTS.includes(signal))
      note(`error: Node ended with ${signal}, probably for lack of memory. ${cureForLimit()}`);
    else process.kill(process.pid, signal);
  });
}

/** A first process or a client that is killed cannot pass that on, so the command watches it. */
export function endWithParent(): void {
  const launcher = process.env[LAUNCHER_VARIABLE];
  if (launcher === undefined && !hasClient()) return;
  Reflect.deleteProperty(process.env, LAUNCHER_VARIABLE);
  const parent = Number(launcher ?? process.ppid);
  setInterval(
    () => process.ppid !== parent && process.kill(process.pid, 'SIGKILL'),
    MILLISECONDS_BETWEEN_LOOKS,
  ).unref();
}
