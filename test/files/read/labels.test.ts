import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { doubles, LEVELS, lines, npy, read, valuesIn } from '../../support/level-files.js';

const HALVES = [0, 1].map((half) => LEVELS.filter((_, n) => n % 2 === half));
const FORMS = {
  'first in a CSV': (two) => `tag,E\n${lines((x, n) => `${two[n % 2]},${x}`)}`,
  'in quotes': (two) => `tag;E\n${lines((x, n) => `"${two[n % 2]}";${x}`)}`,
  'last between tabs': (two) => `E\ttag\r\n${lines((x, n) => `${x}\t${two[n % 2]}\r`)}`,
  'in JSON': (two) => JSON.stringify({ E: LEVELS, tag: LEVELS.map((_, n) => two[n % 2]) }),
};

describe.each(Object.keys(FORMS))('labels %s', (form) => {
  it.each([
    ['9007199254740992', '9007199254740993', false],
    ['#1', '#2', false],
    ['1', '#2', false],
    ['@a', 'b', false],
    ['!', '%x', false],
    ['a1#x', 'a1#y', false],
    ['[21]', '{3}', false],
    ['sum', 'max', false],
    ['k=0', 'odd', false],
    ['1.1', '1.10', true],
    ['3/2', '1.5', true],
    ['a', 'A', true],
    ['a', 'a ', true],
    ['é', 'e\u0301', true],
  ])('such as %j and %j stay apart, and lose no row', async (one, other, areSimilar) => {
    const { spectra, names, diagnostics } = await read(FORMS[form]([one, other]), { group: 'tag' });
    expect(spectra.map(({ values }) => [...values])).toEqual(HALVES);
    expect(names).toEqual([`tag=${one}`, `tag=${other}`]);
    expect(diagnostics).toMatchObject(
      areSimilar ? [{ code: 'similar-labels', message: expect.stringContaining(`"${one}" and "`) }] : [],
    );
    expect(await valuesIn(FORMS[form]([one, other]), { where: `tag='${other}'` })).toEqual([HALVES[1]]);
  });
});

it('long integers in an array label their rows to the last digit', async () => {
  const ids = BigInt64Array.from(LEVELS, (_, n) => 2n ** 60n + BigInt(n % 2));
  const archive = zipSync({ 'E.npy': doubles(LEVELS), 'id.npy': npy("'<i8'", '(12,)', ids) });
  expect(await valuesIn(archive, { group: 'id' })).toEqual(HALVES);
  expect((await read(archive)).warnings).toEqual([expect.stringContaining('--group id')]);
  await expect(read(archive, { where: `id=${2n ** 60n + 2n}` })).rejects.toThrow('holds for none');
});

it('a label that no row has is sought in other spellings of its number, and not in another case', async () => {
  expect(await valuesIn(FORMS['first in a CSV'](['0.50', '1.0']), { where: 'tag=1/2' })).toEqual([HALVES[0]]);
  await expect(read(FORMS['first in a CSV'](['a', 'b']), { where: 'tag=A' })).rejects.toThrow(
    'holds for none',
  );
});

it('a first label min is no header, though no other row has it', async () =>
  expect(await valuesIn(lines((x, n) => `${n === 0 ? 'min' : `s${n}`},${x}`))).toEqual([LEVELS]));

it.each([
  ['a remark', (x, n) => `${x}${n === 3 || n === 7 ? '\n# weak' : ''}`, '2 lines, from line 5'],
  ['a row that was put out of use', (x, n) => `${n === 0 ? '#a,1.5\n' : ''}a,${x}`, '1 line, from line 1'],
  [
    'a row of an index that was put out of use',
    (x, n) => `${n},${x}${n === 4 ? '\n#50,1.5' : ''}`,
    '1 line, from line 6',
  ],
])('%s among the rows is counted', async (_, spell, count) => {
  const { spectra, notes } = await read(lines(spell));
  expect([...spectra[0].values]).toEqual(LEVELS);
  expect(notes).toContain(`Left out as comments among the rows: ${count} on.`);
});

it.each([
  ['above the header', `#seed,42\ntag,E\n${lines((x) => `a,${x}`)}`],
  ['between spaces', `#seed 42\n${lines((x, n) => `${n % 2} ${x}`)}`],
])('a setting %s stays a comment', async (_, text) => expect(await valuesIn(text)).toEqual([LEVELS]));

it('a first row with a bad level is no header', () =>
  expect(read(`tag,E\na,about 1.5\n${lines((x) => `a,${x}`)}`)).rejects.toThrow('line 2 holds "about 1.5"'));

it('a column without labels makes no classes, and says so', async () =>
  expect((await read(`tag,E\n${lines((x) => `,${x}`)}`, { group: 'tag' })).warnings).toEqual([
    'No labels: column 1 ("tag") is empty.',
  ]));
