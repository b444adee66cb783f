/** What `.ci/node` asks of each version of Node. */
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { FIG3A, FIG3B } from '../store/support.js';
import { BIN, floodspec } from '../support/cli.js';

it("the main job gives LAPACK's counts, and Node has nothing to remark", async () => {
  const { stdout, stderr } = await floodspec('spacings --preset fig3b --threads 2 --json');
  expect([JSON.parse(stdout).counts, stderr]).toEqual([FIG3B.counts, '']);
});

it('so does a small one under ulimit -v', async () => {
  const script = 'ulimit -v 8388608; "$0" "$1" spacings --preset fig3a --json';
  const { stdout } = await promisify(execFile)('bash', ['-c', script, process.execPath, BIN]);
  expect(JSON.parse(stdout).counts).toEqual(FIG3A.counts);
});
