/** A folder outside the project in which programs import the built package, as a user's do. */
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';
import { scratch } from './cli.js';

const run = promisify(execFile);

/** It is removed when the file's tests have ended. */
export function userProject() {
  const folder = mkdtempSync(join(tmpdir(), 'floodspec-user-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/floodspec'));
  for (const name of ['rxjs', 'fp-ts', 'fast-check', '@types'])
    symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name));
  return folder;
}

/** Compiles in strict mode, and fails with the compiler's messages. */
export async function compile(folder: string, programs: { name: string; code: string }[]) {
  for (const { name, code } of programs) writeFileSync(join(folder, `${name}.mts`), code);
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    target: 'es2023',
    types: ['node'],
    skipLibCheck: true,
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  await run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', folder]).catch(({ stdout }) => {
    throw new Error(stdout);
  });
}

export const runProgram = (folder: string, name: string) =>
  run(process.execPath, [join(folder, `${name}.mjs`)], { cwd: scratch() });
