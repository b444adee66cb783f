/** Runs what the page offers to copy, as its visitor would. */
import { execFile } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { BIN, scratch } from './cli.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const jsonFrom = async (file: string, args: string[], cwd: string) =>
  JSON.parse((await promisify(execFile)(file, args, { cwd })).stdout);

/** Through a shell, so that the quoting counts too. */
export const runCommand = (command: string, cwd = '.') =>
  jsonFrom('sh', ['-c', `floodspec() { "${process.execPath}" "${BIN}" "$@"; }; ${command} --json`], cwd);

/** In a folder that has only floodspec and RxJS. The programs need no type annotations. */
export function runProgram(program: string, folder = scratch()) {
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/floodspec'));
  symlinkSync(join(ROOT, 'node_modules/rxjs'), join(folder, 'node_modules/rxjs'));
  writeFileSync(join(folder, 'program.mjs'), program);
  return jsonFrom(process.execPath, ['program.mjs'], folder);
}

/** The columns of a CSV file of numbers, by their names. */
export function columnsOf(csv: string): Record<string, number[]> {
  const [names, ...rows] = csv
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  return Object.fromEntries(names.map((name, i) => [name, rows.map((row) => Number(row[i]))]));
}
