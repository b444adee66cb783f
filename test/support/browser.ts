import type { Browser, BrowserContextOptions } from 'playwright-core';
import { onTestFinished } from 'vitest';

export { launchBrowser } from './chromium.js';

/** Opens a page, which closes with the test. `problems` collects console errors and requests to other hosts. */
export async function visit(browser: Browser, url: string, options: BrowserContextOptions = {}) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 1000 }, ...options });
  onTestFinished(() => context.close());
  // This only ends a hung test.
  context.setDefaultTimeout(200_000);
  const page = await context.newPage();
  const problems: string[] = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type())) problems.push(message.text());
  });
  context.on('request', (request) => {
    const isOwn = request.url().startsWith(new URL(url).origin) || /^(data|blob):/.test(request.url());
    if (!isOwn || request.method() !== 'GET') problems.push(`${request.method()} ${request.url()}`);
  });
  await page.goto(url);
  return { page, problems };
}
