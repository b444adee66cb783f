import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import type { ReadOptions } from '../../../src/index.js';
import { comma, doubles, LEVELS, lines, npy, read, valuesIn } from '../../support/level-files.js';

const SHUFFLED = [5, 0, 9, 3, 11, 1, 7, 4, 10, 2, 8, 6].map((n) => LEVELS[n]);
const WIDTHS = [0.3, 0.12, 0.41, 0.05, 0.33, 0.27, 0.9, 0.11, 0.62, 0.08, 0.5, 0.21];
const grouped = (level: number, locale: string) =>
  level.toLocaleString(locale, { useGrouping: true, minimumFractionDigits: 2 });
const wrapped = (width: number) =>
  LEVELS.map((level, n) => `  ${level}${n % width === width - 1 ? '\n' : ''}`).join('');
const utf32 = (text: string) => new Uint8Array(Uint32Array.from(text, (c) => c.charCodeAt(0)).buffer);

describe('a file gives the levels of the clean one when it is saved with', () => {
  const files: Record<string, string | Uint8Array> = {
    'no last line break': lines().trimEnd(),
    'a byte-order mark': `\uFEFF${lines()}`,
    'UTF-16': Buffer.from(`\uFEFF${lines()}`, 'utf16le'),
    'UTF-16 without a mark': Buffer.from(lines(), 'utf16le'),
    'big-endian UTF-16': Buffer.from(`Énergie\n${lines()}`, 'utf16le').swap16(),
    'UTF-32': utf32(`\uFEFF${lines()}`),
    'Windows-1252': Buffer.from(`\xC9nergie \x96 \xB5eV\n${lines()}`, 'latin1'),
    CRLF: lines().replaceAll('\n', '\r\n'),
    'CR alone': lines().replaceAll('\n', '\r'),
    'Ctrl-Z': `${lines()}\x1A`,
    gzip: gzipSync(lines()),
    comments: `# 1.5\n% 2.5\n! 3.5\n// 4.5\n(* 5.5 *)\n; six 6.5\n${lines((x, n) => (n % 2 ? `${x} # 7, 8` : `${x}\n# 9`))}`,
    'a title with numbers': `U-238, run 5 of 2024\n2024 measurement\n01.02.2024\nN = 12\n\nE (eV)\n------\n${lines()}`,
    'a unit in brackets for a header': `[eV]\n${lines()}`,
    'titles as wide as the table': `Version 1.5\n238U resonances\n12 levels\n${lines((x, n) => `${n} ${x}`)}`,
    'settings above the header': `date;2024-01-02\nscale;1,5\n\nn;E\n${lines((x, n) => `${n};${comma(x)}`)}`,
    'no-break spaces between columns': lines((x, n) => `${n}\xA0${x}`),
    "R's indices": `> E\n${LEVELS.map((x, n) => (n % 5 === 0 ? `\n${`[${n + 1}]`.padStart(4)} ${x}` : ` ${x}`)).join('')}`,
    'a Python tuple': `(${LEVELS.join(', ')})`,
    'a MATLAB column': `E = [${LEVELS.join('; ')}];`,
    "NumPy's complex numbers": lines((x) => ` (${x}+0.000e+00j)`),
    "Fortran's complex numbers": lines((x) => ` (${x},0.0000)`),
    'settings above a table that begins with words': `title = 'made up'\nshift = 0.0\nname kind v E\n${lines((x) => `XY A 1 ${x}`)}`,
    'brackets and question marks': lines((x, n) => `a | ${[`[${x}]`, `${x}?`, x, `(${x})`][n % 4]} | b`),
    'gzip of several members': Buffer.concat(
      [LEVELS.slice(0, 5), LEVELS.slice(5)].map((part) => gzipSync(lines(String, part))),
    ),
    'zeros between the members of gzip': Buffer.concat(
      [LEVELS.slice(0, 5), LEVELS.slice(5)].flatMap((part) => [
        gzipSync(lines(String, part)),
        Buffer.alloc(9),
      ]),
    ),
    "Matrix Market's column": `%%MatrixMarket matrix array real general\n12 1\n${lines()}`,
    "Octave's text": `# Created by Octave 9.2.0
# name: x\n# type: matrix\n# rows: 1\n# columns: 12\n ${WIDTHS.join(' ')}\n
# name: run\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 2
# name: title\n# type: string\n# elements: 1\n# length: 5\nrun 5\n
# name: E\n# type: matrix\n# ndims: 3\n 1 1 12\n${lines()}
# name: N\n# type: scalar\n12\n`,
    'a count on top': `12\n${lines()}`,
    'a count above two columns': `12\n${lines((x, n) => `${n + 1} ${x}`)}`,
    'empty rows': lines((x) => `${x}\n\n  `),
    'empty rows of a spreadsheet': lines((x, n) => `${n};${x};;\n;;;`),
    'a footer': `${lines()}\nEnd of data\nSource: table 3\n`,
    'a row of totals': `${lines((x, n) => `s${n},${x}`)}Total,11715.73\n`,
    'a bare sum': `${lines()}${LEVELS.reduce((a, b) => a + b).toFixed(2)}\n`,
    'semicolons and decimal commas': `n;E\n${lines((x, n) => `${n + 1};${comma(x)}`)}`,
    'decimal commas in one column': lines(comma),
    'decimal commas under a header with a comma': `Energy, eV\n${lines(comma)}`,
    'decimal commas between spaces': lines((x, n) => `${n} ${comma(x)}`),
    'decimal commas between tabs': lines((x, n) => `${n}\t${comma(x)}`),
    'decimal commas in quotes': lines((x, n) => `"${n}","${comma(x)}"`),
    'decimal commas and exponents': lines((x) => x.toExponential().replace('.', ',').toUpperCase()),
    "Excel's sep line": `sep=;\n${lines((x, n) => `${n};${comma(x)}`)}`,
    'commas for thousands': lines((x) => grouped(x, 'en-US')),
    'commas for thousands in quotes': lines((x, n) => `${n},"${grouped(x, 'en-US')}"`),
    'points for thousands': lines((x) => grouped(x, 'de-DE')),
    'narrow spaces for thousands': lines((x) => grouped(x, 'fr-FR')),
    'spaces for thousands': lines((x) => grouped(x, 'en-US').replace(',', ' ')),
    'apostrophes for thousands': lines((x) => grouped(x, 'de-CH')),
    'a comma after each': lines((x) => `${x},`),
    "Fortran's D": lines((x) => x.toExponential().replace('e', 'D')),
    "Fortran's bare exponent": lines((x) => x.toExponential(6).replace('e', '')),
    "Mathematica's *^": lines((x) => x.toExponential().replace('e+', '*^')),
    "Mathematica's precision": lines((x) => x.toExponential().replace('e+', '`20.*^')),
    'powers of ten': lines((x) => x.toExponential().replace('e+', '×10^')),
    'uncertainties in parentheses': lines((x) => `${x}(12)`),
    'uncertainties after ±': lines((x) => `${x} ± 0.02`),
    units: lines((x) => `${x} eV`),
    'no order': lines(String, SHUFFLED),
    'the highest first': lines(String, LEVELS.toReversed()),
    'an index beside unsorted levels': lines((x, n) => `${n},${x}`, SHUFFLED),
    'an index after the levels': lines((x, n) => `${x}\t${n + 1}.0`),
    'a shuffled index': lines((x) => `${LEVELS.indexOf(x)} ${x}`, SHUFFLED),
    'a column of spins': lines((x, n) => `${n % 2}.5 ${x}`, SHUFFLED),
    'a column of widths': lines((x, n) => `${x} ${WIDTHS[n]}`),
    'a constant uncertainty': lines((x) => `${x} 0.01`),
    'an uncertainty that grows': `# x  err\n${lines((x) => `${x} ${x / 1000}`)}`,
    'a parameter in even steps': lines((x, n) => `${n / 10} ${x}`),
    'a column of remarks': `E,remark\n${lines((x, n) => (n === 3 ? `${x},"weak, ""odd""\nline"` : `${x}`))}`,
    'words after the levels': lines((x, n) => `${n} ${x} ${n % 3 ? 'strong' : 'very weak'}`),
    'tabs that align': lines((x, n) => `${n}${n < 10 ? '\t\t' : '\t'}${x}`),
    'a Markdown table': `| n | E |\n|---|---|\n${lines((x, n) => `| ${n} | ${x} |`)}`,
    "pandas' numbered header": `,0\n${lines((x, n) => `${n},${x}`)}`,
    'one row': LEVELS.join(' '),
    'one row with commas': LEVELS.join(','),
    'one row with commas and spaces': LEVELS.join(', '),
    'one row after its name': `energy,${LEVELS.join(',')}`,
    'one row with decimal commas': LEVELS.map(comma).join(' '),
    'one row with semicolons': LEVELS.map(comma).join(';'),
    'three to a line': wrapped(3),
    'five to a line': wrapped(5),
    'lines of any length':
      '6.67 20.87\n36.08\n166.03 280.75 402.56\n716.9 945.66\n1189.07 1208.51\n2237.38 4405.25',
    JSON: JSON.stringify(LEVELS),
    'JSON in a code fence': `\`\`\`json\n${JSON.stringify(LEVELS)}\n\`\`\`\n`,
    'JSON strings': JSON.stringify(LEVELS.map(String), null, 1),
    'a JSON object': JSON.stringify({ N: 12, shape: [12], widths: WIDTHS, result: { eigenvalues: LEVELS } }),
    'JSON records': JSON.stringify({ rows: LEVELS.map((x, n) => ({ n, x, tag: 's' })) }),
    'JSON pairs': JSON.stringify([['n', 'x'], ...LEVELS.map((x, n) => [n, x])]),
    'JSON Lines': lines((x, n) => JSON.stringify({ n, x })),
    "pandas' JSON": JSON.stringify({ x: { ...LEVELS } }),
    "pandas' split JSON": JSON.stringify({
      columns: ['x'],
      index: LEVELS.map((_, n) => n),
      data: LEVELS.map((x) => [x]),
    }),
    'a Mathematica list': `(* Created with Mathematica *)\n{${LEVELS.slice(0, -1).join(', \n ')}, 4.40\\\n525*^3}\n`,
    'a Mathematica table': `levels = {${LEVELS.map((x, n) => `{${n + 1}, ${x}}`).join(', ')}};`,
    "NumPy's print": `Eigenvalues:\n[ ${wrapped(5)}]`,
    "NumPy's repr": `array([${LEVELS.join(', ')}], dtype=float64)`,
    "a list of NumPy's scalars": `[${LEVELS.map((x) => `np.float64(${x})`).join(', ')}]`,
    '.npy': doubles(LEVELS),
    '.npy with an index': npy("'<f8'", '(12, 2)', Float64Array.from(LEVELS.flatMap((x, n) => [n, x]))),
    '.npy in Fortran order': npy("'<f8'", '(12, 2)', Float64Array.from([...LEVELS.keys(), ...LEVELS]), true),
    '.npy with two rows': npy("'<f8'", '(2, 12)', Float64Array.from([...LEVELS.keys(), ...LEVELS])),
    '.npz': zipSync({ 'widths.npy': doubles(WIDTHS), 'energies.npy': doubles(LEVELS) }),
  };
  it.each(Object.keys(files))('%s', async (name) => expect(await valuesIn(files[name])).toEqual([LEVELS]));
});

describe('signs and whole numbers', () => {
  it.each<[string | Uint8Array, number[]]>([
    ['-4.405250+3\n-1.5-2\n1.0D+5\n', [-4405.25, -0.015, 1e5]],
    ['−2.5\n–1.5\n+3\n', [-2.5, -1.5, 3]],
    [Buffer.from('\x962.5\n1\n3\n', 'latin1'), [-2.5, 1, 3]],
    ['-1,25\n-0,5\n0,75\n3\n', [-1.25, -0.5, 0.75, 3]],
    [
      '-14.500-13.250-12.125\n-11.750 -9.500 -8.375\n -7.000  1.250\n',
      [-14.5, -13.25, -12.125, -11.75, -9.5, -8.375, -7, 1.25],
    ],
    ['0 1 1 1 2', [0, 1, 1, 1, 2]],
    ['0\n1\n1\n1\n2\n', [0, 1, 1, 1, 2]],
    ['2,3,5,7,11', [2, 3, 5, 7, 11]],
    ['1,12\n2,35\n3,47\n4,80\n5,93\n', [12, 35, 47, 80, 93]],
    ['n,E\n1,120\n2,350\n3,470\n', [120, 350, 470]],
    ['1;1,234\n2;2,345\n3;4,567\n', [1.234, 2.345, 4.567]],
    ['1,234,567\n2,345,078\n999,000\n', [999_000, 1_234_567, 2_345_078]],
    ['1,234.5\n2,345.5\n3,456.5\n4,460.5\n', [234.5, 345.5, 456.5, 460.5]],
  ])('%j', async (content, levels) => expect(await valuesIn(content)).toEqual([levels]));
});

describe('a doubt stops the reading, and the option that it names cures it', () => {
  const two = lines((x) => `${x},${x * 2}`);
  it.each<[string, RegExp, ReadOptions, number[]]>([
    [
      '1,234\n2,345\n7,100\n',
      /line 1 holds "1,234".*--decimal comma/,
      { decimal: 'comma' },
      [1.234, 2.345, 7.1],
    ],
    [
      '987\n1,234\n2,345\n',
      /line 2 holds "1,234".*--delimiter space --decimal point/,
      { delimiter: 'space', decimal: 'point' },
      [987, 1234, 2345],
    ],
    [
      '2,1\n5,2\n8,1\n13,2\n',
      /line 1 holds "2,1".*--delimiter comma/,
      { delimiter: 'comma', column: 1 },
      [2, 5, 8, 13],
    ],
    [
      'a\t1,234\nb\t2,345\nc\t7,100\n',
      /line 1 holds "1,234".*--decimal point/,
      { decimal: 'point' },
      [1234, 2345, 7100],
    ],
    [
      '1 234.5\n1 940.5\n2 110.5\n',
      /line 1 holds "1 234.5".*--delimiter tab/,
      { delimiter: 'tab' },
      [1234.5, 1940.5, 2110.5],
    ],
    [
      two,
      /column is needed: the columns 1, 2 could each be the levels, and line 1 has "6.67", "13.34"/,
      { column: 1 },
      LEVELS,
    ],
    [
      `even,odd (eV)\n${two}`,
      /1 \("even"\), 2 \("odd \(eV\)"\)/,
      { column: 'Odd' },
      LEVELS.map((x) => 2 * x),
    ],
    [lines((x, n) => `${x} ${WIDTHS[n]}`, SHUFFLED), /column is needed/, { column: '1' }, LEVELS],
    [lines((x, n) => `${n * n} ${x}`, SHUFFLED), /column is needed/, { column: 2 }, LEVELS],
    [wrapped(2), /column is needed/, { column: 'all' }, LEVELS],
    [JSON.stringify({ a: LEVELS, b: LEVELS.map((x) => -x) }), /column is needed/, { column: 'a' }, LEVELS],
    [
      '["1,5", "2,25", "4,5"]',
      /line 1 \(item 1\) holds "1,5": give --decimal comma/,
      { decimal: 'comma' },
      [1.5, 2.25, 4.5],
    ],
  ])('%j', async (content, message, cure, levels) => {
    await expect(read(content)).rejects.toThrow(message);
    expect(await valuesIn(content, cure)).toEqual([levels]);
  });
});

describe('what is no number gives its line', () => {
  const words = [
    'NaN',
    'nan',
    '-inf',
    'Infinity',
    '#N/A',
    '#DIV/0!',
    '1.#INF',
    '********',
    '1e999',
    '1.2.3',
    '14.1x',
  ];
  it.each(words.flatMap((word) => [0, 5, 11].map((at) => [word, at] as const)))(
    '%s in row %i',
    async (word, at) => {
      const spell = (x: number, n: number) => (n === at ? word : String(x));
      const message = `line ${at + 2} holds ${JSON.stringify(word)}`;
      await expect(read(`E\n${lines(spell)}`)).rejects.toThrow(message);
      await expect(read(`n,E\n${lines((x, n) => `${n},${spell(x, n)}`)}`)).rejects.toThrow(message);
    },
  );

  const sixth = (text: string, spell: (x: number, n: number) => string = String) =>
    lines((x, n) => (n === 5 ? text : spell(x, n)));
  it.each<[string | Uint8Array, string]>([
    [sixth('oops'), 'line 6 holds "oops"'],
    [sixth('0x10'), 'line 6 holds "0x10"'],
    [sixth('402.56-410.56'), 'line 6 holds "402.56-410.56"'],
    [sixth('400-410'), 'line 6 holds "400-410"'],
    [sixth('402,56'), 'line 6 holds "402,56", but the numbers are read with a decimal point'],
    [sixth('402.56', comma), 'line 6 holds "402.56", but the numbers are read with a decimal comma'],
    [sixth('402 .56'), 'line 6 holds "402 .56", where the other lines have one number'],
    [sixth('402.56 weak'), 'line 6 holds "402.56 weak"'],
    [`1.5 weak\n${lines()}`, 'line 1 holds "1.5 weak"'],
    [
      sixth('5,402,56', (x, n) => `${n},${x}`),
      'line 6 holds "5,402,56", where the other lines have 2 columns',
    ],
    [sixth('5 0.3', (x, n) => `${n} ${x} 0.1`), 'line 6 holds "5 0.3"'],
    [`1\t\n${lines((x, n) => `${n + 2}\t${x}`)}`, 'line 1 has no level in column 2'],
    [`1,oops\n${lines((x, n) => `${n + 2},${x}`)}`, 'line 1 holds "oops"'],
    [lines() + lines() + lines((_, n) => `${3 * n}_${n}_x`), 'line 25 holds "0_0_x", and like 11 more'],
    [sixth('5,', (x, n) => `${n},${x}`), 'line 6 has no level in column 2'],
    [sixth('5,"402.56', (x, n) => `${n},${x}`), 'line 6 holds'],
    [lines((x, n) => `${n},${x}eV`), 'line 1 holds "6.67eV" in column 2'],
    [`1.5 2.5 oops 4.5`, 'line 1 holds "oops"'],
    ['[1.5,\n2.5,\nNaN,\n4]', 'line 3 (item 3) holds "NaN"'],
    ['[1.5,\nnull,\n4]', 'line 2 (item 2) holds "null"'],
    ['[1.5 2.5 ... 8.5]', 'holds "..."'],
    ['[1.5,\n2.5,\n3.', 'line 3 ends inside a list'],
    ['{1,5 2,5 4,5}', 'line 1 has "2,5 4,5}" out of place'],
    ['{"E": [1, 2, 4],\n"E": [3, 4, 7]}', 'line 2 repeats the key "E"'],
    ['['.repeat(100_000), 'out of place'],
    ['', 'holds no levels'],
    ['[]', 'holds no levels'],
    ['{"N": 3}', 'holds no array of numbers'],
    ['just words\n', 'line 1 holds "just words", and no line holds a number'],
    [Uint8Array.from({ length: 999 }, (_, i) => (i * 37) % 251), 'is neither text nor .npy'],
    [zipSync({ 'xl/workbook.xml': new Uint8Array(3) }), 'is a workbook'],
    [gzipSync(lines()).subarray(0, 40), 'cannot be unpacked'],
    [doubles([1, 2, NaN, 4]), 'element[2] holds "NaN"'],
    [doubles(LEVELS).subarray(0, -8), 'is cut short, with 88 of its 96 bytes'],
    [doubles(LEVELS).subarray(0, 30), 'is cut short in its header'],
    [Buffer.concat([doubles(LEVELS), doubles(LEVELS)]), 'bytes after its array'],
    [npy("'|O'", '(3,)', new Uint8Array(9)), 'holds the type "|O"'],
    [npy("'<f8'", '(2, 2, 2)', new Float64Array(8)), 'has the shape (2, 2, 2), and no one axis is in order'],
    [npy("'<i8'", '(3,)', BigInt64Array.of(1n, 5n, 2n ** 60n + 1n)), 'element[2] is an integer too long'],
    [npy("'<c16'", '(2,)', Float64Array.of(1, 2, 3, 4)), 'neither on the real line nor on the unit circle'],
    [npy("'<f8'", '(99999999999,)', new Uint8Array(8)), 'is past the limit of 20000000 levels'],
  ])('case %#', (content, message) => expect(read(content)).rejects.toThrow(message));

  it('refuses more levels than the limit', () =>
    expect(read('1\n'.repeat(20_100_000))).rejects.toThrow('is past the limit of 20000000 levels'));
});

it('of several tables, the one that has the column is read', async () => {
  const first = `Levels\n\n n  E(MeV)  Ex\n\n${lines((x, n) => `${n} ${x} ${x - 6}`)}`;
  const second = `Transitions\n from  to  dE  B\n${lines((x, n) => `${n} 0 ${x / 2} 0.5`).repeat(2)}`;
  for (const text of [`${first}\n${second}`, `${second}\n${first}`]) {
    const { spectra, warnings } = await read(text, { column: 'E' });
    expect([[...spectra[0].values], warnings]).toEqual([
      LEVELS,
      [expect.stringMatching(/^Other tables: left out/)],
    ]);
    expect((await valuesIn(text, { column: 'dE' }))[0]).toHaveLength(24);
  }
});

describe('a long file', () => {
  const many = Array.from({ length: 40_000 }, (_, n) => n + ((n * n) % 97) / 128);
  it.each(['\n', ' ', '   ', ',', ', ', '\t', ';'])(
    'with %j between its levels is read whole',
    async (between) => {
      const spell = between.includes(',') ? String : comma;
      expect(await valuesIn(many.map((x) => spell(x)).join(between))).toEqual([many]);
      const spoilt = many.map((x, n) => (n === 31_234 ? 'NaN' : spell(x))).join(between);
      await expect(read(spoilt)).rejects.toThrow(/31235\)? holds "NaN"/);
    },
  );
});

describe('what is decided is said', () => {
  it.each<[string, 'notes' | 'warnings', string]>([
    [`Run 5\n${lines()}`, 'notes', 'Left out as a header: line 1, "Run 5"'],
    [`${lines()}oops\n`, 'warnings', 'Footer: left out line 13, "oops"'],
    [`about 1.5\n${lines()}`, 'warnings', 'Header: left out line 1, "about 1.5"'],
    [`12\n${lines()}`, 'warnings', 'Total: left out 12 at line 1'],
    [lines(comma), 'notes', 'Commas are read as decimal marks'],
    [lines(String, SHUFFLED), 'notes', 'The levels were sorted'],
    [lines((x, n) => `${n} ${x}`), 'notes', 'column 1 is a running index'],
    [lines((x, n) => `${x} ${WIDTHS[n]}`), 'warnings', 'Several columns: took column 1'],
    [`${lines((x, n) => `${n} ${x}`)}12`, 'warnings', 'Short column: from line 13'],
    [
      lines() + lines((x) => `${x + 1}`),
      'warnings',
      'Levels out of order: they ascend but for one place, first at line 13',
    ],
  ])('case %#', async (content, where, text) =>
    expect((await read(content))[where].join('\n')).toContain(text),
  );

  it('says nothing of a clean file', async () =>
    expect(await read(lines())).toMatchObject({ notes: [], warnings: [] }));
});

describe('several spectra, phases and spacings', () => {
  const other = LEVELS.map((x) => x + 0.5);
  it.each<[string, ReadOptions]>([
    [lines() + lines(String, other), { split: 'restarts' }],
    [lines((x, n) => `${x} ${other[n]}`), { split: 'columns' }],
    [`${LEVELS.join(' ')}\n${other.join(' ')}`, { split: 'rows' }],
    [JSON.stringify([LEVELS, other]), { split: 'rows' }],
    [`parity,E\n${lines((x, n) => `even,${x}\nodd,${other[n]}`)}`, { group: 'parity' }],
  ])('keeps them apart in case %#', async (content, options) =>
    expect(await valuesIn(content, options)).toEqual([LEVELS, other]),
  );

  it('wraps phases from any range', async () => {
    const [levels] = (await read('-10\n725\n180\n360', { period: 360 })).spectra;
    expect([levels.period, ...levels.values]).toEqual([360, 0, 5, 180, 350]);
  });

  it('takes the angles of complex numbers of modulus 1', async () => {
    const [levels] = (await read(npy("'<c16'", '(3,)', Float64Array.of(0, 1, -1, 0, 0, -1)))).spectra;
    expect([levels.period, ...levels.values]).toEqual([2, 0.5, 1, 1.5].map((turns) => turns * Math.PI));
  });

  it('sums spacings, when asked to or when their column says so', async () => {
    expect(await valuesIn('2\n0.5\n1', { spacings: true })).toEqual([[0, 2, 2.5, 3.5]]);
    expect(await valuesIn('spacing\n2\n0.5\n1')).toEqual([[0, 2, 2.5, 3.5]]);
    await expect(read('2\n-1\n1', { spacings: true })).rejects.toThrow('line 2 holds -1');
  });
});
