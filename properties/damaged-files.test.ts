import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { InputError, type ReadOptions } from '../src/index.js';
import { doubles, fixture, LEVELS, lines, npy, readAll, shifted } from '../test/support/level-files.js';

const text = (content: string) => Buffer.from(content);
const archive = (level: 0 | 6) =>
  zipSync({ 'E.npy': doubles(LEVELS), 'h.npy': doubles([3, 1, 2]) }, { level, mtime: '2020-01-01' });

/** Each format, with its options, and whether a checksum covers its levels. */
const FILES: Record<string, [Uint8Array, ReadOptions?, boolean?]> = {
  CSV: [text(`E,J\n${lines((x, n) => `${x},${n % 2}/2`)}`), { group: 'J', where: 'E>0' }],
  blocks: [text(`${lines()}\n${lines(String, shifted(1))}`), { split: 'blank', skipBad: true }],
  JSON: [text(JSON.stringify({ E: [0, 2].map((k) => [shifted(k), shifted(k + 1)]) }))],
  'complex text': [text(lines((x, n) => `(${x}, ${n}.5) ${n} - ${x}im`)), { column: 'all' }],
  Mathematica: [text(`{${LEVELS.map((x, n) => `${x} + ${n * n}.*I`)}}`)],
  'Matrix Market': [
    text('%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 1.5\n3 2 2.5\n'),
    { matrix: true },
  ],
  Octave: [
    text(
      `# name: E\n# type: cell\n# rows: 1\n# columns: 1\n# name: <cell-element>\n# type: matrix\n# ndims: 2\n 12 1\n${lines()}`,
    ),
  ],
  triplets: [text('1 1 0.5\n2 1 1.5\n3 2 2.5\n4 3 1.5\n4 4 2\n'), { matrix: true }],
  raw: [new Uint8Array(Float64Array.from(LEVELS).buffer), { raw: 'float64' }],
  npy: [doubles([0, 1, 2, 3].flatMap(shifted), '(2, 2, 12)')],
  records: [npy("[('s', '<U2'), ('E', '<f8')]", '(12,)', Float64Array.from(LEVELS.flatMap((x) => [0, x])))],
  npz: [archive(0), { column: 'E' }, true],
  'compressed npz': [archive(6), { column: 'E' }, true],
  'sparse npz': [fixture('csr.npz'), { matrix: true }],
  gzip: [gzipSync(lines()), {}, true],
  bzip2: [fixture('two-streams.bz2')],
  'MATLAB 5': [fixture('levels.mat')],
  'compressed MATLAB 5': [fixture('kinds.mat'), { column: 'cells' }, true],
  'MATLAB 7.3': [fixture('matlab73.mat'), { column: 'cells' }],
  HDF5: [fixture('samples.h5')],
  'newer HDF5': [fixture('kinds.h5'), { column: 'deep' }],
  JLD2: [fixture('julia.jld2')],
};

/** The file with some bytes changed, and perhaps cut short. Bytes that are not 0 mean more, and are hit more often. */
function damaged(file: Uint8Array) {
  const telling = [...file.keys()].filter((at) => file[at] !== 0);
  const place = fc.oneof(
    fc.nat(file.length - 1),
    fc.nat(telling.length - 1).map((n) => telling[n]),
  );
  return fc
    .tuple(fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 4 }), fc.option(place, { freq: 2 }))
    .map(([changes, end]) => {
      const bytes = Uint8Array.from(file);
      for (const [at, byte] of changes) bytes[at] = byte;
      return bytes.subarray(0, end ?? undefined);
    });
}

describe('a cut or changed file gives levels or an InputError', () => {
  it.each(Object.keys(FILES))('%s', async (name) => {
    const [file, options, checked] = FILES[name];
    const sound = await readAll([file], options);
    await fc.assert(
      fc.asyncProperty(fc.noBias(damaged(file)), async (bytes) => {
        const found = await readAll([bytes], options).catch((error: unknown) => error as Error);
        if (found instanceof Error) {
          expect(found).toBeInstanceOf(InputError);
          expect(found.message).not.toMatch(/undefined|\[object|\n\s+at /);
        } else if (checked) expect(found.spectra).toEqual(sound.spectra);
        else {
          const parts = [
            ...found.spectra.map(({ values }) => values),
            ...found.complex.flatMap(({ re, im }) => [re, im]),
          ];
          expect(parts.length > 0 && parts.every((part) => Array.from(part).every(Number.isFinite))).toBe(
            true,
          );
        }
      }),
      { numRuns: 150 },
    );
    expect(await readAll([file], options)).toEqual(sound);
  });
});
