import { once } from 'node:events';
import { start } from './cli.js';

/** Starts `floodspec serve` on a free port. Stop it when done. */
export async function startServer(...args: string[]) {
  const { child, output, ended } = start(['serve', '--port', '0', ...args]);
  await Promise.race([once(child.stdout, 'data'), ended]);
  if (output.stdout === '') throw new Error(`floodspec serve did not start: ${output.stderr}`);
  return { url: output.stdout.trim(), stop: () => (child.kill(), ended) };
}
