import FFT from 'fft.js';
import { expect, it } from 'vitest';
import { complexCopy } from '../src/numerics/complex.js';
import { fourier, inverseFourier } from '../src/numerics/fourier.js';
import { seededRandom } from '../src/numerics/random.js';
import { RingConvolution } from '../src/numerics/ring-convolution.js';
import { Workspace } from '../src/numerics/workspace.js';

const random = seededRandom(7);
const noise = (length) => Float64Array.from({ length }, () => random() - 0.5);
const vector = (length) => ({ re: noise(length), im: noise(length) });
const largest = (length, error) => Math.max(...Array.from({ length }, (_, k) => error(k)));

it('a power of 2 matches fft.js', () => {
  const x = vector(1024);
  const expected = [];
  new FFT(1024).transform(
    expected,
    [...x.re].flatMap((re, k) => [re, x.im[k]]),
  );
  fourier(x);
  expect(
    largest(1024, (j) => Math.hypot(x.re[j] - expected[2 * j], x.im[j] - expected[2 * j + 1])),
  ).toBeLessThan(1e-12);
});

it.each([1, 2, 13, 100, 101, 265])('length %i matches the defining sum, and inverts', (n) => {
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
  [1001, 20, 3],
  [5003, 301, -250],
])(
  'the SIMD convolution on a ring of %i, with a kernel of %i, matches the defining sum',
  (N, length, first) => {
    const workspace = new Workspace();
    const kernel = { ...vector(length), first };
    const convolution = new RingConvolution(workspace, N, kernel);
    const [ring, scratch] = [workspace.allocate(4 * N), workspace.allocate(4 * convolution.blocks[0].size)];
    const x = noise(4 * N);
    workspace.doubles(ring, 4 * N).set(x);
    const y = convolution.blocks.flatMap((block) => [
      ...workspace.doubles(convolution.apply(block, ring, scratch), 4 * block.count),
    ]);
    const error = (index) => {
      const [k, lane] = [index >> 1, index & 1];
      let [re, im] = [-y[4 * k + lane], -y[4 * k + lane + 2]];
      for (let i = 0; i < length; i++) {
        const at = 4 * ((k - first - i + 2 * N) % N) + lane;
        re += kernel.re[i] * x[at] - kernel.im[i] * x[at + 2];
        im += kernel.re[i] * x[at + 2] + kernel.im[i] * x[at];
      }
      return Math.hypot(re, im);
    };
    expect(largest(2 * N, error)).toBeLessThan(1e-13);
  },
);
