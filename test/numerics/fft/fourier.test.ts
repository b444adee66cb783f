import FFT from 'fft.js';
import { expect, it } from 'vitest';
import { complexCopy } from '../../../src/numerics/complex.js';
import { fourier, inverseFourier } from '../../../src/numerics/fft/fourier.js';
import { RingConvolution } from '../../../src/numerics/fft/ring-convolution.js';
import { seededRandom } from '../../../src/numerics/random.js';
import { binary } from '../../../src/wasm/generated/fourier.js';
import { Workspace } from '../../../src/wasm/workspace.js';

const random = seededRandom(7);
const noise = (length) => Float64Array.from({ length }, () => random() - 0.5);
const vector = (length) => ({ re: noise(length), im: noise(length) });
const largest = (length, error) => Math.max(...Array.from({ length }, (_, k) => error(k)));

it.each([4, 1024, 8192])('the power of 2, %i, matches fft.js', (n) => {
  const x = vector(n);
  const expected = [];
  new FFT(n).transform(
    expected,
    [...x.re].flatMap((re, k) => [re, x.im[k]]),
  );
  fourier(x);
  expect(
    largest(n, (j) => Math.hypot(x.re[j] - expected[2 * j], x.im[j] - expected[2 * j + 1])),
  ).toBeLessThan(1e-12);
});

it('has one variant for all runtimes', () => {
  expect(Object.keys(binary)).toEqual(['plain']);
});

it('a plane wave becomes one peak, while long and short lengths take turns and their plans are dropped', () => {
  for (const n of [13, 300_007, 13, 400_009, 265, 300_007, 13]) {
    const wave = (part) =>
      Float64Array.from({ length: n }, (_, k) => part((2 * Math.PI * ((5 * k) % n)) / n));
    const x = { re: wave(Math.cos), im: wave(Math.sin) };
    fourier(x);
    x.re[5] -= n;
    expect(x.re.reduce((most, re, j) => Math.max(most, Math.hypot(re, x.im[j])), 0)).toBeLessThan(1e-14 * n);
  }
});

it.each([1, 2, 3, 13, 100, 101, 265])('length %i matches the defining sum, and inverts', (n) => {
  const x = vector(n);
  const y = complexCopy(x);
  fourier(y);
  const error = (j) => {
    let [re, im] = [-y.re[j], -y.im[j]];
    for (let k = 0; k < n; k++) {
      const angle = (-2 * Math.PI * ((j * k) % n)) / n;
      re += x.re[k] * Math.cos(angle) - x.im[k] * Math.sin(angle);
      im += x.re[k] * Math.sin(angle) + x.im[k] * Math.cos(angle);
    }
    return Math.hypot(re, im);
  };
  expect(largest(n, error)).toBeLessThan(1e-13);
  inverseFourier(y);
  expect(largest(n, (k) => Math.hypot(y.re[k] - x.re[k], y.im[k] - x.im[k]))).toBeLessThan(1e-14);
});

it.each([
  [1, 1, 0],
  [37, 37, -18],
  [20, 3, -1],
  [1001, 20, 3],
  [3000, 1001, -500],
  [7000, 900, 7],
  [5003, 301, -250],
])(
  'the SIMD convolution on a ring of %i, with a kernel of %i, matches the defining sum',
  (N, length, first) => {
    const workspace = new Workspace();
    const kernel = { ...vector(length), first };
    const factors = vector(N);
    const convolution = new RingConvolution(workspace, factors, kernel);
    const [ring, next, scratch] = [N, N, convolution.blocks[0].size].map((sites) =>
      workspace.allocate(4 * sites),
    );
    const x = noise(4 * N);
    workspace.doubles(ring, 4 * N).set(x);
    for (const block of convolution.blocks) convolution.apply(block, ring, next, scratch);
    const y = workspace.doubles(next, 4 * N);
    const error = (index) => {
      const [k, lane] = [index >> 1, index & 1];
      let [re, im] = [0, 0];
      for (let i = 0; i < length; i++) {
        const at = 4 * ((k - first - i + 2 * N) % N) + lane;
        re += kernel.re[i] * x[at] - kernel.im[i] * x[at + 2];
        im += kernel.re[i] * x[at + 2] + kernel.im[i] * x[at];
      }
      return Math.hypot(
        factors.re[k] * re - factors.im[k] * im - y[4 * k + lane],
        factors.re[k] * im + factors.im[k] * re - y[4 * k + lane + 2],
      );
    };
    expect(largest(2 * N, error)).toBeLessThan(1e-13);
  },
);
