/** Installs and builds whatever is missing or out of date, so that one command works on a fresh clone. */
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkNode } from './check-node.js';

/** npm picks the native packages that suit the Node that runs it, so the installation records which that was. */
const STAMP = 'node_modules/.installed-for';
const THIS_NODE = `${process.version} ${process.platform} ${process.arch}`;
const TO_STANDARD_ERROR = { stdio: ['ignore', 2, 2] };

/** @param {string} path @returns {number} when the file last changed, or 0 if it is missing */
const changed = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);

/** @param {string} folder @returns {number} when anything in the folder last changed */
const newest = (folder) =>
  Math.max(...readdirSync(folder, { recursive: true }).map((name) => changed(join(folder, String(name)))));

/** @returns {boolean} whether the packages suit this Node. Without a record, the bundler is put to the test. */
const suitsThisNode = () =>
  existsSync(STAMP)
    ? readFileSync(STAMP, 'utf8') === THIS_NODE
    : spawnSync(process.execPath, ['--input-type=module', '--eval', "import 'rolldown'"]).status === 0;

checkNode();
try {
  if (changed('node_modules/.package-lock.json') < changed('package-lock.json') || !suitsThisNode()) {
    // Through a shell, since npm is a batch file on Windows.
    execSync('npm ci --include=dev --ignore-scripts', TO_STANDARD_ERROR);
  }
  if (!existsSync(STAMP)) writeFileSync(STAMP, THIS_NODE);
  if (changed('dist/bin/floodspec.js') < Math.max(newest('src'), newest('scripts'))) {
    execFileSync(process.execPath, ['scripts/build.js'], TO_STANDARD_ERROR);
  }
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exit(1);
}
