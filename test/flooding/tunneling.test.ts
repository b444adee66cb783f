import { readFileSync } from 'node:fs';
import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, it } from 'vitest';
import { orThrow } from '../../src/base/decode.js';
import { finish } from '../../src/base/task.js';
import { familyPlanck } from '../../src/flooding/flooding.js';
import {
  floodingOf,
  floodingSizes,
  goldenPlanck,
  islandOf,
  presets,
  regularDensityAt,
  sizeForFraction,
  tunnelingRates,
  type FloodingParameters,
} from '../../src/index.js';
import { complexEigenpairs } from '../../src/numerics/linalg/complex-eigen.js';
import { reference } from '../support/reference.js';

const tunneling = (h: number, parameters: Partial<FloodingParameters> = {}) =>
  orThrow(tunnelingRates(orThrow(islandOf(parameters)), h));
const messageOf = (result: E.Either<Error, unknown>) => E.isLeft(result) && result.left.message;

function expectNear(rates: readonly number[], expected: (number | null)[], share: number) {
  rates.forEach((rate, m) => {
    expect(rate).toBeGreaterThan(m === 0 ? 0 : rates[m - 1]);
    if (expected[m] !== null) expect(Math.abs(rate / expected[m] - 1)).toBeLessThan(share);
  });
}

describe('complexEigenpairs', () => {
  it('finds the roots of unity of a cyclic shift, on which plain QR stalls', () => {
    const n = 6;
    const re = new Float64Array(n * n).map((_, i) => Number((Math.floor(i / n) + 1) % n === i % n));
    const pairs = finish(complexEigenpairs({ re, im: new Float64Array(n * n) }, n))!;
    const sixths = pairs.map((z) => (Math.round((3 * Math.atan2(z.im, z.re)) / Math.PI) + 6) % 6);
    expect(sixths.sort()).toEqual([0, 1, 2, 3, 4, 5]);
    for (const { re, im, vector: v } of pairs) {
      expect(Math.hypot(...v.re, ...v.im)).toBeCloseTo(1, 14);
      expect(v.re[1]).toBeCloseTo(re * v.re[0] - im * v.im[0], 14);
      expect(v.im[1]).toBeCloseTo(re * v.im[0] + im * v.re[0], 14);
    }
  });

  it('does not overflow on a Jordan block', () => {
    const n = 40;
    const re = new Float64Array(n * n).map((_, i) => Number(Math.floor(i / n) + 1 === i % n));
    const pairs = finish(complexEigenpairs({ re, im: new Float64Array(n * n) }, n))!;
    for (const { vector } of pairs) expect(Math.abs(vector.re[0])).toBeCloseTo(1, 12);
  });
});

describe('tunnelingRates', () => {
  it.each<{ d: number; h: number; rates: (number | null)[] }>(reference('rates'))(
    'matches the reference at d = $d, positive and ordered',
    ({ h, rates }) => {
      const found = tunneling(h);
      expect(found.rates).toHaveLength(Math.floor(0.317 / h + 0.5));
      expectNear(found.rates, rates, 0.1);
      expect(found.warnings).toEqual([]);
    },
  );

  it.each<{ h: number; parameters: object; rates: number[] }>(
    JSON.parse(readFileSync(new URL('../fixtures/opened-map-rates.json', import.meta.url), 'utf8')).cases,
  )('matches NumPy at h = $h and $parameters', ({ h, parameters, rates }) => {
    const found = tunneling(h, parameters).rates;
    expect(found).toHaveLength(rates.length);
    expectNear(found, rates, 0.05);
  });

  it('says which rates rounding hides, and keeps them positive', () => {
    const { rates, warnings } = tunneling(1 / 88);
    expect(rates[0]).toBe(1e-24);
    expect(warnings[0]).toMatch(/^Rounding hides the rate of m = 0[,:]/);
  });

  it('knows that an exact resonance hides them earlier', () => {
    expect(tunneling(1 / 60, { r: 0.5 }).warnings).toEqual([expect.stringContaining('Rounding hides')]);
  });

  it('warns of rates that a resonance puts out of order, and does not sort them', () => {
    const { rates, warnings } = tunneling(1 / 41.7, { epsilon: 0.04 });
    expect(rates[5]).toBeLessThan(rates[4]);
    expect(warnings).toEqual([expect.stringContaining('m = 5 is below')]);
  });

  it('has none where the island is smaller than h/2', () => {
    expect(tunneling(0.7).rates).toEqual([]);
  });

  it.each([0.004, 0, NaN, Infinity])('refuses h = %f', (h) => {
    expect(messageOf(tunnelingRates(orThrow(islandOf()), h))).toContain(
      'h must be a number of at least 1/200',
    );
  });
});

describe('flooding', () => {
  it("leaves 3, 2, 1 and 0 tori in the paper's Figure 3, and 3, 4, 5 and 9 in its Figure 5", () => {
    const surviving = Object.values(presets).map(
      (size) => orThrow(floodingOf(tunneling(familyPlanck(size)), size)).surviving,
    );
    expect(surviving).toEqual([3, 2, 1, 0, 3, 4, 5, 9]);
  });

  it('follows the formulas', () => {
    const given = { h: 0.1, rates: [1e-4, 0.1] };
    expect(orThrow(floodingOf(given, { M: 2, N: 20 }))).toMatchObject({
      tori: 2,
      heisenbergTime: 16,
      couplings: [expect.closeTo(0.025 / Math.PI, 14), expect.closeTo(Math.sqrt(0.625) / Math.PI, 14)],
      couplingThreshold: expect.closeTo(1 / (1.6 * Math.PI), 14),
      survives: [true, false],
      semiclassicalDensity: 0.2,
      regularDensity: 0.1,
      floodsAt: [1250, 1.25],
    });
    expect(floodingSizes(given)).toEqual([1250, 1.25]);
    expect([1, 1.25, 1249, 1250].map((M) => regularDensityAt(given, M))).toEqual([0.2, 0.1, 0.1, 0]);
  });

  it('refuses tori that would take every state, and rates that are not positive', () => {
    expect(messageOf(floodingOf({ h: 0.1, rates: [0.1, 0.2] }, { M: 1, N: 2 }))).toContain(
      'give an h near M/N',
    );
    expect(messageOf(floodingOf({ h: 0.1, rates: [-1] }, { M: 1, N: 10 }))).toContain('rates.0 must be');
  });

  it("takes a family's h for its convergents only", () => {
    expect(familyPlanck({ M: 1, N: 13 })).toBe(goldenPlanck(12));
    expect(familyPlanck({ M: 1597, N: 77643 })).toBe(goldenPlanck(48));
    expect(familyPlanck({ M: 21, N: 266 })).toBe(21 / 266);
    expect(familyPlanck({ M: 3, N: 2 })).toBe(1.5);
  });

  it("finds the paper's sizes for a surviving share of 0.58", () => {
    const found = [21, 27].map((d) => orThrow(sizeForFraction(tunneling(goldenPlanck(d)), 0.58)));
    expect(found).toMatchObject([
      { M: 34, N: 735 },
      { M: 89, N: 2458 },
    ]);
    expect(messageOf(sizeForFraction(tunneling(1 / 13), 0.58))).toContain('goldenPlanck');
  });
});
