import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, it } from 'vitest';
import { orThrow } from '../../src/base/decode.js';
import { bandOf, convergents, floodingMap, halfBandwidth, presets } from '../../src/index.js';
import { decodeEnsemble } from '../../src/quantum/ensemble.js';
import { blockCount } from '../../src/quantum/symmetry.js';
import { propagatorAt } from '../support/systems.js';

it("the continued fractions give the paper's sizes", () => {
  expect(convergents(12).slice(0, 4)).toEqual([
    { M: 1, N: 13 },
    { M: 2, N: 25 },
    { M: 3, N: 38 },
    { M: 5, N: 63 },
  ]);
  const families = { fig5b: 21, fig5c: 27, fig5d: 48 };
  for (const [name, { M, N }] of Object.entries(presets))
    expect(convergents(families[name] ?? 12)).toContainEqual({ M, N });
});

it("the kick's parabola is exact where its integer passes 2^53", () => {
  const [M, N] = [317_811, 3_999_971];
  // At r = 1 the potential is the bare parabola.
  const { kick } = propagatorAt({ M, N, map: { ...floodingMap({ r: 1 }), T: () => 0 } }).phases();
  for (const k of [0, 1, 12_345, 1_999_985, N - 1]) {
    const exact = -Number((BigInt(M) * BigInt(2 * k - N) ** 2n) % BigInt(8 * N)) / (8 * N);
    expect(Math.abs(Math.sin(Math.PI * (kick[k] - exact)))).toBeLessThan(1e-15);
  }
});

it('nothing is computed until it is asked for', () => {
  const fail = () => expect.unreachable();
  expect(propagatorAt({ M: 6765, N: 85361, map: { ...floodingMap(), T: fail, V: fail } }).kind).toBe(
    'propagator',
  );
});

it('the measured half-bandwidth is that of an independent computation', () => {
  const band = orThrow(bandOf(propagatorAt({ M: 144, N: 1817 })));
  [
    [1e-6, 305],
    [1e-10, 510],
    [1e-13, 659],
  ].forEach(([tolerance, width]) => {
    expect(Math.abs(halfBandwidth(band, tolerance) / width - 1)).toBeLessThan(0.03);
  });
});

it('a map that cannot be folded says why', () => {
  const reason = (given) =>
    E.getOrElseW(() => undefined)(E.swap(bandOf(propagatorAt({ M: 1, N: 13, ...given }))))?.message;
  expect(reason({})).toBeUndefined();
  expect(reason({ thetaP: 0.2 })).toContain('lacks the mirror symmetry');
  expect(reason({ map: { ...floodingMap(), T: (p) => (p * p) / 2, kineticCurvature: 1 } })).toContain(
    'no band',
  );
});

it.each([
  [21, 265, 1],
  [3, 39, 3],
  [4, 50, 2],
  [2, 26, 1],
  [200, 2600, 100],
])('(%i, %i) splits into %i blocks', (M, N, blocks) => {
  expect(blockCount(propagatorAt({ M, N }).phases())).toBe(blocks);
});

describe('an ensemble', () => {
  it('includes both ends of s1, and leaves out θ = 1', () => {
    const { size, member } = orThrow(
      decodeEnsemble({ M: 1, N: 13, s1: { from: 5, to: 20, count: 3 }, thetas: 2 }),
    );
    const members = Array.from({ length: size }, (_, i) => [member(i).map.parameters.s1, member(i).theta]);
    expect(members).toEqual([
      [5, 0],
      [5, 0.5],
      [12.5, 0],
      [12.5, 0.5],
      [20, 0],
      [20, 0.5],
    ]);
  });

  it('reports every fault at once', () => {
    expect(decodeEnsemble({ M: 0, N: NaN, theta: Infinity })).toMatchObject({
      left: {
        _tag: 'InputError',
        issues: [
          { field: 'M', message: 'must be a whole number from 1 to 4000000, not 0' },
          { field: 'N', message: 'must be a whole number from 1 to 11000000, not NaN' },
          { field: 'theta', message: 'must be a finite number, not Infinity' },
        ],
      },
    });
  });

  it("does not ignore the paper's parameters beside another map", () => {
    expect(() => orThrow(decodeEnsemble({ M: 1, N: 13, s1: 7, map: floodingMap() }))).toThrow(
      "s1 belongs to the paper's map",
    );
  });
});

it('propagators of one map share no kick: not an array that a user changed, nor that of another torus', () => {
  const map = floodingMap();
  const kickAt = (given) => propagatorAt({ M: 5, N: 63, map, ...given }).phases().kick;
  for (const change of [
    { theta: 0.3 },
    { M: 4 },
    { N: 64 },
    { thetaP: 0.2 },
    { map: floodingMap({ r: 0.3 }) },
  ]) {
    const expected = kickAt({ ...change, map: { ...map, V: (q) => (change.map ?? map).V(q) } });
    kickAt({}).fill(0);
    expect(kickAt(change)).toEqual(expected);
  }
});

it("a user's V in a copy of the paper's map is evaluated anew for each propagator", () => {
  let strength = 0;
  const base = floodingMap();
  const map = { ...base, V: (q) => base.V(q) + strength };
  const kickNow = () => propagatorAt({ M: 5, N: 63, map }).phases().kick[0];
  const before = kickNow();
  strength = 5 / 63 / 4;
  expect((kickNow() - before + 1) % 1).toBeCloseTo(0.25, 12);
});
