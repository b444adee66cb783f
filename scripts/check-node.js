/** Says which Node the build needs, before a tool fails obscurely. An old Node must be able to load this file. */
import { readFileSync } from 'node:fs';

/** @param {string} range such as '^20.19.0' or '>=22.12.0' @returns {boolean} whether this Node is in it */
function isIn(range) {
  const [major, minor] = process.versions.node.split('.').map(Number);
  const [leastMajor, leastMinor] = range.match(/\d+/g).map(Number);
  return major === leastMajor ? minor >= leastMinor : range.startsWith('>=') && major > leastMajor;
}

/** @returns {void} It ends the process unless this Node is one of the `engines` of package.json. */
export function checkNode() {
  const { engines } = JSON.parse(readFileSync('package.json', 'utf8'));
  const ranges = engines.node.split(' || ');
  if (ranges.some(isIn)) return;
  const wanted = ranges.map((range) =>
    range.replace(/^\^((\d+)\.\d+).*/, '$2 from $1 on').replace(/^>=(\d+\.\d+).*/, '$1 or later'),
  );
  console.error(
    `error: floodspec needs Node ${wanted.join(', or ')}, and this is Node ${process.versions.node}. ` +
      'Install a newer Node, and repeat the command.',
  );
  process.exit(1);
}
