import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { finish } from '../../../src/base/task.js';
import {
  hermitianCertificate,
  hermitianTraces,
  unitaryCertificate,
  unitaryTraces,
} from '../../../src/solvers/matrix/certificate.js';
import { levelsFrom, levelsOfMatrix } from '../../../src/solvers/matrix/levels.js';
import { solveMatrix } from '../../../src/solvers/matrix/solve.js';
import {
  distance,
  hermitianWith,
  mapEntries,
  matrixFrom,
  phaseDistance,
  randomList,
  TWO_PI,
  unitaryWith,
} from '../../support/matrices.js';

const SPECTRA = {
  'one level': [0.7],
  'two levels': [-0.3, 0.9],
  'an odd number of levels': randomList(61),
  'an even number of levels': randomList(64),
  doublets: [...randomList(30), ...randomList(30)],
  'three values': Array.from({ length: 60 }, (_, n) => (n % 3) / 2 - 0.4),
  'narrow clusters': randomList(60).map((x, n) => (n % 4) / 4 + 1e-9 * x),
  'pairs ±E': randomList(30).flatMap((x) => [x, -x]),
};

describe.each([
  ['real', true],
  ['complex', false],
])('in a %s basis', (_, real) => {
  it.each(Object.entries(SPECTRA))('a Hermitian matrix gives %s', (_, levels) => {
    const found = levelsOfMatrix(hermitianWith(levels, { real }));
    expect(distance(found.values, levels)).toBeLessThan(1e-13);
    expect(found).toMatchObject({ matrix: 'hermitian', warnings: [], certificate: { passed: true } });
    expect(found.period).toBeUndefined();
  });

  it.each(Object.entries(SPECTRA))('a unitary matrix gives %s', (_, levels) => {
    const phases = levels.map((level) => Math.PI * level);
    const found = levelsOfMatrix(unitaryWith(phases, { real }));
    expect(phaseDistance(found.values, phases)).toBeLessThan(1e-10);
    expect(found).toMatchObject({ matrix: 'unitary', period: TWO_PI, warnings: [] });
    expect(found.values.every((phase, n, all) => phase >= (all[n - 1] ?? 0) && phase < TWO_PI)).toBe(true);
  });

  it.each([1e-300, 1e-200, 1e200, 1e290])('a Hermitian matrix may have the scale %d', (scale) => {
    const levels = randomList(20);
    const { values } = levelsOfMatrix(mapEntries(hermitianWith(levels, { real }), (entry) => entry * scale));
    const unscaled = values.map((value) => value / scale);
    expect(distance(unscaled, levels)).toBeLessThan(1e-13);
  });
});

describe('closed forms', () => {
  const N = 48;
  const steps = Array.from({ length: N }, (_, n) => (TWO_PI * n) / N);

  it('a ring with the flux Φ on each bond has the levels 2 cos(2πn/N + Φ)', () => {
    const hop = (k, l) => Number((k + 1) % N === l);
    const ring = matrixFrom(N, (k, l) => [
      (hop(k, l) + hop(l, k)) * Math.cos(0.3),
      (hop(k, l) - hop(l, k)) * Math.sin(0.3),
    ]);
    const levels = steps.map((step) => 2 * Math.cos(step + 0.3));
    expect(distance(levelsOfMatrix(ring).values, levels)).toBeLessThan(1e-13);
  });

  it('the shift, a real matrix given by its rows, has the N-th roots of unity', () => {
    const rows = steps.map((_, k) => steps.map((_, l) => Number((k + 1) % N === l)));
    expect(phaseDistance(levelsOfMatrix(rows).values, steps)).toBeLessThan(1e-12);
  });

  it('the Fourier transform of order 4m has 1, −1, −i and i, m + 1, m, m and m − 1 times', () => {
    const fourier = matrixFrom(N, (k, l) =>
      [Math.cos, Math.sin].map((part) => part(-steps[(k * l) % N]) / Math.sqrt(N)),
    );
    const phases = [13, 11, 12, 12].flatMap((count, quarters) => Array(count).fill((quarters * Math.PI) / 2));
    expect(phaseDistance(levelsOfMatrix(fourier).values, phases)).toBeLessThan(1e-13);
  });

  it('the zero matrix has only zeros, and the matrix of ones has N and zeros', () => {
    expect([...levelsOfMatrix(matrixFrom(N, () => [0, 0])).values]).toEqual(Array(N).fill(0));
    const { values } = levelsOfMatrix(matrixFrom(N, () => [1, 0]));
    expect(distance(values, [N, ...Array(N - 1).fill(0)])).toBeLessThan(1e-13);
  });
});

describe('a unitary matrix', () => {
  it('keeps the digits of a spectrum that is 1e-9 wide', () => {
    const phases = randomList(40).map((x) => 1e-9 * x);
    expect(phaseDistance(levelsOfMatrix(unitaryWith(phases)).values, phases)).toBeLessThan(1e-14);
  });

  // Each spectrum is symmetric about 0, so the first projection is along −1.2345.
  it.each([
    ['lie where the first cosine is flat', [1.2345, 1.2345 + 1e-8, 1.2345 - 2e-8, 0.2]],
    ['share their first cosines', [0.1, 0.1, 0.5, 0.9].flatMap((x) => [1.2345 + x, 1.2345 - x])],
  ])('is solved although its phases %s', (_, half) => {
    const phases = half.flatMap((phase) => [phase, -phase]);
    expect(phaseDistance(levelsOfMatrix(unitaryWith(phases)).values, phases)).toBeLessThan(1e-12);
  });
});

describe('rounded input', () => {
  const phases = randomList(75).map((x) => Math.PI * x);

  it.each([
    ['single precision', Math.fround, 6e-8],
    ['ten decimals', (x) => Number(x.toFixed(10)), 1e-10],
    ['six significant digits', (x) => Number(x.toPrecision(6)), 1e-6],
    ['three decimals', (x) => Number(x.toFixed(3)), 1e-3],
  ])('a unitary matrix in %s is solved as well as that allows, with a warning', (_, round, unit) => {
    const { values, defect, warnings } = levelsOfMatrix(mapEntries(unitaryWith(phases), round));
    expect(phaseDistance(values, phases)).toBeLessThan(1.5 * unit);
    expect(defect).toBeGreaterThan(unit / 2);
    expect(defect).toBeLessThan(20 * unit);
    expect(warnings).toEqual([
      expect.stringContaining(`unitary only up to ‖A†A − 1‖ ≈ ${defect.toExponential(0)}`),
    ]);
  });

  it('U (1 + S) with a Hermitian S has the phases of U, its nearest unitary matrix', () => {
    const U = unitaryWith(phases);
    const stretch = (part) => part.map((entry, i) => entry * (1 + 4e-6 * Math.sin(i % U.N)));
    const { values } = levelsOfMatrix({ N: U.N, re: stretch(U.re), im: stretch(U.im) });
    expect(phaseDistance(values, phases)).toBeLessThan(1e-11);
  });

  it('a symmetric matrix whose last digits disagree gives the levels of its mean', () => {
    const { values, defect, warnings } = levelsOfMatrix([
      [0, 2.0001],
      [2.0002, 0],
    ]);
    expect(distance(values, [-2.00015, 2.00015])).toBeLessThan(1e-14);
    expect(defect).toBeCloseTo(1e-4 / 2.0002, 12);
    expect(warnings).toEqual([expect.stringContaining('Hermitian only up to 5e-5')]);
  });
});

describe('warnings', () => {
  it('a matrix that is both Hermitian and unitary gives ±1, and says so', () => {
    const levels = randomList(20).map(Math.sign);
    const { values, matrix, warnings } = levelsOfMatrix(hermitianWith(levels));
    expect(distance(values, levels)).toBeLessThan(1e-13);
    expect([matrix, warnings]).toEqual([
      'hermitian',
      [expect.stringContaining('both Hermitian and unitary')],
    ]);
  });

  it('one huge entry drowns the spacings of the others', () => {
    const matrix = hermitianWith(randomList(20));
    matrix.re[0] = 1e16;
    expect(levelsOfMatrix(matrix).warnings).toEqual([expect.stringContaining('a few huge entries')]);
  });
});

describe('the certificate', () => {
  const levels = Float64Array.from(randomList(100)).sort();
  const moved = (changes) => levels.map((level, n) => level + (changes[n] ?? 0));
  const hermitian = finish(hermitianTraces(hermitianWith([...levels]), 1));
  const unitary = finish(unitaryTraces(unitaryWith([...levels])));

  it.each([
    ['the true levels', {}, true],
    ['a level that is off by 1e-6 mean spacings', { 40: 2e-8 }, false],
    ['two errors that cancel in the trace', { 20: 2e-8, 80: -2e-8 }, false],
    ['NaN', { 3: NaN }, false],
  ])('judges %s', (_, changes, passed) => {
    expect(hermitianCertificate(moved(changes), hermitian, 1).passed).toBe(passed);
    expect(unitaryCertificate(moved(changes), unitary, 0).passed).toBe(passed);
  });

  it('ends in a SolveError that names the matrix where it fails', () => {
    expect(() => levelsFrom({ failure: 'why' }, 2)).toThrow(
      expect.objectContaining({ _tag: 'SolveError', message: 'Could not solve the matrix number 3: why' }),
    );
  });
});

it('a matrix for which the runtime has no memory is refused', () => {
  const grow = vi.spyOn(WebAssembly.Memory.prototype, 'grow').mockImplementation(() => {
    throw new RangeError('WebAssembly.Memory.grow(): Unable to grow instance memory');
  });
  onTestFinished(() => grow.mockRestore());
  expect(() => levelsOfMatrix({ N: 2500, re: new Float64Array(2500 ** 2) })).toThrow(
    expect.objectContaining({
      _tag: 'InputError',
      message: expect.stringContaining('too large for the memory'),
    }),
  );
});

it('a solve leaves its matrix alone, and its progress only rises', () => {
  const matrix = mapEntries(unitaryWith(randomList(300)), Math.fround);
  const before = structuredClone(matrix);
  const steps = [...solveMatrix(matrix)];
  expect(steps.length).toBeGreaterThan(10);
  expect(steps.every((step, n) => step >= (steps[n - 1] ?? 0) && step <= 1)).toBe(true);
  expect(matrix.re.every((entry, i) => entry === before.re[i] && matrix.im[i] === before.im[i])).toBe(true);
});
