/** The built page, in Chromium. */
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { launchBrowser, visit } from '../support/browser.js';
import { floodspecJson, scratch } from '../support/cli.js';
import { download, finalCounts, press, shows } from '../support/page.js';
import { columnsOf, runCommand, runProgram } from '../support/recipes.js';
import { startServer } from '../support/server.js';

let browser: Browser;
let server: Awaited<ReturnType<typeof startServer>>;
beforeAll(async () => void ([browser, server] = await Promise.all([launchBrowser(), startServer()])));
afterAll(() => Promise.all([browser?.close(), server?.stop()]));

const SMALL = '?M=5&N=63&s1=5:20:6&thetas=4';
/** It would take hours, so it is still running whenever a test looks. */
const ENDLESS = 's1=5:20:1000&thetas=100';

const open = (query = '', options = {}) =>
  visit(browser, server.url + query, { permissions: ['clipboard-read', 'clipboard-write'], ...options });
const solved = async (page: Page) => parseInt((await page.textContent('#count'))!.replaceAll(',', ''));

async function copied(page: Page, what: string) {
  await page.evaluate(() => navigator.clipboard.writeText(''));
  await press(page, `Copy ${what}`);
  const read = () => page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(read, { timeout: 60_000 }).not.toBe('');
  return read();
}

async function drop(page: Page, name: string, text: string) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], fileName));
      return transfer;
    },
    [name, text],
  );
  for (const type of ['dragover', 'drop']) await page.dispatchEvent('h1', type, { dataTransfer });
}

it("fills the (21, 265) histogram without a click, and ends at the command line's counts", async () => {
  const { page, problems } = await open();
  const seen = await page.evaluateHandle(() => {
    const [counts, node] = [[] as number[], document.getElementById('count')!];
    new MutationObserver(() => counts.push(parseInt(node.textContent!))).observe(node, { childList: true });
    return counts;
  });
  const counts = await finalCounts(page);
  const growth = await seen.jsonValue();
  expect(growth).toEqual(growth.toSorted((a, b) => a - b));
  expect([growth.some((count) => count > 0 && count < 950), growth.at(-1)]).toEqual([true, 950]);

  const report = await floodspecJson('spacings --preset fig3b');
  expect(counts).toEqual(report.counts);
  for (const [name, { ks }] of Object.entries<{ ks: number }>(report.laws))
    expect(await page.textContent(`[data-law=${name}] data`)).toBe(ks.toFixed(4));
  expect(await page.textContent('#result [aria-label=legend]')).toMatch(/Wigner.*Berry-Robnik.*Pfi.*Pfti/);
  await shows(page, '#readings', '2 of 4');
  for (const card of ['#portrait', '#staircase', '#husimi'])
    await page.waitForSelector(`${card} .plot > svg`);
  expect(problems).toEqual([]);
});

it('cancels the run on a change, and restores the new one from its URL', async () => {
  const { page, problems } = await open(`?M=89&${ENDLESS}`);
  await press(page, 'Start');
  await shows(page, '#count', /^[1-9]/);
  const solvers = page.workers().filter((worker) => worker.url().includes('solver-worker'));
  const ended = Promise.all(solvers.map((worker) => new Promise((resolve) => worker.on('close', resolve))));
  expect(solvers.length).toBeGreaterThan(0);
  await press(page, 'Figure 5a');
  await ended;
  await page.locator('#slider').press('ArrowLeft');
  for (const [key, text] of Object.entries({ s1: '5:20:7', thetas: '3', r: '0.4', bins: '25' }))
    await page.fill(`#settings-${key}`, text);
  await page.keyboard.press('Enter');
  await page.waitForURL(/M=3&N=38&s1=5:20:7&s2=2&r=0.4&.*bins=25/);
  const { counts } = await floodspecJson('spacings -M 3 -N 38 --s1 5:20:7 --thetas 3 --r 0.4 --bins 25');
  expect(await finalCounts(page)).toEqual(counts);

  const restored = await open(new URL(page.url()).search);
  expect(await restored.page.inputValue('#settings-r')).toBe('0.4');
  expect(await finalCounts(restored.page)).toEqual(counts);
  expect([...problems, ...restored.problems]).toEqual([]);
});

it('runs (610, 7697), answers the controls meanwhile, and loses nothing in a pause', async () => {
  const { page, problems } = await open('?M=610&s1=5:20:3&thetas=2');
  // The page pauses itself at its first sign of progress, in the middle of a spectrum.
  await page.evaluate(() => {
    const [bar, pause] = ['progress', 'pause'].map(
      (id) => document.getElementById(id) as HTMLProgressElement,
    );
    new MutationObserver((_, observer) => {
      if (bar.value === 0) return;
      observer.disconnect();
      pause.click();
    }).observe(bar, { attributes: true });
  });
  await shows(page, '#stage', 'Paused');
  const { counts } = await floodspecJson('spacings -M 610 -N 7697 --s1 5:20:3 --thetas 2');
  expect([await page.textContent('#stage'), (await solved(page)) < 6]).toEqual(['Paused', true]);
  expect((await download(page, '#result', 'CSV')).name).toMatch(
    /^spacings-flooding-M610-N7697-s1=5_20_3-.*-\d-of-6\.csv$/,
  );
  await press(page, 'Resume');
  expect(await finalCounts(page)).toEqual(counts);
  await shows(page, '#husimi figcaption', 'a sample of 8 eigenstates');

  await page.goto(`${server.url}?M=610&${ENDLESS}`);
  await shows(page, '#time', /^This run takes about \d+ h/);
  expect([await page.textContent('#stage'), await solved(page)]).toEqual(['Ready', 0]);
  await press(page, 'Start');
  await shows(page, '#count', /^[1-9]/);
  await press(page, 'Switch to the dark theme');
  await page.waitForSelector('#result .plot > svg > rect[fill="#14171c"]');
  expect(await page.textContent('#run')).toMatch(/Running\s+\d+%, about .* left/);
  await press(page, 'Figure 3a');
  await shows(page, '#count', '20,000 of 20,000');
  expect(problems).toEqual([]);
});

it('downloads the plot and its data, and copies a command and a program that give the same counts', async () => {
  const { page, problems } = await open(SMALL, { colorScheme: 'dark' });
  const counts = await finalCounts(page);
  expect((await runCommand(await copied(page, 'command'))).counts).toEqual(counts);
  expect((await runProgram(await copied(page, 'TypeScript'))).counts).toEqual(counts);
  const logarithmic = 'spacings -M 5 -N 63 --s1 5:20:6 --thetas 4 --scale log --max 10 --bins 20';
  expect(await finalCounts(page, 'Log CSV')).toEqual((await floodspecJson(logarithmic)).counts);

  const svg = await download(page, '#result', 'SVG');
  expect(svg.name).toBe('spacings-flooding-M5-N63-s1=5_20_6-s2=2-r=0.46-epsilon=0.005-thetas=4.svg');
  expect(`${svg.content}`).toMatch(
    /^<svg xmlns="http:\/\/www.w3.org\/2000\/svg".*1512 spacings.*<\/svg>\n$/s,
  );
  const { content: png } = await download(page, '#result', 'PNG');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.length > 50_000]).toEqual([
    'PNG',
    2580,
    true,
  ]);

  await page.selectOption('#settings-stat', 'rigidity');
  await shows(page, '#result .plot', /1512 spacings.*Spectral rigidity/);
  const { statistics } = await runCommand(await copied(page, 'command'));
  const { value } = columnsOf(`${(await download(page, '#result', 'CSV')).content}`);
  expect(value).toEqual(statistics.rigidity.values.map((expected) => expect.closeTo(expected, 8)));
  expect(problems).toEqual([]);
});

it('puts a message beside a bad value, from the URL or from a field', async () => {
  const { page, problems } = await open(`${SMALL}&r=<i>x</i>&colour=red`);
  await shows(
    page,
    '#settings-r-message',
    '“Slope r” must be a number from -1000 to 1000, or a range from:to:count, not "<i>x</i>"',
  );
  await shows(page, '#time', 'Check “Slope r”:');
  await shows(page, '#link-notes', '"colour" was ignored');
  expect([await page.textContent('#stage'), page.workers()]).toEqual(['Stopped', []]);
  await page.fill('#settings-r', '0.46');
  await shows(page, '#stage', 'Done');
  expect(await page.isVisible('#settings-r-message')).toBe(false);

  await page.fill('#settings-thetas', '0');
  await shows(page, '#settings-thetas-message', '“Bloch phases” must be a whole number');
  expect(await page.getAttribute('#settings-thetas', 'aria-invalid')).toBe('true');
  expect([await page.isVisible('#result.stale'), await page.isVisible('#recipes')]).toEqual([true, false]);
  expect(problems).toEqual([]);
});

it('analyses a dropped file as the command does, and keeps its name as text', async () => {
  const { page, problems } = await open(SMALL);
  const phases = readFileSync('test/fixtures/reference/eigenphases/M34-N735-s12.5-theta0.25.txt', 'utf8');
  const rows = phases
    .trim()
    .split('\n')
    .map((phase) => `${phase},${Number(phase) ** 2}`);
  const [folder, name, text] = [scratch(), `-<img src=x> it's $HOME.csv`, `a,b\n${rows.join('\n')}\n`];
  writeFileSync(join(folder, name), text);

  await drop(page, 'notes.txt', 'no levels here');
  await shows(page, '#file-status', 'Not analysed');
  expect(await page.textContent('#file-warnings')).toMatch(/levels|number/);
  await drop(page, name, text);
  await page.fill('#file-settings-column', 'c');
  await shows(page, '#file-settings-column-message', /“Column or array” .*"c"/);
  await page.fill('#file-settings-column', 'b');
  await shows(page, '#file-status', /^Analysed/);
  expect([await page.textContent('#file-name'), await page.locator('#file-pane img').count()]).toEqual([
    name,
    0,
  ]);

  const report = await runCommand(await copied(page, 'command'), folder);
  expect(report.levels).toBe(735);
  await shows(page, '#findings', report.meanRatio.toFixed(5));
  const { count } = columnsOf(`${(await download(page, '#file-figures', 'CSV')).content}`);
  expect(count).toEqual(report.histogram.counts);
  expect((await runProgram(await copied(page, 'TypeScript'), folder)).counts).toEqual(count);
  await page.locator('#file-figures .plot > svg').nth(4).waitFor();
  expect(problems).toEqual([]);
});

it("works under any path of a plain host, at a phone's width, by keyboard", async () => {
  const types = {
    '.html': 'text/html',
    '.js': 'text/javascript',
    '.css': 'text/css',
    '.svg': 'image/svg+xml',
  };
  const host = createServer(({ url }, response) => {
    const name = /^\/some\/where\/([^?]*)/.exec(url!)?.[1].replace(/^$/, 'index.html') ?? 'missing';
    readFile(join('dist/web', name)).then(
      (content) => response.writeHead(200, { 'Content-Type': types[extname(name)] }).end(content),
      () => response.writeHead(404).end(),
    );
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void host.close());
  await once(host, 'listening');
  const url = `http://127.0.0.1:${(host.address() as AddressInfo).port}/some/where/`;
  const { page, problems } = await visit(browser, url + SMALL, { viewport: { width: 360, height: 740 } });

  await shows(page, '#stage', 'Done');
  // Two tabs, the theme and the play button come before the slider.
  for (let i = 0; i < 5; i++) await page.keyboard.press('Tab');
  await page.keyboard.press('ArrowRight');
  await page.waitForURL(/\/some\/where\/\?.*M=8&d=12/);
  await shows(page, '#result .plot', 'M = 8, N = 101, 2424 spacings');
  await page.waitForSelector('#husimi .plot > svg');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(problems).toEqual([]);
});

it('solves a long ring by divide, to the counts of filter', async () => {
  const ring = '--map harper --kick 6 --kick-p 0.5 -M 1597 -N 15013 --theta 0.3';
  expect((await floodspecJson(`eigenphases ${ring}`)).method).toBe('divide');
  const { page, problems } = await open('?map=harper&kick=6&kickP=0.5&M=1597&N=15013&theta=0.3&thetas=1');
  expect(await finalCounts(page)).toEqual((await floodspecJson(`spacings ${ring} --method filter`)).counts);
  expect(problems).toEqual([]);
});
