import { describe, expect, it } from 'vitest';
import { analyzeLevels, levelsOf, phasesOf, type AnalysisOptions } from '../../src/index.js';
import { unitLevels } from '../support/unit-levels.js';

const [poisson, coe, cue] = await Promise.all(
  (['poisson', 'coe', 'cue'] as const).map((name) => unitLevels(name, 2000)),
);
const analyze = (levels: number[], options?: AnalysisOptions) => analyzeLevels(levelsOf(levels), options);
const names = (levels: number[], options?: AnalysisOptions) =>
  analyze(levels, options).warnings.map((warning) => warning.split(':')[0]);

function meanRatio(levels: number[]) {
  const ratios = levels.slice(2).map((level, n) => (level - levels[n + 1]) / (levels[n + 1] - levels[n]));
  return ratios.reduce((sum, ratio) => sum + Math.min(ratio, 1 / ratio), 0) / ratios.length;
}

describe('analyzeLevels', () => {
  it.each([
    ['poisson', poisson],
    ['wigner', coe],
    ['gue', cue],
  ])('names %s under a changing density, with no warning', (best, levels) =>
    expect(analyze(levels.map(Math.sqrt))).toMatchObject({ levels: 2000, fits: { best }, warnings: [] }),
  );

  it('takes ⟨r⟩ from the levels as given, whatever the unfolding', () => {
    const levels = coe.map(Math.log);
    for (const options of [{}, { trim: 0.2 }, { window: 2 }])
      expect(analyze(levels, options).meanRatio).toBeCloseTo(meanRatio(levels), 9);
  });

  it('pools spectra without laying them over each other', async () => {
    const spectra = await Promise.all(
      [1, 2, 3, 4].map(async (seed) => phasesOf(await unitLevels('cue', 300, seed), 300)),
    );
    expect(analyzeLevels(spectra)).toMatchObject({
      levels: 1200,
      spectra: 4,
      fits: { best: 'gue' },
      unfolding: { rule: 'circle', spacings: 1200 },
      warnings: [],
    });
  });

  it('is plain data', () => {
    const analysis = analyze(coe);
    expect(structuredClone(analysis)).toEqual(analysis);
  });

  it('gives a staircase that the smooth part follows, across a gap and after trimming', () => {
    const { levels, counts, smooth } = analyze(
      cue.map((x, n) => (n < 900 ? x : 1e4 + x / 2)),
      { trim: 0.1 },
    ).staircase;
    expect([levels[0], counts[0], counts.at(-1)]).toEqual([cue[200], 200.5, 1799.5]);
    expect(Math.max(...counts.map((count, n) => Math.abs(count - smooth[n])))).toBeLessThan(2.5);
  });

  it('gives no NaN for 0 1 1 1 2', () => {
    const { meanRatio, fits, histogram } = analyze([0, 1, 1, 1, 2]);
    expect(meanRatio).toBe(0);
    expect(JSON.stringify([fits, histogram])).not.toContain('null');
  });

  it('needs three levels', () => expect(() => analyze([1, 2])).toThrow('levels must number at least 3'));
});

describe('the warnings name', () => {
  const doubled = [...coe, ...coe.filter((_, n) => n % 2 === 0)];
  it.each<[string, string[], number[], AnalysisOptions?]>([
    ['doubled levels', ['No law fits', 'Repeated levels'], doubled],
    [
      "levels doubled but for a solver's rounding",
      ['No law fits', 'Repeated levels'],
      [...coe, ...coe.map((x) => x * (1 + 4e-16))],
    ],
    ['nothing once each counts once', [], doubled, { distinct: true }],
    ['one decimal', ['Repeated levels', 'Coarse rounding'], coe.map((x) => Number(x.toFixed(1)))],
    ['nothing for two decimals', [], cue.map((x) => Number(x.toFixed(2)))],
    [
      'five significant digits',
      ['Coarse rounding'],
      cue.map((x) => Number((x * 1.01).toPrecision(5))).filter((x, n, all) => x !== all[n - 1]),
    ],
    [
      'single precision',
      ['No law fits', 'Repeated levels', 'Coarse rounding'],
      coe.map((x) => Math.fround(2e6 + x)),
    ],
    [
      'an offset that leaves too few bits',
      ['No law fits', 'Repeated levels', 'Coarse rounding'],
      coe.map((x) => 1e12 + x / 1000),
    ],
    ['eight missing levels', ['Gaps'], coe.filter((_, n) => n < 700 || n >= 708)],
    ['a hole in Poisson levels', ['Gaps'], poisson.filter((_, n) => n < 700 || n >= 740)],
    ['a gap that a chosen rule keeps', ['Gaps'], coe.filter((_, n) => n < 700 || n >= 708), { degree: 1 }],
    ['a running index', ['No law fits', 'Evenly spaced levels'], [...coe.keys()]],
    ['forty levels', ['Too few levels', 'Long-range statistics'], coe.slice(0, 40)],
    [
      'a rule that cannot follow the density',
      ['No law fits', 'Poor unfolding'],
      coe.map(Math.sqrt),
      { unfold: 'uniform' },
    ],
    [
      'a staircase with a tenth of the levels missing',
      ['No law fits', 'Poor unfolding'],
      coe.filter((_, n) => n % 10 > 0),
      { staircase: 'E' },
    ],
    ['a local mean', ['Long-range statistics'], coe, { unfold: 'local' }],
  ])('%s', (_, expected, levels, options) => expect(names(levels, options)).toEqual(expected));

  it('where the gap is', () =>
    expect(analyze(coe.filter((_, n) => n < 700 || n >= 708)).warnings[0]).toContain(
      `from ${coe[699]} to ${coe[708]}`,
    ));
});
