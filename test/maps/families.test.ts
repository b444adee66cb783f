import { lastValueFrom, toArray } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { command as eigenphasesCommand } from '../../src/cli/commands/eigenphases.js';
import { command as spacingsCommand } from '../../src/cli/commands/spacings.js';
import { convergents, ensemble, standardMap } from '../../src/index.js';
import { dimensionFor } from '../../src/quantum/convergents.js';
import { recipesFor } from '../../src/web/state/recipes.js';
import { sliderOf } from '../../src/web/state/slider.js';
import { chaptersOf } from '../../src/web/story/chapters.js';
import { LAYOUT } from '../../src/web/view/map-form.js';
import { settingsAt } from '../support/page-settings.js';
import { runInProcess } from '../support/in-process.js';

// All that a new family takes: one entry in the list. Its T is 0, so its eigenphases are those of the kick.
vi.mock('../../src/maps/families/list.js', async (original) => {
  const { numberIn } = await import('../../src/base/codecs.js');
  const { defineMap } = await import('../../src/maps/define-map.js');
  const ripple = {
    name: 'ripple',
    title: 'the ripple',
    parameters: {
      waveHeight: { codec: numberIn(0, 1), default: 0.01, description: 'height of V', label: 'Heights' },
    },
    make: ({ waveHeight }) =>
      defineMap({
        name: 'ripple',
        parameters: { waveHeight },
        T: () => 0,
        V: (q) => -waveHeight * (1 + Math.cos(2 * Math.PI * q)),
      }),
    spread: { from: 0.01, to: 0.02, most: 5 },
    M: 1,
    warnings: () => [{ code: 'custom', message: 'The ripple does not move.' }],
  };
  return { FAMILIES: [...((await original()) as { FAMILIES: object[] }).FAMILIES, ripple] };
});

const members = (options) => lastValueFrom(ensemble(options).pipe(toArray()));

describe('a family that is added to the list', () => {
  it('is in the stream, with ranges and its default', async () => {
    const ranged = await members({ map: 'ripple', N: 3, waveHeight: { from: 0, to: 1, count: 3 } });
    expect(ranged.map(({ map }) => map.parameters.waveHeight)).toEqual([0, 0.5, 1]);
    expect(await members({ map: 'ripple', N: 3 })).toMatchObject([
      { M: 1, map: { name: 'ripple', parameters: { waveHeight: 0.01 } } },
    ]);
  });

  it('is in the flags and the JSON, with its warning', async () => {
    const args = '--map ripple --wave-height 0.1 -N 3 --threads 1 --json';
    const { help, stdout } = await runInProcess(eigenphasesCommand, args);
    const { map, phases, warnings } = JSON.parse(stdout);
    expect(help).toMatch(/--wave-height <\S+>\s+height of V \(default 0.01\)/);
    expect(map).toEqual({ name: 'ripple', parameters: { waveHeight: 0.1 } });
    // φ = −2π N V(q) at q = −1/2 and ±1/6.
    expect(phases).toEqual([0, 0.45, 0.45].map((turns) => expect.closeTo(2 * Math.PI * turns, 10)));
    expect(warnings).toContain('The ripple does not move.');
  });

  it('has its parameter checked, and refused beside another map', async () => {
    await expect(runInProcess(spacingsCommand, '--map ripple -N 3 --wave-height 2')).rejects.toThrow(
      '--wave-height must be a number from 0 to 1',
    );
    await expect(runInProcess(spacingsCommand, '-M 1 -N 3 --wave-height 1')).rejects.toThrow(
      "--wave-height is no parameter of the paper's map: leave it out, or set the map to ripple",
    );
  });

  it("is in the page's form, its link and its command", () => {
    expect(LAYOUT.System.map.choices).toHaveProperty('ripple', 'The ripple');
    expect(LAYOUT.Ensemble.waveHeight.label).toBe('Heights, as from:to:count');
    const settings = settingsAt('?map=ripple&N=7');
    expect(recipesFor(settings).command).toContain('--map ripple -M 1 -N 7 --wave-height 0.01:0.02:5');
    expect(sliderOf({ map: 'ripple' })).toMatchObject({ label: 'Heights', stops: [0.01, 0.02] });
    expect(chaptersOf('ripple')[1].passages[0]).toContain('the ripple');
  });
});

describe('an ensemble', () => {
  it('breaks the parity of a map given by name, and keeps θ = 0 for one that is made already', async () => {
    const thetas = async (options) => (await members({ M: 1, N: 9, ...options })).map(({ theta }) => theta);
    expect(await thetas({ map: 'standard' })).toEqual([0.25]);
    expect(await thetas({ map: 'harper', thetas: 2 })).toEqual([3 / 16, 5 / 16]);
    expect(await thetas({ map: 'standard', theta: 0 })).toEqual([0]);
    expect(await thetas({ map: standardMap(10) })).toEqual([0]);
  });

  it('takes every combination of several ranges, with the last running fastest', async () => {
    const [kick, kickP] = [1, 5].map((from) => ({ from, to: from + 1, count: 2 }));
    const all = await members({ map: 'harper', N: 5, kickP, kick });
    expect(all.map(({ map }) => Object.values(map.parameters).join())).toEqual(['1,5', '1,6', '2,5', '2,6']);
  });

  it.each([0, 6, 12, 48])("takes the convergents' N for d = %i", (d) => {
    expect(convergents(d).map(({ M }) => dimensionFor(M, d))).toEqual(convergents(d).map(({ N }) => N));
  });

  it('takes the nearest coprime N for another M', async () => {
    // 20 × 48.618 = 972.4, and 972 is even.
    expect(await members({ M: 20, d: 48 })).toMatchObject([{ N: 973 }]);
  });

  it.each([
    [{ M: 2, N: 25, d: 12 }, 'd chooses N, which is given too'],
    [{ d: 12 }, 'M is missing'],
    [{ M: 1_000_000, d: 100_000 }, 'd gives N = '],
    [{ map: 'baker', N: 3 }, 'map must be one of flooding, standard, harper'],
  ])('refuses %j', (options, message) => expect(members(options)).rejects.toThrow(message));
});
