import { expect, it } from 'vitest';
import { floodingMap } from '../../src/index.js';
import { reference } from '../support/reference.js';

it.each(reference('map'))('matches the reference at s1 = $s1', (expected) => {
  const map = floodingMap({ s1: expected.s1 });
  for (const part of ['T', 'dT', 'V', 'dV']) {
    expected.x.forEach((x, i) =>
      expect(Math.abs(map[part](x) - expected[part][i]), `${part}(${x})`).toBeLessThan(1e-13),
    );
  }
});

it('is the convolution with a Gaussian also where that is as wide as a cell', () => {
  const [s1, s2, r, epsilon] = [7, 3, 0.3, 0.4];
  const map = floodingMap({ s1, s2, r, epsilon });
  const tSlope = (z) => {
    const p = z - Math.floor(z + 0.5);
    return p < 0 ? -1 + s1 * (p + 0.25) : 1 - s2 * (p - 0.25);
  };
  const vSlope = (q) => -r * q - (1 - r) * Math.floor(q + 0.5);
  const smoothed = (f, x) => {
    let sum = 0;
    for (let i = -50_000; i < 50_000; i++) {
      const z = (i + 0.5) / 10_000;
      sum +=
        (f(z) * Math.exp(-((x - z) ** 2) / (2 * epsilon ** 2))) /
        Math.sqrt(2 * Math.PI * epsilon ** 2) /
        10_000;
    }
    return sum;
  };
  for (const x of [-0.5, -0.2, 0, 0.31, 0.5]) {
    expect(map.dT(x)).toBeCloseTo(smoothed(tSlope, x), 7);
    expect(map.dV(x)).toBeCloseTo(smoothed(vSlope, x), 7);
    expect((map.T(x + 1e-5) - map.T(x - 1e-5)) / 2e-5).toBeCloseTo(map.dT(x), 7);
    expect((map.V(x + 1e-5) - map.V(x - 1e-5)) / 2e-5).toBeCloseTo(map.dV(x), 7);
  }
});

it('refuses a width of 0 and a misspelt parameter', () => {
  expect(() => floodingMap({ epsilon: 0 })).toThrow('epsilon must be a number above 0 and at most 1, not 0');
  expect(() => floodingMap({ eps: 0.1 })).toThrow('eps is not known here: the keys are s1, s2, r, epsilon');
});
