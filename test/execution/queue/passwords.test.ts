import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { floodspec, scratch } from '../../support/cli.js';

it.each([
  'worker --config bare.json',
  'worker --config comma.json',
  'worker --redsi=redis://:s3cret@node1',
  'spacings -M 1 -N 5 --threads redis://:s3cret@node1',
  'redis://:s3cret@node1',
])('a password in the wrong place is not quoted back: %s', async (args) => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'bare.json'), 'redis://:s3cret@h');
  writeFileSync(join(cwd, 'comma.json'), '{"redis": ["redis://:s3cret@h",]}');
  const { status, stderr } = await floodspec(args, { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining('error: ')]);
  expect(stderr).not.toContain('s3cret');
});
