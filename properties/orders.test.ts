import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  histogram,
  histogramMonoid,
  histogramOf,
  measure,
  measurementMonoid,
  spacingRatios,
  toData,
  totals,
} from '../src/index.js';
import { spreadOrder } from '../src/quantum/spread.js';
import { addCoverage, coverageOf, isLopsided } from '../src/statistics/census/coverage.js';
import { drawSpacings, lastOf } from '../test/support/spacings.js';

const shapes = (most) => fc.array(fc.integer({ min: 2, max: most }), { minLength: 1, maxLength: 3 });
const sizeOf = (shape) => shape.reduce((size, length) => size * length);

it('the spread order has each member once', () =>
  fc.assert(
    fc.property(shapes(12), (shape) => {
      expect([...spreadOrder(shape)].sort((a, b) => a - b)).toEqual([...Array(sizeOf(shape)).keys()]);
    }),
  ));

it('every beginning of the spread order is a fair sample, also where a few members come late', () =>
  fc.assert(
    fc.property(fc.oneof(shapes(12), shapes(450)), fc.nat(300), (shape, late) => {
      let [coverage, taken] = [undefined, 0];
      for (const index of spreadOrder(shape)) {
        if (taken++ !== late) coverage = addCoverage(coverage, coverageOf({ shape, index }));
        expect(coverage !== undefined && isLopsided(coverage), `after ${taken}`).toBe(false);
        if (taken === 300) break;
      }
    }),
    {
      numRuns: 300,
      examples: [
        [[1000, 1000], 3],
        [[50, 400], 0],
        [[50, 19], 1],
        [[6, 6], 2],
      ],
    },
  ));

const POOL = drawSpacings('coe', { N: 60, count: 3, seed: 4 });
const map = { name: 'some', parameters: {} };

it('the totals of related members have the same bits in any order and grouping', () => {
  const member = fc.tuple(fc.nat(POOL.length - 1), fc.nat(5000));
  let related = 0;
  const law = fc.property(
    fc.uniqueArray(member, { selector: ([, index]) => index, minLength: 2, maxLength: 30, size: 'max' }),
    (members) => {
      const spectra = members.map(([pick, index]) => ({
        ...POOL[pick],
        parameters: { M: 1, N: 60, theta: 0, thetaP: 0, map, index },
      }));
      const all = lastOf(spectra, totals({ statistics: { ratios: {} } }));
      const histograms = [
        all.histogram(),
        lastOf(spectra, histogram()),
        spectra.map((one) => histogramOf(one)).reduceRight(histogramMonoid().concat),
      ];
      const ratios = [
        all.statistics().ratios,
        lastOf(spectra, spacingRatios()),
        spectra.map((one) => measure('ratios', one)).reduceRight(measurementMonoid('ratios').concat),
      ];
      for (const [first, ...others] of [histograms, ratios])
        for (const other of others) expect(JSON.stringify(toData(other))).toBe(JSON.stringify(toData(first)));
      related += Number(histograms[0].effectiveSpectra < spectra.length);
    },
  );
  fc.assert(law, { numRuns: 20 });
  expect(related).toBeGreaterThan(10);
});
