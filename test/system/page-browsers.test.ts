/** The page's main path on three solver threads, in Chromium and in Firefox. */
import { execFileSync } from 'node:child_process';
import { launch } from 'puppeteer-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { chromiumOptions } from '../support/chromium.js';
import { floodspecJson } from '../support/cli.js';
import { startServer } from '../support/server.js';

let server: Awaited<ReturnType<typeof startServer>>;
beforeAll(async () => void (server = await startServer()));
afterAll(() => server?.stop());

const BROWSERS = {
  Chromium: () => launch({ ...chromiumOptions(), args: [...chromiumOptions().args, '--no-sandbox'] }),
  Firefox: () =>
    launch({
      browser: 'firefox',
      executablePath: process.env.FIREFOX ?? execFileSync('which', ['firefox-esr']).toString().trim(),
      timeout: 200_000,
    }),
};

it.each(Object.entries(BROWSERS))(
  "%s ends at the command's result, and draws every figure",
  // Under remote control, a run in Firefox sometimes stalls as its solvers start. The cause is not known.
  { retry: 2 },
  async (_, start) => {
    const browser = await start();
    onTestFinished(() => browser.close());
    const [page, problems] = [await browser.newPage(), [] as unknown[]];
    page.setDefaultTimeout(90_000);
    page.on('pageerror', (error) => problems.push(error));
    await page.evaluateOnNewDocument(() =>
      Object.defineProperty(navigator, 'hardwareConcurrency', { value: 4 }),
    );
    await page.goto(`${server.url}?M=5&N=63&s1=5:20:6&thetas=4`);
    const textOf = (selector: string) => page.$eval(selector, ({ textContent }) => textContent);
    await page.waitForSelector('#run[data-stage=Done]');
    expect([await textOf('#time'), await textOf('#count')]).toEqual([
      expect.stringContaining('on 3 threads'),
      '24 of 24 spectra, 1,512\u00a0spacings',
    ]);
    const { laws } = await floodspecJson('spacings -M 5 -N 63 --s1 5:20:6 --thetas 4 --threads 1');
    for (const [name, { ks }] of Object.entries<{ ks: number }>(laws))
      expect(await textOf(`[data-law=${name}] data`)).toBe(ks.toFixed(4));
    for (const card of ['result', 'drifts', 'husimi', 'portrait', 'trend', 'state', 'staircase'])
      await page.waitForSelector(`#${card} .plot > svg`);
    expect(problems).toEqual([]);
  },
);
