import { expect, it } from 'vitest';
import { matrixKindOf } from '../../../src/solvers/matrix/kind.js';
import { levelsOfMatrix } from '../../../src/solvers/matrix/levels.js';
import { checkMatrixOrder } from '../../../src/solvers/matrix/matrix.js';
import { hermitianWith, mapEntries, matrixFrom, randomList, unitaryWith } from '../../support/matrices.js';

const N = 50;
const hermitian = hermitianWith(randomList(N));
const unitary = unitaryWith(randomList(N).map((x) => 3 * x));
const noise = randomList(N * N);
const withEntryOff = (matrix, by) => ({ ...matrix, re: matrix.re.with(7, matrix.re[7] + by) });
const refusal = (text) =>
  expect.objectContaining({ _tag: 'InputError', message: expect.stringMatching(text) });

it.each([
  ['a Hermitian matrix', hermitian, 'hermitian'],
  ['a unitary matrix', unitary, 'unitary'],
  ['a unitary matrix close to 1', unitaryWith(randomList(N).map((x) => 1e-7 * x)), 'unitary'],
  ['a unitary matrix from an integrator', withEntryOff(unitary, 1e-6), 'unitary'],
  [
    'a diagonal matrix with noise',
    matrixFrom(N, (k, l) => [k === l ? k : 1e-13 * noise[k * N + l], 0]),
    'hermitian',
  ],
  ['a table of noise', { N, re: noise }, undefined],
  ['a Hermitian matrix with one wrong entry', withEntryOff(hermitian, 1e-4), undefined],
  ['a unitary matrix with one wrong entry', withEntryOff(unitary, 1e-4), undefined],
  ['a unitary matrix with losses', mapEntries(unitary, (x) => 0.999 * x), undefined],
  ['a unitary matrix times 1e200', mapEntries(unitary, (x) => 1e200 * x), undefined],
  ['noise times 1e-200', { N, re: noise.map((x) => 1e-200 * x) }, undefined],
  ['noise under a large diagonal', matrixFrom(N, (k, l) => [k === l ? 1e9 : noise[k * N + l], 0]), undefined],
  ['one triangle', matrixFrom(N, (k, l) => [l <= k ? hermitian.re[k * N + l] : 0, 0]), undefined],
  ['a complex symmetric matrix', matrixFrom(N, (k, l) => [noise[k + l], noise[k * l]]), undefined],
  ['a directed graph', matrixFrom(N, (k, l) => [Number(noise[k * N + l] > 0), 0]), undefined],
  [
    'hopping of 1.01 one way and 1 back',
    matrixFrom(N, (k, l) => [{ 1: 1.01, '-1': 1 }[k - l] ?? 0, 0]),
    undefined,
  ],
  ['a table with a gap', withEntryOff(hermitian, NaN), undefined],
])('%s is of the kind it should be', (_, matrix, kind) => {
  expect(matrixKindOf(matrix)).toBe(kind);
});

it('a matrix of neither kind is refused with both defects', () => {
  // A†A − 1 has the eigenvalues 2 ± √8.
  const shear = [
    [1, 2],
    [0, 1],
  ];
  expect(() => levelsOfMatrix(shear)).toThrow(
    refusal(/^matrix is neither Hermitian nor unitary: A − A† reaches 1.0e\+0 .* is 4.8e\+0, where/),
  );
});

it.each([
  [withEntryOff(hermitian, NaN), 'the entry in row 1, column 8 is NaN'],
  [{ N: 2, re: [1, 0, 0, 1], im: [0, 0, Infinity, 0] }, 'row 2, column 1 has the imaginary part Infinity'],
  [[[1e308]], 'must hold numbers within'],
  [{ N: 2, re: [1, null, 0, 1] }, 'must hold numbers, but the entry in row 1, column 2 is null'],
  [[['1']], 'row 1, column 1 is "1"'],
  [[[1, 2], [2]], 'must be square, but it has 2 rows, and row 2 has the length 1'],
  [[1, 0, 0, 1], 'must be square, but it has 4 rows, and row 1 is 1'],
  [{ N: 2, re: [1, 0, 0, 1], im: [0] }, 'matrix.im must list N² = 4 numbers, not 1'],
  [{ re: [1] }, 'must have a whole number of rows'],
  [[], 'at least 1, not 0'],
  [new Float64Array(4), 'or a list of rows, not one typed array'],
  [null, 'or a list of rows, not null'],
  [{ N: 1e6, re: { length: 1e12 } }, 'too large for memory: order 1000000 takes 7450.6 GiB'],
])('bad matrix %# is refused with what is wrong', (matrix, text) => {
  expect(() => levelsOfMatrix(matrix)).toThrow(refusal(text));
});

it('the order may be 14,142 for a real matrix, and 10,000 for a complex one', () => {
  expect([checkMatrixOrder(14_142), checkMatrixOrder(10_000, { complex: true })]).toEqual([
    undefined,
    undefined,
  ]);
  expect(() => checkMatrixOrder(14_143)).toThrow(refusal('order 14142 at most'));
  expect(() => checkMatrixOrder(10_001, { complex: true })).toThrow(refusal('order 10000 at most'));
});
