import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { orThrow } from '../src/base/decode.js';
import {
  floodingMap,
  formulaMap,
  harperMap,
  propagatorOf,
  rotorMap,
  spacingsOf,
  spectrumOf,
  standardMap,
} from '../src/index.js';
import { gcd } from '../src/numerics/integers.js';
import {
  checkCertificate,
  checkMeanSpacing,
  checkQuantumMap,
  checkSolversAgree,
  parameterSets,
  uniform,
} from '../src/properties/index.js';
import { compareSolvers } from '../src/properties/spectra.js';
import { propagatorAt, spectrumAt } from '../test/support/systems.js';

const RUNS = 14;
const propagators = parameterSets().map((parameters) => orThrow(propagatorOf(parameters)));

it('the parameter sets include the awkward ones', () => {
  const sets = fc.sample(parameterSets(), 300);
  for (const awkward of [
    ({ N }) => N === 1,
    ({ N }) => N === 2,
    ({ M, N }) => gcd(M, N) > 2,
    ({ theta }) => theta < 0,
  ]) {
    expect(sets.some(awkward)).toBe(true);
  }
});

it('the solvers agree on small and awkward sizes', () =>
  fc.assert(fc.property(propagators, checkSolversAgree)));

it('all four solvers agree over every family and over kicks of twelve decades', () => {
  const strength = fc.oneof(uniform(-11, -1), uniform(-1, 1)).map((exponent) => 10 ** exponent);
  const formulas = {
    kinetic: 'L (cos(2 pi p) + sin(4 pi p)/3)/40',
    potential: 'K (cos(2 pi q) + sin(4 pi q)/2)/40',
  };
  const families = {
    flooding: fc.record({ s1: uniform(1, 5), epsilon: uniform(0.08, 0.1) }).map(floodingMap),
    standard: strength.map(standardMap),
    rotor: strength.map(rotorMap),
    harper: fc.tuple(strength, strength).map(([K, L]) => harperMap(K, L)),
    formula: fc.record({ K: strength, L: strength }).map((set) => formulaMap({ ...formulas, set })),
  };
  const sizes = fc.record({
    N: fc.integer({ min: 130, max: 200 }),
    inverseH: uniform(1.1, 4),
    theta: uniform(0, 1),
  });
  const fates = {};
  for (const [family, maps] of Object.entries(families)) {
    const law = fc.property(fc.noBias(sizes), fc.noBias(maps), ({ N, inverseH, theta }, map) => {
      const propagator = propagatorAt({ M: Math.round(N / inverseH), N, theta, map });
      for (const [method, used] of Object.entries(compareSolvers(propagator))) {
        const key = `${family} ${method}`;
        (fates[key] ??= { compared: 0, refused: 0, fellBack: 0 })[
          used === method ? 'compared' : used === 'refused' ? used : 'fellBack'
        ]++;
      }
    });
    fc.assert(law, { numRuns: RUNS, endOnFailure: true });
  }
  // The standard map's C has no short reach, and these formulas have no mirror symmetry unless K is lost in rounding.
  const { 'standard divide': uncut, 'formula band': unfolded, ...others } = fates;
  expect([uncut.refused, unfolded.fellBack]).toEqual([RUNS, 0]);
  for (const [key, { compared, fellBack }] of Object.entries(others)) {
    expect(compared, `${key}: ${JSON.stringify(fates)}`).toBeGreaterThan(0);
    // filter tells at most eight close levels apart, so it may give a flat band up.
    if (!key.endsWith('filter')) expect(fellBack, key).toBe(0);
  }
});

it('no solver needs another to stand in', () => {
  const law = fc.property(propagators, fc.constantFrom('dense', 'band', 'filter'), (propagator, method) => {
    expect(orThrow(spectrumOf(propagator, { method })).method).toBe(method);
  });
  fc.assert(law);
});

it('dense and filter agree without the mirror symmetry', () => {
  const law = fc.property(parameterSets(), uniform(0.05, 0.45), (parameters, thetaP) =>
    checkQuantumMap({ ...parameters, thetaP }),
  );
  fc.assert(law, { numRuns: 30 });
});

it('spacings have mean 1', () =>
  fc.assert(
    fc.property(propagators, (propagator) => checkMeanSpacing(spacingsOf(orThrow(spectrumOf(propagator))))),
  ));

it('filter certifies coprime sizes from 700 to 9000 by itself', () => {
  const systems = fc
    .record({
      N: fc.integer({ min: 700, max: 9000 }),
      inverseH: uniform(12, 49),
      s1: uniform(5, 20),
      theta: uniform(0, 1),
    })
    .map((system) => ({ ...system, M: Math.round(system.N / system.inverseH) }))
    .filter(({ M, N }) => gcd(M, N) === 1);
  const law = fc.property(fc.noBias(systems), (system) => {
    expect(spectrumAt(system, { method: 'filter' })).toMatchObject({
      method: 'filter',
      certificate: { passed: true },
    });
  });
  fc.assert(law, { numRuns: 50, endOnFailure: true });
});

describe('the certificate breaks when one level is', () => {
  const breaks = (spoil) => () => {
    const law = fc.property(propagators, fc.nat(), (propagator, pick) => {
      const phases = [...orThrow(spectrumOf(propagator)).phases];
      checkCertificate(propagator, phases);
      const spoilt = spoil(phases, pick % phases.length).sort((a, b) => a - b);
      expect(() => checkCertificate(propagator, spoilt)).toThrow('fail the certificate');
    });
    fc.assert(law);
  };
  it(
    'dropped',
    breaks((phases, n) => phases.toSpliced(n, 1)),
  );
  it(
    'doubled',
    breaks((phases, n) => [...phases, phases[n]]),
  );
  it(
    'doubled in place of its neighbour',
    breaks((phases, n) => {
      const neighbour = (n + 1) % phases.length;
      fc.pre(Math.abs(Math.sin((phases[n] - phases[neighbour]) / 2)) > 1e-7);
      return phases.with(neighbour, phases[n]);
    }),
  );
  it(
    'shifted by 1e-5 mean spacings',
    breaks((phases, n) => phases.with(n, (phases[n] + (2e-5 * Math.PI) / phases.length) % (2 * Math.PI))),
  );
  it(
    'not a number',
    breaks((phases, n) => phases.with(n, NaN)),
  );
});
