import { firstValueFrom, lastValueFrom, toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { finish } from '../../src/base/task.js';
import { randomSpectra } from '../../src/index.js';
import { cmvEigenphases } from '../../src/numerics/linalg/cmv-eigenphases.js';
import { drawLevels, drawSpacings, mean } from '../support/spacings.js';

const all = (...args: Parameters<typeof randomSpectra>) =>
  lastValueFrom(randomSpectra(...args).pipe(toArray()));

describe('randomSpectra', () => {
  it.each(['poisson', 'coe', 'cue', 'cse', 'goe', 'gue', 'gse'] as const)(
    'gives N distinct ascending levels of the %s, which the seed alone decides',
    async (ensemble) => {
      const values = async (count, seed) =>
        (await all(ensemble, { N: 41, count, seed })).map((one) => [...one.values]);
      const [first, second] = await values(2, 7);
      expect(first).toHaveLength(41);
      expect(first.every((level, n) => n === 0 || level > first[n - 1] + 1e-9)).toBe(true);
      expect(second).not.toEqual(first);
      expect(await values(1, 7)).toEqual([first]);
      expect(await values(1, 8)).not.toEqual([first]);
    },
  );

  it.each([
    ['coe', (2 * 5) / 6],
    ['cue', 1],
    ['cse', 5 / 9],
  ] as const)('gives the %s of 5 levels its ⟨|Tr U|²⟩ = 2N/(β (N − 1) + 2)', (ensemble, expected) => {
    const squares = drawLevels(ensemble, { N: 5, count: 20_000 }).map(({ values }) => {
      const sum = (f) => values.reduce((total, phase) => total + f(phase), 0);
      return sum(Math.cos) ** 2 + sum(Math.sin) ** 2;
    });
    expect(Math.abs(mean(squares) / expected - 1)).toBeLessThan(4 / Math.sqrt(20_000));
  });

  it.each(['goe', 'gue', 'gse'] as const)('unfolds the %s to a mean of 1, without its edges', (ensemble) => {
    const spectra = drawSpacings(ensemble, { N: 100, count: 1000 });
    expect(spectra[0].values).toHaveLength(79);
    expect(Math.abs(mean(spectra.map(({ values }) => mean([...values]))) - 1)).toBeLessThan(1.5e-3);
  });

  it('stops when it is unsubscribed from', async () => {
    expect((await firstValueFrom(randomSpectra('cue', { N: 3, count: 1e8 }))).values).toHaveLength(3);
  });

  it('fails with the name of a bad option', async () => {
    await expect(all('coe', { N: 1e6 })).rejects.toThrow('N must be a whole number from 1 to 100000');
    await expect(all('goo' as never, { N: 10 })).rejects.toThrow('ensemble must be one of poisson, coe');
  });
});

describe('cmvEigenphases', () => {
  it.each([1, 2, 7, 150])("finds the %d roots of Szegő's polynomial", (N) => {
    const radius = (k) => (k === N - 2 ? 0.9999 : 0.9 / Math.sqrt(N - k));
    const re = Float64Array.from({ length: N - 1 }, (_, k) => radius(k) * Math.cos(k * k));
    const im = Float64Array.from({ length: N - 1 }, (_, k) => radius(k) * Math.sin(k * k));
    // e^(−iNθ/2) Φ_N is this real function, times a constant.
    const polynomial = (theta) => {
      let [x, y] = [1, 0];
      const turn = (angle) =>
        ([x, y] = [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)]);
      for (let k = 0; k < N - 1; k++) {
        turn(theta / 2);
        [x, y] = [x - (re[k] * x - im[k] * y), y + (re[k] * y + im[k] * x)];
      }
      return turn(theta / 2 + 0.4)[1];
    };
    const phases = finish(cmvEigenphases({ re, im }, 0.8));
    expect(new Set(phases.map((phase) => Math.round(phase * 1e8))).size).toBe(N);
    for (const phase of phases) expect(polynomial(phase - 1e-11) * polynomial(phase + 1e-11)).toBeLessThan(0);
  });
});
