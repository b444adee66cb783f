/** The page takes the files that the command does, and gives the same numbers. */
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { launchBrowser, visit } from '../support/browser.js';
import { scratch } from '../support/cli.js';
import { FIXTURES, LEVELS, lines, shifted } from '../support/level-files.js';
import { runCommand, runProgram } from '../support/recipes.js';
import { startServer } from '../support/server.js';

let browser: Browser;
let server: Awaited<ReturnType<typeof startServer>>;
beforeAll(async () => void ([browser, server] = await Promise.all([launchBrowser(), startServer()])));
afterAll(() => Promise.all([browser?.close(), server?.stop()]));

const MADE = {
  'members.gz': Buffer.concat(
    [LEVELS.slice(0, 5), LEVELS.slice(5)].map((part) => gzipSync(lines(String, part))),
  ),
  'raw.dat': new Uint8Array(Float64Array.from([...LEVELS, ...shifted(1)]).buffer),
  'labels.csv': `E,J\n${lines((x, n) => `${x}${n === 4 ? '+X' : ''},${['<i>a</i>', 'b'][n % 2]}`)}`,
  'plane.txt': lines((x, n) => `(${Math.sin(x)},${Math.cos(n * n)})`),
};

/** The files, the fields that they need, and what the findings say. */
const CASES: [string[], Record<string, string>, string][] = [
  [['levels.mat', 'members.gz', 'samples.h5', 'two-streams.bz2'], {}, '72 in 6 spectra'],
  [['raw.dat'], { raw: 'float64', block: '12', central: '0.5' }, '12 in 2 spectra'],
  [['labels.csv'], { group: 'J', skipBad: 'yes', where: 'E<4000', each: 'yes' }, '10 in 2 spectra'],
  [['csr.npz', 'matlab73.mat'], { spacings: 'matrix' }, '2 Hermitian, of order 5'],
  [['plane.txt'], {}, '12 in the complex plane'],
];

it.each(CASES)('%j with %j', async (names, fields, finding) => {
  const folder = scratch();
  cpSync(FIXTURES, folder, { recursive: true });
  for (const [name, content] of Object.entries(MADE)) writeFileSync(join(folder, name), content);
  const { page, problems } = await visit(browser, `${server.url}?M=1&N=13&s1=10&thetas=1`);
  await page.click('#file-tab');
  for (const [key, value] of Object.entries(fields)) {
    const field = page.locator(`#file-settings-${key}`);
    await ((await field.evaluate(({ tagName }) => tagName === 'SELECT'))
      ? field.selectOption(value)
      : field.fill(value));
    await field.blur();
  }
  await page.setInputFiles(
    '#file',
    names.map((name) => join(folder, name)),
  );
  await page.locator('#file-status', { hasText: /^(Analysed|Not)/ }).waitFor();
  expect(await page.textContent('#file-summary')).toContain(finding);
  await page.locator('#file-figures .plot > svg').first().waitFor();

  const saving = page.waitForEvent('download');
  await page.locator('#file-figures').getByText('JSON', { exact: true }).click();
  const shown = JSON.parse(readFileSync(await (await saving).path(), 'utf8'));
  const printed = await runCommand((await page.textContent('#file-recipes .command'))!, folder);
  const mean = 'kind' in shown ? 'meanModulus' : 'meanRatio';
  expect(shown).toMatchObject({
    levels: printed.levels,
    notes: printed.notes,
    [mean]: expect.closeTo(printed[mean], 9),
  });
  if (mean === 'meanModulus') {
    const program = (await page.textContent('#file-recipes .program'))!;
    expect((await runProgram(program, folder)).meanModulus).toBe(printed.meanModulus);
  }
  expect(await page.locator('#file-each td:first-child').allTextContents()).toEqual(
    'each' in fields ? ['J=<i>a</i>', 'J=b'] : [],
  );
  expect(problems).toEqual([]);
});
