import { describe, expect, it } from 'vitest';
import { eachLines } from '../../src/analysis/summary.js';
import { analyzeLevels, levelsOf, phasesOf, ratiosOf, type AnalysisOptions } from '../../src/index.js';
import { seededRandom } from '../../src/numerics/random.js';
import { sector } from '../support/made-levels.js';
import { mean } from '../support/spacings.js';

const goe = sector('goe', 200);
const noise = (count: number, size: number, random = seededRandom(count)) =>
  Array.from({ length: count }, () => size * (2 * random() - 1));
const analyze = (levels: number[], options?: AnalysisOptions) =>
  analyzeLevels(levelsOf(levels), { points: 4, ...options });
const warning = ({ warnings }, name: string) => warnings.find((text) => text.startsWith(`${name}:`));
const doubled = (splitting: number) => goe.flatMap((x, n) => [x, x + Math.abs(noise(200, splitting)[n])]);

function meanRatio(levels: number[]) {
  const ratios = levels.slice(2).map((level, n) => (level - levels[n + 1]) / (levels[n + 1] - levels[n]));
  return mean(ratios.map((ratio) => Math.min(ratio, 1 / ratio)));
}

describe('rounding noise', () => {
  it.each([1e-12, 1, 1e9])('is judged against the whole spectrum, at the scale %d', (scale) => {
    const levels = [...noise(400, 1e-15), ...goe].map((level) => level * scale);
    expect(warning(analyze(levels), 'Zero modes')).toContain(
      `400 of 600 levels are zeros, but for rounding noise of up to ${Number((1e-15 * scale).toPrecision(2))}.`,
    );
    const distinct = analyze(levels, { distinct: true });
    expect(distinct.levels).toBe(201);
    expect(distinct.meanRatio).toBeCloseTo(meanRatio([0, ...goe]), 9);
  });

  it('is told apart at 0 and elsewhere, as in a sparse graph', () => {
    const levels = [...noise(50, 1e-14), ...noise(8, 1e-14).map((x) => x + 1), ...goe.map((x) => 8 * x - 4)];
    const analysis = analyze(levels);
    expect(warning(analysis, 'Zero modes')).toContain('50 of 258');
    expect(warning(analysis, 'Repeated levels')).toContain('7 of 258');
    expect(analyze(levels, { distinct: true }).levels).toBe(202);
  });

  it('is suspected where levels fade into it, or too few stand above it', () => {
    for (const levels of [goe.map((x) => Math.exp(-40 * x)), [1, 2, 4]])
      expect(warning(analyze([...levels, ...noise(100, 1e-16)]), 'Zero modes, perhaps')).toContain(
        '`tolerance`',
      );
  });

  it('may split doublets by 1e-10', () => {
    expect(warning(analyze(doubled(3e-10)), 'Repeated levels')).toContain('Every level is doubled');
    expect(analyze(doubled(3e-10), { distinct: true })).toMatchObject({
      levels: 200,
      meanRatio: expect.closeTo(meanRatio(goe), 12),
      fits: { best: 'wigner', adequate: true },
    });
  });

  it('may carry a phase across 0', () => {
    const phases = phasesOf([...noise(6, 1e-15), ...goe.map((x) => 0.005 + 0.99 * x)], 1);
    expect(analyzeLevels(phases, { distinct: true }).levels).toBe(201);
  });

  it.each([
    ['span forty decades', goe.map((x) => Math.exp(-92 * x))],
    ['have one far outlier', [...goe, 1e12]],
    ['lie in two narrow bands', goe.map((x, n) => 1e9 + (n < 100 ? x : x + 1e4))],
  ])('is not seen in levels that %s', (_, levels) =>
    expect(analyze(levels, { distinct: true }).levels).toBe(levels.length),
  );
});

describe('tolerance', () => {
  it.each([1e-6, 1e-4])('is advised for doublets split by %d, and the advice works', (splitting) => {
    const advice = warning(analyze(doubled(splitting)), 'Doublets');
    const tolerance = Number(/`distinct: true` and `tolerance: (\S+)`/.exec(advice)[1]);
    expect(analyze(doubled(splitting), { distinct: true, tolerance })).toMatchObject({
      levels: 200,
      meanRatio: expect.closeTo(meanRatio(goe), 12),
    });
  });

  it('is advised for a few levels that are far closer than the rest', () =>
    expect(warning(analyze([...goe, ...goe.slice(0, 20).map((x) => x + 1e-7)]), 'Close levels')).toContain(
      '20 of 220',
    ));

  it('of 0 keeps every level that differs', () =>
    expect(analyze(doubled(1e-10), { distinct: true, tolerance: 0 }).levels).toBe(400));

  it('is refused if it is negative or swallows the spectrum', () => {
    expect(() => analyze(goe, { tolerance: -1 })).toThrow('tolerance must be a distance of 0 or more');
    expect(() => analyze(goe, { tolerance: 1 })).toThrow('tolerance of 1 makes all 200 levels one');
  });
});

describe('a spectrum that repeats its spacings', () => {
  const half = ratiosOf(levelsOf(goe)).mean;
  const mirrored = [...goe, ...goe.map((x) => -x)];

  it.each([
    ['±E pairs about 0', levelsOf(mirrored)],
    ['±E pairs about 0', levelsOf([...mirrored, 0].map((x, n) => x + noise(401, 1e-7)[n]))],
    ['±E pairs about 3', levelsOf(mirrored.map((x) => x + 3))],
    ['±φ pairs', phasesOf(mirrored, 2)],
    [
      '±φ pairs',
      phasesOf(
        [...mirrored, 0].map((x) => x + 0.3),
        2,
      ),
    ],
    ['half a turn away', phasesOf([...goe, ...goe.map((x) => x + 1)], 2)],
  ])('is named for its %s, and has the error bar of one half', (words, levels) => {
    const { warnings, meanRatio: value, meanRatioError, histogram } = analyzeLevels(levels, { points: 4 });
    expect(warnings.join()).toContain(words);
    expect(value).toBe(ratiosOf(levels).mean.value);
    expect(Math.abs(meanRatioError / half.error - 1)).toBeLessThan(0.1);
    expect(Math.abs(histogram.total - 200)).toBeLessThanOrEqual(1);
  });

  it('is not seen where only the range is symmetric', () =>
    expect(warning(analyze([-1, ...goe.map((x) => 2 * x - 1), 1]), 'Mirror symmetry')).toBeUndefined());
});

describe('central', () => {
  it('takes ⟨r⟩ and all else from the middle levels of each spectrum', () =>
    expect(analyze(goe, { central: 0.5 })).toMatchObject({
      levels: 100,
      range: [goe[50], goe[149]],
      meanRatio: expect.closeTo(meanRatio(goe.slice(50, 150)), 12),
      histogram: { total: 99 },
    }));

  it("counts towards the levels' own trim", () =>
    expect(analyzeLevels(levelsOf(goe, { trim: 0.1 }), { central: 0.5 }).unfolding.spacings).toBe(99));

  it('is refused as a percentage, on a circle, and if too little is left', () => {
    expect(() => analyze(goe, { central: 50 })).toThrow('central must be a share above 0 and at most 1');
    expect(() => analyzeLevels(phasesOf(goe, 1), { central: 0.5 })).toThrow(
      'central is for levels on a line',
    );
    expect(() => analyze(goe, { central: 0.01 })).toThrow('central leaves 2 of 200 levels');
  });
});

describe('each', () => {
  const spectra = [goe, sector('gse', 300), [...goe.keys()]];
  const analysis = analyzeLevels(
    spectra.map((levels) => levelsOf(levels)),
    { each: true, central: 0.9 },
  );

  it('gives for each spectrum what it would get alone', () =>
    spectra.forEach((levels, i) => {
      const {
        levels: count,
        range,
        meanRatio,
        meanRatioError,
        bestLaw,
        fits,
      } = analyze(levels, { central: 0.9 });
      const { best, adequate, brody } = fits;
      const alone = {
        levels: count,
        range,
        meanRatio,
        meanRatioError,
        bestLaw,
        best,
        adequate,
        brody: brody.value,
      };
      expect(analysis.each[i]).toMatchObject({ spectrum: i + 1, ...alone });
    }));

  it('prints as a table', () =>
    expect(eachLines(analysis, ['J = 0']).map((line) => line.slice(0, 16))).toEqual([
      'Spectrum  Levels',
      'J = 0     180   ',
      '2         270   ',
      '3         180   ',
    ]));
});
