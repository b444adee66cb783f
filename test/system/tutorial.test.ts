/**
 * The tutorial, followed in order in one shell, from a folder that holds nothing but a clone. A `js` block is saved
 * under the name in its first line, an `sh` block is run, and a `text` block must be among what that printed.
 */
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { blocksOf, linesNotIn, textOf } from '../support/manual.js';

const PAGE = 'docs/tutorial.md';
const END = '--- end of block ---';
const root = mkdtempSync(join(tmpdir(), 'floodspec-tutorial-'));
const blocks = blocksOf(PAGE).map((block, index) => ({ ...block, index, head: block.code.split('\n')[0] }));
let printed: string[];

/** Packing a real clone builds it again, which install.test.ts covers. This one is built already. */
function cloneInto(folder: string) {
  const { scripts, ...manifest } = JSON.parse(textOf('package.json'));
  for (const name of manifest.files) cpSync(name, join(folder, name), { recursive: true });
  writeFileSync(
    join(folder, 'package.json'),
    JSON.stringify({ ...manifest, scripts: { ...scripts, prepare: '' } }),
  );
}

function stepOf({ language, code, head }) {
  if (language === 'js') return `cat > ${head.replace('// ', '')} <<'END_OF_FILE'\n${code}END_OF_FILE`;
  return language === 'sh' ? code : '';
}

beforeAll(() => {
  cloneInto(join(root, 'floodspec'));
  // Without what npm sets for this project, which would point an install back at it.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/i.test(name),
    ),
  );
  const PATH = env
    .PATH!.split(':')
    .filter((folder) => !folder.endsWith('node_modules/.bin'))
    .join(':');
  const script = ['exec 2>&1', ...blocks.flatMap((block) => [stepOf(block), `echo '${END}'`])].join('\n');
  const { status, stdout } = spawnSync('bash', ['-e', '-o', 'pipefail', '-c', script], {
    cwd: root,
    env: { ...env, PATH, npm_config_prefer_offline: 'true', npm_config_audit: 'false' },
    encoding: 'utf8',
  });
  printed = stdout.split(END);
  if (status !== 0) throw new Error(`${blocks[printed.length - 1].head} failed:\n${printed.at(-1)}`);
}, 900_000);
afterAll(() => rmSync(root, { recursive: true, force: true }));

it('has no block that is not followed', () => {
  expect(new Set(blocks.map(({ language }) => language))).toEqual(new Set(['sh', 'js', 'text']));
});

it.each(blocks.filter(({ language }) => language === 'text'))('prints $head', ({ code, index }) => {
  expect(linesNotIn(printed[index - 1], code), printed[index - 1]).toEqual([]);
});

it('gives no warning that it does not show', () => {
  const unshown = blocks.filter(
    ({ index }) => /^warning:/m.test(printed[index]) && !/^warning:/m.test(blocks[index + 1]?.code ?? ''),
  );
  expect(unshown.map(({ index }) => printed[index])).toEqual([]);
});

it('makes each picture that it shows', () => {
  const pictures = [...textOf(PAGE).matchAll(/\(images\/tutorial\/(.+?)\)/g)].map(([, name]) => name);
  expect(pictures).not.toEqual([]);
  expect(pictures.filter((name) => !existsSync(join(root, 'tutorial', name)))).toEqual([]);
});
