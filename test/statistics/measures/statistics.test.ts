import { describe, expect, it } from 'vitest';
import {
  levelsOf,
  measure,
  measurementChart,
  measuring,
  phasesOf,
  poisson,
  ratiosOf,
} from '../../../src/index.js';
import { STATISTIC_NAMES } from '../../../src/statistics/measures/table.js';
import { drawSpacings, lastOf, mean, spacings } from '../../support/spacings.js';

const close = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const fence = (closed) => spacings(Array(200).fill(1), closed);

const measureAll = (name, spectra, options = {}) => lastOf(spectra, measuring(name, options));

/** (value − curve)/error at each point. */
function deviations({ values, errors, references }, name) {
  const curve = references().find((reference) => reference.name === name).values;
  return values.map((value, i) => (value - curve[i]) / errors[i]);
}

describe('each statistic by its definition', () => {
  it('takes ratios across the end of a circle, but not of a line', () => {
    expect(ratiosOf(levelsOf([0, 1, 3, 7])).mean!.value).toBe(0.5);
    expect(ratiosOf(phasesOf([0, 1, 3], 7)).mean!.value).toBeCloseTo((0.5 + 0.5 + 0.25) / 3, 13);
    expect(ratiosOf(levelsOf([0, 1, 1, 1, 2])).mean!.value).toBe(0);
  });

  it('adds k spacings, and counts those beyond the bins in the total', () => {
    const options = { k: 2, max: 4, points: 4 };
    expect(measure('neighbours', spacings([0.5, 1, 1.5, 3]), options).values).toEqual([0, 1 / 3, 1 / 3, 0]);
    expect(measure('neighbours', spacings([0.5, 1, 1.5, 3], true), options).values).toEqual([
      0, 0.25, 0.25, 0.25,
    ]);
  });

  it('counts a spacing on a point as at most that point', () => {
    const data = spacings([0, 0.3, 0.31, 9]);
    expect(measure('cumulative', data).values.slice(0, 4)).toEqual([0.25, 0.25, 0.5, 0.75]);
    expect(measure('residual', data, { law: poisson }).values[9]).toBeCloseTo(Math.exp(-1) - 0.25, 14);
  });

  it('gives a picket fence Σ² = f (1 − f) for the fraction f of L, and Δ₃ = 1/12 − 1/(60 L²)', () => {
    expect(measure('numberVariance', fence(true), { lengths: [0.5, 3, 7.2] }).values).toEqual(
      close([0.25, 0, 0.16], 10),
    );
    expect(measure('rigidity', fence(true), { lengths: [1, 10] }).values).toEqual(
      close([1 / 12 - 1 / 60, 1 / 12 - 1 / 6000], 10),
    );
  });

  it.each([false, true])('matches a plain least-squares fit in many windows, closed: %s', (closed) => {
    const values = [...drawSpacings('poisson', { N: 400 })[0].values];
    [values[6], values[5]] = [values[5] + values[6], 0];
    const x = [0];
    for (const s of [...values, ...values]) x.push(x.at(-1)! + s);
    const [L, windows] = [2.7, 60_000];
    const samples = Array.from({ length: windows }, (_, w) => {
      const start = ((w + 0.5) * (closed ? 400 : 400 - L)) / windows;
      const u = x.filter((level) => level > start && level <= start + L).map((level) => (level - start) / L);
      const moment = (f) => u.reduce((sum, at, i) => sum + f(at, i), 0);
      const [area, tilt] = [moment((at) => 1 - at), moment((at) => (at - at * at) / 2)];
      return [(u.length - L) ** 2, moment((at, i) => (2 * i + 1) * (1 - at)) - area ** 2 - 12 * tilt ** 2];
    });
    const measured = (name) => measure(name, spacings(values, closed), { lengths: [L] }).values[0];
    expect(measured('numberVariance')).toBeCloseTo(mean(samples.map(([square]) => square)), 2);
    expect(measured('rigidity')).toBeCloseTo(mean(samples.map(([, misfit]) => misfit)), 4);
  });

  it('has the form factor |Tr Uᵗ|²/N on a circle', () => {
    const [data] = drawSpacings('coe', { N: 32 });
    const { x, values } = measure('formFactor', data, { max: 2, points: 64 });
    const direct = x.map((tau) => {
      let [re, im, level] = [0, 0, 0];
      for (const s of data.values) {
        level += s;
        re += Math.cos(2 * Math.PI * tau * level);
        im += Math.sin(2 * Math.PI * tau * level);
      }
      return (re * re + im * im) / 32;
    });
    expect(x).toEqual(Array.from({ length: 64 }, (_, t) => (t + 1) / 32));
    expect(values).toEqual(close(direct, 4));
  });
});

describe('on random spectra', () => {
  const sources = [
    ['poisson', 'poisson', 500],
    ['coe', 'goe', 100],
    ['cue', 'gue', 100],
    ['cse', 'gse', 100],
    ['goe', 'goe', 300],
    ['gue', 'gue', 300],
    ['gse', 'gse', 300],
  ] as const;

  it.each(sources)(
    'every statistic of the %s lies on the %s curve, and on no other',
    (ensemble, curve, N) => {
      const spectra = drawSpacings(ensemble, { N, count: 150 });
      for (const name of STATISTIC_NAMES) {
        const measurement = measureAll(name, spectra);
        const fitting = ['poisson', 'goe', 'gue', 'gse'].filter((other) =>
          deviations(measurement, other).every((z) => Math.abs(z) < 4),
        );
        expect([name, fitting]).toEqual([name, [curve]]);
      }
    },
  );

  it.each(['coe', 'cse'] as const)('the two-point curves hold on a %s of 6 levels', (ensemble) => {
    const spectra = drawSpacings(ensemble, { N: 6, count: 5000 });
    for (const name of ['numberVariance', 'rigidity', 'formFactor']) {
      const z = deviations(measureAll(name, spectra), ensemble.replace('c', 'g'));
      expect(z.length).toBe(name === 'formFactor' ? 18 : 3);
      expect(Math.max(...z.map(Math.abs))).toBeLessThan(4);
    }
  });

  it.each(STATISTIC_NAMES)('the error bars of %s on one spectrum are its real scatter', (name) => {
    for (const spectra of [drawSpacings('poisson', { N: 1500, count: 80 }), longGoe()]) {
      const each = spectra.map((one) => measureAll(name, [one]));
      const point = { neighbours: 19, cumulative: 4, residual: 4 }[name] ?? 9;
      const values = each.map((one) => one.values[point]);
      const scatter = Math.sqrt(mean(values.map((value) => (value - mean(values)) ** 2)));
      const claimed = Math.sqrt(mean(each.map((one) => one.errors[point] ** 2)));
      // 80 samples give the scatter to 8%. A fixed mean spacing makes it a little smaller than the claim.
      expect(claimed / scatter).toBeGreaterThan(0.75);
      expect(claimed / scatter).toBeLessThan(1.5);
    }
  });

  let goe;
  const longGoe = () => (goe ??= drawSpacings('goe', { N: 600, count: 80 }));

  it('the form factor of a circle too long for its traces is 1 for Poisson levels', () => {
    const z = deviations(measure('formFactor', drawSpacings('poisson', { N: 200_000 })[0]), 'poisson');
    expect(z).toHaveLength(30);
    expect(Math.max(...z.map(Math.abs))).toBeLessThan(4);
  });
});

describe('at the limits', () => {
  it('leaves out windows above half the spectrum, and gives no error bar without batches', () => {
    const { x, errors } = measure('numberVariance', spacings(Array(9).fill(1)));
    expect([x, errors]).toEqual([[1, 2, 3, 4], Array(4).fill(NaN)]);
  });

  it.each(STATISTIC_NAMES)('%s has no NaN for repeated, single or no levels, and draws', (name) => {
    for (const data of [spacings([2, 0, 0, 2]), spacings([1], true), spacings([]), fence(false)]) {
      const measurement = measure(name, data);
      const numbers = [measurement, ...measurement.references()].flatMap(({ values }) => values);
      expect(numbers.filter((value) => !Number.isFinite(value))).toEqual([]);
      expect(measurementChart(measurement).series).toHaveLength(5);
    }
  });

  it('refuses spacings that are not unfolded or not numbers, and bad options', () => {
    expect(() => measure('rigidity', spacings(Array(99).fill(7)))).toThrow(
      'spacings have the mean 7.00, not 1',
    );
    expect(() => measure('ratios', spacings([1, NaN]))).toThrow('number 2 is NaN');
    expect(() => measure('ratios', levelsOf([1, 2]) as never)).toThrow('takes what unfold() gives');
    expect(() => measure('rigidity', fence(true), { max: 5, lengths: [1] })).toThrow(
      'give the lengths twice',
    );
    expect(() => measure('formFactor', fence(true), { max: 20, points: 2 })).toThrow('points makes bins');
    expect(() => measure('toString' as never, fence(true))).toThrow('statistic must be one of');
  });
});
