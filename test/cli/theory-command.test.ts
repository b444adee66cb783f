import { describe, expect, it } from 'vitest';
import { floodspec, floodspecJson } from '../support/cli.js';

describe('theory', () => {
  it("takes the rates at M/N, at --h, or at a preset's own h", async () => {
    const [plain, given, preset] = await Promise.all(
      ['-M 1 -N 13', '-M 1 -N 13 --h 0.07925', '--preset fig3a'].map((flags) =>
        floodspecJson(`theory ${flags}`),
      ),
    );
    expect(plain).toMatchObject({ h: 1 / 13, surviving: 4, warnings: [] });
    expect(given).toMatchObject({ h: 0.07925, surviving: 3, warnings: [] });
    expect(preset).toMatchObject({ area: expect.closeTo(0.317, 3), surviving: 3, regularDensity: 3 / 13 });
    expect([preset.rates.length, preset.couplings.length]).toEqual([4, 4]);
  });

  it('takes another map, and the island at a point', async () => {
    const theory = await floodspecJson('theory --map standard --kick 6.6 -N 100 --island -0.3,0');
    expect(theory).toMatchObject({ kick: 6.6, acceleration: -1, islands: [{ drift: 0 }, { drift: 0 }] });
    expect(theory.warnings).toContainEqual(expect.stringContaining('several islands'));
  });

  it('prints a line for each torus', async () => {
    const { stdout } = await floodspec('theory --d 21 --fraction 0.58');
    expect(stdout).toContain('M = 34, N = 735');
    expect([stdout.match(/survives$/gm)?.length, stdout.match(/flooded$/gm)?.length]).toEqual([4, 3]);
  });

  it.each([
    ['-M 1 -N 13 --r 3', '--r times s2 is 6, so the map has no island'],
    ['-M 1 -N 5000', '-N gives h = 0.000200, below the limit of 0.005: give at most 200'],
    ['-M 1 -N 13 --h 1e-4', '--h must be a number of at least 1/200'],
    ['-M 1 -N 3 --h 0.005', '--h is 0.005, whose 63 tori do not fit'],
    ['--map standard -N 50', '--map has no island'],
    ['--d 12', '--fraction is missing'],
    ['--d 12 --fraction 0.5 -M 3', '-M is what --d and --fraction find'],
  ])('refuses %s', async (flags, message) => {
    expect(await floodspec(`theory ${flags}`)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});

describe('the laws of spacings', () => {
  it.each([
    ['-M 1 -N 13 --s1 5:20:50 --thetas 400', 3],
    ['--preset fig3b --s1 5:20:10 --thetas 10', 2],
  ])("explain the paper's ensemble %s", async (flags, surviving) => {
    const { laws, density, theory, warnings } = await floodspecJson(`spacings ${flags}`);
    expect(Object.keys(laws)).toEqual(['poisson', 'wigner', 'berryRobnik', 'flooding', 'floodingTunneling']);
    expect(theory).toMatchObject({ h: expect.closeTo(0.0792516, 6), surviving });
    expect(laws.floodingTunneling.ks).toBeLessThan(Math.min(0.025, laws.berryRobnik.ks));
    expect(Math.abs(density[0] / laws.floodingTunneling.density[0] - 1)).toBeLessThan(0.2);
    expect(warnings).toEqual([]);
  });

  it('take --h', async () => {
    expect((await floodspecJson('spacings -M 1 -N 13 --h 0.0769')).theory).toMatchObject({
      h: 0.0769,
      surviving: 4,
    });
  });

  it('leave the histogram standing without an island', async () => {
    expect(await floodspecJson('spacings -M 1 -N 13 --r 3')).toMatchObject({
      total: 13,
      theory: null,
      warnings: [expect.stringContaining('no island')],
    });
  });
});
