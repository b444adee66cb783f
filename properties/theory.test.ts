import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { orThrow } from '../src/base/decode.js';
import {
  berryRobnik,
  convergents,
  floodingImproved,
  floodingMap,
  floodingOf,
  floodingTunneling,
  goldenPlanck,
  islandOf,
  regularDensityAt,
  sizeForFraction,
  theoryFor,
  tunnelingRates,
  wigner,
  type Law,
} from '../src/index.js';
import { erfc } from '../src/numerics/functions/erfc.js';

const between = (from: number, to: number) =>
  fc.integer({ min: 0, max: 1e6 }).map((n) => from + ((to - from) * n) / 1e6);
const decades = (from: number, to: number) => between(from, to).map((exponent) => 10 ** exponent);

/** Couplings from 1e-12 to the threshold, which is included. */
const system = fc
  .tuple(between(0.001, 0.6), fc.array(between(0, 1), { minLength: 1, maxLength: 8 }))
  .map(([rho, shares]) => ({
    rho,
    couplings: shares.map((share) => 1e-12 * (1e12 / (2 * Math.PI * (1 - rho))) ** share),
  }));

/** Simpson's rule in ln s, which resolves every scale. */
function integrate(f: (s: number) => number, to: number) {
  const [steps, span] = [8000, 36];
  let sum = 0;
  for (let i = 0; i <= steps; i++) {
    const s = to * Math.exp((-span * i) / steps);
    sum += (i % steps === 0 ? 1 : 2 + 2 * (i % 2)) * s * f(s);
  }
  return (sum * span) / (3 * steps);
}

const distance = (a: Law, b: Law) =>
  Math.max(...Array.from({ length: 400 }, (_, i) => Math.abs(a.cumulative(i / 100) - b.cumulative(i / 100))));

describe('P_fti', () => {
  it('integrates to 1 + ρ erfc(√π c/(2ρ)), whatever the couplings', () => {
    fc.assert(
      fc.property(system, ({ rho, couplings }) => {
        const law = floodingTunneling(rho, couplings);
        const exact = 1 + rho * erfc((Math.sqrt(Math.PI) * (1 - rho)) / (2 * rho));
        expect(law.cumulative(Infinity)).toBeCloseTo(exact, 12);
        expect(law.integral).toBeCloseTo(exact, 14);
      }),
    );
  });

  it('has the integral of its density as its cumulative', () => {
    fc.assert(
      fc.property(system, decades(-6, 0.2), ({ rho, couplings }, s) => {
        const law = floodingTunneling(rho, couplings);
        expect(law.cumulative(s) / integrate(law.density, s)).toBeCloseTo(1, 7);
      }),
      { numRuns: 30 },
    );
  });

  it('is never negative or NaN, in any of its parts', () => {
    fc.assert(
      fc.property(system, fc.oneof(decades(-15, 3), fc.double({ noNaN: true })), ({ rho, couplings }, s) => {
        const law = floodingTunneling(rho, couplings);
        for (const { density, cumulative } of [law, ...Object.values(law.parts)]) {
          expect(density(s)).toBeGreaterThanOrEqual(0);
          expect(cumulative(s)).toBeGreaterThanOrEqual(0);
        }
      }),
      { numRuns: 300 },
    );
  });
});

const island = orThrow(islandOf());
const family = (d: number) => orThrow(tunnelingRates(island, goldenPlanck(d)));

describe('the limiting cases', () => {
  it("(i) at fixed h, a long torus floods every torus, and both laws are Wigner's", () => {
    fc.assert(
      fc.property(fc.integer({ min: 3, max: 14 }), (d) => {
        const { laws, flooding } = orThrow(theoryFor({ ...convergents(d).at(-1)!, map: floodingMap() }));
        expect(flooding?.regularDensity).toBe(0);
        for (const law of laws.slice(3)) expect(distance(law, wigner)).toBeLessThan(1e-13);
      }),
      { numRuns: 8 },
    );
  });

  it("(ii) at fixed M, as h falls, flooding ends and P_fi tends to Berry and Robnik's law", () => {
    fc.assert(
      fc.property(fc.integer({ min: 20, max: 60 }), (N) => {
        const { laws, flooding } = orThrow(theoryFor({ M: 1, N, map: floodingMap() }));
        expect(flooding!.tori - flooding!.surviving).toBeLessThanOrEqual(2);
        expect(distance(laws[3], berryRobnik(0.317))).toBeLessThan(1.5 / N);
      }),
      { numRuns: 6 },
    );
  });

  it('(iii) at a fixed share of surviving tori, the repulsion at small spacings fades as h falls', () => {
    const missing = [12, 27, 48].map((d) => {
      const { regularDensity, couplings, surviving } = orThrow(sizeForFraction(family(d), 0.58));
      const law = floodingTunneling(regularDensity, couplings.slice(0, surviving));
      return 1 - law.cumulative(0.01) / floodingImproved(regularDensity).cumulative(0.01);
    });
    expect(missing[0]).toBeGreaterThan(missing[1]);
    expect(missing[1]).toBeGreaterThan(missing[2]);
  });

  it('without couplings P_fti is P_fi, but for the terms in ρ² that it leaves out', () => {
    fc.assert(
      fc.property(between(0.001, 0.35), between(0.001, 4), (rho, s) => {
        const difference = floodingTunneling(rho, [1e-12]).density(s) - floodingImproved(rho).density(s);
        expect(Math.abs(difference)).toBeLessThanOrEqual(1.001 * rho * rho);
      }),
    );
  });
});

describe('the regular density', () => {
  const tunneling = fc.record({
    h: between(0.01, 0.08),
    rates: fc.array(decades(-12, 0), { maxLength: 8 }),
  });

  it('falls with M, and never exceeds the semiclassical one', () => {
    fc.assert(
      fc.property(tunneling, decades(0, 8), decades(0, 3), (given, M, factor) => {
        expect(regularDensityAt(given, M * factor)).toBeLessThanOrEqual(regularDensityAt(given, M));
        expect(regularDensityAt(given, M)).toBeLessThanOrEqual(given.rates.length * given.h);
      }),
    );
  });

  it('counts the same tori by rate, by coupling and by the M at which they flood', () => {
    fc.assert(
      fc.property(tunneling, fc.integer({ min: 1, max: 30_000 }), (given, M) => {
        const flooding = orThrow(floodingOf(given, { M, N: Math.round(M / given.h) }));
        expect(flooding.rates.map((rate) => rate < 1 / flooding.heisenbergTime)).toEqual(flooding.survives);
        expect(flooding.couplings.map((v) => v < flooding.couplingThreshold)).toEqual(flooding.survives);
        expect(flooding.floodsAt.map((size) => M < size)).toEqual(flooding.survives);
        expect(flooding.regularDensity).toBeLessThanOrEqual(flooding.semiclassicalDensity);
      }),
    );
  });
});

it('finds positive, finite rates for every island', () => {
  fc.assert(
    fc.property(
      between(0.05, 3.9),
      between(0.5, 4),
      decades(-4, -1.7),
      between(4, 30),
      (product, s2, epsilon, states) => {
        const found = orThrow(islandOf({ r: product / s2, s2, epsilon }));
        expect(found.area).toBeLessThan(0.5);
        for (const rate of orThrow(tunnelingRates(found, 1 / states)).rates) {
          expect(rate).toBeGreaterThan(0);
          expect(rate).toBeLessThan(2);
        }
      },
    ),
    { numRuns: 25 },
  );
});
