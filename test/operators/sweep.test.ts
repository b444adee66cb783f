import { from, lastValueFrom, Observable, take, toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { planOf } from '../../src/analysis/sweep/plan.js';
import { inlineExecutor, randomSpectra, spacingSummary, sweep, sweepChart, unfold } from '../../src/index.js';

const rowsOf = (ensemble, options = {}) => lastValueFrom(sweep(ensemble, options).pipe(toArray()));
const STANDARD = { map: 'standard', N: 20 };

describe('sweep', () => {
  it("takes the standard map's ⟨r⟩ from Poisson's value to the COE's", async () => {
    const rows = await rowsOf({ map: 'standard', N: 300, thetas: 4, over: { K: [0.4, 10] } });
    expect(rows.map(({ value, histogram }) => [value, histogram.total])).toEqual([
      [0.4, 1200],
      [10, 1200],
    ]);
    [2 * Math.LN2 - 1, 0.5307].forEach((expected, i) => {
      const { value, error } = rows[i].meanRatio;
      expect(error).toBeLessThan(0.012);
      expect(Math.abs(value - expected)).toBeLessThan(3 * error);
    });
    expect(rows.map(({ fits }) => fits.best)).toEqual(['poisson', 'wigner']);
    expect(sweepChart(rows).series.at(-1)).toMatchObject({
      x: [0.4, 10],
      y: rows.map(({ meanRatio }) => meanRatio.value),
    });
  });

  it("finds the rotor's localization length within a factor of 2 of what its diffusion gives", async () => {
    // ℓ = K² (1 − 2J + 2J²)/4 at ħ = 1, with the Bessel function J = J₂(2K sin ½).
    const expected = [4.95, 22.34];
    const options = { states: { count: 16 }, theory: false };
    const rows = await rowsOf({ map: 'rotor', N: 1200, over: { K: [5, 7] } }, options);
    const ratios = rows.map(({ states }, i) => states.localizationLength.value / expected[i]);
    for (const ratio of ratios) expect(Math.abs(Math.log2(ratio))).toBeLessThan(1);
  });

  it('keeps the other values where one has no ensemble, or fails in the solver', async () => {
    const failingAt21 = {
      concurrency: 1,
      run: (jobs, threads) =>
        jobs[0].kick.length === 21
          ? from([{ outcomes: [{ failure: 'no luck' }] }])
          : inlineExecutor.run(jobs, threads),
    };
    const rows = await rowsOf({ map: 'standard', over: { N: [20, 0, 21, 22] } }, { executor: failingAt21 });
    expect(rows.map((row) => row.N ?? row.error.name)).toEqual([20, 'InputError', 'SolveError', 22]);
  });

  it('gives each thread a row where each has one spectrum, and stops them all on unsubscribing', async () => {
    const threadsAsked = [];
    let atWork = 0;
    const executor = {
      concurrency: 4,
      run: (jobs, threads) =>
        new Observable((subscriber) => {
          atWork++;
          subscriber.add(() => atWork--);
          // Only the first answers, and only once four are at work.
          if (threadsAsked.push(threads) === 1)
            first = () => inlineExecutor.run(jobs, 1).subscribe(subscriber);
          if (threadsAsked.length === 4) first();
        }),
    };
    let first;
    await lastValueFrom(
      sweep({ ...STANDARD, over: { K: { from: 1, to: 50, count: 50 } } }, { executor }).pipe(take(1)),
    );
    expect(new Set(threadsAsked)).toEqual(new Set([1]));
    expect(threadsAsked.length).toBeLessThan(12);
    expect(atWork).toBe(0);
  });

  it.each([
    [
      { ...STANDARD, over: { K: { from: -0.1, to: 0.3, count: 5 } } },
      ({ map }) => map.parameters.kick,
      [-0.1, 0, 0.1, 0.2, 0.3],
    ],
    [{ ...STANDARD, kick: 3, over: { kick: [2, 1] } }, ({ map }) => map.parameters.kick, [2, 1]],
    [{ d: 12, over: { M: [1, 21, 610] } }, ({ N }) => N, [13, 265, 7697]],
    [{ M: 21, over: { d: [6, 12] } }, ({ N }) => N, [139, 265]],
    [{ map: 'standard', over: { N: { from: 10, to: 20, count: 4 } } }, ({ N }) => N, [10, 13, 17, 20]],
    [{ ...STANDARD, over: { θ: [0.1, 0.2] } }, ({ theta }) => theta, [0.1, 0.2]],
    [{ map: 'rotor', N: 2000, over: { hbar: [1, 2] } }, ({ M }) => M, [319, 637]],
    [
      { kinetic: 'a p^2/2', potential: '0', N: 5, over: { a: [1, 2] } },
      ({ map }) => map.kineticCurvature,
      [1, 2],
    ],
  ])('plans %j', (options, read, expected) => {
    expect(planOf(options).points.map(({ ensemble }) => read(ensemble.member(0)))).toEqual(expected);
  });

  it.each([
    [{}, 'over is missing'],
    [{ over: { K: [1], N: [5] } }, 'over must name exactly one parameter'],
    [{ over: { s1: [1] } }, 'unknown parameter "s1": take one of M, N, d, hbar, theta, thetaP, kick'],
    [{ over: { constructor: [1] } }, 'unknown parameter "constructor"'],
    [{ over: { K: [] } }, 'over has 0 values'],
    [{ over: { K: { from: 0, to: 1, count: 1e8 } } }, 'give 1 to 1000'],
    [{ over: { K: [1, 1] } }, 'the value 1 twice'],
    [{ over: { K: [1] }, kick: { from: 1, to: 2, count: 2 } }, 'given as a range too'],
    [{ over: { d: [1, 2] } }, 'd chooses N, which is given too'],
    [
      { map: undefined, kinetic: 'p^2/2', potential: '0', over: { A: [1] } },
      'over has "A", which occurs in neither formula',
    ],
  ])('refuses %j', async (options, message) => {
    await expect(rowsOf({ ...STANDARD, ...options })).rejects.toThrow(message);
  });
});

describe('spacingSummary', () => {
  it('gives Poisson levels their variance and their share of small spacings, with the errors of independent values', async () => {
    const { variance, smallShare } = await lastValueFrom(
      randomSpectra('poisson', { N: 500, count: 100 }).pipe(unfold(), spacingSummary()),
    );
    const share = 1 - Math.exp(-0.1);
    // At a fixed mean, n Var of the variance is 4, and of the share p (1 − p) − (0.1 e^−0.1)².
    const errors = [4, share * (1 - share) - (0.1 * Math.exp(-0.1)) ** 2].map((v) => Math.sqrt(v / 50_000));
    [
      [variance, 1],
      [smallShare, share],
    ].forEach(([{ value, error }, expected], i) => {
      expect(Math.abs(value - expected)).toBeLessThan(3 * errors[i]);
      expect(Math.abs(error / errors[i] - 1)).toBeLessThan(0.25);
    });
  });
});
