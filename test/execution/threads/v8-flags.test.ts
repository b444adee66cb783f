import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { BIN, scratch } from '../../support/cli.js';

/** V8 derives this tag from its flags, whichever thread has set them. */
const WATCH = `const { cachedDataVersionTag } = require('node:v8');
  const before = cachedDataVersionTag();
  process.on('exit', () => process.stderr.write(cachedDataVersionTag() === before ? 'same' : 'changed'));`;

const LIBRARY = `import { buildPropagator, eigenphases, ensemble } from './dist/index-node.js';
  ensemble({ M: 5, N: 63 }).pipe(buildPropagator(), eigenphases()).subscribe();`;

it.each([
  ['the library', ['--input-type=module', '-e', LIBRARY]],
  ['the command', [BIN, 'spacings', '-M', '5', '-N', '63']],
])('FLOODSPEC_NO_V8_FLAGS keeps %s from setting any flag', (_, args) => {
  const watch = join(scratch(), 'watch.cjs');
  writeFileSync(watch, WATCH);
  const flagsWith = (value: string) =>
    String(
      spawnSync(process.execPath, ['-r', watch, ...args], {
        env: { ...process.env, FLOODSPEC_NO_V8_FLAGS: value },
      }).stderr,
    );
  expect(flagsWith('1')).toMatch(/same$/);
  expect(flagsWith('0')).toMatch(process.versions.node.startsWith('20.') ? /changed$/ : /same$/);
});
