import { lastValueFrom, toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import {
  complexLevelsOfMatrix,
  readSpectra,
  resonancesOf,
  standardMap,
  sweep,
  sweepChart,
  turnsOf,
  weylExponent,
} from '../../src/index.js';
import { seededRandom } from '../../src/numerics/random.js';
import { keptBy, openedMatrix } from '../../src/quantum/openings.js';
import { traceCertificateOf } from '../../src/solvers/open/general.js';
import { floodspec, floodspecJson } from '../support/cli.js';
import { reference } from '../support/reference.js';
import { largestDifference, quantized } from '../support/states.js';

const [, , expected] = reference('dynamics');
const standard = (N) => quantized(1, N, { theta: 0.25, map: standardMap(10) });
const open = [{ along: 'q', from: 0.1, to: 0.3 }] as const;
const nearest = ({ re, im }, x, y) => Math.min(...re.map((value, n) => Math.hypot(value - x, im[n] - y)));
const matrixOf = (N, entry) =>
  Array.from({ length: N }, (_, k) => Array.from({ length: N }, (_, l) => entry(k, l)));

it("the command has NumPy's resonances, the longest lived first", async () => {
  const { re, im, rates, longLived } = await floodspecJson(
    'resonances --map standard -N 200 --theta 0.25 --open q=0.1:0.3',
  );
  const count = rates.filter((rate) => rate < -2 * Math.log(0.1)).length;
  expect(largestDifference(re.slice(0, count), expected.re)).toBeLessThan(1e-10);
  expect(largestDifference(im.slice(0, count), expected.im)).toBeLessThan(1e-10);
  expect(longLived).toBe(98);
});

it('the errors bound the scatter that noise of the size of rounding causes, and do not dwarf it', () => {
  const [propagator, random] = [standard(300), seededRandom(1)];
  const found = resonancesOf(propagator, { open });
  const { N, re, im } = openedMatrix(turnsOf(propagator), keptBy(open, propagator.parameters));
  const shaken = (part) => part.map((value) => value + 1e-16 * (random() - 0.5));
  const other = complexLevelsOfMatrix({ N, re: shaken(re), im: shaken(im) });
  const shares = [...found.re.keys()]
    .filter((n) => !found.undetermined.includes(n))
    .map((n) => nearest(other, found.re[n], found.im[n]) / found.errors[n])
    .sort((a, b) => a - b);
  expect(shares.at(-1)).toBeLessThan(2);
  expect(shares[shares.length >> 1]).toBeGreaterThan(0.03);
  expect(found.diagnostics).toMatchObject([{ code: 'undetermined' }]);
});

describe('a matrix that is not normal', () => {
  it.each([1, 2, 3, 7, 200])('a cycle of order %d has the roots of unity, in any unit', (N) => {
    const found = complexLevelsOfMatrix(matrixOf(N, (k, l) => (l === (k + 1) % N ? 1e200 : 0)));
    for (let n = 0; n < N; n++)
      expect(
        nearest(found, 1e200 * Math.cos((2 * Math.PI * n) / N), 1e200 * Math.sin((2 * Math.PI * n) / N)),
      ).toBeLessThan(1e187);
    expect(found.warnings).toEqual([]);
  });

  it("Hatano and Nelson's open chain has real levels while it is short, and says when rounding has lost them", () => {
    const chain = (N) =>
      complexLevelsOfMatrix(matrixOf(N, (k, l) => (l === k + 1 ? 2 : l === k - 1 ? 0.5 : 0)));
    const exact = Array.from({ length: 11 }, (_, n) => -2 * Math.cos((Math.PI * (n + 1)) / 12));
    expect(largestDifference(chain(11).re.toSorted(), exact)).toBeLessThan(1e-11);
    expect(chain(11).undetermined).toEqual([]);
    expect(chain(100).undetermined.length).toBeGreaterThan(50);
  });

  it('a wrong eigenvalue fails the certificate, also where the sum is right', () => {
    const matrix = { N: 2, re: Float64Array.of(1, 5, 0, 2) };
    const { traceOfSquare, tolerance } = traceCertificateOf(
      matrix,
      [1 - 1e-11, 2 + 1e-11].map((re) => ({ re, im: 0 })),
    );
    expect(traceOfSquare).toBeGreaterThan(tolerance);
  });

  it('is read as complex levels, with a note, unless a triangle is empty', async () => {
    const read = (text) =>
      readSpectra([{ name: 'a', bytes: new TextEncoder().encode(text) }], { matrix: true });
    const { complex, notes } = await read('0 2 0\n0 0 2\n2 0 0');
    expect(nearest(complex[0], -1, Math.sqrt(3))).toBeLessThan(1e-14);
    expect(notes.join()).toContain('taken as complex levels');
    await expect(read('1 2 3\n0 4 5\n0 0 6')).rejects.toThrow(/both triangles/);
  });
});

it('a sweep counts the long-lived resonances, and fits their growth', async () => {
  const rows = await lastValueFrom(
    sweep({ map: 'standard', theta: 0.25, over: { N: [100, 200, 400] } }, { open }).pipe(toArray()),
  );
  expect(rows.map((row) => row.longLived.value)).toEqual([51, 98, 175]);
  expect(weylExponent(rows)!.value).toBeCloseTo(Math.log(175 / 51) / Math.log(4), 12);
  expect(sweepChart(rows).y.scale).toBe('log');
});

it.each([
  { along: 'q', distance: 0.5 },
  { along: 'p', distance: 0.25 },
] as const)(
  'a sweep has the rates against 1/h within a factor of 2, with the absorber %j',
  async (absorber) => {
    const rows = await lastValueFrom(sweep({ M: 1, over: { d: [12, 14] } }, { absorber }).pipe(toArray()));
    const { rates } = rows[0].tunneling;
    [4.0e-5, 9.0e-4, 1.2e-2, 1.3e-1].forEach((rate, m) =>
      expect(Math.abs(Math.log2(rates[m] / rate))).toBeLessThan(1),
    );
    expect(rates).not.toEqual(rows[0].theory.tunneling.rates);
    expect(sweepChart(rows).series[0].x[0]).toBeCloseTo(12.618, 3);
  },
);

it.each([
  ['-N 20 --open q=0:1', /^error: --open removes everything/],
  ['-N 20 --open q=0:0.6 --open q=0.5:1', /^error: --open removes everything/],
  ['-N 20 --open p=0.3:0.3', /^error: --open removes nothing/],
  ['-N 20 --open q=0.11:0.12', /^error: --open removes nothing/],
  ['-N 20 --open x=0:0.5', /^error: --open must be q=from:to or p=from:to/],
  ['-N 1000000 --open q=0:0.1', /^error: -N is too large for memory/],
])('resonances %s is refused', async (flags, message) => {
  expect(await floodspec(`resonances --map standard ${flags}`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
