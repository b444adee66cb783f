import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { orThrow } from '../src/base/decode.js';
import { propagatorOf, spacingsOf, spectrumOf } from '../src/index.js';
import { gcd } from '../src/numerics/integers.js';
import {
  checkCertificate,
  checkMeanSpacing,
  checkQuantumMap,
  checkSolversAgree,
  parameterSets,
  uniform,
} from '../src/properties/index.js';
import { spectrumAt } from '../test/support/systems.js';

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

it('the three solvers agree', () => fc.assert(fc.property(propagators, checkSolversAgree)));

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
