import { describe, expect, it } from 'vitest';
import { orThrow } from '../../src/base/decode.js';
import {
  allTorusWeights,
  averagedHusimi,
  eigenstatesOf,
  islandOf,
  meanStateMeasures,
  propagatorMatrix,
  spectrumOf,
  standardMap,
  stateMeasures,
  torusWeights,
} from '../../src/index.js';
import { largestDifference, nearestArcs, quantized, residualIn } from '../support/states.js';

const real = (N, f) => ({ re: new Float64Array(N).map((_, k) => f(k)), im: new Float64Array(N) });

describe('stateMeasures', () => {
  it('gives the closed forms of an even state, which is one momentum', () => {
    const even = real(100, () => 3);
    expect(stateMeasures(even)).toMatchObject({
      participationRatio: expect.closeTo(100, 9),
      entropy: expect.closeTo(Math.log(100), 9),
    });
    expect(stateMeasures(even).localizationLength).toBeGreaterThan(1e9);
    expect(stateMeasures(even, 'momentum').participationRatio).toBeCloseTo(1, 9);
  });

  it('finds the length of an exponential, with a mirror image too', () => {
    const peak = (k, at) => Math.exp(-Math.abs(k - at) / 30);
    for (const mirror of [0, 1]) {
      const { localizationLength } = stateMeasures(real(4000, (k) => peak(k, 1100) + mirror * peak(k, 2900)));
      expect(localizationLength).toBeCloseTo(30, 0);
    }
  });
});

describe('meanStateMeasures', () => {
  it('finds random states in the chaotic standard map', () => {
    const measures = meanStateMeasures({ M: 1, N: 200, map: standardMap(10), theta: 0.25 });
    expect(measures).toMatchObject({ states: 200, sampled: false, torusWeights: [] });
    expect(measures.localizationLength).toBeUndefined();
    expect(measures.participationRatio.value / 200).toBeCloseTo(1 / 2, 1);
    expect(measures.entropy.value).toBeCloseTo(Math.log(200) - 0.423, 1);
  });

  // The true length oscillates with K around K²/4ħ², which grows twelvefold over these kicks.
  it.each([5.36, 12.12, 18.73])("finds the rotor's length within a factor of 2 of K²/4 at K = %f", (kick) => {
    const { localizationLength } = meanStateMeasures({ map: 'rotor', kick, N: 4000 });
    expect(Math.abs(Math.log2(localizationLength.value / (kick ** 2 / 4)))).toBeLessThan(1);
  });
});

it.each([301, 302])('inverse iteration needs only an even T, at N = %i', (N) => {
  const U = quantized(47, N, {
    thetaP: 0.3,
    map: {
      ...standardMap(0),
      T: (p) => Math.cos(2 * Math.PI * p) / 8,
      kineticCurvature: 0,
      V: (q) => (q * q) / 2,
      potentialCurvature: 1,
    },
  });
  const { method, states } = orThrow(eigenstatesOf(U, { near: 1, count: 6 }));
  const matrix = propagatorMatrix(U);
  expect(method).toBe('inverse');
  expect(Math.max(...states.map((state) => residualIn(matrix, state)))).toBeLessThan(1e-10);
  const found = nearestArcs(
    states.map(({ phase }) => phase),
    1,
    6,
  );
  expect(largestDifference(found, nearestArcs(orThrow(spectrumOf(U)).phases, 1, 6))).toBeLessThan(1e-10);
});

describe('the weights of all states', () => {
  const U = quantized(21, 265, { theta: 0.3 });

  it('are those of the eigenstates, and nearly so from some of the cells', () => {
    const island = orThrow(islandOf());
    const exact = orThrow(eigenstatesOf(U)).states.flatMap((state) =>
      torusWeights(U.parameters, island, state),
    );
    expect(largestDifference(allTorusWeights(U, { cells: 21 }).weights.flat(), exact)).toBeLessThan(1e-8);
    expect(largestDifference(allTorusWeights(U).weights.flat(), exact)).toBeLessThan(0.1);
  });

  it('stand in for those of a sample', () => {
    const system = { M: 5, N: 63, theta: 0.3 };
    const all = orThrow(averagedHusimi(system, { resolution: 2 }));
    const sample = orThrow(averagedHusimi(system, { resolution: 2, count: 10, allWeights: true }));
    expect(sample).toMatchObject({
      examined: 10,
      weighed: 63,
      localized: all.localized,
      regular: all.regular,
    });
    expect(largestDifference(sample.weights, all.weights)).toBeLessThan(1e-8);
    const { weighed, shareOnTori } = meanStateMeasures(system, { count: 10 });
    expect([weighed, shareOnTori.value]).toEqual([63, all.localized / 63]);
  });
});
