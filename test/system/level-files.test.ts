import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { build } from 'vite';
import { expect, it, onTestFinished } from 'vitest';
import { analyzeLevels, levelsOf } from '../../src/index.js';
import { scratch } from '../support/cli.js';
import { comma, LEVELS, lines, valuesIn } from '../support/level-files.js';

const SAVE = `
import numpy as np
x = np.array([2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 127])
for kind in 'i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8 c8 c16'.split():
    for name, order in ('little', '<'), ('big', '>'):
        np.save(f'{kind}-{name}', x.astype(order + kind))
if np.finfo(np.longdouble).nmant == 63:
    np.save('long', x.astype(np.longdouble))
table = np.c_[np.arange(12), x]
for name, array in dict(c=table, f=np.asfortranarray(table), t=table.T, tc=table.T.copy(), row=x[None], deep=x[None, :, None]).items():
    np.save(name, array)
np.save('records', np.array([(n, 'ab', v) for n, v in table], dtype=[('n', '<i4'), ('tag', 'U2'), ('x', '>f8')]))
for major in 2, 3:
    with open(f'version{major}.npy', 'wb') as file:
        np.lib.format.write_array(file, x, version=(major, 0))
np.savez('plain', x)
np.savez_compressed('packed', levels=x * 1.0, title='run 5', size=12)
np.savetxt('table.txt', table, header='n x')
np.savetxt('table.csv.gz', table, delimiter=',')
open('repr.txt', 'w').write(repr(table))
open('print.txt', 'w').write(str(x * 1.0))
`;

it('reads what NumPy saves, in every type, byte order and layout', async () => {
  const cwd = scratch();
  execFileSync('/usr/bin/python3', ['-c', SAVE], { cwd });
  const names = readdirSync(cwd);
  expect(names.length).toBeGreaterThan(40);
  for (const name of names) {
    const found = await valuesIn(readFileSync(join(cwd, name))).catch(String);
    expect(found, name).toEqual([[2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 127]]);
  }
});

it("reads and analyses a file in a browser's worker", async () => {
  const root = scratch();
  const entry = join(root, 'worker.js');
  const library = fileURLToPath(new URL('../../src/index.ts', import.meta.url));
  writeFileSync(
    entry,
    `import { analyzeLevels, readLevels } from ${JSON.stringify(library)};
     onmessage = ({ data }) => readLevels(data).then(({ spectra }) => analyzeLevels(spectra)).catch(String).then(postMessage);`,
  );
  await build({
    root,
    configFile: false,
    logLevel: 'error',
    build: { lib: { entry, formats: ['iife'], name: 'worker', fileName: () => 'worker.js' } },
  });
  const browser = await chromium.launch({
    executablePath: execFileSync('which', ['chromium']).toString().trim(),
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const bytes = [...gzipSync(Buffer.from(`\xC9nergie\r\n${lines(comma)}`, 'latin1'))];
  const analysis = await page.evaluate(
    ({ code, bytes }) =>
      new Promise((resolve, reject) => {
        const worker = new Worker(URL.createObjectURL(new Blob([code])));
        worker.onmessage = ({ data }) => resolve(data);
        worker.onerror = ({ message }) => reject(new Error(message));
        worker.postMessage(Uint8Array.from(bytes));
      }),
    { code: readFileSync(join(root, 'dist', 'worker.js'), 'utf8'), bytes },
  );
  const { meanRatio, histogram, warnings } = analyzeLevels(levelsOf(LEVELS));
  expect(analysis).toMatchObject({
    levels: 12,
    meanRatio,
    histogram: { counts: histogram.counts },
    warnings,
  });
});
