import fc from 'fast-check';
import { lastValueFrom } from 'rxjs';
import { expect, it } from 'vitest';
import { levelDynamics, resonancesOf, stateDriftsOf } from '../src/index.js';
import { quantized } from '../test/support/states.js';

const between = (from, to) =>
  fc.integer({ min: 0, max: 1e6 }).map((step) => from + ((to - from) * step) / 1e6);
const sumOf = (values) => values.reduce((sum, value) => sum + value, 0);
const torus = fc.record({
  M: fc.integer({ min: 1, max: 3 }),
  N: fc.integer({ min: 1, max: 24 }),
  theta: between(0.1, 0.4),
  thetaP: between(0, 0.3),
});
const formulas = { kinetic: 'p^2/2 + sin(A) cos(2 pi p)/9', potential: 'A^2 sin(2 pi q + A)/7' };
const paths = fc.oneof(
  fc.tuple(fc.constant({}), fc.constant('s1'), between(5, 20)),
  fc.tuple(fc.constant({}), fc.constant('r'), between(0.2, 0.46)),
  fc.tuple(fc.constant({ map: 'harper' }), fc.constant('kick'), between(1, 9)),
  fc.tuple(
    fc.constantFrom({}, { map: 'standard' }, { map: 'rotor' }),
    fc.constantFrom('theta', 'thetaP'),
    between(0.1, 0.4),
  ),
  fc.tuple(fc.constant(formulas), fc.constant('A'), between(0.5, 2)),
);

it('velocities and curvatures are the differences of the phases and of the velocities', async () => {
  let [levels, skipped] = [0, 0];
  await fc.assert(
    fc.asyncProperty(torus, paths, async (size, [map, name, value]) => {
      const step = 1e-6;
      const over = { [name]: [value - step, value, value + step] };
      const { phases, velocities, curvatures } = await lastValueFrom(
        levelDynamics({ ...size, ...map, over }, { crossings: 0 }),
      );
      const fastest = 1 + Math.max(...velocities[1].map(Math.abs));
      phases[1].forEach((phase, n) => {
        levels++;
        // A difference is no derivative across a narrow crossing.
        const nearest = Math.min(
          ...phases[1].map((other, m) => (m === n ? 2 : 2 * Math.abs(Math.sin((phase - other) / 2)))),
        );
        if (nearest < 1000 * step * fastest) return void skipped++;
        const slopeOf = (lists) => (lists[2][n] - lists[0][n]) / (2 * step);
        expect(Math.abs(slopeOf(phases) - velocities[1][n])).toBeLessThan(1e-5 * fastest);
        expect(Math.abs(slopeOf(velocities) - curvatures[1][n])).toBeLessThan(
          1e-4 * (fastest ** 2 + Math.abs(curvatures[1][n])),
        );
      });
    }),
    { numRuns: 60 },
  );
  expect(skipped).toBeLessThan(levels / 10);
});

it("the drifts sum to Σ T'(p_j), and lie between the least and the largest T'", () => {
  fc.assert(
    fc.property(torus, ({ M, N, ...phases }) => {
      const propagator = quantized(M, N, phases);
      const speeds = Array.from({ length: N }, (_, j) =>
        propagator.parameters.map.dT((j + phases.theta) / N),
      );
      const { drifts } = stateDriftsOf(propagator);
      expect(sumOf(drifts)).toBeCloseTo(sumOf(speeds), 10);
      expect(Math.min(...drifts)).toBeGreaterThan(Math.min(...speeds) - 1e-12);
      expect(Math.max(...drifts)).toBeLessThan(Math.max(...speeds) + 1e-12);
    }),
    { numRuns: 40 },
  );
});

it('resonances lie in the unit disc, and the same opening a cell further on changes nothing', () => {
  const opening = fc.record({
    along: fc.constantFrom('q', 'p'),
    from: between(-1, 1),
    width: between(0.2, 0.35),
  });
  fc.assert(
    fc.property(
      torus,
      fc.array(opening, { minLength: 1, maxLength: 2 }),
      ({ N, theta, thetaP }, openings) => {
        const [found, shifted] = [0, 1].map((shift) =>
          resonancesOf(quantized(1, N + 10, { theta, thetaP }), {
            open: openings.map(({ along, from, width }) => ({
              along,
              from: from + shift,
              to: from + width + shift,
            })),
          }),
        );
        found.re.forEach((re, n) => expect(Math.hypot(re, found.im[n])).toBeLessThan(1 + 1e-14));
        expect(shifted.rates).toEqual(found.rates);
      },
    ),
  );
});
