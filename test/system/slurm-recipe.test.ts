/** The job script of docs/runs.md, run as Slurm would run it, with a stand-in for `scontrol`. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { recordsOf, until } from '../store/support.js';
import { BIN, scratch } from '../support/cli.js';

const [recipe] = /^#!\/bin\/bash\n#SBATCH.*?(?=^```)/ms.exec(readFileSync('docs/runs.md', 'utf8'))!;

it('a task that nears its time limit requeues itself, and then completes its shard', async () => {
  const cwd = scratch();
  const command = (name: string, line: string) =>
    writeFileSync(join(cwd, name), `#!/bin/sh\n${line}\n`, { mode: 0o755 });
  // A smaller ensemble: 20,000 spectra to a shard.
  command('floodspec', `exec "${process.execPath}" "${BIN}" "$@" -M 1 -N 13 --s1 5:20:200 --thetas 2000`);
  command('scontrol', 'echo "$@" >> requests');
  const task = (restarts: string) => {
    const slurm = { SLURM_ARRAY_JOB_ID: '41', SLURM_ARRAY_TASK_ID: '3', SLURM_RESTART_COUNT: restarts };
    const env = { ...process.env, ...slurm, PATH: `${cwd}:${process.env.PATH}` };
    return spawn('bash', ['-c', recipe], { cwd, env, stdio: 'ignore' });
  };
  const stored = () => recordsOf(join(cwd, 'shards/3')).length;
  const interrupted = async (restarts: string) => {
    const [before, script] = [stored(), task(restarts)];
    await until(() => stored() > before);
    script.kill(`SIG${/--signal=B:(\w+)@/.exec(recipe)![1]}` as NodeJS.Signals);
    await once(script, 'exit');
  };

  await interrupted('10');
  expect(existsSync(join(cwd, 'requests'))).toBe(false);
  await interrupted('');
  expect(stored()).toBeLessThan(20_000);
  expect(await once(task('1'), 'exit')).toEqual([0, null]);
  expect([stored(), readFileSync(join(cwd, 'requests'), 'utf8')]).toEqual([20_000, 'requeue 41_3\n']);
});
