import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { berryRobnik, histogramOf, ksDistance, measure, measurementMonoid } from '../src/index.js';
import { addTerm, sumAt } from '../src/statistics/measures/exact-sums.js';
import { measuring } from '../src/operators/measuring.js';
import { STATISTIC_NAMES } from '../src/statistics/measures/table.js';
import { lastOf, mean, spacings } from '../test/support/spacings.js';

const unfolded = fc
  .array(fc.integer({ min: 0, max: 1e6 }), { minLength: 2, maxLength: 120, size: 'max' })
  .filter((gaps) => mean(gaps) > 0)
  .map((gaps) => gaps.map((gap) => gap / mean(gaps)));
const spectrum = fc.tuple(unfolded, fc.boolean()).map(([values, closed]) => spacings(values, closed));
const plain = (measurement) => ({ ...measurement, references: undefined });
const few = { numRuns: 15 };

describe.each(STATISTIC_NAMES)('%s', (name) => {
  it('merges to the same bits in any order and grouping', () => {
    const { concat, empty } = measurementMonoid(name);
    const law = fc.property(fc.array(spectrum, { maxLength: 20, size: 'max' }), (spectra) => {
      const running = lastOf(spectra, measuring(name)) ?? empty;
      const merged = spectra
        .map((one) => measure(name, one))
        .reduceRight((sofar, one) => concat(one, sofar), empty);
      expect(plain(merged)).toEqual(plain(running));
    });
    fc.assert(law, few);
  });

  it('does not depend on where a circle starts, or which way it runs', () => {
    const law = fc.property(unfolded, fc.nat(), (gaps, start) => {
      // Scaled, so that no value lies on the edge of a bin.
      const values = gaps.map((gap) => gap * (1 + 1e-7));
      const turned = values.map((_, n) => values[(n + start) % values.length]).reverse();
      const expected = measure(name, spacings(values, true)).values.map((value) => expect.closeTo(value, 3));
      expect(measure(name, spacings(turned, true)).values).toEqual(expected);
    });
    fc.assert(law, few);
  });

  it('does not merge with other options', () => {
    const other = measurementMonoid(name, { points: 7 }).empty;
    expect(() => measurementMonoid(name).concat(other, other)).toThrow("measurement is not the monoid's");
  });
});

it('a fixed-point sum is the sum in whole numbers', () => {
  const term = fc.tuple(fc.maxSafeNat(), fc.nat(70));
  const law = fc.property(fc.array(term), (terms) => {
    const sums = new Float64Array(3);
    for (const [digits, shift] of terms) addTerm(sums, 0, digits * 2 ** (shift - 48));
    const exact = terms.reduce((sum, [digits, shift]) => sum + (BigInt(digits) << BigInt(shift)), 0n);
    expect(sums.reduceRight((sum, digit) => (sum << 48n) + BigInt(digit), 0n)).toBe(exact);
    expect(Math.abs(sumAt(sums, 0) * 2 ** 48 - Number(exact))).toBeLessThanOrEqual(Number(exact) * 1e-15);
  });
  fc.assert(law);
});

it('the KS distance is the largest gap over all 8192 points, though it visits few of them', () => {
  const law = fc.property(spectrum, fc.integer({ min: 0, max: 100 }), (given, percent) => {
    const rising = berryRobnik(percent / 100);
    const gaps = Array.from({ length: 8192 }, (_, i) => {
      const s = (i + 1) / 1024;
      return Math.abs(
        given.values.filter((value) => value < s).length / given.values.length - rising.cumulative(s),
      );
    });
    expect(ksDistance(histogramOf(given), rising)).toBeCloseTo(Math.max(...gaps), 14);
  });
  fc.assert(law, { numRuns: 40 });
});

it('the KS distance leaves the fine counts as they are', () => {
  const law = fc.property(spectrum, (given) => {
    const counted = histogramOf(given);
    const kept = counted.fineCounts();
    ksDistance({ ...counted, fineCounts: () => kept }, berryRobnik(0.3));
    expect(kept).toEqual(counted.fineCounts());
  });
  fc.assert(law, few);
});
