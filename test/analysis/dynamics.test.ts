import { firstValueFrom, lastValueFrom, toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import {
  levelDynamics,
  levelMotion,
  rotorMap,
  spectrumOf,
  standardMap,
  stateDriftsOf,
} from '../../src/index.js';
import { orThrow } from '../../src/base/decode.js';
import { gaussian, zakrzewskiDelande } from '../../src/laws/motion-laws.js';
import { derivativesAt } from '../../src/numerics/functions/differentiate.js';
import { gaussIntegral } from '../../src/numerics/functions/quadrature.js';
import { sumDefectOf } from '../../src/solvers/states/motion.js';
import { reference } from '../support/reference.js';
import { largestDifference, quantized } from '../support/states.js';

const [byKick, byTheta] = reference('dynamics');
const follow = (system, options = { crossings: 0 }) => lastValueFrom(levelDynamics(system, options));
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const standard = { map: 'standard', N: 20, theta: 0.25 };

it.each([
  ['the standard map', { map: 'standard' }],
  ['its formulas', { kinetic: 'p^2/2', potential: 'K cos(2 pi q)/(4 pi^2)' }],
])("has NumPy's velocities and curvatures for %s", async (_, map) => {
  const found = await firstValueFrom(levelMotion({ ...map, N: 100, theta: 0.25, over: { K: [10] } }));
  expect(largestDifference(found.phases, byKick.phases)).toBeLessThan(1e-10);
  expect(largestDifference(found.velocities, byKick.velocities)).toBeLessThan(1e-10);
  byKick.curvatures.forEach((c, n) => expect(Math.abs(found.curvatures[n] / c - 1)).toBeLessThan(1e-7));
  expect(found.warnings).toEqual([]);
});

it("has NumPy's drifts, which are the velocities by θ", async () => {
  const { phases, drifts } = stateDriftsOf(quantized(21, 265, { theta: 0.3 }));
  expect(largestDifference(phases, byTheta.phases)).toBeLessThan(1e-10);
  expect(largestDifference(drifts, byTheta.drifts)).toBeLessThan(1e-10);
  const { velocities } = await firstValueFrom(levelMotion({ M: 21, N: 265, over: { theta: [0.3] } }));
  expect(
    largestDifference(
      velocities.map((v) => (-21 * v) / (2 * Math.PI)),
      byTheta.drifts,
    ),
  ).toBeLessThan(1e-10);
});

it('refuses velocities that miss their sum', () => {
  const { parameters } = quantized(1, 2);
  expect(sumDefectOf(Float64Array.of(1, 2), [Float64Array.of(3, 0)], parameters)).toBe(0);
  expect(() => sumDefectOf(Float64Array.of(1, 2 + 1e-9), [Float64Array.of(3, 0)], parameters)).toThrow(
    /exact sum/,
  );
});

describe('following the levels', () => {
  const turning = { kinetic: 'p^2/2', potential: 'cos(2 pi q)/4 + A', N: 10, theta: 0.25 };

  it('counts the turns of a step that takes every level round the circle many times', async () => {
    const { phases, velocities, scaledVelocities } = await follow({
      ...turning,
      over: { A: [0, 0.737, -2] },
    });
    [0.737, -2].forEach((A, i) =>
      expect(
        largestDifference(
          phases[i + 1],
          phases[0].map((phase) => phase - 20 * Math.PI * A),
        ),
      ).toBeLessThan(1e-10),
    );
    expect(velocities[1][3]).toBeCloseTo(-20 * Math.PI, 9);
    expect(scaledVelocities.total).toBe(0);
  });

  it('gives the free rotor at equal levels the velocities with which they part', async () => {
    const found = await follow({ map: 'standard', kick: 0, N: 8, over: { theta: [0] } });
    // φ = −π (j + θ)²/N for j = −4 … 3
    const exact = [3, 2, 1, 0, -1, -2, -3, -4].map((j) => (-Math.PI * j) / 4);
    expect(largestDifference(found.velocities[0].toSorted(), exact)).toBeLessThan(1e-12);
    expect(
      largestDifference(
        found.curvatures[0],
        exact.map(() => -Math.PI / 4),
      ),
    ).toBeLessThan(1e-9);
    expect(codesOf(found)).toEqual(['crossing-levels']);
  });

  it('says where a symmetry lets levels cross, and finds them crossing', async () => {
    const found = await follow(
      { ...standard, theta: 0, over: { K: { from: 10, to: 12, count: 30 } } },
      { crossings: 2 },
    );
    expect(codesOf(found)).toContain('crossing-levels');
    expect(found.crossings[0].gap).toBe(0);
    expect(codesOf(await follow({ M: 2, N: 24, over: { s1: [9, 10] } }))).toContain('crossing-levels');
  });

  it('does not warn of a parity that θ only passes, or of a smooth parameter', async () => {
    expect((await follow({ ...standard, over: { theta: [0, 0.5, 1] } })).warnings).toEqual([]);
    expect((await follow({ M: 1, N: 13, over: { r: [0.2, 0.3, 0.46] } })).warnings).toEqual([]);
  });

  it('says where the map jumps', async () => {
    const potential = '(A + floor(A)/50) cos(2 pi q)';
    const { diagnostics } = await follow({ ...turning, potential, over: { A: [0.3, 0.7, 1.2] } });
    expect(diagnostics).toMatchObject([
      { code: 'rough-parameter', figures: { value: expect.closeTo(1, 6) } },
    ]);
  });

  it('finds the narrowest avoided crossing that a fine scan finds', async () => {
    const [{ value, gap }] = (
      await follow({ ...standard, over: { K: { from: 10, to: 11, count: 21 } } }, { crossings: 1 })
    ).crossings;
    const leastGap = (K) => {
      const { phases } = orThrow(spectrumOf(quantized(1, 20, { theta: 0.25, map: standardMap(K) })));
      return Math.min(...phases.map((phase, n) => (phases[n + 1] ?? phases[0] + 2 * Math.PI) - phase));
    };
    expect(leastGap(value)).toBeCloseTo(gap, 12);
    expect(Math.min(...Array.from({ length: 501 }, (_, i) => leastGap(10 + i / 500)))).toBeGreaterThan(
      gap - 1e-12,
    );
  });

  it('emits a motion for each value, in the order given', async () => {
    const motions = await lastValueFrom(levelMotion({ ...standard, over: { K: [3, 1, 2] } }).pipe(toArray()));
    expect(motions.map(({ value }) => value)).toEqual([3, 1, 2]);
  });
});

it.each([
  [1, 0],
  [2, 0.25],
])('finds the laws of chaos for β = %d', async (beta, thetaP) => {
  const found = await follow({ ...standard, N: 60, thetaP, over: { K: { from: 20, to: 40, count: 60 } } });
  expect(found.beta).toBe(beta);
  // 3600 independent values would stay below 0.023 in 19 of 20 cases, and these are correlated.
  expect(found.scaledVelocities.ks).toBeLessThan(0.04);
  expect(found.scaledCurvatures.ks).toBeLessThan(0.04);
});

it.each([gaussian, zakrzewskiDelande(1), zakrzewskiDelande(2)])(
  '$label integrates to its distribution',
  (law) => {
    expect(0.5 + gaussIntegral(law.density, 0, 1.7)).toBeCloseTo(law.cumulative(1.7), 12);
    expect(law.cumulative(1e8)).toBeCloseTo(1, 12);
  },
);

it.each([
  ['a fast wave', (x) => Float64Array.of(Math.sin(300 * x)), 2, 300 * Math.cos(600), -9e4 * Math.sin(600)],
  ['the end of a domain', (x) => (x < 0 ? undefined : Float64Array.of(Math.exp(x))), 0, 1, 1],
])('differentiates %s', (_, f, x, first, second) => {
  const found = derivativesAt(f, x)!;
  expect(found.first[0] / first).toBeCloseTo(1, 10);
  expect(found.second[0] / second).toBeCloseTo(1, 6);
});

it.each([
  [
    { ...standard, over: { s1: [1, 2] } },
    /^over has the unknown parameter "s1": take one of theta, thetaP, kick$/,
  ],
  [{ ...standard, over: { N: [10, 20] } }, /^over has N, which changes in steps/],
  [{ ...standard, thetas: 3, over: { K: [1] } }, /^over follows one map/],
  [{ ...standard, N: 1e6, over: { K: [1] } }, /^N is too large for memory/],
  [{ kinetic: 'A p^2/2', potential: 'cos(2 pi q)', N: 9, over: { A: [1, 2] } }, /no derivative by that at 1/],
])('refuses %j', (system, message) => expect(follow(system)).rejects.toThrow(message));

it.each([
  ['with the mirror and one split site', 1201, 0],
  ['with two', 1200, 0],
  ['without it', 1201, 0.001],
])('divide gives the drifts of all eigenstates, %s', (_, N, thetaP) => {
  const propagator = quantized(191, N, { theta: 0.3, thetaP, map: rotorMap(20) });
  const { method, phases, drifts } = stateDriftsOf(propagator);
  expect(method).toBe('divide');
  // dφ/dθ from two spectra by another method
  const [below, above] = [-1e-5, 1e-5].map(
    (step) =>
      orThrow(
        spectrumOf(quantized(191, N, { theta: 0.3 + step, thetaP, map: rotorMap(20) }), { method: 'dense' }),
      ).phases,
  );
  const slopes = phases.map((_, n) => ((below[n] - above[n]) * 191) / (2 * Math.PI * 2e-5));
  expect(largestDifference(drifts, slopes)).toBeLessThan(1e-5);
  expect(Math.max(...drifts)).toBeGreaterThan(0.01);
});
