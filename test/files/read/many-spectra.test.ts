import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import type { ReadOptions } from '../../../src/index.js';
import { doubles, LEVELS, lines, npy, read, readAll, shifted, valuesIn } from '../../support/level-files.js';
import { unitLevels } from '../../support/unit-levels.js';

const THREE = [0, 1, 2].map(shifted);
const RAGGED = [LEVELS.slice(0, 9), shifted(1), shifted(2).slice(0, 9)];
const shuffled = (levels: number[]) => levels.map((_, n) => levels[(463 * n + 3) % levels.length]);
const padded = <A>(fill: A) => RAGGED.map((row) => [...row, ...new Array<A>(12 - row.length).fill(fill)]);
const table = (rows: unknown[][], delimiter = ' ') => rows.map((row) => row.join(delimiter)).join('\n');
const warningsOf = async (...args: Parameters<typeof read>) => (await read(...args)).warnings.join('\n');
const blocks = THREE.map((levels) => lines(String, shuffled(levels)));
const rigid = await unitLevels('cue', 1200);

describe('spectra are kept apart', () => {
  const nested = [THREE, THREE.map((_, k) => shifted(k + 3))];
  it.each<[string, string | Uint8Array, ReadOptions, number[][]]>([
    ['between blank lines', blocks.join('\n\n'), { split: 'blank' }, THREE],
    ['between blank lines of DOS', blocks.join('\n').replaceAll('\n', '\r\n'), { split: 'blank' }, THREE],
    [
      'between comments',
      blocks.map((block, k) => `# sample ${k}\n${block}`).join(''),
      { split: 'blank' },
      THREE,
    ],
    [
      'between headers',
      blocks.map((block) => `E\n${block}`).join('\n'),
      { split: 'blank', skipBad: true },
      THREE,
    ],
    [
      'in wrapped paragraphs',
      THREE.map((row) => table([row.slice(0, 5), row.slice(5, 10), row.slice(10)])).join('\n\n'),
      { split: 'blank', column: 'all' },
      THREE,
    ],
    ['in blocks of n', `theta\n${blocks.join('')}`, { split: 12 }, THREE],
    ['in blocks of one row', THREE.flat().join(','), { split: 12 }, THREE],
    [
      'in blocks with a bad row',
      lines(String, THREE.flat()).replace('6.67', 'NaN'),
      { split: 12, skipBad: true },
      [LEVELS.slice(1), ...THREE.slice(1)],
    ],
    ['in rows padded with NaN', doubles(padded(NaN).flat(), '(3, 12)'), { split: 'rows' }, RAGGED],
    ['in rows of text padded with nan', table(padded('nan')), { split: 'rows' }, RAGGED],
    ['in rows padded with null', JSON.stringify(padded(null)), { split: 'rows' }, RAGGED],
    ['in rows padded with 0', table(padded(0)), { split: 'rows', where: 'E!=0' }, RAGGED],
    ['in rows of any length', table(RAGGED), { split: 'rows' }, RAGGED],
    [
      'in padded columns',
      table(LEVELS.map((_, n) => padded('NaN').map((row) => row[n]))),
      { split: 'columns' },
      RAGGED,
    ],
    [
      "in pandas' rows",
      table([['', ...LEVELS.keys()], ...THREE.map((row, k) => [k, ...row])], ','),
      { split: 'rows' },
      THREE,
    ],
    [
      'in columns beside an index',
      lines((_, n) => [n, ...THREE.map((row) => row[n])].join()),
      { split: 'columns' },
      THREE,
    ],
    ['in a deep list', JSON.stringify(nested), {}, nested.flat()],
    [
      'in a deep array without order',
      doubles(nested.flat().flatMap(shuffled), '(2, 1, 3, 12)'),
      { split: 'rows' },
      nested.flat(),
    ],
    [
      'in the arrays of a pattern',
      zipSync(Object.fromEntries(THREE.map((row, k) => [`arr_${k}.npy`, doubles(row)]))),
      { column: 'arr_*' },
      THREE,
    ],
  ])('%s', async (_, content, options, spectra) => expect(await valuesIn(content, options)).toEqual(spectra));

  it.each<[string, ReadOptions, RegExp]>([
    [blocks.join('\n'), {}, /3 blocks whose ranges overlap, the second from line 14 .* --split blank/],
    [blocks.join(''), { split: 10 }, /36 levels make no whole number of blocks of 10/],
    [blocks.join(''), { split: 'blank' }, /no blank line/],
    [table(padded(0)), { split: 'rows' }, /2 of 3 spectra end in a run .* --where 'E!=0'/],
    [table(padded(-999)), { split: 'rows' }, /--where 'E!=-999'/],
  ])('or a warning says how, in case %#', async (content, options, warning) =>
    expect(await warningsOf(content, options)).toMatch(warning),
  );

  it('but not the paragraphs of one list', async () =>
    expect(await warningsOf(lines((x, n) => `${x}${n % 4 === 3 ? '\n' : ''}`))).toBe(''));

  it('and a NaN within a row is no padding', () =>
    expect(read(table(THREE).replace('36.08', 'nan'), { split: 'rows' })).rejects.toThrow(
      'line 1 holds "nan"',
    ));
});

describe('several files', () => {
  it('are pooled, whatever their formats, and name their spectra', async () => {
    const { spectra, names, notes } = await readAll([`E\n${lines()}`, doubles(shifted(1))]);
    expect(spectra.map(({ values }) => [...values])).toEqual(THREE.slice(0, 2));
    expect([names, notes[0]]).toEqual([['a', 'b'], 'Left out as a header: line 1, "E". (In a.)']);
  });

  it('name the file at fault', async () => {
    await expect(readAll([lines(), '1.5\noops\n2.5\n3.5'])).rejects.toThrow('line 2 of b holds "oops"');
    await expect(readAll([lines(), ''])).rejects.toThrow('the file b holds no levels');
    await expect(readAll([lines(), '1j\n-1+0j\n-1j'])).rejects.toThrow(
      'a has levels on a line, and b phases',
    );
  });
});

describe('rows', () => {
  const classes = ['1/2,+', '1/2,-', '3/2,+'];
  const labelled = `E,J,parity\n${lines((_, n) => classes.map((labels, k) => `${THREE[k][n]},${labels}`).join('\n'))}`;

  it.each<[ReadOptions, number[][]]>([
    [{ group: 'J,parity' }, THREE],
    [{ group: ['J', 3] }, THREE],
    [{ where: 'J=3/2' }, [THREE[2]]],
    [{ where: 'J == 1.5' }, [THREE[2]]],
    [{ where: 'J<1, parity=-' }, [THREE[1]]],
    [{ where: ['parity!=-', 'E<100'], group: 'J' }, [THREE[0].slice(0, 3), THREE[2].slice(0, 3)]],
    [{ where: "J=1/2|5/2 and parity='+'" }, [LEVELS]],
  ])('are chosen and grouped by %j', async (options, spectra) =>
    expect(await valuesIn(labelled, options)).toEqual(spectra),
  );

  it('give their labels as names', async () =>
    expect((await read(labelled, { group: 'J,parity' })).names).toEqual([
      'J=1/2, parity=+',
      'J=1/2, parity=-',
      'J=3/2, parity=+',
    ]));

  it('of a class that is too small are left out, and named', async () => {
    const { spectra, warnings } = await read(`${labelled}5000.5,---,+\n`, { group: 'J,parity' });
    expect([spectra.length, warnings]).toEqual([
      3,
      [expect.stringMatching(/^Small classes: .* J=---, parity=\+ \(1\)/)],
    ]);
  });

  it('that hold no number are left out on request, and counted', async () => {
    const text = `energy,jp\n${lines((x, n) => `${x}${n % 4 === 1 ? '+X' : ''},2+`)}`;
    await expect(read(text)).rejects.toThrow(/line 3 holds "20.87\+X".*--skip-bad/);
    expect(await valuesIn(text, { skipBad: true })).toEqual([LEVELS.filter((_, n) => n % 4 !== 1)]);
    expect(await warningsOf(text, { skipBad: true })).toMatch(/^Bad rows: left out 3 of 12/);
  });

  it.each<[ReadOptions, string]>([
    [{ where: 'J' }, 'where must be a column, one of'],
    [{ where: 'K=1' }, 'where "K" is not in the file'],
    [{ where: 'J=7' }, 'where holds for none of the 36 levels, of which the first has "1/2"'],
    [{ where: 'E<low' }, 'where needs a number after <'],
    [{ where: 'parity>0' }, 'line 2 holds "+" in column 3'],
    [{ group: 'J,spin' }, 'group "spin" is not in the file'],
    [{ group: 'E', column: 1 }, 'which holds the levels'],
    [{ group: 'J', split: 'rows' }, 'group contradicts --split rows'],
    [{ split: 2 }, 'split must be one of'],
  ])('%j is refused', (options, message) => expect(read(labelled, options)).rejects.toThrow(message));
});

describe('a column of labels', () => {
  /** Independent rigid spectra, merged in order, each with its label. */
  function merged(labels: string[]) {
    const length = Math.floor(rigid.length / labels.length);
    const rows = labels.flatMap((label, k) =>
      rigid.slice(k * length, (k + 1) * length).map((x) => [x - k * length + 1.5, label] as const),
    );
    return `energy\tlabel\n${table(rows.sort((a, b) => a[0] - b[0]) as unknown as unknown[][], '\t')}`;
  }

  it.each([
    [['0', '1']],
    [['1', '2']],
    [['-1', '1']],
    [['+', '-']],
    [['1/2', '3/2', '5/2']],
    [['0+', '2+', '3-']],
    [['even', 'odd']],
    [['0.628', '1.257']],
    [Array.from({ length: 20 }, (_, k) => String(k))],
  ])('%j is named until it is used', async (labels) => {
    expect(await warningsOf(merged(labels))).toMatch(/column 2 \("label"\) holds labels.* --group label\.$/);
    expect(await warningsOf(merged(labels), { column: 1 })).toMatch(/--group label/);
    expect(await warningsOf(merged(labels), { group: 2 })).toBe('');
    expect(await warningsOf(merged(labels), { where: `label=${labels[0]}` })).toBe('');
  });

  it('is named while it still mixes the groups of another', async () => {
    const text = merged(['1\t+', '1\t-', '2\t+', '2\t-']).replace('label', 'J\tparity');
    expect(await warningsOf(text, { group: 'J' })).toMatch(/3 \("parity"\).* still mixed.* --group J,parity/);
  });

  it('is named in an archive', async () => {
    const arrays = { 'E.npy': doubles(LEVELS), 'k.npy': doubles(LEVELS.map((_, n) => n % 2)) };
    expect(await warningsOf(zipSync(arrays))).toMatch(/--group k/);
  });

  it.each<[string, (n: number) => number]>([
    ['large counts', (n) => 3000 + Math.round(100 * Math.sin(n * n))],
    ['small counts', (n) => 10 + Math.round(8 * Math.sin(n * n))],
    ['very small counts', (n) => Math.round(5 * Math.sin(n * n) ** 2)],
    ['the numbers of separate bands', (n) => Math.floor(n / 400)],
  ])('is not seen in %s', async (_, count) =>
    expect(await warningsOf(lines((x, n) => `${x}, ${count(n)}`, rigid))).toBe(''),
  );
});

describe('spacings', () => {
  const spacings = rigid.slice(1).map((x, n) => 1.8 * (x - rigid[n]));

  it('are suspected whatever their mean, and shuffled levels are not', async () => {
    expect(await warningsOf(lines(String, spacings))).toMatch(/^Spacings, perhaps.*--spacings/);
    expect(await warningsOf(lines(String, shuffled(rigid)))).toBe('');
    expect(await warningsOf(lines((x) => String(x ** 4), shuffled(rigid)))).toBe('');
  });

  it('in rows of mean 1 lie on a line', async () => {
    const rows = [spacings.slice(0, 50), spacings.slice(50, 100)].map((row) =>
      row.map((s) => (50 * s) / row.reduce((a, b) => a + b)),
    );
    const fortran = npy(
      "'<f8'",
      '(2, 50, )',
      Float64Array.from(rows[0].flatMap((s, n) => [s, rows[1][n]])),
      true,
    );
    for (const content of [table(rows), doubles(rows.flat(), '(2, 50)'), fortran])
      expect((await read(content)).spectra.map(({ period, values }) => [period, values.length])).toEqual([
        [undefined, 51],
        [undefined, 51],
      ]);
  });
});
