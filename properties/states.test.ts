import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { orThrow } from '../src/base/decode.js';
import {
  coherentState,
  defineMap,
  eigenstatesOf,
  evolve,
  floodingMap,
  husimiOf,
  orbit,
  propagatorMatrix,
  spectrumOf,
} from '../src/index.js';
import { seededRandom } from '../src/numerics/random.js';
import { pixelCentres } from '../src/quantum/husimi.js';
import {
  arcBetween,
  largestDifference,
  nearestArcs,
  orthonormalityError,
  quantized,
  residualIn,
} from '../test/support/states.js';

const between = (from, to) =>
  fc.integer({ min: 0, max: 1e6 }).map((step) => from + ((to - from) * step) / 1e6);
const bloch = fc.oneof(fc.constantFrom(0, 0.5), between(0, 1));
const torus = fc.record({
  M: fc.integer({ min: 1, max: 9 }),
  N: fc.integer({ min: 1, max: 70 }),
  theta: bloch,
  thetaP: bloch,
});

function randomState(N, seed) {
  const random = seededRandom(seed);
  const part = () => new Float64Array(N).map(() => random() - 0.5);
  return { re: part(), im: part() };
}

/** Every state, or the nearest few by inverse iteration, is an eigenstate, and they are orthonormal. */
function expectEigenstates(propagator, options) {
  const { states, method } = orThrow(eigenstatesOf(propagator, options));
  const [U, levels] = [propagatorMatrix(propagator), orThrow(spectrumOf(propagator)).phases];
  const { near = 1, count = U.N } = options;
  const phases = states.map(({ phase }) => phase);
  expect(method).toBe(options.method);
  expect(orthonormalityError(states)).toBeLessThan(1e-12);
  expect(Math.max(...states.map((state) => residualIn(U, state)))).toBeLessThan(1e-9);
  expect(largestDifference(nearestArcs(phases, near, count), nearestArcs(levels, near, count))).toBeLessThan(
    1e-9,
  );
}

describe('Husimi functions', () => {
  it('are normalized and never negative, on any grid', () => {
    fc.assert(
      fc.property(
        torus,
        fc.nat(),
        fc.boolean(),
        fc.integer({ min: 1, max: 20 }),
        (system, seed, folded, resolution) => {
          const { values, cells } = husimiOf(
            system,
            [randomState(system.N, seed), randomState(system.N, seed + 1)],
            { folded, resolution },
          );
          expect((cells * values.reduce((sum, value) => sum + value)) / values.length).toBeCloseTo(1, 12);
          expect(Math.min(...values)).toBeGreaterThanOrEqual(0);
        },
      ),
    );
  });

  it('fold into the sum of their cells', () => {
    fc.assert(
      fc.property(torus, fc.nat(), (system, seed) => {
        const state = randomState(system.N, seed);
        const whole = husimiOf(system, state, { folded: false, resolution: 6 });
        const sums = new Float64Array(36);
        const { q } = pixelCentres(whole);
        whole.values.forEach(
          (value, i) =>
            (sums[6 * Math.floor(i / q.length) + (Math.floor(6 * (q[i % q.length] + 10.5)) % 6)] += value),
        );
        expect(largestDifference(husimiOf(system, state, { resolution: 6 }).values, sums)).toBeLessThan(
          1e-11,
        );
      }),
    );
  });
});

describe('eigenstates are orthonormal', () => {
  it('for the paper’s map on any torus', () => {
    fc.assert(
      fc.property(torus, between(5, 20), ({ M, N, ...phases }, s1) =>
        expectEigenstates(quantized(M, N, { ...phases, map: floodingMap({ s1 }) }), { method: 'dense' }),
      ),
    );
  });

  it('by inverse iteration, near any phase', () => {
    fc.assert(
      fc.property(torus, between(-7, 7), fc.nat(), ({ M, N, theta }, near, seed) =>
        expectEigenstates(quantized(M, N, { theta }), {
          method: 'inverse',
          near,
          count: 1 + (seed % N),
          seed,
        }),
      ),
    );
  });

  it('at near-degeneracy, however small the splitting', () => {
    // Without the kick, each level has 2 · copies states. The kick splits them by about its strength.
    const weaklyKicked = fc.record({
      copies: fc.integer({ min: 1, max: 4 }),
      size: fc.integer({ min: 3, max: 20 }),
      exponent: between(-17, -3),
    });
    fc.assert(
      fc.property(
        weaklyKicked,
        between(0, 7),
        fc.integer({ min: 1, max: 12 }),
        ({ copies, size, exponent }, near, count) => {
          const N = copies * size;
          const map = defineMap({
            T: (p) => Math.cos(2 * Math.PI * copies * p) / (3 * N),
            V: (q) => (10 ** exponent * Math.exp(Math.cos(2 * Math.PI * q))) / N,
          });
          expectEigenstates(quantized(1, N, { map }), { method: 'dense' });
          expectEigenstates(quantized(1, N, { map, thetaP: 0.3 }), { method: 'dense' });
          expectEigenstates(quantized(1, N, { map }), { method: 'inverse', near, count: Math.min(N, count) });
        },
      ),
    );
  });
});

describe('a packet on the island', () => {
  it('moves to +q, a cell a kick, along the classical orbit', () => {
    const system = fc.record({
      M: fc.integer({ min: 5, max: 8 }),
      perCell: fc.integer({ min: 100, max: 140 }),
      theta: bloch,
      s1: between(5, 20),
    });
    const start = fc.record({ q: between(-0.1, 0.1), p: between(0.22, 0.28) });
    fc.assert(
      fc.property(system, start, ({ M, perCell, theta, s1 }, point) => {
        const map = floodingMap({ s1 });
        const propagator = quantized(M, M * perCell + 1, { theta, map });
        const path = orbit(map, { ...point, steps: 2, M });
        let packet = coherentState(propagator.parameters, point);
        for (const kicks of [1, 2]) {
          packet = evolve(propagator, packet);
          const husimi = husimiOf(propagator.parameters, packet, { folded: false, resolution: 32 });
          const { q, p } = pixelCentres(husimi);
          const meanAngle = (angleOf) =>
            Math.atan2(
              ...[Math.sin, Math.cos].map((f) =>
                husimi.values.reduce((sum, value, i) => sum + value * f(angleOf(i)), 0),
              ),
            );
          const position = (meanAngle((i) => (2 * Math.PI * q[i % q.length]) / M) * M) / (2 * Math.PI);
          expect(Math.round(position)).toBe(kicks);
          expect(position).toBeCloseTo(path.q[kicks], 3);
          expect(
            arcBetween(
              meanAngle((i) => 2 * Math.PI * p[Math.floor(i / q.length)]),
              2 * Math.PI * path.p[kicks],
            ),
          ).toBeLessThan(3e-3);
        }
      }),
      { numRuns: 15 },
    );
  });
});
