import { join } from 'node:path';
import { lastValueFrom } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { orThrow } from '../../src/base/decode.js';
import {
  buildPropagator,
  defineMap,
  eigenphases,
  ensemble,
  harperMap,
  histogram,
  histogramMonoid,
  histogramOf,
  inlineExecutor,
  propagatorOf,
  spacingRatios,
  spacingsOf,
  spectrumOf,
  standardMap,
  unfold,
} from '../../src/index.js';
import { readRun, solveInto } from '../../src/node.js';
import { checkSolversAgree } from '../../src/properties/index.js';
import { floodspec, scratch } from '../support/cli.js';

const PARITY = expect.stringMatching(/keeps its parity.*`theta: [\d.]+`/);
const { cos, sin, PI } = Math;

const propagator = (map, N, more = {}) =>
  orThrow(propagatorOf({ M: 1, N, theta: 0, thetaP: 0, index: 0, map, ...more }));
const spectrum = (map, N, more = {}) => orThrow(spectrumOf(propagator(map, N, more)));
const through = (options, last) =>
  lastValueFrom(ensemble(options).pipe(buildPropagator(), eigenphases(), unfold(), last));

describe('the warning of a parity', () => {
  it.each([histogram, spacingRatios])('reaches the end of the stream: %#', async (last) => {
    expect((await through({ M: 1, N: 100, map: standardMap(10) }, last())).warnings).toEqual([PARITY]);
    expect((await through({ map: 'standard', N: 100 }, last())).warnings).toEqual([]);
  });

  it('survives a merge, in either order', () => {
    const [kept, broken] = [0, 0.25].map((theta) =>
      histogramOf(spacingsOf(spectrum(standardMap(10), 30, { theta }))),
    );
    const { concat } = histogramMonoid();
    expect([concat(kept, broken).warnings, concat(broken, kept).warnings]).toEqual([[PARITY], [PARITY]]);
  });

  const own = (V, T = (p) => (p * p) / 2, K = 10) =>
    defineMap({ T, V: (q) => (K / (4 * PI ** 2)) * V(2 * PI * q) });

  it.each([
    ['cos', own(cos), true],
    ['sin, which is even about 1/4', own(sin), true],
    ['two even harmonics, shifted', own((x) => cos(x - 0.2 * PI) + cos(2 * x - 0.4 * PI) / 3), true],
    ['cos, whose mirror lies off the grid', own((x) => cos(x - PI / 400)), false],
    ['a ratchet', own((x) => cos(x) + sin(2 * x) / 2), false],
  ])("comes for a user's map exactly where ⟨r⟩ shows two spectra: %s", async (_, map, hasParity) => {
    const { mean, warnings } = await through({ M: 1, N: 600, map }, spacingRatios());
    // One COE spectrum has 0.53, and two superposed have 0.42.
    expect([mean.value < 0.475, warnings.some((text) => text.includes('parity'))]).toEqual([
      hasParity,
      hasParity,
    ]);
  });

  it("comes from a store of a user's map, and with correlated phases from the run as a whole", async () => {
    const folder = join(scratch(), 'run');
    const map = defineMap({ parameters: { K: 1 }, T: (p) => (p * p) / 2, V: (q) => cos(2 * PI * q) });
    const stored = solveInto(folder, { M: 1, N: 20, map, thetas: 12 }, { executor: inlineExecutor });
    for (const source of [stored, stored, readRun(folder)]) {
      const { warnings } = await lastValueFrom(source.pipe(unfold(), histogram()));
      expect(warnings).toEqual([
        PARITY,
        expect.stringContaining('Repeated spectra: 5 of 12'),
        expect.stringContaining('Related members'),
      ]);
    }
  });

  it('comes from every command', async () => {
    const cwd = scratch();
    const system = '--map standard -N 20 --theta 0';
    for (const args of [
      `eigenphases ${system}`,
      `husimi ${system} --resolution 4`,
      `spacings ${system} --out run`,
      'merge run',
      'export run',
    ])
      expect((await floodspec(args, { cwd })).stderr, args).toMatch(
        /keeps its parity.*: --theta 0.25\. \[parity\]/,
      );
  });
});

describe('checkSolversAgree', () => {
  // All levels of this map lie within 1e-9 of each other, where filter gives up. Its T leaves divide no short reach.
  const tiny = { T: (p) => 1e-7 * Math.abs(sin(PI * p)), V: (q) => 1e-11 * cos(2 * PI * q) };
  const nearlyIdentity = (more) => propagator({ ...harperMap(1), ...tiny }, 20, more);

  it('fails where a fallback leaves one method', () =>
    expect(() => checkSolversAgree(nearlyIdentity({ thetaP: 0.3 }))).toThrow(
      /filter fell back to dense.*dense could only be compared with itself/,
    ));

  it('says which methods it compared where one fell back', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
    checkSolversAgree(nearlyIdentity({}));
    expect(warn.mock.calls).toEqual([
      [expect.stringMatching(/filter fell back to dense, so only dense and band/)],
    ]);
    warn.mockRestore();
  });
});
