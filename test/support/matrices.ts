/** Matrices whose spectra are known by construction. */
import { seededRandom } from '../../src/numerics/random.js';

export const TWO_PI = 2 * Math.PI;

export function randomList(count: number, seed = 1) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => 2 * random() - 1);
}

/** `entry` gives a real and an imaginary part. */
export function matrixFrom(N: number, entry: (k: number, l: number) => number[]) {
  const part = (which) => new Float64Array(N * N).map((_, i) => entry(Math.floor(i / N), i % N)[which]);
  return { N, re: part(0), im: part(1) };
}

export const mapEntries = ({ N, re, im }, change: (value: number) => number) => ({
  N,
  re: re.map(change),
  im: im?.map(change),
});

/** A ← P A P with P = 1 − 2 v v†/|v|², as A ← (P A)† twice. */
function reflected(matrix, vr: number[], vi: number[]) {
  const { N } = matrix;
  const squares = vr.reduce((sum, a, k) => sum + a * a + vi[k] ** 2, 0);
  const once = ({ re, im }) => {
    const next = { N, re: new Float64Array(N * N), im: new Float64Array(N * N) };
    for (let l = 0; l < N; l++) {
      let cr = 0;
      let ci = 0;
      for (let k = 0; k < N; k++) {
        cr += (2 * (vr[k] * re[k * N + l] + vi[k] * im[k * N + l])) / squares;
        ci += (2 * (vr[k] * im[k * N + l] - vi[k] * re[k * N + l])) / squares;
      }
      for (let k = 0; k < N; k++) {
        next.re[l * N + k] = re[k * N + l] - vr[k] * cr + vi[k] * ci;
        next.im[l * N + k] = vr[k] * ci + vi[k] * cr - im[k * N + l];
      }
    }
    return next;
  };
  return once(once(matrix));
}

/** A full matrix with these complex eigenvalues, in a real or a complex basis. */
function withEigenvalues(values: number[][], { real = false, seed = 1 }) {
  const N = values.length;
  let matrix = matrixFrom(N, (k, l) => (k === l ? values[k] : [0, 0]));
  for (let i = 0; i < 6; i++)
    matrix = reflected(
      matrix,
      randomList(N, seed + i),
      real ? Array(N).fill(0) : randomList(N, seed + i + 6),
    );
  return matrix;
}

export function hermitianWith(levels: number[], { real = false, seed = 1 } = {}) {
  const { N, re, im } = withEigenvalues(
    levels.map((level) => [level, 0]),
    { real, seed },
  );
  return { N, re, im: real ? undefined : im };
}

/** In a real basis it is symmetric. */
export const unitaryWith = (phases: number[], basis = {}) =>
  withEigenvalues(
    phases.map((phase) => [Math.cos(phase), Math.sin(phase)]),
    basis,
  );

/** The largest difference between the sorted lists. */
export function distance(found: ArrayLike<number>, expected: ArrayLike<number>) {
  if (found.length !== expected.length) return Infinity;
  const sorted = Float64Array.from(expected).sort();
  return Math.max(...sorted.map((value, n) => Math.abs(value - found[n])));
}

/** The same on the circle, which is cut in the widest gap of the expected phases. */
export function phaseDistance(found: ArrayLike<number>, expected: ArrayLike<number>) {
  const from = (cut, phases) =>
    Float64Array.from(phases, (phase: number) => (((phase - cut) % TWO_PI) + TWO_PI) % TWO_PI).sort();
  const sorted = from(0, expected);
  const gaps = sorted.map((phase, n) => (sorted[n + 1] ?? sorted[0] + TWO_PI) - phase);
  const widest = gaps.indexOf(Math.max(...gaps));
  const cut = sorted[widest] + gaps[widest] / 2;
  return distance(from(cut, found), from(cut, expected));
}
