import { describe, expect, it } from 'vitest';
import { findingsOf } from '../../src/analysis/summary.js';
import {
  analyzeLevels,
  brody,
  compareLaws,
  gueSurmise,
  histogramOf,
  levelsOf,
  phasesOf,
  ratiosOf,
  spacingsOf,
  superposedSpectra,
} from '../../src/index.js';
import { extent } from '../../src/numerics/functions/search.js';
import { seededRandom } from '../../src/numerics/random.js';
import { verdictJson } from '../../src/statistics/fits/verdict.js';
import { verdictLines } from '../../src/statistics/fits/wording.js';
import { sector } from '../support/made-levels.js';
import { drawLevels, mean, spacings } from '../support/spacings.js';

const analyze = (levels: number[]) => analyzeLevels(levelsOf(levels), { points: 4 });
const verdict = (levels: number[]) => compareLaws(spacingsOf(levelsOf(levels)));
const thinned = (levels: number[], share: number, random = seededRandom(7)) =>
  levels.filter(() => random() > share);

describe('where no law fits', () => {
  const random = seededRandom(1);
  const planeOscillator = Array.from({ length: 3600 }, (_, n) => (n % 60) + 1.618034 * Math.floor(n / 60));

  it.each([
    ['equidistant', Array.from({ length: 200 }, (_, n) => n + 0.1 * random())],
    ['equidistant', Array.from({ length: 300 }, (_, n) => (n + 0.5) ** (4 / 3))],
    ['stiff', Array.from({ length: 400 }, (_, n) => n + 0.55 * random())],
    ['discrete', planeOscillator.filter((level) => level < 59)],
    ['doubled', sector('goe', 200).flatMap((level) => [level, level + 1e-10 * random()])],
    ['doubled', sector('gse', 200).flatMap((level) => [level, level + 3e-4 * random()])],
    ['clustered', sector('gue', 150).flatMap((level) => [0, 1, 2].map(() => level + 1e-3 * random()))],
  ])('the analysis says so first, and sees %s levels', (seen, levels) => {
    const analysis = analyze(levels);
    expect(analysis.fits).toMatchObject({ adequate: false, seen, alternatives: [], compatible: [] });
    expect(analysis.bestLaw).toMatch(/^no law fits: /);
    expect(findingsOf(analysis)[0][0]).toBe('No law fits');
    expect(analysis.warnings[0]).toMatch(/^No law fits: /);
  });

  it('best stays the nearest law, and the lines of `spacings` begin with the misfit', () => {
    const found = compareLaws(spacings(Array(500).fill(1)));
    expect([found.adequate, found.best.law.name]).toEqual([false, 'gse']);
    expect(verdictLines(verdictJson(found))[0]).toBe(
      'No law fits: the levels are nearly equidistant, as in an oscillator',
    );
  });

  it('is not where a law is missed by as little as the zeta zeros miss theirs', () => {
    const quantile = (n) => extent((s) => gueSurmise.cumulative(s) < (n + 0.5) / 2000, 0, 8, 1e-4);
    const narrowed = Array.from({ length: 2000 }, (_, n) => 1 + 0.925 * (quantile(n) - 1));
    // In this order the quantiles have the ⟨r⟩ of the GUE, which a sorted list would not.
    const order = spacingsOf(phasesOf(sector('gue', 2000), 1)).values;
    const ranks = order.toSorted();
    const mixed = [...order].map((s) => narrowed[ranks.indexOf(s)]);
    const found = compareLaws(spacings(Array(50).fill(mixed).flat()));
    expect(found.best.ks).toBeGreaterThan(0.019);
    expect(found).toMatchObject({
      adequate: true,
      best: { law: { name: 'gue' } },
      compatible: [],
      warnings: [],
    });
  });
});

describe('an unresolved symmetry', () => {
  it('is named beside Berry-Robnik, with the number variance that tells them apart', () => {
    const analysis = analyze([...sector('goe', 1000, 1), ...sector('goe', 1000, 2)]);
    expect(analysis.fits).toMatchObject({
      adequate: true,
      best: 'berryRobnik',
      alternatives: ['superposed'],
    });
    const findings = Object.fromEntries(findingsOf(analysis));
    expect(findings['Best law']).toMatch(
      /two superposed GOE spectra fit as well: perhaps a symmetry is unresolved$/,
    );
    expect(findings['Cross-check']).toMatch(/Berry-Robnik[^,]* \(ruled out\), or [^(]*$/);
    const [measured, , regular, , superposed] = findings['Cross-check'].match(/\d+\.\d+/g).map(Number);
    // Σ²(10) is 0.91 for the GOE, and ρ L is about 6.
    expect(Math.abs(superposed - 2 * 0.91)).toBeLessThan(0.4);
    expect(Math.abs(measured - 2 * 0.91)).toBeLessThan(0.5);
    expect(regular).toBeGreaterThan(5);
    expect(analysis.warnings).toEqual([expect.stringMatching(/^Unresolved symmetry, perhaps: .*Σ²/)]);
  });

  it.each([
    ['gue', [1500, 1500], 2],
    ['gse', [2000, 2000], 2],
    ['goe', [1000, 1000, 1000], 3],
    ['goe', [2400, 800], 4 / 3],
    // This k has the same Σρ², 0.3.
    ['goe', [1600, 1200, 800, 400], 3.12],
  ] as const)('is found in %s sectors of %j levels', (ensemble, sizes, k) => {
    const { fits, alternatives } = verdict(sizes.flatMap((size, i) => sector(ensemble, size, 10 + i)));
    expect([alternatives, fits.superposed.ensemble]).toEqual([['superposed'], ensemble]);
    expect(Math.abs(fits.superposed.value / k - 1)).toBeLessThan(0.2);
  });

  it("is not guessed from a small regular share in a quantum map's own spectra", () => {
    const levels = levelsOf([...sector('goe', 3000, 1), ...sector('goe', 600, 2)]);
    const histogram = histogramOf(spacingsOf(levels));
    expect(compareLaws(histogram).alternatives).toEqual(['superposed']);
    expect(compareLaws({ ...histogram, parameters: {} as never }).alternatives).toEqual([]);
  });
});

describe('missing levels', () => {
  it('are named beside the law that they mimic', () => {
    const analysis = analyze(thinned(sector('goe', 2400), 0.15));
    const { alternatives, missing } = analysis.fits;
    expect([alternatives, missing.ensemble]).toEqual([['missing'], 'goe']);
    expect(Math.abs(missing.value - 0.15)).toBeLessThan(0.05);
    expect(analysis.bestLaw).toMatch(/, or GOE with 1\d% of its levels missing$/);
    expect(analysis.warnings[0]).toMatch(/^Missing levels, perhaps: .*Weyl's law/);
  });

  it('are the best law where no other fits', () => {
    const { best, fits, adequate } = verdict(thinned(sector('gse', 3000), 0.2));
    expect([adequate, best.law.name, fits.missing.ensemble]).toEqual([true, 'missing', 'gse']);
    expect(Math.abs(fits.missing.value - 0.2)).toBeLessThan(0.03);
  });
});

describe.each([
  ['poisson', 'poisson', 2 * Math.LN2 - 1],
  ['goe', 'wigner', 0.5307],
  ['gue', 'gue', 0.5996],
  ['gse', 'gse', 0.6744],
] as const)('plain %s spectra', (ensemble, law, ratio) => {
  const bare = (N, count) => drawLevels(ensemble, { N, count }).map(({ values }) => levelsOf(values));

  it('get their own law, and no other beside it', () => {
    for (const levels of bare(500, 6))
      expect(compareLaws(spacingsOf(levels))).toMatchObject({ best: { law: { name: law } }, warnings: [] });
  });

  it.each([50, 120])(
    'have ⟨r⟩ within two error bars 92%% of the time at %i levels, with bars no wider than need be',
    (N) => {
      const means = bare(N, 500).map((levels) => ratiosOf(levels, { points: 1 }).mean);
      expect(
        mean(means.map(({ value, error }) => Number(Math.abs(value - ratio) <= 2 * error))),
      ).toBeGreaterThan(0.92);
      const excess =
        mean(means.map(({ error }) => error ** 2)) / mean(means.map(({ value }) => (value - ratio) ** 2));
      expect(Math.sqrt(excess)).toBeLessThan(1.2);
    },
  );
});

it("keeps Wigner's law where Brody's gains only what the surmise's error and chance give together", () => {
  const quantiles = (law) =>
    spacings(
      Array.from({ length: 5000 }, (_, n) => extent((s) => law.cumulative(s) < (n + 0.5) / 5000, 0, 8, 1e-4)),
    );
  // The GOE has q = 0.95 ± 0.02 at this size.
  expect([0.9, 0.83].map((q) => compareLaws(quantiles(brody(q))).best.law.name)).toEqual(['wigner', 'brody']);
});

it('sees no flaw of a GUE spectrum in a few hundred spacings a little stiffer than the GOE', () => {
  const quantiles = (law, count) =>
    Array.from({ length: count }, (_, n) => extent((s) => law.cumulative(s) < (n + 0.5) / count, 0, 8, 1e-4));
  const found = compareLaws(spacings(quantiles(superposedSpectra(1.09, 'gue'), 350)));
  expect(found.fits.superposed.logLikelihood - found.best.logLikelihood).toBeGreaterThan(4.8);
  expect(found.alternatives).toEqual([]);
});

it('passes on the warnings of the levels, each once', () => {
  const levels = { ...phasesOf(sector('gue', 300), 1), warnings: ['Doubt: of the source.'] };
  expect(compareLaws(spacingsOf(levels)).warnings).toEqual(levels.warnings);
  expect(ratiosOf({ ...levels, period: undefined }).warnings).toEqual(levels.warnings);
  expect(
    analyzeLevels([levels, { ...levels, values: phasesOf(sector('gue', 301), 1).values }]).warnings,
  ).toEqual(levels.warnings);
});
