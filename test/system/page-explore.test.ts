/** What there is to see and to touch in the built page, in Chromium. */
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { launchBrowser, visit } from '../support/browser.js';
import { floodspecJson } from '../support/cli.js';
import { download, finalCounts, press, shows } from '../support/page.js';
import { columnsOf } from '../support/recipes.js';
import { startServer } from '../support/server.js';

let browser: Browser;
let server: Awaited<ReturnType<typeof startServer>>;
beforeAll(async () => void ([browser, server] = await Promise.all([launchBrowser(), startServer()])));
afterAll(() => Promise.all([browser?.close(), server?.stop()]));

const SMALL = '?M=5&N=63&s1=5:20:6&thetas=4';
const FLAGS = '--s1 5:20:6 --thetas 4 --threads 1';

const open = (query: string, options = {}) =>
  visit(browser, server.url + query, { viewport: { width: 1440, height: 900 }, ...options });

/** The place on the screen of a share of a card's first frame, from its lower left. */
async function placeIn(page: Page, card: string, x: number, y: number) {
  const box = await page.locator(`${card} .plot > svg`).evaluate((svg) => {
    const { x, y, width, height } = svg.querySelector('g > rect[fill=none]')!.getBBox();
    const { left, top } = svg.getBoundingClientRect();
    return { left: left + x, top: top + y, width, height };
  });
  return [box.left + x * box.width, box.top + (1 - y) * box.height] as const;
}

/** The q and p of the reddest patch of the portrait's overlay: the peak of a packet, in the light theme. */
const peakOfPacket = (page: Page) =>
  page.locator('#portrait canvas').evaluate((canvas: HTMLCanvasElement) => {
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d')!;
    copy.drawImage(canvas, 0, 0);
    const { data, width, height } = copy.getImageData(0, 0, canvas.width, canvas.height);
    const peak = [...Array(width * height).keys()].filter((i) => data[4 * i] > 130 && data[4 * i + 1] < 30);
    const mean = (of) => peak.reduce((sum, i) => sum + of(i), 0) / peak.length;
    return [mean((i) => (i % width) / width) - 0.5, 0.5 - mean((i) => i / width / height)];
  });

it('solves nothing for other bins, another statistic or a return, and leaves ghosts and points', async () => {
  const { page, problems } = await open(SMALL);
  await shows(page, '#stage', 'Done');
  const runner = page.workers().find((worker) => worker.url().includes('run-worker'))!;
  await runner.evaluate(() => {
    const post = Worker.prototype.postMessage;
    globalThis.jobs = 0;
    Worker.prototype.postMessage = function (message) {
      globalThis.jobs += message.request?.length ?? 0;
      post.call(this, message);
    };
  });
  const jobs = () => runner.evaluate(() => globalThis.jobs);

  await page.fill('#settings-bins', '7');
  await page.waitForURL(/bins=7/);
  const five = await floodspecJson(`spacings -M 5 -N 63 ${FLAGS} --bins 7 --stat ratios`);
  expect(await finalCounts(page)).toEqual(five.counts);
  await page.selectOption('#settings-stat', 'rigidity');
  await shows(page, '#result .plot', 'Spectral rigidity');
  await page.selectOption('#settings-stat', 'spacings');
  await shows(page, '#result .plot', 'Log-log view');
  expect([await jobs(), await page.locator('#result g[stroke-opacity]').count()]).toEqual([0, 0]);

  await page.locator('#slider').press('ArrowRight');
  await shows(page, '#result .plot', /earlier M.*M = 8, N = 101, 2424 spacings/);
  expect([await jobs(), await page.locator('#result g[stroke-opacity]').count()]).toEqual([24, 2]);
  // The middle of the second of seven bins.
  await page.mouse.move(...(await placeIn(page, '#result', 1.5 / 7, 0.5)));
  const ghost = await page.locator('#result .values dt:has-text("M = 5") + dd').textContent();
  expect(Number(ghost)).toBeCloseTo(five.density[1], 1);
  const { M, meanRatio } = columnsOf(`${(await download(page, '#trend', 'CSV')).content}`);
  expect([M, meanRatio[0]]).toEqual([[5, 8], expect.closeTo(five.statistics.ratios.mean.value, 8)]);

  await page.locator('#slider').press('ArrowLeft');
  await shows(page, '#time', 'from kept spectra');
  expect([await finalCounts(page), await jobs()]).toEqual([five.counts, 24]);
  for (const card of ['#drifts', '#result']) {
    const { y, height } = (await page.locator(`${card} .plot`).boundingBox())!;
    expect(y + height, `${card} is above the fold`).toBeLessThan(900);
  }
  expect(problems).toEqual([]);
});

it('plays from one cell on, until the visitor chooses something else', async () => {
  const { page, problems } = await open('?preset=fig5a');
  await press(page, 'Play the flooding');
  await shows(page, '#narration', 'Not flooded');
  await shows(page, '#narration', "1 of the island's 2 tori");
  await shows(page, '#result .plot', /earlier M.*M = 3, N = 20/);
  await page.selectOption('#settings-map', 'standard');
  await shows(page, '#play', 'Play along K');
  await page.fill('#settings-N', '41');
  await page.locator('#slider').press('ArrowLeft');
  await page.waitForURL(/N=41&kick=8:8.4:/);
  await shows(page, '#state figcaption', 'across the cell');
  await shows(page, '#husimi figcaption', 'The mean Husimi function');
  expect(await page.locator('#map-pane figure.empty:visible').count()).toBe(0);
  expect(problems).toEqual([]);
});

it('launches a packet that circles the island as its orbit does', async () => {
  const { page, problems } = await open('?M=5&d=48&s1=10&thetas=1');
  await press(page, 'A click launches a packet');
  await page.locator('#portrait .plot > svg').scrollIntoViewIfNeeded();
  await page.mouse.click(...(await placeIn(page, '#portrait', 0.7, 0.75)));
  await shows(page, '#kicks-shown', /^([3-9]|\d\d+) kicks/);
  await shows(page, '#packet [aria-label=legend]', 'm = 0');
  // Around (0, 1/4) the map is q' = q − 2 (p − 1/4), p' = p + 0.46 q'.
  let [q, p] = [0.2, 0.25];
  for (const kicks of [0, 1, 2, 3]) {
    await page.locator('#kicks').fill(`${kicks}`);
    const [seenQ, seenP] = await peakOfPacket(page);
    expect(Math.hypot(seenQ - q, seenP - p), `after ${kicks} kicks`).toBeLessThan(0.03);
    q -= 2 * (p - 0.25);
    p += 0.46 * q;
  }
  expect(problems).toEqual([]);
});

it('works by keyboard, and moves nothing by itself where motion is to be reduced', async () => {
  const { page, problems } = await open(SMALL, { reducedMotion: 'reduce' });
  await page.waitForSelector('#story math');
  await page.locator('#story-next').press('Enter');
  await shows(page, '#story', /Cells and states.*M = 5 and N = 63, so d = 12/s);

  await page.waitForSelector('#portrait .plot > svg');
  await page.locator('#portrait .plot').focus();
  for (const key of ['ArrowUp', 'ArrowUp', 'ArrowLeft']) await page.keyboard.press(key);
  await shows(page, '#portrait .values', /q−0.01\dp0.03\d/);
  await page.keyboard.press('Enter');
  const overlay = () =>
    page.locator('#portrait canvas').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const orbit = await overlay();
  await shows(page, '#stage', 'Done');
  expect([await page.isVisible('#portrait canvas'), orbit.length > 10_000, await overlay()]).toEqual([
    true,
    true,
    orbit,
  ]);

  const times = await page.evaluateHandle(() => {
    const [seen, node] = [[] as string[], document.getElementById('kicks-shown')!];
    new MutationObserver(() => seen.push(node.textContent!)).observe(node, { childList: true });
    return seen;
  });
  await page.getByRole('button', { name: 'A click launches a packet' }).press('Space');
  await page.locator('#portrait .plot').press('Enter');
  await shows(page, '#kicks-shown', '3,000 kicks');
  expect(await times.jsonValue()).toEqual(['0 kicks', '3,000 kicks']);
  await page.locator('#kicks').press('Home');
  await shows(page, '#kicks-shown', /^0 kicks/);
  expect(problems).toEqual([]);
});

it('restores a map of formulas from its URL, and shows markup in a formula as text', async () => {
  const [kinetic, potential, set] = ['p^2/2', 'K cos(2 pi q)/(4 pi^2) + sin(4 pi q)/50', 'K=9:10:4'];
  const { page, problems } = await open(SMALL);
  await page.selectOption('#settings-map', 'formula');
  for (const [key, text] of Object.entries({ kinetic, potential, set, N: '61', thetas: '2' }))
    await page.fill(`#settings-${key}`, text);
  await page.waitForURL(/\?kinetic=p.*set=K%3D9:10:4&M=1&N=61&thetas=2&/);

  await page.reload();
  expect(await page.inputValue('#settings-potential')).toBe(potential);
  const flags = ['--kinetic', kinetic, '--potential', potential, '--set', set];
  const { counts } = await floodspecJson([
    'spacings',
    ...flags,
    '-N',
    '61',
    '--thetas',
    '2',
    '--threads',
    '1',
  ]);
  expect(await finalCounts(page)).toEqual(counts);

  const markup = '<img src=x><b>p</b>';
  await page.goto(`${server.url}?${new URLSearchParams({ kinetic: markup, potential: '0' })}`);
  await shows(page, '#settings-kinetic-message', markup);
  expect([await page.inputValue('#settings-kinetic'), await page.textContent('#stage')]).toEqual([
    markup,
    'Stopped',
  ]);
  expect(await page.locator('main img, #settings b').count()).toBe(0);
  expect(problems).toEqual([]);
});

it('makes samples of levels, which get the verdict that they were made for', async () => {
  const { page, problems } = await open(SMALL);
  await press(page, 'Your levels');
  const verdicts = {
    Rectangle: /Best lawPoisson/,
    GOE: /Best lawWigner/,
    GUE: /Best lawGUE/,
    'Hidden symmetry': /Best law.{0,50}two superposed GOE/i,
    'Missing levels': /Best law.{0,50}GOE with (1\d|2\d)% of its levels missing/,
  };
  for (const [name, verdict] of Object.entries(verdicts)) {
    await page.getByRole('button', { name, exact: true }).click();
    await shows(page, '#file-summary', new RegExp(`${name.replace(' ', '-')}.txt\\s+Analysed`, 'i'));
    expect(await page.textContent('#findings')).toMatch(verdict);
  }
  expect(problems).toEqual([]);
});
