import { describe, expect, it } from 'vitest';
import type { ReadOptions } from '../../../src/index.js';
import { LEVELS, lines, npy, read, readAll, valuesIn } from '../../support/level-files.js';

const RE = [0.5, -1.25, 0, 3, -0.75, 2.5e-7];
const IM = [-2.5, 0.125, 1.5, 0, -1, 4];

/** Each number, from its real part, the sign of its imaginary part and that part's size. */
const spelt = (spell: (re: number, sign: string, im: number) => string) =>
  RE.map((re, n) => spell(re, IM[n] < 0 ? '-' : '+', Math.abs(IM[n])));
const minus = (sign: string) => sign.replace('+', '');

describe('complex levels are read whole from', () => {
  const numpy = spelt((re, sign, im) => `(${re.toExponential(5)}${sign}${im.toExponential(5)}j)`);
  const julia = spelt((re, sign, im) => `${re} ${sign} ${im}im`);
  const fortran = spelt((re, sign, im) => `( ${re.toExponential(4)} , ${minus(sign)}${im.toExponential(4)})`);
  it.each<[string, string | Uint8Array, ReadOptions?]>([
    ["NumPy's savetxt", numpy.join('\n')],
    ['an older savetxt', spelt((re, sign, im) => ` (${re}+${minus(sign)}${im}j)`).join('\n')],
    ["NumPy's print", `[${spelt((re, sign, im) => `${re}  ${sign}${im}j`).join('\n ')}]`],
    ["Python's list", '[(0.5-2.5j), (-1.25+0.125j), 1.5j, (3+0j), np.complex128(-0.75-1j), (2.5e-07+4j)]'],
    ["pandas' CSV", `,value\n${numpy.map((z, n) => `${n},${z}`).join('\n')}`],
    ["Julia's writedlm", julia.join('\n')],
    ["Julia's display", `6-element Vector{ComplexF64}:\n ${julia.join('\n ')}`],
    ["Julia's print", `ComplexF64[${julia.join(', ')}]`],
    [
      "Julia's singles",
      spelt((re, sign, im) => `${re.toExponential().replace('e', 'f')} ${sign} ${im}f0im`).join('\n'),
    ],
    ['MATLAB', spelt((re, sign, im) => `  ${re} ${sign} ${im}i`).join('\n')],
    ['R', `[1] ${spelt((re, sign, im) => `${re}${sign}${im}i`).join(' ')}`],
    ['Fortran', fortran.join('\n').replaceAll('e', 'D')],
    ['Fortran, in one line', fortran.join('')],
    ['Fortran, after an index', fortran.map((z, n) => `${n + 1} ${z}`).join('\n')],
    ['Fortran, two to a line', fortran.map((z, n) => z + ' \n'[n % 2]).join(''), { column: 'all' }],
    ['C++', spelt((re, sign, im) => `(${re},${minus(sign)}${im})`).join('\n')],
    ['a Mathematica list', '{0.5 - 2.5*I, -1.25`20. + \n 0.125`20. I, 1.5*I, 3., -0.75 - I, 2.5*^-7 + 4*I}'],
    ["Mathematica's FullForm", `{${spelt((re, sign, im) => `Complex[${re}, ${minus(sign)}${im}]`)}}`],
    ['two columns', `Re Im\n${RE.map((re, n) => `${re} ${IM[n]}`).join('\n')}`, { imaginary: 'Im' }],
    ['.npy', npy("'<c16'", '(6,)', Float64Array.from(RE.flatMap((re, n) => [re, IM[n]])))],
  ])('%s', async (_, content, options) => {
    const { spectra, complex } = await readAll([content], options);
    expect([spectra, complex]).toEqual([[], [{ re: Float64Array.from(RE), im: Float64Array.from(IM) }]]);
  });

  it('the upper half plane alone', async () => {
    const [{ im }] = (await readAll([julia.join('\n')], { where: 'im>0' })).complex;
    expect(im).toEqual(Float64Array.of(0.125, 1.5, 4));
  });
});

describe('complex numbers', () => {
  const angles = Array.from({ length: 100 }, (_, n) => (n + 0.5 + 0.4 * Math.sin(n * n)) / 16);
  const onCircle = (blur: number) =>
    lines(
      (angle, n) => `(${[Math.cos, Math.sin].map((part) => (1 + blur * (-1) ** n) * part(angle))})`,
      angles,
    );

  it.each([0, 1e-5])('within %d of the unit circle give their angles', async (blur) => {
    const { spectra, warnings } = await read(onCircle(blur));
    expect([spectra[0].period, warnings]).toEqual([2 * Math.PI, []]);
    expect([...spectra[0].values]).toEqual(angles.map((angle) => expect.closeTo(angle, 12)));
  });

  it('further off give them with a warning, and then not at all', async () => {
    expect((await read(onCircle(3e-3))).warnings[0]).toMatch(
      /^Complex levels, perhaps: .* 0\.05 mean spacings/,
    );
    await expect(read(onCircle(0.1))).rejects.toThrow('read them with readSpectra');
  });

  it('on an axis, but for rounding, give their part along it', async () => {
    expect(await valuesIn(lines((x, n) => `(${x}${n % 2 ? '+' : '-'}3e-13j)`))).toEqual([LEVELS]);
    expect(await valuesIn(lines((x) => `1e-15 + ${x}im`))).toEqual([LEVELS]);
  });

  it('leave a column of real numbers to be chosen', async () =>
    expect(
      await valuesIn(
        lines((x) => `0.6+0.8i,${x}`),
        { column: 2 },
      ),
    ).toEqual([LEVELS]));

  it('are not seen in labels, or in tuples', async () => {
    expect(await valuesIn(lines((x, n) => `Fe I ${n + 6}j ${x}`))).toEqual([LEVELS]);
    expect(await valuesIn(lines((x, n) => `(${n}, ${x})`))).toEqual([LEVELS]);
    expect(await valuesIn(`[${LEVELS.map((x) => `(${x}, 0.5)`)}]`)).toEqual([LEVELS]);
  });

  it('that failed are named by their line', () =>
    expect(read('(1.5+2j)\n(nan+nanj)\n(2.5+1j)\n(3.5+1j)')).rejects.toThrow('line 2 holds "(nan+nanj)"'));
});
