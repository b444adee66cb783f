import fc from 'fast-check';
import { from, lastValueFrom } from 'rxjs';
import { expect, it } from 'vitest';
import { finite, record, spelled } from '../src/base/codecs.js';
import { decode, orThrow } from '../src/base/decode.js';
import { berryRobnik, histogram, histogramMonoid, histogramOf, poisson, wigner } from '../src/index.js';
import {
  checkLaw,
  checkMonoid,
  checkRoundTrip,
  parameterSets,
  spacingLists,
  uniform,
} from '../src/properties/index.js';
import { checkedParameters } from '../src/quantum/parameters.js';
import { spelledRange } from '../src/quantum/range.js';
import { binFields } from '../src/statistics/bins.js';

const binnings = fc.record({
  bins: fc.integer({ min: 1, max: 60 }),
  max: uniform(1, 6),
  scale: fc.constantFrom('linear', 'log'),
});

it('histograms form a commutative monoid', () => {
  const law = fc.property(binnings, spacingLists(), spacingLists(), spacingLists(), (bins, ...lists) => {
    const [a, b, c] = lists.map((list) => histogramOf(list, bins));
    checkMonoid(histogramMonoid(bins), a, b, c);
  });
  fc.assert(law);
});

it('a sum of floats is no such monoid', () => {
  expect(() => checkMonoid({ empty: 0, concat: (a, b) => a + b }, 0.1, 0.2, 0.3)).toThrow('associativity');
});

it('the running total is the sum of the parts, and loses no spacing', () =>
  fc.assert(
    fc.asyncProperty(binnings, fc.array(spacingLists(), { minLength: 1 }), async (bins, lists) => {
      const total = await lastValueFrom(from(lists).pipe(histogram(bins)));
      const sum = lists.map((list) => histogramOf(list, bins)).reduceRight(histogramMonoid(bins).concat);
      expect({ ...total, fineCounts: total.fineCounts().join() }).toEqual({
        ...sum,
        fineCounts: sum.fineCounts().join(),
      });
      expect(total.counts.reduce((a, b) => a + b, total.underflow + total.overflow)).toBe(
        lists.flatMap(({ values }) => [...values]).length,
      );
    }),
    { numRuns: 40 },
  ));

it('Poisson, Wigner and Berry-Robnik have norm 1 and mean 1', () => {
  [poisson, wigner].forEach(checkLaw);
  fc.assert(fc.property(uniform(0, 1), (rho) => checkLaw(berryRobnik(rho))));
});

it('a law with the wrong scale fails that check', () => {
  expect(() => checkLaw({ ...wigner, density: (s) => 1.001 * wigner.density(1.001 * s) })).toThrow('mean 1');
});

it('codecs round-trip', () => {
  fc.assert(fc.property(parameterSets(), (parameters) => checkRoundTrip(checkedParameters, parameters)));
  fc.assert(fc.property(binnings, (bins) => checkRoundTrip(record(binFields), bins)));
});

it('a number or a range survives being written as text', () => {
  const numbers = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((x) => x !== 0);
  const law = fc.property(numbers, numbers, fc.integer({ min: 2, max: 1000 }), (a, b, count) => {
    fc.pre(a < b);
    expect(orThrow(decode(spelled(finite), String(a), 'a'))).toBe(a);
    expect(orThrow(decode(spelledRange(finite), `${a}:${b}:${count}`, 'range'))).toEqual({
      from: a,
      to: b,
      count,
    });
  });
  fc.assert(law);
});
