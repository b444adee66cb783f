/** How long the page's controls take to answer in Chromium, from the input to the next paint. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Browser, Page } from 'playwright-core';
import { launchBrowser } from '../test/support/chromium.js';
import { COMMAND, table } from './measure.js';

/** The browser reports no event that was answered more quickly, and rounds the others to 8 ms. */
const QUICKEST = 16;
const ROUNDS = 3;
const MILLISECONDS_BETWEEN_INPUTS = 170;

interface Scene {
  readonly query: string;
  /** Resolves once the page is as busy as the scene needs. */
  readonly start: (page: Page) => Promise<unknown>;
  /** Whether it still was after the last input. */
  readonly isBusy: (page: Page) => Promise<boolean>;
}

const shows = (page: Page, selector: string, hasText: RegExp): Promise<void> =>
  page.locator(selector, { hasText }).waitFor();

const SCENES: Readonly<Record<string, Scene>> = {
  'A run': {
    query: '?M=21&s1=5:20:1000&thetas=15',
    start: (page) => shows(page, '#count', /^[1-9]/),
    isBusy: async (page) => (await page.textContent('#stage')) === 'Running',
  },
  'A run and a moving packet': {
    query: '?M=21&s1=5:20:1000&thetas=15',
    async start(page) {
      await page.getByRole('button', { name: 'A click launches a packet' }).click();
      await page.locator('#portrait .plot > svg').click();
      await shows(page, '#kicks-shown', /^\d\d+ kicks/);
    },
    isBusy: (page) => page.getByRole('button', { name: 'Hold the packet' }).isVisible(),
  },
};

/** None of these ends the run or the packet. */
const INPUTS: readonly ((page: Page, round: number) => Promise<void>)[] = [
  (page) => page.click('#theme'),
  (page) => page.click('#story-next'),
  async (page, round) => {
    await page.locator('#settings-bins').selectText();
    await page.keyboard.press(`${5 + round}`);
  },
  (page) => page.keyboard.press('Enter'),
  (page) => page.locator('#result .plot').press('ArrowRight'),
];

/** The milliseconds of each input, ascending. The slider comes last, since it starts another run. */
async function answerTimes(
  browser: Browser,
  url: string,
  { query, start, isBusy }: Scene,
): Promise<number[]> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(url + query);
  await start(page);
  const slow = await page.evaluateHandle((durationThreshold) => {
    const byInput: Record<number, number> = {};
    new PerformanceObserver((list) => {
      for (const { interactionId: id, duration } of list.getEntries() as PerformanceEventTiming[])
        if (id > 0) byInput[id] = Math.max(byInput[id] ?? 0, duration);
    }).observe({ type: 'event', durationThreshold } as PerformanceObserverInit);
    return byInput;
  }, QUICKEST);
  let inputs = 0;
  async function give(input: Promise<void>): Promise<void> {
    await input;
    inputs++;
    await page.waitForTimeout(MILLISECONDS_BETWEEN_INPUTS);
  }
  for (let round = 0; round < ROUNDS; round++) for (const input of INPUTS) await give(input(page, round));
  if (!(await isBusy(page))) throw new Error('The page fell idle before the last input');
  for (let round = 0; round < ROUNDS; round++) await give(page.locator('#slider').press('ArrowRight'));
  const times = Object.values(await slow.jsonValue());
  await page.close();
  return [...new Array<number>(inputs - times.length).fill(QUICKEST), ...times].sort((a, b) => a - b);
}

export async function page(): Promise<void> {
  const server = spawn(process.execPath, [COMMAND, 'serve', '--port', '0'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  try {
    const [[address], browser] = await Promise.all([once(server.stdout, 'data'), launchBrowser()]);
    const row = table("From an input to the page's next paint", 'During', 'Inputs', 'Median', 'Slowest');
    try {
      for (const [name, scene] of Object.entries(SCENES)) {
        const times = await answerTimes(browser, String(address).trim(), scene);
        row(name, `${times.length}`, `${times[times.length >> 1]} ms`, `${times.at(-1)} ms`);
      }
    } finally {
      await browser.close();
    }
  } finally {
    server.kill();
  }
}
