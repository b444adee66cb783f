/** The pages of the manual, and what stands in them. */
import { readdirSync, readFileSync } from 'node:fs';

export const pagesIn = (folder: string) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${folder}/${name}`);

export const textOf = (page: string) => readFileSync(page, 'utf8');

export const blocksOf = (page: string) =>
  [...textOf(page).matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, language, code]) => ({ language, code }));

/** The lines that a page shows and a command did not print. A line may be cut short with '…'. */
export function linesNotIn(printed: string, shown: string) {
  const linesOf = (text: string) => text.split('\n').map((line) => line.replaceAll(/\s+/g, ' ').trim());
  const lines = linesOf(printed);
  const matches = (wanted: string) => (line: string) =>
    wanted.endsWith('…') ? line.startsWith(wanted.slice(0, -1).trim()) : line === wanted;
  return linesOf(shown).filter((wanted) => wanted !== '' && !lines.some(matches(wanted)));
}
