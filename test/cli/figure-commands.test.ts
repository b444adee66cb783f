import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { floodspec, floodspecJson, scratch } from '../support/cli.js';
import { referenceSpectra } from '../support/reference.js';

const numbersOf = (text) =>
  text
    .split('\n')
    .filter((line) => line !== '' && !line.startsWith('#'))
    .map((line) => line.split(' ').map(Number));

it('spacings --plot draws the laws and the inset, and prints what it would without', async () => {
  const cwd = scratch();
  const command = 'spacings -M 1 -N 13 --thetas 20 --threads 1 --json';
  const [drawn, plain] = await Promise.all([
    floodspec(`${command} --plot p.svg`, { cwd }),
    floodspec(command),
  ]);
  expect(drawn).toEqual(plain);
  const svg = readFileSync(join(cwd, 'p.svg'), 'utf8');
  for (const words of ['260 spacings', 'Berry-Robnik', 'tunneling-improved', '>−3<'])
    expect(svg).toContain(words);
});

describe('portrait', () => {
  it('lists the sea and the tori on the torus of M cells', async () => {
    const rows = numbersOf((await floodspec('portrait -M 3 --tori 2 --points 600')).stdout);
    expect(rows.filter(([, , curve]) => curve === 0)).toHaveLength(600);
    expect(new Set(rows.map(([, , curve]) => curve)).size).toBe(1 + 3 * 2);
    expect(rows.every(([q, p]) => Math.abs(q) <= 1.5 && Math.abs(p) <= 0.5)).toBe(true);
  });

  it('draws a map without an island, with a warning', async () => {
    const plot = join(scratch(), 'p.svg');
    const json = await floodspecJson(['portrait', '--r', '3', '--points', '50', '--plot', plot]);
    expect(json).toMatchObject({
      area: null,
      tori: [],
      warnings: [expect.stringContaining('no travelling island')],
    });
    expect(readFileSync(plot, 'utf8').match(/h0/g)).toHaveLength(50);
  });

  it('follows another map', async () => {
    const { sea } = await floodspecJson('portrait --map standard --kick 0 --points 3');
    expect(sea.p).toEqual([sea.p[0], sea.p[0], sea.p[0]]);
  });
});

describe('husimi', () => {
  it('lists a normalized grid in which the island is empty', async () => {
    const rows = numbersOf((await floodspec('husimi --preset fig3a --thetas 10 --resolution 18')).stdout);
    expect(rows.flat().reduce((sum, value) => sum + value) / 18 ** 2).toBeCloseTo(1, 6);
    expect(rows[13][9]).toBeLessThan(0.1);
    expect(rows[4][9]).toBeGreaterThan(1.2);
  });

  it('leaves the island of another map empty, and takes a few states where there is none', async () => {
    const of = (kick) => floodspecJson(`husimi --map standard --kick ${kick} -N 60 --resolution 32`);
    // The standard map's island lies at q = ±1/2 and p = 0.
    const { values } = await of(2.5);
    expect([values[16][0] < 0.1, values[16][16] > 1]).toEqual([true, true]);
    expect((await of(10)).states).toBe(8);
  });

  it('shows the one state nearest a phase, on all cells', async () => {
    const { phases } = referenceSpectra.find(({ N }) => N === 63)!;
    const plot = join(scratch(), 'state.svg');
    const command = `husimi -M 5 -N 63 --s1 5 --theta 0.9 --near ${phases[20] + 1e-4} --unfolded --resolution 4`;
    const json = await floodspecJson([...command.split(' '), '--plot', plot]);
    expect(json).toMatchObject({ states: 1, cells: 5, phases: [expect.closeTo(phases[20], 11)] });
    expect([json.values.length, json.values[0].length, json.q[0]]).toEqual([4, 20, -2.375]);
    expect(readFileSync(plot, 'utf8')).toContain('data:image/png');
  });
});

it.each([
  ['spacings --preset fig3d --out run --plot p.eps', /^error: --plot must end in .svg, .png or .pdf/],
  ['spacings --preset fig3d --plot missing/p.svg', /^error: --plot .* there is no folder missing/],
  ['husimi --preset fig3d --plot missing/p.svg', /^error: --plot /],
  ['husimi -M 317811 -N 4000000', /^error: -N is too large/],
  ['husimi -M 1 -N 13 --near 1 --count 14', /^error: --count must be at most N = 13/],
  ['portrait -M 1001', /^error: -M must be a whole number from 1 to 1000/],
  ['reproduce --quick', /^error: --out is missing/],
  ['reproduce --out file', /^error: --out file cannot be used/],
])('%s is refused before any work', async (command, message) => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'file'), '');
  expect(await floodspec(command, { cwd })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
  expect(readdirSync(cwd)).toEqual(['file']);
});
