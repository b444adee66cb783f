import { TestScheduler } from 'rxjs/testing';
import { describe, expect, it } from 'vitest';
import {
  InputError,
  levelsOf,
  measure,
  phasesOf,
  spacingsOf,
  unfold,
  type UnfoldOptions,
} from '../../../src/index.js';
import { unitLevels } from '../../support/unit-levels.js';

const N = 2000;
const exact = await unitLevels('coe', N);
const truth = spacingsOf(levelsOf(exact), { staircase: 'E' });
const spacings = (levels: number[], options?: UnfoldOptions) => [
  ...spacingsOf(levelsOf(levels), options).values,
];
const rmsError = (values: number[], expected: ArrayLike<number> = truth.values) => {
  expect(values).toHaveLength(expected.length);
  return Math.sqrt(values.reduce((sum, value, n) => sum + (value - expected[n]) ** 2, 0) / values.length);
};

/** The level below which a share u of the semicircle lies, by bisection. */
function semicircle(u: number) {
  let [low, high] = [-1, 1];
  for (let i = 0; i < 60; i++) {
    const x = (low + high) / 2;
    if (0.5 + (x * Math.sqrt(1 - x * x) + Math.asin(x)) / Math.PI < u) low = x;
    else high = x;
  }
  return low;
}

describe('Levels', () => {
  it('are a sorted copy', () => {
    const given = Float64Array.of(10, -1, 9);
    expect([...levelsOf(given).values, ...given]).toEqual([-1, 9, 10, 10, -1, 9]);
  });

  it('wrap phases into [0, period), a tiny negative one too', () => {
    expect([...phasesOf([-90, 720, 45, -1e-30], 360).values]).toEqual([0, 0, 45, 270]);
    expect([...spacingsOf(phasesOf([-90, 0, 90], 360)).values]).toEqual([0.75, 1.5, 0.75]);
  });

  it.each([
    [[1, NaN], 'number 2 is NaN'],
    [[1, '2'], 'number 2 is "2"'],
    [[1], 'must number from 2'],
    ['123', 'must be an array'],
  ])('refuse %j', (values, message) => expect(() => levelsOf(values as number[])).toThrow(message));
});

describe('the default unfolding recovers the spacings and Σ²(10) under', () => {
  const sigma = (values: number[]) =>
    measure('numberVariance', { ...truth, values: Float64Array.from(values) }, { lengths: [10] }).values[0];
  it.each<[string, (x: number) => number]>([
    ['a constant density', (x) => 3 * x - 100],
    ['a huge offset', (x) => 1e12 + x / 10],
    ['a tiny unit', (x) => 1e-200 * x],
    ['a semicircle with its edges', (x) => semicircle(x / (N + 1))],
    ["a billiard's wavenumbers", Math.sqrt],
    ["a nucleus' exponential density", Math.log],
    ['exponential tails', (x) => Math.log(x / (N + 1 - x))],
    ['van Hove peaks at the edges', (x) => -Math.cos((Math.PI * x) / (N + 1))],
    ['a density that falls by twenty decades', (x) => 10 ** (x / 100)],
    ['a slow wave', (x) => x + 50 * Math.sin(x / 100)],
  ])('%s', (_, level) => {
    const found = spacings(exact.map(level));
    expect(rmsError(found)).toBeLessThan(0.05);
    // Σ²(10) is 0.91 for the GOE and 0.58 for the GUE.
    expect(Math.abs(sigma(found) - sigma([...truth.values]))).toBeLessThan(0.05);
  });
});

describe('the default unfolding', () => {
  it('leaves out the gap between two bands of very different density', () => {
    const found = spacings(exact.map((x, n) => (n < 1200 ? x : 1e5 + x / 1000)));
    expect(
      rmsError(
        found,
        truth.values.filter((_, n) => n !== 1199),
      ),
    ).toBeLessThan(0.01);
  });

  it('leaves out the gaps between many narrow bands', () => {
    const found = spacings(exact.map((x, n) => x + 100 * Math.floor(n / 25)));
    expect(
      rmsError(
        found,
        truth.values.filter((_, n) => n % 25 !== 24),
      ),
    ).toBeLessThan(0.1);
  });

  it('keeps the long fluctuations of Poisson levels', async () => {
    const levels = await unitLevels('poisson', 20_000);
    const variance = (options: UnfoldOptions) =>
      measure('numberVariance', spacingsOf(levelsOf(levels.map(Math.sqrt)), options), { lengths: [20] })
        .values[0];
    expect(variance({}) / variance({ staircase: 'E^2' })).toBeCloseTo(1, 1);
  });

  it('unfolds a spectrum with half its levels doubled', () => {
    const doubled = [...exact, ...exact.filter((_, n) => n % 2 === 0)].sort((a, b) => a - b);
    const found = spacings(doubled.map(Math.sqrt));
    expect(found.filter((s) => s === 0)).toHaveLength(N / 2);
    expect(rmsError(found, spacings(doubled, { staircase: '1.5 * E' }))).toBeLessThan(0.05);
  });

  it('takes the fewest levels', () => {
    expect(rmsError(spacings([0, 1, 1, 1, 2]), [2, 0, 0, 2])).toBeLessThan(1e-15);
    expect(spacings([3, 7])).toEqual([1]);
    expect(() => spacings([2, 2, 2])).toThrow('levels are all equal to 2');
  });
});

describe('the other rules', () => {
  const regular = Array.from({ length: 500 }, (_, n) => n + 1);
  const ones = regular.slice(1).fill(1);
  /** The wavenumbers at which (3k² − 7k)/4π is a whole number. */
  const weyl = regular.map((n) => (7 + Math.sqrt(49 + 48 * Math.PI * n)) / 6);

  it.each<[UnfoldOptions, number[]]>([
    [{ unfold: 'uniform' }, regular.map((n) => n / 7)],
    [{ degree: 3 }, regular.map(Math.cbrt)],
    [{ degree: 40 }, regular.map((n) => 1e4 + Math.sqrt(n + 100))],
    [{ unfold: 'weyl' }, weyl.map((k) => k * k)],
    [{ unfold: 'weyl-k' }, weyl],
    [{ area: 3, perimeter: 7 }, weyl.map((k) => k * k)],
    [{ unfold: 'weyl-k', area: 3, perimeter: 7 }, weyl],
    [{ staircase: Math.exp }, regular.map(Math.log)],
    [{ staircase: '(3*k**2 - 7*k)/(4*pi)' }, weyl],
    [{ staircase: '-2^2 + log(e)/2/.5*E^-1^2*E*sqrt(E)' }, regular.map((n) => n * n)],
  ])('%j is exact where its form is', (options, levels) =>
    expect(rmsError(spacings(levels, options), ones)).toBeLessThan(1e-8),
  );

  it('local divides by the mean of a window, which stays whole at the ends', () => {
    const raw = [3 / 7, 6 / 7, 12 / 14, 24 / 14];
    const mean = raw.reduce((a, b) => a + b) / 4;
    expect(
      rmsError(
        spacings([0, 1, 3, 7, 15], { window: 1 }),
        raw.map((s) => s / mean),
      ),
    ).toBeLessThan(1e-15);
  });

  it("trim cuts both ends, and options outrank the levels' own", () => {
    const levels = levelsOf([0, 10, 11, 13, 50], { staircase: (x) => x, trim: 0.2 });
    expect([...spacingsOf(levels).values]).toEqual([1, 2]);
    expect([...spacingsOf(levels, { trim: 0, staircase: 'E/2' }).values]).toEqual([5, 0.5, 1, 18.5]);
  });

  it.each<[unknown, string]>([
    [{ unfold: 'spline' }, 'unfold must be one of'],
    [{ unfold: 'local', degree: 3 }, 'degree belongs to the unfolding polynomial'],
    [{ area: 1 }, 'perimeter is missing'],
    [{ unfold: 'staircase' }, 'staircase is missing'],
    [{ staircase: 'process.exit()' }, 'staircase has the unknown name "process"'],
    [{ staircase: 'E/2pi' }, 'staircase can be read in two ways'],
    [{ staircase: 'log(E' }, 'staircase leaves a bracket open'],
    [{ staircase: '-E' }, 'staircase must give a staircase that rises'],
    [{ staircase: 'log(E)' }, 'it is NaN at the level -1'],
    [{ unfold: 'weyl' }, 'needs levels of 0 or more'],
    [{ degree: 9 }, 'cannot fit 10 coefficients to 8 different levels'],

    [{ trim: 0.5 }, 'trim must be a share'],
  ])('%j is refused', (options, message) =>
    expect(() => spacings([-1, 0, 1, 2, 3, 4, 50, 100], options as UnfoldOptions)).toThrow(message),
  );

  it('refuse a polynomial that falls', () =>
    expect(() =>
      spacings(
        regular.map((n) => 1.05 ** n),
        { degree: 2 },
      ),
    ).toThrow('which falls at the level'));

  it('are refused for phases', () =>
    expect(() => spacingsOf(phasesOf([1, 2]), { degree: 3 })).toThrow('is for levels on a line'));
});

describe('unfold', () => {
  const levels = { a: levelsOf([0, 1, 4]), b: phasesOf([0, 90], 360), c: levelsOf([1, 1]) };
  const unfolded = {
    a: expect.objectContaining({ kind: 'spacings', values: Float64Array.of(0.5, 1.5), closed: false }),
    b: expect.objectContaining({ kind: 'spacings', values: Float64Array.of(0.5, 1.5), closed: true }),
  };
  const equal = expect.any(InputError);
  it.each<
    [string, string, string, string | string[], { error?: unknown; leave?: string; options?: UnfoldOptions }?]
  >([
    ['emits at once', '-a-b-|', '-a-b-|', '^----!'],
    ['completes with an empty source', '--|', '--|', '^-!'],
    ['waits with a silent source', '-', '-', '^'],
    ['fails with its source', '-a-#', '-a-#', '^--!'],
    ['lets go early', '-a-b-|', '-a', '^-!', { leave: '--!' }],
    ['fails for levels that it cannot unfold', '-a-c-b|', '-a-#', '^--!', { error: equal }],
    ['fails for bad options before it subscribes', '-a|', '#', [], { error: equal, options: { degree: 0 } }],
  ])('%s', (_, input, output, lifetime, { error, leave, options } = {}) =>
    new TestScheduler((actual, expected) => expect(actual).toEqual(expected)).run(
      ({ cold, expectObservable, expectSubscriptions }) => {
        const source = cold(input, levels);
        expectObservable(source.pipe(unfold(options)), leave).toBe(output, unfolded, error);
        expectSubscriptions(source.subscriptions).toBe(lifetime);
      },
    ),
  );
});
