import { lastValueFrom, of } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { command as spacingsCommand } from '../../../src/cli/commands/spacings.js';
import {
  defineStatistic,
  measure,
  measurementChart,
  measurementMonoid,
  measuring,
  randomSpectra,
  unfold,
} from '../../../src/index.js';
import { STATISTIC_LABELS } from '../../../src/web/view/map-form.js';
import { runInProcess } from '../../support/in-process.js';

// All that a new statistic takes: one entry in the list.
vi.mock('../../../src/statistics/measures/list.js', async (original) => {
  const { defineStatistic } = await import('../../../src/statistics/measures/define-statistic.js');
  const moments = defineStatistic({
    name: 'moments',
    title: 'Moments of s',
    options: { highest: 3 },
    x: ({ highest }) => Array.from({ length: highest }, (_, i) => i + 1),
    value: ([s], power) => s ** power,
  });
  return { STATISTICS: [...((await original()) as { STATISTICS: object[] }).STATISTICS, moments] };
});

const spacings = (values, closed = false) => ({
  kind: 'spacings',
  values: Float64Array.from(values),
  closed,
});

describe('a statistic that is added to the list', () => {
  it('is in the stream', async () => {
    const result = await lastValueFrom(of(spacings([0.5, 1.5])).pipe(measuring('moments')));
    expect(result).toMatchObject({ name: 'moments', x: [1, 2, 3], values: [1, 1.25, 1.75] });
  });

  it('is in the flags, the JSON and the menu of the page', async () => {
    const args = '-M 1 -N 13 --thetas 4 --threads 1 --stat moments --moments-highest 2 --json';
    const { help, stdout } = await runInProcess(spacingsCommand, args);
    expect(help).toMatch(/--moments-highest <value>\s+for moments: its highest \(default 3\)/);
    expect(JSON.parse(stdout).statistics.moments).toMatchObject({
      x: [1, 2],
      values: [expect.closeTo(1, 12), expect.any(Number)],
    });
    expect(STATISTIC_LABELS.moments).toBe('Moments of s');
  });

  it('has its flag refused where it is not chosen', () =>
    expect(runInProcess(spacingsCommand, '-M 1 -N 13 --moments-highest 2')).rejects.toThrow(
      '--moments-highest has no effect here: add --stat moments',
    ));
});

describe('defineStatistic', () => {
  const recipe = {
    name: 'covariance',
    x: () => [1, 2],
    span: (k) => k + 1,
    value: (s, k) => (s[0] - 1) * (s[k] - 1),
  };
  const covariance = defineStatistic(recipe);

  it('averages over the runs of a line, and around a circle', () => {
    expect(measure(covariance, spacings([0.5, 1.5, 1.5, 0.5])).values).toEqual([-0.25 / 3, -0.25]);
    expect(measure(covariance, spacings([0.5, 1.5, 1.5, 0.5], true)).values).toEqual([0, -0.25]);
  });

  it('gives the error bar of independent spacings', async () => {
    const { values, errors } = await lastValueFrom(
      randomSpectra('poisson', { N: 1000, count: 100 }).pipe(unfold(), measuring(covariance)),
    );
    // (s − 1)(s' − 1) has the variance 1, and the mean −1/N on a circle.
    expect(errors[0] * Math.sqrt(1e5)).toBeCloseTo(1, 0.4);
    expect(Math.abs(values[0] + 1e-3)).toBeLessThan(3 * errors[0]);
  });

  it('merges with the same bits in any order, negative sums too', () => {
    const { concat } = measurementMonoid(covariance);
    const [a, b, c] = [0.1, 0.3, 0.7].map((s) => measure(covariance, spacings([s, 2 - s, s, 2 - s])));
    expect(concat(a, concat(b, c)).tally).toEqual(concat(concat(c, a), b).tally);
    expect(concat(a, concat(b, c)).values[0]).toBeCloseTo(-(0.81 + 0.49 + 0.09) / 3, 13);
  });

  it('leaves out the runs that have no value, and draws with or without expected curves', () => {
    const small = { name: 'small', x: () => [1], value: ([s]) => (s < 1 ? s : undefined) };
    const [bare, compared] = [small, { ...small, expected: (beta) => beta }].map((own) =>
      measure(defineStatistic(own), spacings([0.25, 0.75, 2])),
    );
    expect(bare.values).toEqual([0.5]);
    expect(compared.references().map(({ values }) => values[0])).toEqual([0, 1, 2, 4]);
    expect(measurementChart(compared).series.length).toBe(measurementChart(bare).series.length + 4);
  });

  it.each([
    [{ value: () => NaN }, {}, 'value gives NaN'],
    [{ value: () => 1e7 }, {}, 'return a number within ±10^6'],
    [{ x: () => [] }, {}, 'x must be a function that gives a list of 1 to 1000'],
    [{ span: () => 0.5 }, {}, 'span must be a whole number'],
    [{ value: undefined }, {}, 'value is missing'],
    [{ options: { lag: 1 } }, { lags: 2 }, 'lags is not known here'],
  ])('names what is wrong: %#', (change, options, message) =>
    expect(() => measure(defineStatistic({ ...recipe, ...change }), spacings([1, 1, 1]), options)).toThrow(
      message,
    ),
  );
});
