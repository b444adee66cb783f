import { defineMap } from '../../src/index.js';

const [TWO_PI, { sin, cos }] = [2 * Math.PI, Math];

/** An analytic map with a travelling island at (0, 0.31028). `shift` moves it in p. */
export const genericMap = (shift = 0) =>
  defineMap({
    T: (p) => {
      const x = TWO_PI * (p - shift);
      return (-1.5 * cos(x)) / TWO_PI + (0.4 * sin(2 * x) - 0.15 * cos(2 * x)) / (2 * TWO_PI);
    },
    V: (q) => (-q * q) / 2 - (0.7 * cos(TWO_PI * q)) / TWO_PI ** 2,
  });
