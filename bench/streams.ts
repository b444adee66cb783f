/** The memory of paced streams on 10^8 members, and what a failure of its own and a window cost. */
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { figure, inFolder, table } from './measure.js';

const PROGRAM = fileURLToPath(new URL('./stream-patterns.js', import.meta.url));
const SECONDS = 30;

/** Each pattern has a process of its own, which V8 ends if its heap passes 100 MB. */
const run = (...args: string[]): string =>
  inFolder((cwd) =>
    execFileSync(process.execPath, ['--max-old-space-size=100', PROGRAM, ...args], { cwd, encoding: 'utf8' }),
  );

export function streams(): void {
  const row = table(
    `Streams of 10^8 members, for ${SECONDS} s`,
    'Pattern',
    'Made',
    'Consumed',
    'Largest heap',
  );
  for (const name of JSON.parse(run('names')) as string[]) {
    const { made, consumed, heap } = JSON.parse(run(name, String(SECONDS))) as Record<string, number>;
    row(name, String(made), String(consumed), `${figure(heap / 2 ** 20)} MB`);
  }
}

export function streamCosts(): void {
  const row = table('Costs in a stream, on one thread', 'Work', 'Time over that of', 'Ratio');
  for (const [work, peer, ratio] of JSON.parse(run('costs')) as [string, string, number][])
    row(work, peer, figure(ratio));
}
