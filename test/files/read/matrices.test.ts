import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import type { ReadOptions } from '../../../src/index.js';
import { doubles, fixture, LEVELS, npy, read, readAll, valuesIn } from '../../support/level-files.js';

const square = <A>(entry: (k: number, l: number) => A) =>
  [0, 1, 2, 3, 4].map((k) => [0, 1, 2, 3, 4].map((l) => entry(k, l)));
/** A chain with the hopping t has the eigenvalues 2 |t| cos(πk/6). */
const chain = (t = 1) => square((k, l) => (Math.abs(k - l) === 1 ? t : 0));
const imaginaryChain = (spell: (im: number) => string) =>
  square((k, l) => spell(Math.abs(k - l) === 1 ? l - k : 0));
const levels = (t = 1) => [5, 4, 3, 2, 1].map((k) => expect.closeTo(2 * t * Math.cos((Math.PI * k) / 6), 12));
const table = (rows: unknown[][], delimiter = ' ') => rows.map((row) => row.join(delimiter)).join('\n');
const shift = table(square((k, l) => (l === (k + 1) % 5 ? -1 : 0)));

describe('a matrix is solved from', () => {
  it.each<[string, string | Uint8Array, ReadOptions?]>([
    ['CSV', table(chain(), ',')],
    ["pandas' CSV", table([['', 0, 1, 2, 3, 4], ...chain().map((row, k) => [k, ...row])], ',')],
    ['JSON', JSON.stringify({ H: chain(), h: LEVELS })],
    [
      "Julia's print",
      `[${chain()
        .map((row) => row.join(' '))
        .join('; ')}]`,
    ],
    ["NumPy's complex text", table(imaginaryChain((im) => ` (0.0+${im}j)`))],
    ["Fortran's complex text", table(imaginaryChain((im) => `(0.0, ${im}.0)`))],
    [
      'a Mathematica list',
      `{${imaginaryChain((im) => (im === 0 ? '0' : `${im}.*I`)).map((row) => `{${row}}`)}}`,
    ],
    ['.npy', doubles(chain().flat(), '(5, 5)')],
    ['raw numbers', new Uint8Array(Float64Array.from(chain().flat()).buffer), { raw: 'float64' }],
    ['HDF5', fixture('kinds.h5'), { column: 'H' }],
    ['MATLAB 5', fixture('kinds.mat'), { column: 'H' }],
    ['MATLAB 7.3', fixture('matlab73.mat')],
    ["MATLAB's sparse arrays", fixture('kinds.mat'), { column: 'S' }],
    ["SciPy's compressed rows", fixture('csr.npz')],
    ["SciPy's coordinates", fixture('coo.npz')],
    [
      'Matrix Market',
      '%%MatrixMarket matrix coordinate complex hermitian\n%\n5 5 4\n2 1 0 1\n3 2 0 1\n4 3 0 1\n5 4 0 1\n',
    ],
    [
      'dense Matrix Market',
      `%%MatrixMarket matrix array real symmetric\n5 5\n${chain()
        .flatMap((row, k) => row.slice(k))
        .join('\n')}`,
    ],
  ])('%s', async (_, content, options) =>
    expect(await valuesIn(content, { ...options, matrix: true })).toEqual([levels()]),
  );

  it('a unitary one, as phases', async () => {
    const [{ values, period }] = (await read(shift, { matrix: true })).spectra;
    expect([...values, period]).toEqual(
      [1, 3, 5, 7, 9, 10].map((k) => expect.closeTo((Math.PI * k) / 5, 12)),
    );
  });
});

describe('several matrices are solved from', () => {
  const both = [chain(), chain(2)];
  it.each<[string, (string | Uint8Array)[], ReadOptions?]>([
    ['a stack', [doubles(both.flat(2), '(2, 5, 5)')]],
    ["MATLAB's stack", [fixture('kinds.mat')], { column: 'stack' }],
    ['blocks between blank lines', [both.map((rows) => table(rows)).join('\n\n')]],
    ['blocks of n rows', [table(both.flat())], { split: 5 }],
    ['several files', both.map((rows) => table(rows))],
  ])('%s', async (_, contents, options) => {
    const { spectra } = await readAll(contents, { ...options, matrix: true });
    expect(spectra.map(({ values }) => [...values])).toEqual([levels(), levels(2)]);
  });
});

describe('a matrix is refused', () => {
  const array = doubles(chain().flat(), '(5, 5)');
  it.each<[string, (string | Uint8Array)[], RegExp, ReadOptions?]>([
    [
      'with its defect',
      [table(chain()), '1 2\n3 4'],
      /^the matrix \(b\) is neither Hermitian nor unitary: .* 2.5e-1/,
    ],
    ['with an entry in parentheses', ['1.5 (0.5)\n(0.5) 2.5'], /line 1 holds "\(0.5\)" in column 2/],
    ['if it is not square', [table(chain().slice(1))], /has the shape \(4, 5\), but a matrix must be square/],
    ['with the line of a bad entry', ['1 0 0\n0 nan 0\n0 0 1'], /line 2 holds "nan" in column 2/],
    [
      'by its header, if it is too large',
      [npy("'<c16'", '(50000, 50000)', new Uint8Array(0))],
      /too large for memory: order 50000/,
    ],
    ['by its shape in HDF5', [fixture('kinds.h5')], /too large for memory: order 100000/, { column: 'huge' }],
    [
      'by its sparse header',
      ['%%MatrixMarket matrix coordinate real general\n900000 900000 1\n1 1 1'],
      /too large for memory/,
    ],
    [
      'beside another',
      [zipSync({ 'H.npy': array, 'V.npy': array })],
      /must name one of .*"H" \(5 × 5\), "V"/,
    ],
    ['with an option for levels', [array], /period is for levels, not for --matrix/, { period: 1 }],
  ])('%s', (_, contents, message, options) =>
    expect(readAll(contents, { ...options, matrix: true })).rejects.toThrow(message),
  );
});

describe('a matrix that is read as levels', () => {
  it.each([
    [table(chain()), 'looks like a symmetric matrix of order 5: give --matrix'],
    [table(imaginaryChain((im) => `0+${im}j`)), 'looks like a Hermitian matrix'],
    [shift, 'looks like an orthogonal matrix'],
  ])('is pointed out in case %#', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
    expect((await readAll([content], { split: 'rows' })).warnings[0]).toMatch(/^A matrix, perhaps/);
  });
});
