import { describe, expect, it } from 'vitest';
import {
  gseSurmise,
  gueSurmise,
  histogramOf,
  ksDistance,
  levelsOf,
  missingLevels,
  poisson,
  spacingsOf,
  superposedSpectra,
  wigner,
} from '../../src/index.js';
import { erfc } from '../../src/numerics/functions/erfc.js';
import { gaussIntegral } from '../../src/numerics/functions/quadrature.js';
import { seededRandom } from '../../src/numerics/random.js';
import { sector } from '../support/made-levels.js';

const CLASSES = ['goe', 'gue', 'gse'] as const;
const integral = (f, to) =>
  Array.from({ length: 4 * to }, (_, i) => gaussIntegral(f, i / 4, (i + 1) / 4)).reduce((a, b) => a + b);
const distance = (levels, law) =>
  ksDistance(histogramOf(spacingsOf(levelsOf(levels), { unfold: 'uniform' })), law);

describe.each(CLASSES)('the altered laws of the %s', (ensemble) => {
  const laws = [
    ...[1.3, 2, 3.5, 16].map((k) => superposedSpectra(k, ensemble)),
    ...[0.1, 0.5, 0.8].map((m) => missingLevels(m, ensemble)),
  ];

  it('have norm 1 and mean 1, and a cumulative distribution that integrates the density', () => {
    for (const { density, cumulative } of laws) {
      expect(integral(density, 30)).toBeCloseTo(1, 8);
      expect(integral((s) => s * density(s), 30)).toBeCloseTo(1, 8);
      for (const s of [0.25, 1, 3]) expect(cumulative(s)).toBeCloseTo(integral(density, s), 9);
      expect([density(-1), density(1e200), cumulative(0), cumulative(1e200)]).toEqual([0, 0, 0, 1]);
    }
  });

  it('are the surmise for one whole spectrum', () => {
    const surmise = { goe: wigner, gue: gueSurmise, gse: gseSurmise }[ensemble];
    for (const law of [superposedSpectra(1, ensemble), missingLevels(0, ensemble)])
      for (const s of [0, 0.3, 1, 2.5]) expect(law.density(s)).toBeCloseTo(surmise.density(s), 12);
  });

  it('describe random matrices that are superposed or thinned', () => {
    const [a, b] = [sector(ensemble, 8000, 1), sector(ensemble, 4000, 2)];
    const random = seededRandom(3);
    // Chance gives up to 0.02 at these sizes; the unaltered surmise is 0.07 or more away.
    expect(distance([...a, ...b], superposedSpectra(1.5, ensemble))).toBeLessThan(0.02);
    const thinned = a.filter(() => random() > 0.3);
    expect(distance(thinned, missingLevels(0.3, ensemble))).toBeLessThan(0.02);
  });
});

describe('superposed spectra', () => {
  it('have the closed form for two GOE spectra', () => {
    for (const s of [0, 0.5, 2]) {
      const gaussian = Math.exp((-Math.PI * s * s) / 16);
      const expected = gaussian ** 2 / 2 + (Math.PI / 8) * s * gaussian * erfc((Math.sqrt(Math.PI) * s) / 4);
      expect(superposedSpectra(2).density(s)).toBeCloseTo(expected, 13);
    }
  });

  it("have P(0) = 1 − Σρ², and tend to Poisson's law", () => {
    expect(superposedSpectra(2.5, 'gue').density(0)).toBeCloseTo(1 - 2 * 0.4 ** 2 - 0.2 ** 2, 13);
    expect(superposedSpectra(16).cumulative(1)).toBeCloseTo(poisson.cumulative(1), 1);
  });
});

it('refuses a parameter out of range and an unknown class', () => {
  expect(() => superposedSpectra(0.5)).toThrow('k must be a number from 1 to 16');
  expect(() => missingLevels(14)).toThrow('share must be a number from 0 to 0.8');
  expect(() => missingLevels(0.1, 'coe' as never)).toThrow('ensemble must be one of goe, gue, gse');
});
