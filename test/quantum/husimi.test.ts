import { describe, expect, it } from 'vitest';
import { orThrow } from '../../src/base/decode.js';
import {
  averagedHusimi,
  coherentState,
  eigenstatesOf,
  husimiOf,
  islandOf,
  standardMap,
  torusWeights,
} from '../../src/index.js';
import { erfc } from '../../src/numerics/functions/erfc.js';
import { pixelCentres } from '../../src/quantum/husimi.js';
import { largestDifference, quantized } from '../support/states.js';

/** The value in the pixel that holds a point. */
const valueAt = ({ cells, columns, rows, values }, q, p) =>
  values[Math.floor((p + 0.5) * rows) * columns + Math.floor((q / cells + 0.5) * columns)];

describe('husimiOf', () => {
  it.each([
    { M: 3, N: 200, theta: 0.37, thetaP: 0.2 },
    { M: 2, N: 151, theta: 5.5, thetaP: 0 },
  ])('gives a packet the Gaussian exp(−π r²/h)/h, averaged over each pixel, at M = $M', (torus) => {
    const h = torus.M / torus.N;
    const husimi = husimiOf(torus, coherentState(torus, { q: 0.8, p: -0.2 }), {
      folded: false,
      resolution: 16,
    });
    const mean = (distance, period) =>
      [-period, 0, period].reduce((sum, image) => {
        const [from, to] = [-1 / 32, 1 / 32].map((half) =>
          erfc(Math.sqrt(Math.PI / h) * (distance + image + half)),
        );
        return sum + 8 * (from - to);
      }, 0);
    const { q, p } = pixelCentres(husimi);
    const expected = p.flatMap((y) => q.map((x) => mean(x - 0.8, torus.M) * mean(y + 0.2, 1)));
    expect(largestDifference(husimi.values, expected)).toBeLessThan(1e-11);
  });

  it('is the squared overlap with packets, for an eigenstate in the position representation', () => {
    const [M, N, theta] = [2, 25, 0.3];
    const { parameters, states } = orThrow(eigenstatesOf(quantized(M, N, { theta }), { near: 1 }));
    const husimi = husimiOf(parameters, states[0], { folded: false, resolution: 1000 });
    const h = M / N;
    for (const [q, p] of [
      [0.3005, 0.1005],
      [-0.9505, -0.4805],
    ]) {
      let [re, im] = [0, 0];
      for (let k = -N; k < 2 * N; k++) {
        const x = M * (k / N - 0.5);
        const [size, angle] = [
          (2 * h) ** 0.25 * Math.exp((-Math.PI * (x - q) ** 2) / h),
          2 * Math.PI * ((theta * k) / N - (p * x) / h),
        ];
        const [a, b] = [states[0].re[(k + N) % N], states[0].im[(k + N) % N]];
        re += size * (a * Math.cos(angle) - b * Math.sin(angle));
        im += size * (a * Math.sin(angle) + b * Math.cos(angle));
      }
      // A pixel's mean differs from the value in its middle by its width squared over 24, times the curvature.
      expect(valueAt(husimi, q, p)).toBeCloseTo((re * re + im * im) / h, 4);
    }
  });

  it('refuses what is no state of the system', () => {
    const torus = { M: 1, N: 13, theta: 0, thetaP: 0 };
    const zeros = (N) => ({ re: new Float64Array(N), im: new Float64Array(N) });
    expect(() => husimiOf(torus, zeros(12))).toThrow(/^states.0 must be a state .* of length 13/);
    expect(() => husimiOf(torus, zeros(13))).toThrow(/not zero/);
    expect(() => husimiOf(torus, [])).toThrow(/^states is empty/);
    expect(() => husimiOf(torus, coherentState(torus, { q: 0, p: 0 }), { resolution: 0 })).toThrow(
      /^resolution/,
    );
  });
});

describe('torusWeights', () => {
  it('finds M eigenstates on each inner torus, and a total weight of M', () => {
    const island = orThrow(islandOf());
    const { parameters, states } = orThrow(eigenstatesOf(quantized(2, 55, { theta: 0.4 })));
    const weights = states.map((state) => torusWeights(parameters, island, state));
    expect(weights[0]).toHaveLength(9);
    for (const m of [0, 1, 2, 3]) {
      expect(weights.filter((own) => own[m] > 0.99)).toHaveLength(2);
      expect(weights.reduce((sum, own) => sum + own[m], 0)).toBeCloseTo(2, 9);
    }
  });
});

describe('averagedHusimi', () => {
  it('shows an empty island at M = 1, and the sea at 1/(1 − A_r)', () => {
    const husimi = orThrow(
      averagedHusimi({ M: 1, N: 13, s1: { from: 5, to: 20, count: 6 }, thetas: 10 }, { strict: true }),
    );
    expect(husimi).toMatchObject({ examined: 780, sampled: false, states: 780 - husimi.regular });
    expect(valueAt(husimi, 0, 0.25)).toBeLessThan(0.05);
    expect(Math.abs(valueAt(husimi, 0, -0.25) - 1 / (1 - 0.317))).toBeLessThan(0.08);
  });

  it('counts the states of a flooded torus as chaotic, so that they fill it', () => {
    // At M = 1 three of the four tori survive.
    const { regular, localized, weights, strictWeights } = orThrow(
      averagedHusimi({ M: 1, N: 13, thetas: 20 }, { resolution: 2 }),
    );
    expect(Math.abs(regular / 20 - 3)).toBeLessThan(0.11);
    expect(localized).toBeGreaterThan(regular);
    expect(Math.abs(weights[3] - 1 / 10)).toBeLessThan(0.01);
    expect(strictWeights[3]).toBeLessThan(weights[3] / 2);
  });

  it('draws the same sample from the same seed, and says how large it is', () => {
    const sample = (seed) => orThrow(averagedHusimi({ M: 21, N: 265 }, { count: 9, seed, resolution: 8 }));
    expect(sample(1)).toMatchObject({ examined: 9, sampled: true });
    expect(sample(1)).toEqual(sample(1));
    expect(sample(2).values).not.toEqual(sample(1).values);
  });

  it('splits a large sample over several phases', () => {
    expect(orThrow(averagedHusimi({ M: 21, N: 265 }, { count: 65, resolution: 4 })).examined).toBe(65);
  });

  it('takes every state of a map without the island, and they add up to a constant', () => {
    const husimi = orThrow(
      averagedHusimi({ M: 1, N: 40, map: standardMap(3), thetaP: 0.1 }, { resolution: 8 }),
    );
    expect(husimi).toMatchObject({ states: 40, regular: 0, weights: [] });
    expect(largestDifference(husimi.values, new Array(64).fill(1))).toBeLessThan(1e-12);
  });

  it('fails, and does not average nothing, when the whole sample is regular', () => {
    const outcomes = Array.from({ length: 6 }, (_, seed) =>
      averagedHusimi({ M: 1, N: 13 }, { count: 1, seed, resolution: 2 }),
    );
    const failures = outcomes.flatMap(({ left }) => (left ? [left.message] : []));
    expect(failures[0]).toMatch(/^count is too small/);
  });
});
