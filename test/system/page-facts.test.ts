/** What the built page says of a system agrees with the command, and can be read. */
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { launchBrowser, visit } from '../support/browser.js';
import { floodspecJson } from '../support/cli.js';
import { download, finalCounts, press, shows } from '../support/page.js';
import { startServer } from '../support/server.js';

let browser: Browser;
let server: Awaited<ReturnType<typeof startServer>>;
beforeAll(async () => void ([browser, server] = await Promise.all([launchBrowser(), startServer()])));
afterAll(() => Promise.all([browser?.close(), server?.stop()]));

const open = (query: string) => visit(browser, server.url + query, { reducedMotion: 'reduce' });

it("reads a preset and a size as the command does, and draws Wigner's dotted curve last", async () => {
  const { page, problems } = await open('?preset=fig3a&N=20&s1=10');
  const { counts } = await floodspecJson('spacings --preset fig3a -N 20 --s1 10');
  expect(await finalCounts(page)).toEqual(counts);
  const curves = page.locator('#result .plot svg svg').first().locator('g[aria-label=line]');
  const dashes = () =>
    curves.evaluateAll((all) => all.map((curve) => curve.getAttribute('stroke-dasharray')));
  await expect.poll(async () => (await dashes()).length, { timeout: 60_000 }).toBe(6);
  expect((await dashes()).at(-1)).toBe('1.6 2.6');
  expect(problems).toEqual([]);
  await page.close();
});

it('launches a packet in an island that fills its cell', async () => {
  const { page, problems } = await open(
    `?${new URLSearchParams({ kinetic: 'p^2/2', potential: 'q^2/2', M: '1', N: '100' })}`,
  );
  await shows(page, '#stage', 'Done');
  await press(page, 'A click launches a packet');
  await page.locator('#portrait .plot').press('Enter');
  // Its ellipses pack as circles do, and hold 100 π/√12 = 90.7 tori.
  await shows(page, '#portrait [aria-label=legend]', /^m = 0.*m = 90$/);
  expect(problems).toEqual([]);
  await page.close();
});

it('waits for Start before a long run, with no blank card', async () => {
  const { page, problems } = await open('?map=standard&N=100000');
  await page.getByRole('button', { name: 'Start', exact: true }).waitFor();
  await shows(page, '#stage', 'Ready');
  const captions = page.locator('#map-pane figure:visible figcaption');
  await expect
    .poll(async () => (await captions.allTextContents()).map((text) => text.length > 10), { timeout: 60_000 })
    .toEqual([true, true, true, true, true]);
  expect(problems).toEqual([]);
  await page.close();
});

it('writes a long length with a power of ten', async () => {
  const { page, problems } = await open('?M=1&d=48&s1=10&thetas=1');
  await shows(page, 'dl', /Localization length\s*≈ \d\.?\d? × 10¹⁴ cells/);
  expect(problems).toEqual([]);
  await page.close();
});

it("draws an island's edge without spikes", async () => {
  const { page, problems } = await open('?map=standard&kick=2.5&N=3&thetas=1');
  await shows(page, '#portrait [aria-label=legend]', 'edge of the island');
  const rows = `${(await download(page, '#portrait', 'CSV')).content}`.split('\n');
  const radii = rows
    .filter((row) => row.includes('edge'))
    .slice(0, 64)
    .map((row) => row.split(',').slice(2).map(Number))
    .map(([q, p]) => Math.hypot(Math.abs(q) - 0.5, p));
  // One ray of this island runs on through a small one, to twice the length of its neighbours.
  const overNeighbours = radii.map((radius, i) => radius / Math.max(radii.at(i - 1), radii[(i + 1) % 64]));
  expect([radii.length, Math.max(...overNeighbours) < 1.1, problems]).toEqual([64, true, []]);
  await page.close();
});
