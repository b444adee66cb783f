import { describe, expect, it } from 'vitest';
import { finish } from '../../src/base/task.js';
import { certify, floodingMap, spectrumOf } from '../../src/index.js';
import { wrapAngle } from '../../src/numerics/complex.js';
import { pairedUntil } from '../../src/solvers/direct/pairing.js';
import { solve } from '../../src/solvers/solve.js';
import { referenceSpectra } from '../support/reference.js';
import { acceptAll, phaseError, propagatorAt, spectrumAt } from '../support/systems.js';

describe.each([
  ['auto', Infinity],
  ['filter', Infinity],
  ['dense', 2458],
  ['band', 2458],
])('%s', (method, largest) => {
  it.each(referenceSpectra.filter(({ N }) => N <= largest))(
    'reproduces LAPACK at ($M, $N), s1 = $s1',
    (expected) => {
      const spectrum = spectrumAt(expected, { method });
      expect(phaseError(spectrum.phases, expected.phases)).toBeLessThan(1e-5);
      expect(method === 'auto' || spectrum.method === method).toBe(true);
    },
  );
});

it('dense is accurate to rounding on every one of many spectra', () => {
  const errors = Array.from(
    { length: 2000 },
    (_, i) => spectrumAt({ M: 1, N: 13, theta: i / 2000 }, { method: 'dense' }).certificate.trace,
  );
  expect(Math.max(...errors)).toBeLessThan(20 * 13 * Number.EPSILON);
});

it('the blocks of a round pair hold the levels of the whole matrix', () => {
  const { kick, kinetic } = propagatorAt({ M: 20, N: 260, theta: 0.3 }).phases();
  const split = finish(solve({ kick, kinetic, method: 'auto', seed: 1 }));
  // A nudge to one site hides the translation symmetry, and moves no level by more than itself.
  const whole = finish(solve({ kick: kick.with(0, kick[0] + 1e-11), kinetic, method: 'dense', seed: 1 }));
  expect([split.blocks, whole.blocks]).toEqual([10, 1]);
  expect(phaseError(split.phases, whole.phases)).toBeLessThan(1e-8);
});

describe('a weak kick leaves the kinetic phases, however degenerate', () => {
  const N = 96;
  const kinetic = Float64Array.from({ length: N }, (_, j) => 0.01 + (j % 8) / 8);
  const expected = kinetic.map((turns) => 2 * Math.PI * (1 - turns)).sort();
  it.each([
    ['dense', 0],
    ['band', 0],
    ['filter', 0],
    ['dense', 0.3],
    ['filter', 0.3],
  ])('%s, with the kick shifted by %d', (method, shift) => {
    const kick = kinetic.map((_, k) => 1e-11 * Math.cos((2 * Math.PI * k) / N + shift));
    const solution = finish(solve({ kick, kinetic, method, seed: 1 }));
    expect(phaseError(solution.phases, expected)).toBeLessThan(1e-8);
    // Twelve equal levels are more than filter's start vectors can tell apart.
    expect(solution.method).toBe(method === 'filter' ? 'dense' : method);
  });
});

describe('pairing cosines with sines', () => {
  const recovered = (angles) => {
    const noise = (i) => 1e-15 * Math.sin(i);
    // eslint-disable-next-line require-yield
    const project = function* (alpha) {
      return [Math.cos, Math.sin].map((f, k) =>
        Float64Array.from(angles, (angle, i) => f(angle - alpha) + noise(i + 7 * k)).sort(),
      );
    };
    return finish(pairedUntil(project, acceptAll));
  };
  const firstAngle = 0.3;

  it.each([
    ['φ and π + φ', [0.4, Math.PI + 0.4, 1.2, Math.PI + 1.2]],
    ['−φ and π − φ', [-0.4, Math.PI - 0.4, -1.2, Math.PI - 1.2]],
    ['all four images, unevenly', [0.4, 0.4, 0.4, -0.4, Math.PI - 0.4, Math.PI + 0.4, Math.PI + 0.4]],
    ['angles that a cosine cannot tell from 0 and π', [1e-9, -3e-9, Math.PI + 2e-9, Math.PI - 4e-9, 0]],
    [
      'the same for a sine',
      [1e-9, -3e-9, Math.PI + 2e-9, Math.PI - 4e-9].map((angle) => angle + Math.PI / 2),
    ],
    ['the diagonals', [1, 1, 3, 5, 5, 5, 7].map((k) => (k * Math.PI) / 4)],
  ])('settles %s', (_, offsets) => {
    const angles = Float64Array.from(offsets, (offset) => wrapAngle(offset + firstAngle)).sort();
    expect(phaseError(recovered(angles), angles)).toBeLessThan(1e-13);
  });
});

it('a phase just below 0 becomes 0, not 2π', () => {
  expect([-1e-17, -0, 2 * Math.PI, -Math.PI].map(wrapAngle)).toEqual([0, 0, 0, Math.PI]);
});

it('the certificate notices one level in 7697 that is off by 2e-5 mean spacings', () => {
  const expected = referenceSpectra.find(({ N }) => N === 7697)!;
  const propagator = propagatorAt(expected);
  expect(certify(propagator, expected.phases).passed).toBe(true);
  const moved = expected.phases.with(100, expected.phases[100] + (4e-5 * Math.PI) / 7697);
  expect(certify(propagator, moved).passed).toBe(false);
});

it('a failed solve carries its parameters', () => {
  const propagator = propagatorAt({ M: 1, N: 13, map: { ...floodingMap(), V: () => NaN } });
  expect(spectrumOf(propagator)).toMatchObject({
    left: { _tag: 'SolveError', parameters: { M: 1, N: 13 }, message: expect.stringContaining('not finite') },
  });
});

it.each([
  ['dense', 'dense needs 54.3 GiB at N = 85361, and may use 3.0 GiB: use auto or filter', 6765],
  ['band', 'band needs', 1],
])('%s refuses what would not fit', (method, message, M) => {
  expect(spectrumOf(propagatorAt({ M, N: 85361 }), { method })).toMatchObject({
    left: { _tag: 'InputError', issues: [{ field: 'method', message: expect.stringContaining(message) }] },
  });
});
