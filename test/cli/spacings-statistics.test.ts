import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { floodspec, floodspecJson, scratch } from '../support/cli.js';

const standard = (rest) => floodspecJson(`spacings --map standard ${rest}`);

describe('the standard map at N = 1000', () => {
  it('has the statistics of the COE at K = 10', async () => {
    const { statistics, fits, warnings } = await standard('-N 1000 --kick 10:10.3:4 --stat ratios,fits');
    const { value, error } = statistics.ratios.mean;
    expect(Math.abs(value - 0.5307)).toBeLessThan(3 * error);
    expect(fits.best).toBe('wigner');
    expect(warnings.join()).not.toMatch(/parity|correlated/);
  });

  it('has no level repulsion at K = 0.3', async () => {
    const { counts, total, fits } = await standard('-N 1000 --kick 0.3 --stat fits');
    // Wigner's law puts 0.8% of the spacings below 0.1, and Poisson's 9.5%.
    expect(counts[0] / total).toBeGreaterThan(0.06);
    expect(fits.brody.value).toBeLessThan(0.15);
  });
});

describe('the Bloch phases of the other maps', () => {
  it.each([
    ['standard -N 50 --theta 0', 'keeps its parity'],
    ['standard -N 50 --theta 0.51 --theta-p 0.5', 'keeps its parity'],
    ['standard -N 50 --thetas 20', 'Related members'],
    ['standard -N 50 --theta 0.25 --thetas 2', 'Repeated spectra: 1 of 2'],
    ['standard -N 50 --theta 0.25 --theta-p 0.25', 'time reversal is broken'],
    ['standard -N 51 -M 2', 'Take M = 1'],
    ['harper -N 50', 'Mirror symmetry'],
  ])('--map %s warns: %s', async (rest, warning) => {
    const { warnings } = await floodspecJson(`spacings --threads 1 --map ${rest}`);
    expect(warnings.filter((text) => !text.includes('flooding'))).toEqual([expect.stringContaining(warning)]);
  });

  it('are 0 for eigenphases, with M = 1 and L = K', async () => {
    expect(await floodspecJson('eigenphases --map harper --kick 3 -N 5')).toMatchObject({
      M: 1,
      theta: 0,
      map: { name: 'harper', parameters: { kick: 3, kickP: 3 } },
    });
  });
});

describe('spacings --stat', () => {
  const small = 'spacings -M 1 -N 13 --s1 5:20:20 --thetas 3';

  it('gives the same bits on one thread, on two, and from a store', async () => {
    const store = join(scratch(), 'run');
    const runs = [
      await floodspecJson(`${small} --stat all --threads 1`),
      await floodspecJson(`${small} --stat all --threads 2 --out ${store}`),
      await floodspecJson(`merge ${store} --stat all`),
    ].map(({ statistics, fits }) => ({ statistics, fits }));
    expect(Object.keys(runs[0].statistics)).toHaveLength(7);
    expect(runs.slice(1)).toEqual([runs[0], runs[0]]);
  });

  it('takes names in several forms, their settings, and a law of flooding', async () => {
    const { statistics, counts, total } = await floodspecJson(
      `${small} --stat number-variance,cdf --stat residual --max-length 4 --points 4 --against poisson`,
    );
    expect(statistics.numberVariance.x).toEqual([1, 2, 3, 4]);
    const below = counts.slice(0, 10).reduce((a, b) => a + b) / total;
    expect(statistics.cumulative.values[0]).toBe(below);
    expect(statistics.residual.values[0]).toBeCloseTo(below - 1 + Math.exp(-1), 14);
    const paper = await floodspecJson(`${small} --stat residual --against floodingTunneling`);
    const largest = Math.max(...paper.statistics.residual.values.map(Math.abs));
    expect(largest).toBeLessThanOrEqual(paper.laws.floodingTunneling.ks + 1e-3);
  });

  it('prints tables as comments, and draws each statistic beside --plot', async () => {
    const folder = scratch();
    const { stdout, stderr } = await floodspec(
      `${small} --stat rigidity fits --plot ${join(folder, 'a.svg')}`,
    );
    expect(stdout.split('\n').filter((line) => /^[^#]/.test(line))).toHaveLength(40);
    expect(stdout).toMatch(/^# Spectral rigidity$[^]*^# Best law: /m);
    expect(stderr).toContain('rigidity stops at L = 6');
    expect(readdirSync(folder).sort()).toEqual(['a-rigidity.svg', 'a.svg']);
    expect(readFileSync(join(folder, 'a-rigidity.svg'), 'utf8')).toContain('GSE');
  });

  it.each([
    ['-M 1 -N 13 --stat ratios,skew', '--stat must be some of neighbours'],
    ['-M 1 -N 13 --stat ratios --order 3', '--order has no effect here: add --stat neighbours'],
    ['-M 1 -N 13 --kick 3', "--kick is no parameter of the paper's map"],
    ['--map standard -N 13 --kick-p 3', '--kick-p is no parameter of the standard map'],
    ['--map standard --preset fig3a', "--preset is an ensemble of the paper's map"],
    ['--map standard', '-N is missing'],
    ['--map standard -N 5 --kick 0:1:100000 --thetas 100000', 'the limit is 100000000'],
  ])('refuses %s', async (rest, message) => {
    expect(await floodspec(`spacings ${rest}`)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});
