/** The licences of the packages that a bundle carries. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** @param {string[]} modules the bundled files @returns {string} each licence, after the packages under it */
export function licences(modules) {
  const folders = modules.map((path) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0]);
  const packagesByText = new Map();
  for (const folder of new Set(folders.filter((found) => found !== undefined).sort())) {
    const files = readdirSync(folder).filter((name) => /^(licen[cs]e|notice)/i.test(name));
    const text = files.map((name) => readFileSync(join(folder, name), 'utf8')).join('\n');
    const { name } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), name]);
  }
  return [...packagesByText]
    .map(([text, names]) => `${names.join('\n')}\n\n${text}`)
    .join(`\n${'='.repeat(80)}\n`);
}
