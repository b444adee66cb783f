/** Installs and builds whatever is missing or out of date, so that one command works on a fresh clone. */
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** @param {string} path @returns {number} when the file last changed, or 0 if it is missing */
const changed = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);

/** @param {string} folder @returns {number} when anything in the folder last changed */
const newest = (folder) =>
  Math.max(...readdirSync(folder, { recursive: true }).map((name) => changed(join(folder, String(name)))));

/** @param {string} command @returns {void} */
const run = (command) => void execSync(command, { stdio: ['ignore', 2, 2] });

if (changed('node_modules/.package-lock.json') < changed('package-lock.json')) {
  run('npm ci --include=dev --ignore-scripts');
}
if (changed('dist/bin/floodspec.js') < Math.max(newest('src'), newest('scripts'))) {
  run('node scripts/build.js');
}
