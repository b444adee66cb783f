import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { floodspec, floodspecJson, scratch } from '../support/cli.js';

const FORMULAS = ['--kinetic', 'p^2/2', '--potential', 'K cos(2 pi q)/(4 pi^2) + B'];

describe('floodspec sweep', () => {
  it('has the numbers of spacings in each row, and resumes with more values', async () => {
    const out = scratch();
    const common = '--map standard -N 40 --thetas 2 --threads 1 --stat ratios';
    await floodspecJson(`sweep ${common} --over K=1,5 --out ${out}`);
    const { rows, store } = await floodspecJson(`sweep ${common} --over kick=1:5:3 --out ${out}`);
    const alone = await floodspecJson(`spacings ${common} --kick 5`);
    expect(readdirSync(out).sort()).toEqual(['kick=1', 'kick=3', 'kick=5']);
    expect(store).toEqual({ size: 6, read: 4 });
    expect(rows.map(({ value }) => value)).toEqual([1, 3, 5]);
    expect(rows[2]).toMatchObject({
      meanRatio: alone.statistics.ratios.mean,
      histogram: { counts: alone.counts },
      ks: { wigner: alone.laws.wigner.ks },
      statistics: alone.statistics,
    });
  });

  it('keeps the table, the CSV file and the plot where one value fails, and exits with 1', async () => {
    const cwd = scratch();
    const args =
      'sweep --kinetic a*p^2/2 --potential cos(2*pi*q) -N 41 --over a=1,1.5,3 --threads 1 --csv t.csv --plot t.svg';
    const { status, stdout, stderr } = await floodspec(args, { cwd });
    const firstCells = (text) =>
      text
        .trim()
        .split('\n')
        .map((line) => line.split(/[ ,]/)[0]);
    expect(status).toBe(1);
    expect(stderr).toContain('error: at a = 1.5: kinetic with a = 1.5 does not fit the torus');
    expect(firstCells(stdout)).toEqual(['#', '1', '3']);
    expect(firstCells(readFileSync(join(cwd, 't.csv'), 'utf8'))).toEqual(['a', '1', '3']);
    expect(readFileSync(join(cwd, 't.svg'), 'utf8')).toContain('COE');
  });

  it.each([
    ['--over K', '--over must be NAME=from:to:count or NAME=a,b,c'],
    ['--over K=1,x', '--over K must be'],
    ['--over K=1,2 --plot nowhere/a.svg', 'there is no folder'],
  ])('refuses %s before any work', async (args, message) => {
    const { status, stderr } = await floodspec(`sweep --map standard -N 100000 ${args}`);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});

describe('a map of your own, on the command line', () => {
  it('has the same spectrum from a config file with --set, and from a module', async () => {
    const folder = scratch();
    const [config, module] = [join(folder, 'map.json'), join(folder, 'map.mjs')];
    writeFileSync(
      config,
      JSON.stringify({ kinetic: FORMULAS[1], potential: FORMULAS[3], set: { K: 1, B: 0 } }),
    );
    writeFileSync(
      module,
      'export default { parameters: { K: 1 }, make: ({ K }) => ({ T: (p) => p * p / 2, V: (q) => K * Math.cos(2 * Math.PI * q) / (2 * Math.PI) ** 2 }) }',
    );
    const [known, ...own] = await Promise.all(
      [
        ['--map', 'standard'],
        ['--config', config],
        ['--map', module],
      ].map((args) => floodspecJson(['eigenphases', ...args, '--set', 'K=7', '-N', '11'])),
    );
    for (const { phases } of own)
      expect(phases).toEqual(known.phases.map((phase) => expect.closeTo(phase, 12)));
    expect(own[0].map).toEqual({
      name: 'formula',
      parameters: { B: 0, K: 7 },
      formulas: { kinetic: FORMULAS[1], potential: FORMULAS[3] },
    });
  });

  it('is made again from its store, so that merge finds its island', async () => {
    const out = scratch();
    const solved = await floodspecJson([
      'spacings',
      ...FORMULAS,
      '--set',
      'K=3',
      '--set',
      'B=0:1:2',
      '-N',
      '9',
      '--out',
      out,
    ]);
    const { theory } = await floodspecJson(['merge', out]);
    expect(solved.spectra).toBe(2);
    expect(Math.abs(theory.centre.q)).toBeCloseTo(0.5, 9);
    expect(theory).toEqual(solved.theory);
  });

  it.each([
    ['export const map = 1', 'has no map as its default export'],
    ['export default {', 'cannot be loaded'],
  ])('refuses the module %s', async (code, message) => {
    const module = join(scratch(), 'map.mjs');
    writeFileSync(module, code);
    const { status, stderr } = await floodspec(['eigenphases', '--map', module, '-N', '5']);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});

it.each(['variance', 'spectra'])('a swept parameter called %s has a column of its own', async (name) => {
  const csv = join(scratch(), 'rows.csv');
  await floodspec(
    `sweep --kinetic p^2/2 --potential ${name}*cos(2*pi*q) --over ${name}=0.25,0.5 -N 21 --csv ${csv}`,
  );
  const [header, first] = readFileSync(csv, 'utf8')
    .split('\n')
    .map((line) => line.split(','));
  expect([header[0], first[0], first[header.indexOf('spectra')]]).toEqual([`map_${name}`, '0.25', '1']);
  expect(header.filter((column) => column === name)).toHaveLength(1);
});
