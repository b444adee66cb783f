import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { floodspec, floodspecJson, scratch } from '../support/cli.js';

it.each(['eigenphases', 'spacings', 'husimi --resolution 4', 'theory'])('%s takes --d for -N', async (name) =>
  expect(await floodspecJson(`${name} -M 5 --d 12`)).toMatchObject({ M: 5, N: 63 }),
);

it('--d overrides the N of a preset, and goes with any map', async () => {
  expect(await floodspecJson('eigenphases --preset fig5a --d 6')).toMatchObject({ M: 5, N: 33 });
  expect(await floodspecJson('eigenphases --map harper --d 6')).toMatchObject({ M: 1, N: 7 });
});

describe('eigenphases --out', () => {
  async function written(args) {
    const path = join(scratch(), 'phases.npy');
    const json = await floodspecJson(`eigenphases -M 1 -N 13 ${args} --out ${path}`);
    const bytes = readFileSync(path);
    const start = 10 + bytes.readUInt16LE(8);
    const [, shape] = /'descr': '<f8', 'fortran_order': False, 'shape': \((.*?), \)/.exec(`${bytes}`)!;
    return { json, shape, values: [...new Float64Array(new Uint8Array(bytes.subarray(start)).buffer)] };
  }
  const printed = async (args) => (await floodspecJson(`eigenphases -M 1 -N 13 ${args}`)).phases;

  it('writes one spectrum as a vector', async () =>
    expect(await written('--s1 7.5')).toMatchObject({
      shape: '13',
      values: await printed('--s1 7.5'),
      json: { N: 13, certificate: { passed: true } },
    }));

  it('writes a row for each member of a range, in order', async () => {
    const { shape, values, json } = await written('--s1 5:6:2 --thetas 2');
    expect(shape).toBe('4, 13');
    expect(values.slice(26, 39)).toEqual(await printed('--s1 6'));
    expect(json.members.map(({ theta }) => theta)).toEqual([0, 0.5, 0, 0.5]);
  });

  it.each([
    ['--s1 5:6:2', '--out is missing: give a .npy file for these 2 spectra'],
    ['--out phases.txt', '--out must end in .npy'],
    ['--out no/such/folder.npy', 'there is no folder'],
    ['--thetas 100000000 --out big.npy', '--out holds at most'],
  ])('refuses %s', async (args, message) =>
    expect(await floodspec(`eigenphases -M 1 -N 13 ${args}`, { cwd: scratch() })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    }),
  );
});
