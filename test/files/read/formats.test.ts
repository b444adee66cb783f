import { deflateSync, gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { inflated } from '../../../src/files/read/binary/packed.js';
import type { ReadOptions } from '../../../src/index.js';
import { doubles, fixture, LEVELS, lines, npy, read, shifted, valuesIn } from '../../support/level-files.js';

const RAGGED = [LEVELS, shifted(1).slice(0, 7)];
const SIX = [0, 1, 2, 3, 4, 5].map(shifted);
const BY_PARITY = [0, 1].map((parity) => LEVELS.filter((_, n) => n % 2 === parity));
const FIELDS = LEVELS.map((_, n) => Math.cos(n * n));
const bytesOf = (values: number[]) => Buffer.from(Float64Array.from(values).buffer);

describe('files that h5py and SciPy wrote', () => {
  it.each<[string, ReadOptions, number[][]]>([
    ['samples.h5', {}, SIX.slice(0, 3)],
    ['samples.h5', { column: '/run/eigenvalues' }, SIX.slice(0, 3)],
    ['kinds.h5', { column: 'big' }, [LEVELS]],
    ['kinds.h5', { column: 'complex' }, [LEVELS]],
    ...['mixed', 'turned', 'bytes'].map((column): [string, ReadOptions, number[][]] => [
      'kinds.h5',
      { column },
      [LEVELS],
    ]),
    ['kinds.h5', { column: 'deep' }, SIX],
    ['kinds.h5', { column: 'ragged' }, RAGGED],
    ['kinds.h5', { column: 'table', group: 'parity' }, BY_PARITY],
    ['kinds.h5', { column: 'x', group: 'parity' }, BY_PARITY],
    ['kinds.h5', { column: 'energies' }, [shifted(2), shifted(10)]],
    ['kinds.h5', { column: 'seed*/*' }, [shifted(2), shifted(10)]],
    ['matlab73.mat', { column: 'A', split: 'rows' }, SIX.slice(0, 2)],
    ['matlab73.mat', { column: 'cells' }, RAGGED],
    ['julia.jld2', {}, [LEVELS]],
    ['levels.mat', {}, [LEVELS]],
    ['kinds.mat', { column: 'A', split: 'rows' }, SIX.slice(0, 2)],
    ['kinds.mat', { column: 'deep' }, [0, 3, 1, 4, 2, 5].map(shifted)],
    ['kinds.mat', { column: 'cells' }, RAGGED],
    ['kinds.mat', { group: 'parity' }, BY_PARITY],
    ['two-streams.bz2', {}, [LEVELS]],
  ])('%s %j', async (name, options, spectra) =>
    expect(await valuesIn(fixture(name), options)).toEqual(spectra),
  );

  it('may be packed', async () => expect(await valuesIn(gzipSync(fixture('julia.jld2')))).toEqual([LEVELS]));

  it.each<[string, ReadOptions, string]>([
    ['kinds.h5', {}, 'Give "seed*/energies" to pool all'],
    ['kinds.h5', { column: 'huge' }, 'is past the limit'],
    ['kinds.mat', { column: 'nothing' }, `must name one of the file's arrays: "A" (2 × 12), "deep"`],
    ['csr.npz', {}, 'is a sparse matrix, not levels: give --matrix'],
  ])('%s %j is refused', (name, options, message) =>
    expect(read(fixture(name), options)).rejects.toThrow(message),
  );
});

describe('another array is never taken in the place of one that', () => {
  const beside = (name: string, array: Uint8Array) =>
    zipSync({ [`${name}.npy`]: array, 'h.npy': doubles(FIELDS) });
  const pickled = npy("'|O'", '(3,)', new Uint8Array(9));
  it.each<[string, Uint8Array, RegExp]>([
    [
      'holds Python objects',
      beside('w', pickled),
      /"w", "h" \(12\)\. But the array "w" holds the type "\|O"/,
    ],
    ['is named as levels', beside('E', pickled), /^the array "E" holds the type/],
    ['is cut short', beside('w', doubles(LEVELS).subarray(0, -8)), /"w" is cut short/],
    ['is all NaN', beside('E', doubles([NaN, NaN, NaN])), /E\[0\] holds "NaN"/],
    ['is complex', beside('lam', npy("'<c16'", '(6,)', Float64Array.from(FIELDS))), /column is needed/],
    ['has three dimensions', beside('w', doubles(SIX.flat(), '(2, 3, 12)')), /"w" \(2 × 3 × 12\), "h"/],
    ['needs a plugin', fixture('lzf.h5'), /But the array "w" is packed with the filter lzf/],
  ])('%s', (_, content, message) => expect(read(content)).rejects.toThrow(message));

  it('has a name such as E_all', async () =>
    expect(await valuesIn(beside('E_all', doubles(SIX.flat(), '(2, 3, 12)')))).toEqual(SIX));

  it('is a pickled dictionary, without a warning', async () =>
    expect((await read(beside('results', npy("'|O'", '()', new Uint8Array(9))))).warnings[0]).toMatch(
      /^Left out, though it may hold the levels: the array "results"/,
    ));
});

describe('the fields of a record', () => {
  it.each([
    ["'E (MeV)'", 'E'],
    ["'énergie'", 'énergie'],
    ["'\\u03bb'", 'λ'],
    ['"E\'"', "E'"],
  ])('may be named %s', async (name, column) => {
    const data = Float64Array.from(LEVELS.flatMap((x, n) => [FIELDS[n], x]));
    expect(await valuesIn(npy(`[('h', '<f8'), (${name}, '<f8')]`, '(12,)', data), { column })).toEqual([
      LEVELS,
    ]);
  });
});

describe('a checksum that fails is refused', () => {
  const flipped = (bytes: Uint8Array, at: number) => bytes.map((byte, i) => (i === at ? byte ^ 1 : byte));
  it.each<[string, Uint8Array, string]>([
    [
      'npz',
      flipped(zipSync({ 'E.npy': doubles(LEVELS) }, { level: 0 }), 300),
      '"E" is damaged, for its checksum fails',
    ],
    ['gzip', flipped(gzipSync(lines(), { level: 0 }), 20), 'incorrect data check'],
    ['bzip2', flipped(fixture('two-streams.bz2'), 11), 'Bad block CRC'],
    ['MATLAB', flipped(fixture('kinds.mat'), fixture('kinds.mat').length - 1), 'incorrect data check'],
  ])('in %s', (_, content, message) => expect(read(content)).rejects.toThrow(message));
});

describe('the limit holds once unpacked', () => {
  it('for deflated data, which stops there', () => {
    const packed = deflateSync(new Uint8Array(1_000_001));
    expect(inflated(packed, 1_000_001)).toHaveLength(1_000_001);
    expect(() => inflated(packed, 1_000_000)).toThrow('past the limit');
  });

  it('for an archive, by the sizes that it declares', async () => {
    const archive = Buffer.from(zipSync({ 'E.npy': doubles(LEVELS) }, { level: 0 }));
    archive.writeUInt32LE(600 * 2 ** 20, archive.indexOf('PK\x01\x02') + 24);
    await expect(read(archive)).rejects.toThrow('past the limit');
  });

  it('for a file that is packed over and over', () =>
    expect(read(gzipSync(gzipSync(gzipSync(lines()))))).rejects.toThrow('packed over and over'));
});

describe('raw numbers', () => {
  const record = (data: Buffer) => {
    const marker = Buffer.from(Uint32Array.of(data.length).buffer);
    return Buffer.concat([marker, data, marker]);
  };
  const count = record(Buffer.from(Uint32Array.of(12).buffer));
  it.each<[string, Uint8Array, ReadOptions, number[][]]>([
    ['as doubles', bytesOf(LEVELS), { raw: 'float64' }, [LEVELS]],
    ['big-endian', bytesOf(LEVELS).swap64(), { raw: 'float64be' }, [LEVELS]],
    [
      'as singles',
      new Uint8Array(Float32Array.from(LEVELS).buffer),
      { raw: 'float32' },
      [LEVELS.map(Math.fround)],
    ],
    ['complex', bytesOf(LEVELS.flatMap((x) => [x, 0])), { raw: 'complex128' }, [LEVELS]],
    ['in blocks, and packed', gzipSync(bytesOf(SIX.flat())), { raw: 'float64', split: 12 }, SIX],
    [
      "in Fortran's records",
      Buffer.concat([count, ...RAGGED.map((levels) => record(bytesOf(levels)))]),
      { raw: 'float64', split: 'blank' },
      RAGGED,
    ],
  ])('are read %s', async (_, content, options, spectra) =>
    expect(await valuesIn(content, options)).toEqual(spectra),
  );

  it('need their option, and the right one', async () => {
    const roots = bytesOf(Array.from({ length: 200 }, (_, n) => Math.sqrt(n + 0.5)));
    await expect(read(roots)).rejects.toThrow('give --raw float64');
    await expect(read(roots.subarray(3), { raw: 'float64' })).rejects.toThrow('takes 8 bytes for a number');
    await expect(read(doubles(LEVELS), { raw: 'float64' })).rejects.toThrow("the file is NumPy's .npy");
    expect((await read(roots, { raw: 'float64' })).warnings).toEqual([]);
    const singles = new Uint8Array(Float32Array.from(SIX.flat()).sort().buffer);
    expect((await read(singles, { raw: 'float64' })).warnings[0]).toMatch(/^Wrong type.* Try float32/);
    expect((await read(roots, { raw: 'float64be', skipBad: true })).warnings[0]).toMatch(/^Wrong type/);
  });
});
