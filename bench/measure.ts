import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Cost {
  /** From starting the process to its exit. */
  readonly seconds: number;
  /** The peak of the resident memory. */
  readonly megabytes: number;
  readonly stdout: string;
}

export const COMMAND = fileURLToPath(new URL('../dist/bin/floodspec.js', import.meta.url));
const REPORT_MEMORY = `data:text/javascript,import{writeSync}from"node:fs";process.on("exit",()=>writeSync(3,""+process.resourceUsage().maxRSS))`;

/** Whatever else the machine does can only add time, so the best run is the truest. */
export const best = <A extends { readonly seconds: number }>(runs: readonly A[]): A =>
  runs.reduce((least, run) => (run.seconds < least.seconds ? run : least));

/** The cost of the whole command: the best of its runs. A string is split at its spaces. */
export function costOf(args: string | readonly string[], runs = 1): Cost {
  const words = typeof args === 'string' ? args.split(' ') : args;
  const costs = Array.from({ length: runs }, (): Cost => {
    const start = performance.now();
    const { status, output } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, COMMAND, ...words], {
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    if (status !== 0) throw new Error(`floodspec ${words.join(' ')} failed: ${output[2]}`);
    return {
      seconds: (performance.now() - start) / 1000,
      megabytes: (Number(output[3]) * 1024) / 1e6,
      stdout: output[1] ?? '',
    };
  });
  return best(costs);
}

/** Three significant digits. */
export const figure = (value: number): string => String(Number(value.toPrecision(3)));

/** Starts a Markdown table, and returns how to print a row, which shows as soon as it is measured. */
export function table(title: string, ...columns: string[]): (...cells: string[]) => void {
  const row = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);
  console.log(`\n### ${title}\n`);
  row(...columns);
  row(...columns.map(() => '---'));
  return row;
}

/** Lends an empty folder. */
export function inFolder<A>(use: (folder: string) => A): A {
  const folder = mkdtempSync(join(tmpdir(), 'floodspec-bench-'));
  try {
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
