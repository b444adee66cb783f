import { readFileSync } from 'node:fs';
import { first, firstValueFrom, lastValueFrom, take, toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import {
  buildPropagator,
  eigenphases,
  ensemble,
  histogram,
  inlineExecutor,
  sampleEnsemble,
  transformToBand,
  unfold,
} from '../../src/index.js';
import { floodspec, floodspecJson } from '../support/cli.js';

const membersOf = (members, count = Infinity) => lastValueFrom(members.pipe(take(count), toArray()));
const plain = ({ map, ...rest }) => ({ ...rest, ...map.parameters });

it('the spread order has the members of the grid, each with its index', async () => {
  const options = { M: 1, N: 13, s1: { from: 5, to: 20, count: 6 }, thetas: 4 };
  const [grid, spread] = await Promise.all(
    [options, { ...options, order: 'spread' }].map((some) => membersOf(ensemble(some))),
  );
  expect(grid.map(({ index }) => index)).toEqual([...Array(24).keys()]);
  expect(spread.map(({ index }) => index)).not.toEqual([...Array(24).keys()]);
  expect(spread.toSorted((a, b) => a.index - b.index).map(plain)).toEqual(grid.map(plain));
});

describe('a stream that stops once its errors are below 0.01', () => {
  const options = { M: 21, N: 265, s1: { from: 5, to: 20, count: 1000 }, thetas: 1000 };
  const whole = JSON.parse(readFileSync('test/fixtures/reference/histograms.json', 'utf8'));
  const { counts } = Object.values<{ N: number; counts: number[] }>(whole.histograms ?? whole).find(
    ({ N }) => N === 265,
  )!;
  const stopped = (members) =>
    firstValueFrom(
      members.pipe(
        buildPropagator(),
        transformToBand(),
        eigenphases({ executor: inlineExecutor }),
        unfold(),
        histogram(),
        first(({ errors }) => Math.max(...errors) < 0.01),
      ),
    );
  /** The reference has 251,750 spacings, and its own error. */
  const binsBeyond3Sigma = ({ density, errors }) =>
    counts.filter(
      (count, i) =>
        Math.abs(density[i] - count / 25_175) > 3 * Math.hypot(errors[i], Math.sqrt(count + 1) / 25_175),
    ).length;

  it.each([
    ['the spread order', ensemble({ ...options, order: 'spread' })],
    ['a sample', sampleEnsemble({ M: 21, N: 265, s1: { from: 5, to: 20 }, seed: 3 })],
  ])('has the histogram of the whole ensemble in %s', async (_, members) => {
    const total = await stopped(members);
    expect(binsBeyond3Sigma(total)).toBeLessThanOrEqual(1);
    expect(total.warnings).toEqual([]);
  });

  it("warns in the grid's order, from the fourth member on", async () => {
    const totals = await membersOf(
      ensemble(options).pipe(
        buildPropagator(),
        eigenphases({ executor: inlineExecutor }),
        unfold(),
        histogram(),
      ),
      20,
    );
    const isWarned = totals.map(({ diagnostics }) =>
      diagnostics.some(({ code }) => code === 'partial-ensemble'),
    );
    expect(isWarned.slice(3)).not.toContain(false);
  });
});

describe('sampleEnsemble', () => {
  it('covers the ranges and the Bloch phase together, and depends on its seed alone', async () => {
    const sample = (seed) => membersOf(sampleEnsemble({ M: 5, N: 63, s1: { from: 5, to: 20 }, seed }), 320);
    const cells = new Array(16).fill(0);
    for (const { theta, map } of await sample(1))
      cells[4 * Math.floor(4 * theta) + Math.floor((map.parameters.s1 - 5) / 3.75)]++;
    expect(cells.filter((count) => Math.abs(count - 20) > 3)).toEqual([]);
    expect((await sample(1)).map(plain)).toEqual((await sample(1)).map(plain));
    expect((await sample(2))[0].theta).not.toBe((await sample(1))[0].theta);
  });

  it("keeps clear of a parity, keeps the rotor's time reversal, and takes a formula's names", async () => {
    const standard = await membersOf(
      sampleEnsemble({ map: 'standard', N: 50, kick: { from: 10, to: 20 } }),
      50,
    );
    expect(standard.filter(({ theta }) => Math.abs(theta - 0.25) > 0.125)).toEqual([]);
    const rotor = await membersOf(sampleEnsemble({ map: 'rotor', N: 301, kick: { from: 10, to: 20 } }), 5);
    expect(rotor.map(({ theta }) => theta)).toEqual([0, 0, 0, 0, 0]);
    const own = await membersOf(
      sampleEnsemble({
        M: 1,
        N: 9,
        kinetic: 'p^2/2',
        potential: 'A cos(2 pi q)',
        set: { A: { from: 1, to: 2 } },
      }),
      9,
    );
    expect(new Set(own.map(({ map }) => Math.floor(4 * map.parameters.A)))).toEqual(new Set([4, 5, 6, 7]));
  });

  it.each([
    [{ s1: { from: 5, to: 20, count: 3 } }, 's1.count is not known'],
    [{ s1: { from: 9, to: 5 } }, 's1 is empty'],
    [{ s1: { from: 5, to: 1e9 } }, 's1 must be'],
    [{ theta: 0.3 }, 'has nothing to vary'],
  ])('refuses %j', (options, message) =>
    expect(firstValueFrom(sampleEnsemble({ M: 1, N: 13, ...options }))).rejects.toThrow(message),
  );
});

describe('spacings --until-error', () => {
  it('stops when the histogram is that good', async () => {
    const { spectra, size, errors, warnings } = await floodspecJson(
      'spacings -M 5 -N 63 --s1 5:20:1000 --thetas 1000 --until-error 0.03 --threads 1',
    );
    expect([size, warnings, Math.max(...errors)]).toEqual([1e6, [], expect.closeTo(0.0295, 2)]);
    // The highest bin, 0.1 wide, has P ≈ 0.65, which takes some 6800 spacings.
    expect(Math.abs(spectra - 108)).toBeLessThan(15);
  });

  it('says so if the ensemble ends first, and refuses an error of 0', async () => {
    const { diagnostics } = await floodspecJson('spacings -M 5 -N 63 --s1 5:20:5 --until-error 0.001');
    expect(diagnostics).toMatchObject([{ code: 'error-not-reached' }]);
    expect(await floodspec('spacings -M 5 -N 63 --until-error 0')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--until-error must be'),
    });
  });
});
