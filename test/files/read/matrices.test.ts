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

const BELOW = ['2 1', '3 2', '4 3', '5 4'];
const market = (banner: string, entries: string[], size = `5 5 ${entries.length}`) =>
  [banner, size, ...entries].join('\n');
const triplets = (base: number, entry: (k: number, l: number) => unknown) =>
  square((k, l) => (Math.abs(k - l) === 1 ? [[k + base, l + base, entry(k, l)]] : [])).flat(2);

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
    ...[
      '%MatrixMarket matrix coordinate real symmetric',
      ' %%matrixmarket\tMATRIX Coordinate double Hermitian',
      '%%MatrixMarket matrix coordinate unsigned-integer symmetric',
      '%%MatrixMarket matrix coordinate integer skew-symmetric',
    ].map((banner): [string, string] => [
      banner,
      market(
        banner,
        BELOW.map((place) => `${place} 1`),
      ),
    ]),
    ['a pattern', market('%%MatrixMarket matrix coordinate pattern symmetric', BELOW)],
    [
      'a dense skew triangle',
      market('%%MatrixMarket matrix array real skew-symmetric', [...'1000100101'], '5 5'),
    ],
    ['an antisymmetric table', table(imaginaryChain(String))],
    ['triplets from 0', table(triplets(0, () => 1))],
    [
      'complex triplets from 1',
      `i,j,re,im\n${table(
        triplets(1, (k, l) => `0,${l - k}.0`),
        ',',
      )}`,
    ],
    [
      'the triplets of one triangle, below their count',
      market(
        '',
        BELOW.map((place) => `${place} 1`),
      ),
    ],
    ['truth values', npy("'|b1'", '(5, 5)', Uint8Array.from(chain().flat()))],
    [
      "Octave's sparse text",
      `# name: H\n# type: sparse complex matrix\n# nnz: 8\n# rows: 5\n# columns: 5\n${table(triplets(1, (k, l) => `(0,${l - k})`))}`,
    ],
  ])('%s', async (_, content, options) =>
    expect(await valuesIn(content, { ...options, matrix: true })).toEqual([levels()]),
  );

  it.each([
    ['in both triangles', triplets(1, () => 1).map((entry) => entry.join(' '))],
    ['at one place', [...BELOW, ...BELOW].map((place) => `${place} 0.5`)],
  ])('entries that stand twice %s, with a warning', async (how, entries) => {
    const { spectra, warnings } = await read(
      market('%%MatrixMarket matrix coordinate real symmetric', entries),
      { matrix: true },
    );
    expect([[...spectra[0].values], warnings]).toEqual([levels(), [expect.stringContaining(how)]]);
  });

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

it('a symmetric file whose two triangles disagree gets a warning, and complex levels', async () => {
  const file = market('%%MatrixMarket matrix coordinate real symmetric', ['2 1 1', '1 2 3']);
  const { diagnostics, notes } = await readAll([file], { matrix: true });
  expect(diagnostics).toMatchObject([{ code: 'repeated-entries' }]);
  expect(notes.join()).toMatch(/neither Hermitian nor unitary/);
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
    ['with an entry that is too large', ['1 0\n0 2.65e+300'], /"2.65e\+300".* past the limit of ±1e\+300/],
    [
      'with such an entry in an array',
      [doubles([1, 0, 0, 2.65e300], '(2, 2)')],
      /past the limit of ±1e\+300/,
    ],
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
  it('is refused if it is sparse', () =>
    expect(read(market('%MatrixMarket matrix coordinate pattern symmetric', BELOW))).rejects.toThrow(
      'give --matrix',
    ));

  it.each([
    [table(chain()), 'looks like a symmetric matrix of order 5: give --matrix'],
    [table(imaginaryChain((im) => `0+${im}j`)), 'looks like a Hermitian matrix'],
    [shift, 'looks like an orthogonal matrix'],
  ])('is pointed out in case %#', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
    expect((await readAll([content], { split: 'rows' })).warnings[0]).toMatch(/^A matrix, perhaps/);
  });
});
