import { lastValueFrom } from 'rxjs';
import { describe, expect, it } from 'vitest';
import {
  formFactor,
  fromData,
  histogramOf,
  measure,
  randomSpectra,
  smallSpacingExponent,
  thoulessTime,
  toData,
  unfold,
} from '../../src/index.js';
import { seededRandom } from '../../src/numerics/random.js';

const spacingsFrom = (count, draw, closed = false) =>
  ({ kind: 'spacings', values: new Float64Array(count).map(draw), closed }) as const;

describe('the exponent of P(s) at small s', () => {
  it('has an error that is its true scatter, and no bias', () => {
    const random = seededRandom(1);
    const fits = Array.from({ length: 200 }, () =>
      smallSpacingExponent(
        histogramOf(
          spacingsFrom(3000, () => random() ** (1 / 1.3)),
          { scale: 'log' },
        ),
      )!,
    );
    const meanOf = (f) => fits.reduce((sum, fit) => sum + f(fit), 0) / fits.length;
    expect(Math.abs(meanOf(({ value, error }) => (value - 0.3) / error))).toBeLessThan(0.25);
    expect(Math.abs(meanOf(({ value, error }) => ((value - 0.3) / error) ** 2) - 1)).toBeLessThan(0.3);
    expect(meanOf(({ factor }) => factor)).toBeCloseTo(1.3, 0);
    expect(meanOf(({ misfit }) => misfit)).toBeCloseTo(1, 0);
  });

  it('is left out for linear bins, and says where there is no power law', () => {
    const random = seededRandom(2);
    const two = spacingsFrom(5000, (_, n) => random() * (n % 2 ? 0.004 : 1));
    expect(smallSpacingExponent(histogramOf(two))).toBeUndefined();
    expect(smallSpacingExponent(histogramOf(two, { scale: 'log' }))!.misfit).toBeGreaterThan(10);
  });
});

describe('the form factor at logarithmic times', () => {
  const deviations = ({ values, errors, references }, curve) =>
    values.map((value, i) => (value - references()[curve].values[i]) / errors[i]).filter(Number.isFinite);

  it("begins at 1/N on circles, and has the COE's curve with no excess", async () => {
    const found = await lastValueFrom(
      randomSpectra('coe', { N: 100, count: 200 }).pipe(unfold(), formFactor({ scale: 'log' })),
    );
    expect(found.x.slice(0, 2)).toEqual([0.01, 0.02]);
    expect(Math.max(...deviations(found, 1).map(Math.abs))).toBeLessThan(4);
    expect(thoulessTime(found)).toEqual({ time: 0.01, reference: 'goe', isUpperBound: true });
    const raised = { ...found, values: found.values.map((value, i) => (i < 3 ? 2 * value : value)) };
    expect(thoulessTime(raised)).toEqual({ time: found.x[3], reference: 'goe', isUpperBound: false });
    expect(fromData(toData(found)).xScale).toBe('log');
  });

  it('begins at 2/n on a line, where independent levels give 1 and no Thouless time', () => {
    const random = seededRandom(3);
    const found = measure(
      'formFactor',
      spacingsFrom(20_000, () => -Math.log(random())),
      { scale: 'log' },
    );
    expect(found.x[0] * 20_000).toBeGreaterThan(1.9);
    expect(found.x[0] * 20_000).toBeLessThan(2.6);
    expect(Math.max(...deviations(found, 0).slice(10).map(Math.abs))).toBeLessThan(4);
    expect(thoulessTime(found)).toBeUndefined();
  });
});
