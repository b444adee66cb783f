import cephes from 'cephes';
import { expect, it } from 'vitest';
import { floodingImproved, floodingTunneling } from '../../src/index.js';
import { erfc } from '../../src/numerics/functions/erfc.js';
import { scaledBesselI0 } from '../../src/numerics/functions/special.js';
import { reference } from '../support/reference.js';

it('matches the reference to 1e-12', () => {
  for (const { regularDensity, couplings, s, ...expected } of reference('laws')) {
    const laws = {
      berryRobnik: floodingImproved(regularDensity),
      floodingTunneling: floodingTunneling(regularDensity, couplings),
    };
    for (const [name, law] of Object.entries(laws))
      s.forEach((at: number, i: number) => expect(law.density(at) / expected[name][i]).toBeCloseTo(1, 12));
  }
});

it("scales the Bessel function as Cephes does, on both sides of the series' seam", () => {
  for (const x of [1e-9, 0.3, 5, 19.999, 20, 30, 710, 1e20])
    expect(scaledBesselI0(x) / (Math.sqrt(2 * Math.PI * x) * cephes.i0e(x))).toBeCloseTo(1, 13);
  expect([scaledBesselI0(0), scaledBesselI0(Infinity)]).toEqual([0, 1]);
});

it('gives the three parts singly, with their exact weights', () => {
  const law = floodingTunneling(0.25, [0.004, 0.02, 0.075]);
  const { regularRegular, chaoticChaotic, regularChaotic } = law.parts;
  expect([regularRegular.density(1), regularRegular.cumulative(1)]).toEqual([0, 0]);
  expect(chaoticChaotic.density(0.7) + regularChaotic.density(0.7)).toBe(law.density(0.7));
  expect(regularChaotic.cumulative(Infinity)).toBeCloseTo(0.5, 13);
  for (const s of [0.001, 0.5, 2, 4]) {
    const x = (Math.sqrt(Math.PI) / 2) * 0.75 * s;
    const closedForm = 0.75 * (1 - Math.exp(-x * x) * (1 - s / 4)) - (1 - erfc(x)) / 4;
    expect(chaoticChaotic.cumulative(s)).toBeCloseTo(closedForm, 14);
  }
});

it('keeps the digits of its cumulative at small spacings, where P rises linearly', () => {
  const { density, cumulative } = floodingTunneling(0.01, [0.16]);
  expect(cumulative(1e-6) / (0.5e-6 * density(1e-6))).toBeCloseTo(1, 7);
});

it('is 0 below 0 and at infinity', () => {
  const { density, cumulative } = floodingTunneling(0.25, [1e-300]);
  expect([density(-1), density(0), density(1e308), density(Infinity), cumulative(-1)]).toEqual([
    0, 0, 0, 0, 0,
  ]);
});

it.each([
  [1, [0.1], 'regularDensity must be a number from 0 to below 1'],
  [0.2, [], 'couplings is empty'],
  [0.2, [0.1, 0.5], 'couplings.1 must be above 0 and below'],
  [0.2, [NaN], 'couplings.0 must be'],
])('refuses the density %f with the couplings %o', (rho, couplings, message) => {
  expect(() => floodingTunneling(rho, couplings)).toThrow(message);
});
