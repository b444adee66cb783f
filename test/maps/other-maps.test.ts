import { describe, expect, it } from 'vitest';
import { orThrow } from '../../src/base/decode.js';
import {
  bandOf,
  defineMap,
  floodingMap,
  harperMap,
  propagatorOf,
  spectrumOf,
  standardMap,
} from '../../src/index.js';

const { PI, cos, sin } = Math;
const parabola = (x) => (x * x) / 2;
const wave = (x) => cos(2 * PI * x);
const quantize = (map, N, theta = 0, thetaP = 0) =>
  orThrow(propagatorOf({ M: 1, N, theta, thetaP, map, index: 0 }));

/** Phases on a circle, cut in a gap far from every closed form below. */
const cut = (phases) =>
  [...phases].map((phase) => (((phase + 1e-6) % (2 * PI)) + 2 * PI) % (2 * PI)).sort((a, b) => a - b);
const distance = (a, b) => {
  const other = cut(b);
  return Math.max(...cut(a).map((phase, n) => Math.abs(phase - other[n])));
};

describe('defineMap', () => {
  it.each([standardMap(10), standardMap(1e6), standardMap(0), harperMap(3, 7), floodingMap()])(
    'finds the curvatures and derivatives of $name $parameters',
    (known) => {
      const map = defineMap({ T: known.T, V: known.V });
      expect([map.kineticCurvature, map.potentialCurvature]).toEqual([
        known.kineticCurvature,
        known.potentialCurvature,
      ]);
      for (const x of [-0.3, 0.004, 0.496, 1.2]) {
        expect(map.dT(x)).toBeCloseTo(known.dT(x), 6);
        expect(Math.abs(map.dV(x) - known.dV(x))).toBeLessThan(1e-6 * (1 + Math.abs(known.dV(x))));
      }
      expect(defineMap({ T: known.T, V: known.V, dT: known.dT, dV: known.dV }).dV).toBe(known.dV);
    },
  );

  it('takes a kink, with its derivative', () => {
    const inCell = (q) => q - Math.round(q);
    const map = defineMap({ T: parabola, V: (q) => Math.abs(inCell(q)), dV: (q) => Math.sign(inCell(q)) });
    expect(map.potentialCurvature).toBe(0);
  });

  it.each([
    [{ V: cos }, 'V does not fit the torus: what is left after its parabola does not have the period 1'],
    [{ V: (q) => cos(6.2832 * q) }, 'does not have the period 1'],
    [{ V: (q) => q ** 3 }, 'does not have the period 1'],
    [{ T: (p) => 0.75 * p * p }, 'T does not fit the torus: its parabola a p²/2 has a = 1.5'],
    [{ T: (p) => parabola(p + 0.25) }, 'T does not fit the torus: it has the linear term 0.25 p'],
    [{ V: Math.sqrt }, 'V gives NaN at'],
    [{ V: (q) => q.no.such }, 'V throws at'],
    [{ dV: (q) => -sin(2 * PI * q) }, 'correct it, or leave it out'],
    [{ T: 'p^2/2' }, 'T must be a function'],
    [{ parameters: { K: NaN } }, 'parameters.K must be a finite number'],
    [{ name: 'flooding' }, "name belongs to the paper's map"],
  ])('says what is wrong with %o', (change, message) => {
    expect(() => defineMap({ T: parabola, V: wave, ...change } as never)).toThrow(message);
  });
});

describe.each(['auto', 'dense', 'filter'] as const)('with the method %s', (method) => {
  const solve = (propagator) => orThrow(spectrumOf(propagator, { method })).phases;

  describe.each([0, 1e-12])('a kick of %d', (kick) => {
    it.each([
      [64, 0, 0],
      [81, 0, 0],
      [96, 0.5, 0],
      [120, 0, 0.3],
    ])('leaves the phases −π N p² at N = %d, θ = %d, θ_p = %d', (N, theta, thetaP) => {
      const free = Array.from({ length: N }, (_, j) => (-PI * (j - Math.floor(N / 2) + theta) ** 2) / N);
      // The kick moves no phase by more than its own largest, N K/2π.
      expect(distance(solve(quantize(standardMap(kick), N, theta, thetaP)), free)).toBeLessThan(
        1e-11 + (N * kick) / (2 * PI),
      );
    });

    it('leaves the Harper map all but the identity', () => {
      const phases = solve(quantize(harperMap(kick), 101));
      expect(distance(phases, Array(101).fill(0))).toBeLessThan(1e-11 + (101 * kick) / PI);
    });
  });
});

describe('a map without a band', () => {
  const lopsided = defineMap({ T: wave, V: (q) => wave(q) / 4 + sin(4 * PI * q) / 10 });

  it('is told why it does not fold', () => {
    expect(() => orThrow(bandOf(quantize(standardMap(10), 50)))).toThrow('its T is not periodic');
    expect(() => orThrow(bandOf(quantize(lopsided, 50)))).toThrow('lacks the mirror symmetry');
  });

  it.each([standardMap(10), lopsided])('has the same levels by dense and by filter: $name', (map) => {
    const [dense, filter] = (['dense', 'filter'] as const).map((method) =>
      orThrow(spectrumOf(quantize(map, 301, 0.25), { method })),
    );
    expect([dense.method, filter.method]).toEqual(['dense', 'filter']);
    expect(distance(dense.phases, filter.phases)).toBeLessThan(1e-9);
  });
});
