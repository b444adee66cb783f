import { expect, it } from 'vitest';
import { floodspec, floodspecJson } from '../support/cli.js';

it('--live prints running histograms, and at last the object of --json', async () => {
  const job = 'spacings -M 1 -N 13 --thetas 30';
  const lines = (await floodspec(`${job} --live`)).stdout.trimEnd().split('\n');
  expect(JSON.parse(lines[0])).toMatchObject({ spectra: 1, total: 13, size: 30, done: false });
  expect(JSON.parse(lines.at(-1)!)).toEqual({ ...(await floodspecJson(job)), size: 30, done: true });
});

it('a client gets each message as one JSON string', async () => {
  const { stderr } = await floodspec('spacings -M 0 -N 5', { env: { FLOODSPEC_CLIENT: '1' } });
  expect(JSON.parse(stderr)).toMatch(/^error: -M must be/);
});
