/** Writes the reference into docs/reference, or into the folder given. It needs the built package. */
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { apiReference } from './reference/api.js';
import { commandReference } from './reference/commands.js';
import { warningReference } from './reference/warnings.js';

const folder = process.argv[2] ?? 'docs/reference';
const [commands, api] = await Promise.all([commandReference(), apiReference()]);
const index = `# Reference

These pages are generated from the flags and the doc comments in the source. To change one, edit its source and run \`npm run reference\`. If you are new here, begin with [the tutorial](../tutorial.md).

## The command line

${commands.index}
[The list of warnings](warnings.md) explains the code that ends each warning.

## The library

Each page also describes the types that its functions take and return.

${api.index}`;

mkdirSync(folder, { recursive: true });
if (process.argv[2] === undefined) for (const name of readdirSync(folder)) rmSync(join(folder, name));
for (const [name, text] of [
  ['README.md', index],
  ...commands.pages,
  ['warnings.md', warningReference()],
  ...api.pages,
])
  writeFileSync(join(folder, name), text);
