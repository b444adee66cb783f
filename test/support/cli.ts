import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const BIN = fileURLToPath(new URL('../../dist/bin/floodspec.js', import.meta.url));

/** Starts the built command. A string is split at its spaces. */
export function start(
  args: string | string[],
  { input = '' as string | Uint8Array, cwd = '.', env = {} } = {},
) {
  const child = spawn(process.execPath, [BIN, ...(Array.isArray(args) ? args : args.split(' '))], {
    cwd,
    env: { ...process.env, ...env },
  });
  child.stdin.on('error', () => undefined).end(input);
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const ended = new Promise<{ status: number | null; signal: string | null; stdout: string; stderr: string }>(
    (resolve) => child.on('close', (status, signal) => resolve({ status, signal, ...output })),
  );
  return { child, output, ended };
}

export const floodspec = (...args: Parameters<typeof start>) => start(...args).ended;

/** The JSON that a command prints. It must succeed. */
export async function floodspecJson(args: string | string[]) {
  const { status, stdout, stderr } = await floodspec([
    ...(Array.isArray(args) ? args : args.split(' ')),
    '--json',
  ]);
  if (status !== 0) throw new Error(`floodspec ${args} exited with ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

/** An empty folder that is removed when the test ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'floodspec-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
