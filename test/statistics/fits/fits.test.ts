import { describe, expect, it } from 'vitest';
import {
  berryRobnik,
  brody,
  compareLaws,
  fitBerryRobnik,
  fitBrody,
  histogramMonoid,
  histogramOf,
  semiPoisson,
} from '../../../src/index.js';
import { extent } from '../../../src/numerics/functions/search.js';
import { seededRandom } from '../../../src/numerics/random.js';
import { verdictJson } from '../../../src/statistics/fits/verdict.js';
import { verdictLines } from '../../../src/statistics/fits/wording.js';
import { drawSpacings, mean, spacings } from '../../support/spacings.js';

function sample(law, count, seed) {
  const random = seededRandom(seed);
  const draw = (u) => extent((s) => law.cumulative(s) < u, 0, 64, 1e-5);
  return spacings(Array.from({ length: count }, () => draw(random())));
}

const pooled = (all) => all.map((one) => histogramOf(one)).reduce(histogramMonoid().concat);

describe('the fits', () => {
  const families = [
    { fit: fitBrody, law: brody(0.5), truth: 0.5 },
    { fit: fitBrody, law: brody(0), truth: 0 },
    { fit: fitBerryRobnik, law: berryRobnik(0.3), truth: 0.3 },
  ];

  it.each(families)(
    'recover $truth for $law.label, and cover it as often as they claim',
    ({ fit, law, truth }) => {
      const trials = 120;
      const fits = Array.from({ length: trials }, (_, seed) =>
        fit(sample(law, 300, seed), { confidence: 0.8 }),
      );
      const covered = mean(fits.map(({ interval: [low, high] }) => Number(low <= truth && truth <= high)));
      expect(Math.abs(covered - 0.8)).toBeLessThan(3 * Math.sqrt((0.8 * 0.2) / trials));
      expect(Math.abs(mean(fits.map(({ value }) => value)) - truth)).toBeLessThan(0.02);
    },
  );

  it('have the width that the Fisher information gives', () => {
    // At q = 0, with the mean held at 1, one spacing carries the information π²/6.
    const { interval } = fitBrody(drawSpacings('poisson', { N: 1e6 })[0]);
    expect((interval[1] - interval[0]) / (2 * 1.96 * Math.sqrt(6 / Math.PI ** 2 / 1e6))).toBeCloseTo(1, 1);
  });

  it('stay finite for spacings of 0, for equal ones and for a huge one', () => {
    for (const values of [[2, 0, 0, 2], [1, 1, 1], [0], [0.5, 1, 1e9]]) {
      const { fits, laws } = compareLaws(spacings(values));
      const figures = [
        ...Object.values(fits).flatMap(({ value, interval }) => [value, ...interval]),
        ...Object.values(laws).flatMap(({ ks, logLikelihood }) => [ks, logLikelihood]),
      ];
      expect(figures.filter((figure) => !Number.isFinite(figure))).toEqual([]);
    }
  });

  it('refuse no data and a bad confidence', () => {
    expect(() => fitBrody(spacings([]))).toThrow('spacings are missing');
    expect(() => fitBrody(spacings([1]), { confidence: 95 })).toThrow('confidence must be');
  });
});

describe('the verdict', () => {
  it.each([
    ['poisson', 'poisson'],
    ['coe', 'wigner'],
    ['gue', 'gue'],
    ['gse', 'gse'],
  ] as const)('calls %s spectra %s', (ensemble, name) => {
    const { best, compatible } = compareLaws(pooled(drawSpacings(ensemble, { N: 60, count: 500 })));
    expect([best.law.name, compatible]).toEqual([name, [name]]);
  });

  it("keeps Wigner's law for the COE even where the Brody fit excludes q = 1", () => {
    const { best, fits } = compareLaws(pooled(drawSpacings('coe', { N: 50, count: 1000, seed: 2 })));
    expect(fits.brody.interval[1]).toBeLessThan(0.98);
    expect(best.law.name).toBe('wigner');
  });

  it('lets no family beat its own limit on noise', () => {
    const names = drawSpacings('poisson', { N: 400, count: 25 }).map((one) => compareLaws(one).best.law.name);
    expect(new Set(names)).toEqual(new Set(['poisson']));
  });

  it.each([brody(0.5), berryRobnik(0.3), semiPoisson])('recognizes $label', (law) => {
    expect(compareLaws(sample(law, 20_000, 1)).best.law.name).toBe(law.name);
  });

  it('names the rivals that a few spacings leave', () => {
    const [few] = drawSpacings('cue', { N: 100 });
    expect(verdictLines(verdictJson(compareLaws(few))).at(-1)).toMatch(
      /^Best law: .*, though the KS distance also allows .*Wigner/,
    );
  });

  it('finds no law compatible with a picket fence', () => {
    expect(compareLaws(spacings(Array(500).fill(1))).compatible).toEqual([]);
  });
});
