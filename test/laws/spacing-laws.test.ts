import { describe, expect, it } from 'vitest';
import {
  berryRobnik,
  berryRobnikBrody,
  brody,
  gseSurmise,
  gueSurmise,
  poisson,
  semiPoisson,
  wigner,
} from '../../src/index.js';
import { neighbourCumulative } from '../../src/laws/exact-spacings.js';
import { expectedRatio, ratioDensity } from '../../src/laws/ratio-laws.js';
import { expectedNumberVariance, expectedRigidity, formFactors } from '../../src/laws/two-point.js';
import { logGamma, lowerGamma, upperGamma } from '../../src/numerics/functions/gamma.js';
import { gaussIntegral } from '../../src/numerics/functions/quadrature.js';
import { erfc } from '../../src/numerics/functions/erfc.js';

const { PI, exp, log } = Math;
const EULER = 0.5772156649015329;
/** s = u⁴ smooths the powers of s at 0. */
const integral = (f, to) => gaussIntegral((u) => 4 * u ** 3 * f(u ** 4), 0, to ** 0.25, 200);

describe('the gamma functions', () => {
  it('have their closed forms', () => {
    expect(logGamma(0.5)).toBeCloseTo(log(PI) / 2, 13);
    expect(logGamma(21)).toBeCloseTo(log(2432902008176640000), 12);
    for (const x of [0.01, 1, 3, 50]) {
      expect(upperGamma(0.5, x) / erfc(Math.sqrt(x))).toBeCloseTo(1, 12);
      expect(lowerGamma(3, x)).toBeCloseTo(1 - exp(-x) * (1 + x + (x * x) / 2), 13);
    }
  });
});

describe('the laws', () => {
  const laws = [gueSurmise, gseSurmise, semiPoisson, brody(0.4), brody(2), berryRobnikBrody(0.3, 0.6)];

  it.each(laws)('$label has norm 1 and mean 1, and its cumulative is its integral', (law) => {
    expect(integral(law.density, 90)).toBeCloseTo(1, 9);
    expect(integral((s) => s * law.density(s), 90)).toBeCloseTo(1, 9);
    for (const s of [0.1, 1, 2.5]) expect(law.cumulative(s)).toBeCloseTo(integral(law.density, s), 10);
    expect([-1, 1e200, Infinity].map(law.density)).toEqual([0, 0, 0]);
    expect([-1, 0, 1e200, Infinity].map(law.cumulative)).toEqual([0, 0, 1, 1]);
  });

  it('are the printed surmises', () => {
    expect(gueSurmise.density(1)).toBeCloseTo((32 / PI ** 2) * exp(-4 / PI), 13);
    expect(gseSurmise.density(1)).toBeCloseTo((2 ** 18 / (3 ** 6 * PI ** 3)) * exp(-64 / (9 * PI)), 13);
  });

  it('turn into one another at the ends of their ranges', () => {
    const pairs = [
      [brody(0), poisson],
      [brody(1), wigner],
      [berryRobnikBrody(0.3, 1), berryRobnik(0.3)],
      [berryRobnikBrody(0, 0.5), brody(0.5)],
      [berryRobnikBrody(1, 0.5), poisson],
      [berryRobnikBrody(0.4, 0), poisson],
    ];
    for (const [law, limit] of pairs) {
      for (const s of [0, 0.3, 1, 4]) expect(law.density(s)).toBeCloseTo(limit.density(s), 12);
    }
  });

  it('name a parameter out of range', () => {
    expect(() => brody(NaN)).toThrow('q must be a number from -0.9 to 10, not NaN');
    expect(() => berryRobnikBrody(2, 1)).toThrow('regularDensity must be');
  });
});

describe('the curves of random matrices', () => {
  // The variances that Mehta and Bornemann tabulate.
  it.each([
    [1, 1, 0.2855306557],
    [2, 1, 0.1799938776],
    [4, 1, 0.1040984222],
    [1, 2, 0.4163936889],
  ] as const)('give spacings at β = %d of order %d the variance %d', (beta, k, variance) => {
    const moment = (f) => gaussIntegral((s) => f(s) * (1 - neighbourCumulative(beta, k, s)), 0, k + 7, 80);
    expect(moment(() => 1)).toBeCloseTo(k, 6);
    expect(moment((s) => 2 * s) - k * k).toBeCloseTo(variance, 6);
  });

  it('make every second level of the GOE a GSE, far from the diagonal too', () => {
    for (const s of [24.3, 25, 25.4])
      expect(neighbourCumulative(1, 50, 2 * s)).toBeCloseTo(neighbourCumulative(4, 25, s), 6);
    expect(neighbourCumulative(2, 50, 50)).toBeCloseTo(0.5, 2);
  });

  it('rise steadily for the highest order', () => {
    for (const beta of [1, 2, 4] as const) {
      const curve = Array.from({ length: 30 }, (_, i) => neighbourCumulative(beta, 50, 2 * i + 0.01));
      expect(curve.filter((value, i) => !(value >= (curve[i - 1] ?? 0) - 1e-7))).toEqual([]);
    }
  });

  it('have normalized ratios with the known means', () => {
    for (const beta of [0, 1, 2, 4] as const)
      expect(gaussIntegral((r) => ratioDensity(beta, r), 0, 1)).toBeCloseTo(1, 12);
    expect(expectedRatio(0)).toBeCloseTo(2 * log(2) - 1, 12);
    expect([1, 2, 4].map(expectedRatio)).toEqual([0.5307, 0.5997, 0.6744].map((r) => expect.closeTo(r, 3)));
  });

  it("tend to Dyson and Mehta's logarithms", () => {
    const L = 300;
    const base = log(2 * PI * L) + EULER;
    expect(expectedNumberVariance(1, L, Infinity)).toBeCloseTo((2 / PI ** 2) * (base + 1 - PI ** 2 / 8), 3);
    expect(expectedNumberVariance(2, L, Infinity)).toBeCloseTo((base + 1) / PI ** 2, 4);
    const symplectic = (base + log(2) + 1 + PI ** 2 / 8) / (2 * PI ** 2);
    expect(expectedNumberVariance(4, L, Infinity)).toBeCloseTo(symplectic, 3);
    expect(expectedRigidity(1, L, Infinity)).toBeCloseTo((base - 5 / 4 - PI ** 2 / 8) / PI ** 2, 2);
    expect(expectedRigidity(2, L, Infinity)).toBeCloseTo((base - 5 / 4) / (2 * PI ** 2), 3);
  });

  it('tend to the form factors of infinite matrices', () => {
    const at = (beta, tau) => formFactors(beta, 1e5, 2e5)[tau * 1e5];
    expect(at(1, 0.5)).toBeCloseTo(1 - log(2) / 2, 4);
    expect(at(1, 1.5)).toBeCloseTo(2 - 1.5 * log(2), 4);
    expect(at(4, 1.5)).toBeCloseTo(0.75 + (1.5 / 4) * log(2), 4);
  });
});
