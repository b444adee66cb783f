import { from, lastValueFrom, toArray } from 'rxjs';
import { expect, it } from 'vitest';
import {
  berryRobnik,
  histogram,
  histogramMonoid,
  histogramOf,
  ksDistance,
  poisson,
  wigner,
} from '../../src/index.js';
import { reference } from '../support/reference.js';

const spacings = (...values) => ({ kind: 'spacings', values: Float64Array.from(values), closed: false });

it('puts a spacing on an edge in the bin above, and counts overflow in the denominator', () => {
  expect(histogramOf(spacings(0, 0.5, 1, 2), { bins: 2, max: 2 })).toMatchObject({
    edges: [0, 1, 2],
    counts: [2, 1],
    overflow: 1,
    total: 4,
    density: [0.5, 0.25],
    errors: [0.25, Math.sqrt(3) / 8],
  });
});

it('has logarithmic bins, with underflow', () => {
  const { edges, counts, underflow } = histogramOf(spacings(0, 0.005, 0.05, 0.5, 0.6), {
    scale: 'log',
    min: 0.01,
    max: 1,
    bins: 2,
  });
  expect(edges[1]).toBeCloseTo(0.1, 15);
  expect([underflow, ...counts]).toEqual([2, 1, 2]);
});

it('leaves earlier totals as they were', async () => {
  const totals = await lastValueFrom(
    from([spacings(1), spacings(1, 1), spacings(1)]).pipe(histogram(), toArray()),
  );
  expect(totals.toReversed().map((total) => [total.counts[10], total.fineCounts()[1024]])).toEqual([
    [4, 4],
    [3, 3],
    [1, 1],
  ]);
});

it('refuses what it could only count wrongly', () => {
  expect(() => histogramOf(spacings(1, NaN))).toThrow(
    'spacings must be finite and 0 or more, but number 2 is NaN',
  );
  expect(() => histogramOf(spacings(1), { scale: 'log', min: 0 })).toThrow('min must be above 0');
  expect(() => histogramOf(spacings(1), { min: 5 })).toThrow('max must be above min');
  expect(() =>
    histogramMonoid().concat(histogramOf(spacings(1)), histogramOf(spacings(1), { max: 5 })),
  ).toThrow('other bins');
});

it("finds the distance between Wigner's quantiles and Poisson's law, whatever the bins", () => {
  const n = 100_000;
  const values = Float64Array.from({ length: n }, (_, i) =>
    Math.sqrt((-4 / Math.PI) * Math.log(1 - (i + 0.5) / n)),
  );
  const counted = histogramOf({ kind: 'spacings', values, closed: false }, { bins: 1, max: 0.1 });
  const gaps = Array.from(
    { length: n },
    (_, i) => Math.exp((-Math.PI / 4) * (i / n) ** 2) - Math.exp(-i / n),
  );
  expect(ksDistance(counted, wigner)).toBeLessThan(1 / n);
  expect(ksDistance(counted, poisson)).toBeCloseTo(
    gaps.reduce((a, b) => Math.max(a, b)),
    4,
  );
});

it.each(reference('laws'))('Berry-Robnik matches the reference at ρ = $regularDensity', (expected) => {
  const law = berryRobnik(expected.regularDensity);
  expected.s.forEach((s, i) => expect(law.density(s)).toBeCloseTo(expected.berryRobnik[i], 12));
});
