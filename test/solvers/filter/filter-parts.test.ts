import { expect, it } from 'vitest';
import { finish } from '../../../src/base/task.js';
import { complexCopy, multiplyBy, phaseFactors } from '../../../src/numerics/complex.js';
import { fourier, inverseFourier } from '../../../src/numerics/fft/fourier.js';
import { solvePencil } from '../../../src/numerics/linalg/pencil.js';
import { seededRandom } from '../../../src/numerics/random.js';
import { circulantColumn } from '../../../src/quantum/circulant.js';
import { Signal } from '../../../src/solvers/filter/signal.js';
import { startVector } from '../../../src/solvers/filter/start-vector.js';
import { alone } from '../../../src/wasm/team.js';
import { Workspace } from '../../../src/wasm/workspace.js';
import { propagatorAt } from '../../support/systems.js';

const sum = (count, term) => Array.from({ length: count }, (_, k) => term(k)).reduce((a, b) => a + b, 0);

/** The symmetric part of v† U^t v by its definition, with an FFT of the whole ring. */
function* correlations({ kick, kinetic }, starts, mirrored) {
  const N = kick.length;
  const [before, after] = (mirrored ? [-0.5, -0.5] : [0, -1]).map((power) => phaseFactors(kick, power));
  const free = phaseFactors(kinetic, -1);
  const xs = starts.map(complexCopy);
  const overlap = (v, x) => [
    sum(N, (k) => v.re[k] * x.re[k] + v.im[k] * x.im[k]),
    sum(N, (k) => v.re[k] * x.im[k] - v.im[k] * x.re[k]),
  ];
  for (;;) {
    yield starts.flatMap((_, i) =>
      starts.slice(0, i + 1).map((_, j) => {
        const [own, other] = [overlap(starts[i], xs[j]), overlap(starts[j], xs[i])];
        return [(own[0] + other[0]) / 2, (own[1] + other[1]) / 2];
      }),
    );
    for (const x of xs) {
      multiplyBy(x, before);
      fourier(x);
      multiplyBy(x, free);
      inverseFourier(x);
      multiplyBy(x, after);
    }
  }
}

it.each([
  { M: 1, N: 2, p: 4, mirrored: true },
  { M: 5, N: 63, p: 8, mirrored: true },
  { M: 13, N: 164, p: 8, mirrored: true },
  { M: 301, N: 3802, p: 4, mirrored: true },
  { M: 13, N: 164, p: 8, mirrored: false },
  { M: 301, N: 3802, p: 4, mirrored: false },
])(
  'the signal of $p vectors at N = $N is v† U^t v, also when extended (mirrored: $mirrored)',
  ({ M, N, p, mirrored }) => {
    const phases = propagatorAt({ M, N, theta: 0.3, thetaP: mirrored ? 0 : 0.2 }).phases();
    const signal = new Signal(
      new Workspace(),
      alone,
      { ...phases, column: () => circulantColumn(phases.kinetic), mirrored, seed: 5 },
      p,
    );
    finish(signal.extendTo(21));
    const entries = finish(signal.extendTo(141));
    const random = seededRandom(5, p);
    const expected = correlations(
      phases,
      Array.from({ length: p }, () => startVector(N, random, mirrored)),
      mirrored,
    );
    const errors = Array.from({ length: 142 }, (_, t) =>
      expected.next().value.map(([re, im], n) => Math.hypot(entries[n].re[t] - re, entries[n].im[t] - im)),
    );
    expect(Math.max(...errors.flat())).toBeLessThan(2e-13);
  },
);

it.each([
  [1, 1],
  [8, 8],
  [9, 9],
  [20, 7],
  [37, 26],
  [60, 41],
])('a pencil of order %i and rank %i gives back the values and vectors it was made of', (size, rank) => {
  const random = seededRandom(size);
  const values = Array.from({ length: rank }, (_, n) => (2 * n + 1) / rank - 1);
  const vectors = values.map((_, n) =>
    Array.from({ length: size }, (_, i) => (i === n ? 2 : 0) + random() - 0.5),
  );
  const write = (S, H, width) => {
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) {
        S[i * width + j] = sum(rank, (n) => vectors[n][i] * vectors[n][j]);
        H[i * width + j] = sum(rank, (n) => values[n] * vectors[n][i] * vectors[n][j]);
      }
    }
  };
  const errors = [];
  const visit = (lambda, image) => {
    const n = errors.length;
    const sign = Math.sign(image[n]);
    errors.push(
      Math.max(Math.abs(lambda - values[n]), ...image.map((x, i) => Math.abs(sign * x - vectors[n][i]))),
    );
  };
  finish(solvePencil(new Workspace(), { size, write, floor: 1e-10, from: -1, to: 1 }, visit));
  expect(errors).toHaveLength(rank);
  expect(Math.max(...errors)).toBeLessThan(1e-10);
});
