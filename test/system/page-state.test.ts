/** The built page keeps what was typed, shows only what is true, and has what is needed in sight. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { launchBrowser, visit } from '../support/browser.js';
import { floodspecJson, scratch } from '../support/cli.js';
import { sector } from '../support/made-levels.js';
import { download, finalCounts, press, shows } from '../support/page.js';
import { columnsOf } from '../support/recipes.js';
import { startServer } from '../support/server.js';

let browser: Browser;
let server: Awaited<ReturnType<typeof startServer>>;
beforeAll(async () => void ([browser, server] = await Promise.all([launchBrowser(), startServer()])));
afterAll(() => Promise.all([browser?.close(), server?.stop()]));

const TINY = '?M=1&d=6&s1=10&thetas=2';
/** Nothing runs behind it. */
const FAULTY = '?r=x';

const open = (query: string, options = {}) => visit(browser, server.url + query, options);
const valuesOf = (page: Page, ...keys: string[]) =>
  Promise.all(keys.map((key) => page.inputValue(`#settings-${key}`)));
const textFile = (name: string, text: string) => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(text),
});

async function enter(page: Page, fields: Record<string, string>, form = 'settings') {
  for (const [key, text] of Object.entries(fields)) {
    await page.fill(`#${form}-${key}`, text);
    await page.locator(`#${form}-${key}`).blur();
  }
}

it('keeps typed values, through Back and a reload', async () => {
  const { page, problems } = await open(FAULTY);
  const blank = await page.locator('#map-pane figure:visible figcaption').allTextContents();
  expect(new Set(blank)).toEqual(new Set(['Nothing to show until the field with a message is mended.']));
  await press(page, 'Figure 3a');
  await enter(page, { r: 'x', N: '500', M: '21', thetas: '3' });
  await page.selectOption('#settings-effort', 'quick');
  expect(await valuesOf(page, 'M', 'N', 'thetas')).toEqual(['21', '500', '3']);
  await enter(page, { d: '24', N: '' });
  expect(await valuesOf(page, 'd', 'N')).toEqual(['24', '517']);

  await page.selectOption('#settings-map', 'rotor');
  await enter(page, { kick: 'x' });
  await press(page, 'Switch to the dark theme');
  await page.reload();
  await enter(page, { N: '1001' });
  expect([await valuesOf(page, 'M'), await page.getAttribute('html', 'data-theme')]).toEqual([
    ['159'],
    'dark',
  ]);
  for (let changes = 0; changes < 3; changes++) await page.goBack();
  await expect
    .poll(() => valuesOf(page, 'map', 'd', 'r'), { timeout: 60_000 })
    .toEqual(['flooding', '24', 'x']);
  expect(problems).toEqual([]);
});

it('plays the typed system in sight, goes on after Stop, and is undone by Back', async () => {
  const { page, problems } = await open('?M=2&d=5&r=0.4&s1=9&thetas=2', {
    viewport: { width: 390, height: 844 },
  });
  async function expectInSight(card: string) {
    const frame = page.locator(`${card} .plot > svg g > rect[fill=none]`).first();
    const isInSight = () =>
      frame.evaluate((node) => {
        const { top, bottom } = node.getBoundingClientRect();
        return top > 0 && bottom > top && bottom < innerHeight;
      });
    await expect.poll(isInSight, { timeout: 60_000 }).toBe(true);
  }
  await press(page, 'Play the flooding');
  await expectInSight('#result');
  await page.setViewportSize({ width: 1366, height: 657 });
  await page.focus('#settings-M');
  await page.waitForFunction(() => {
    const { value } = document.activeElement as HTMLInputElement;
    if (value === '3') document.getElementById('play')!.click();
    return value === '3';
  });
  const resumed = await page.evaluate(() => {
    document.getElementById('play')!.click();
    document.getElementById('play')!.click();
    return location.search;
  });
  expect(resumed).toMatch(/M=3&d=5&s1=9&s2=2&r=0.4&.*thetas=2/);
  await expectInSight('#result');
  await expectInSight('#drifts');
  await shows(page, '#drifts figcaption', 'All 34 eigenstates of 2 maps');
  for (let plays = 0; plays < 2; plays++) await page.goBack();
  await expect.poll(() => valuesOf(page, 'M'), { timeout: 60_000 }).toEqual(['2']);
  expect(problems).toEqual([]);
});

it('saves what is on the screen, with a CSV for every figure, and keeps the focus', async () => {
  const { page, problems } = await open(`${TINY}&bins=0`, { reducedMotion: 'reduce' });
  await shows(page, '#settings-bins-message', 'The default stands in');
  expect(await finalCounts(page)).toHaveLength(40);
  await page.waitForSelector('#state .plot > svg');
  for (const card of ['drifts', 'husimi', 'portrait', 'state', 'staircase']) {
    const { name, content } = await download(page, `#${card}`, 'CSV');
    expect(name).toBe(`${card}-flooding-M1-N7-s1=10-s2=2-r=0.46-epsilon=0.005-thetas=2.csv`);
    expect(`${content}`).toMatch(/^panel,series,x,.*\n(.*\d.*\n){5}/);
  }

  await press(page, 'A click launches a packet');
  await page.locator('#portrait .plot').press('Enter');
  await shows(page, '#portrait [aria-label=legend]', 'm = 0');
  const saved = `${(await download(page, '#portrait', 'SVG')).content}`.replaceAll(/<[^>]*>/g, '');
  expect(saved).toContain(await page.textContent('#portrait [aria-label=legend]'));
  expect(saved).not.toMatch(/surviving|flooded/);

  // No stop of Tab lies wholly above the one before, unless it begins another column.
  const jumpsBack = () =>
    page.evaluate(() => {
      const boxes = [...document.querySelectorAll('button, input, select, [tabindex="0"]')]
        .filter((node) => node.checkVisibility() && !node.closest('.steering'))
        .map((node) => node.getBoundingClientRect());
      return boxes.filter((box, i) => i > 0 && box.bottom < boxes[i - 1].top && box.left < boxes[i - 1].right)
        .length;
    });
  await page.setViewportSize({ width: 390, height: 844 });
  expect(await jumpsBack()).toBe(0);
  const tool = page.locator('#result').getByText('SVG');
  await tool.focus();
  await page.locator('#pause').dispatchEvent('click');
  await shows(page, '#stage', 'Done');
  expect(await tool.evaluate((node) => node === document.activeElement)).toBe(true);
  expect(problems).toEqual([]);
});

it('marks the point of an unfinished run, and drops it with the run', async () => {
  const { page, problems } = await open('?M=5&d=12&s1=5:20:1000&thetas=100');
  await shows(page, '#trend .plot', /Grey: [\d,]+ of 100,000 spectra/);
  await enter(page, { M: '1', s1: '5:20:2', thetas: '1' });
  await shows(page, '#result .plot', 'M = 1, N = 13, 26 spacings');
  const { M, spectra, ensemble } = columnsOf(`${(await download(page, '#trend', 'CSV')).content}`);
  expect([M, spectra, ensemble]).toEqual([[1], [2], [2]]);
  expect(problems).toEqual([]);
});

it("marks the character at fault in a long formula, and names the form's fields", async () => {
  const potential = 'cos(2 pi q)/100 + cos(4 pi q)/200 + cos(6 pi q)/300 + $ + cos(8 pi q)/400';
  const { page, problems } = await open(`?${new URLSearchParams({ kinetic: 'p^2/2', potential })}`);
  expect(await page.textContent('#settings-potential-message mark')).toBe('$');
  await enter(page, { potential: 'K cos(2 pi q)' });
  await shows(page, '#settings', /“Parameters”/);
  expect(await page.textContent('#settings')).not.toMatch(/--set|`/);
  expect(problems).toEqual([]);
});

it("keeps samples and files apart, offers a cure, and gives the command's error bars", async () => {
  const { page, problems } = await open(FAULTY);
  await press(page, 'Your levels');
  await page.selectOption('#file-settings-period', { label: '2π' });
  await press(page, 'Rectangle');
  await shows(page, '#file-status', 'Analysed');
  expect(await page.textContent('#file-recipes .command')).toBe('floodspec analyze rectangle.txt');

  const rows = [...Array(12).keys()].map((i) =>
    [...Array(12).keys()].map((j) => Math.sin(i * j + i + j + 1)).join(' '),
  );
  await press(page, 'Missing levels');
  await page.setInputFiles('#file', textFile('W=3.5_s2.dat', rows.join('\n')));
  expect(await page.inputValue('#file-settings-period')).not.toBe('');
  await page.selectOption('#file-settings-period', '');
  await shows(page, '#file-warnings', '“Numbers are” = a matrix');
  expect(await page.getAttribute('#file-settings-spacings', 'class')).toContain('named');
  await press(page, 'Set “Numbers are” = a matrix');
  await shows(page, '#findings', 'Hermitian');
  expect([await page.textContent('#file-name'), await page.textContent('#sample-note')]).toEqual([
    'W=3.5_s2.dat',
    '',
  ]);

  await page.selectOption('#file-settings-spacings', '');
  await page.setInputFiles('#file', [
    textFile('W=3.5_s1.dat', '1\n2\n4\n8\n'),
    textFile('W=3.5_s2.dat', 'none'),
  ]);
  await shows(page, '#file-warnings', 'W=3.5_s2.dat');

  const folder = scratch();
  const paths = [1, 2, 10].map((seed) => join(folder, `s${seed}.txt`));
  paths.forEach((path, i) => writeFileSync(path, sector('goe', 500 + 20 * i).join('\n')));
  await page.setInputFiles('#file', paths);
  await shows(page, '#file-summary', /s1.txt and 2 more\s+Analysed/);
  const shown = JSON.parse(`${(await download(page, '#file-figures', 'JSON')).content}`);
  // A shell sorts s10 before s2.
  const { errors } = (await floodspecJson(['analyze', ...paths.toSorted()])).statistics.numberVariance;
  expect(errors.filter((error) => error > 0).length).toBeGreaterThan(5);
  expect(shown.statistics.numberVariance.errors).toEqual(
    errors.map((error) => error && expect.closeTo(error, 8)),
  );
  expect(problems).toEqual([]);
});
