/** What a visitor does in the page. */
import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { columnsOf } from './recipes.js';

export const shows = (page: Page, selector: string, hasText: string | RegExp) =>
  page.locator(selector, { hasText }).waitFor();
export const press = (page: Page, name: string) => page.getByRole('button', { name }).click();

export async function download(page: Page, card: string, kind: string) {
  const saving = page.waitForEvent('download');
  await page.locator(card).getByText(kind, { exact: true }).first().click();
  const file = await saving;
  return { name: file.suggestedFilename(), content: readFileSync(await file.path()) };
}

export async function finalCounts(page: Page, table = 'CSV') {
  await shows(page, '#stage', 'Done');
  return columnsOf(`${(await download(page, '#result', table)).content}`).count;
}
