/** Every TypeScript block of the manual is a program that compiles against the built package and runs. */
import { execFile } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { floodspec, scratch } from '../support/cli.js';

const run = promisify(execFile);
const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(page, 'utf8');
const programs = pages.flatMap((page) =>
  [...textOf(page).matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], i) => ({
    name: `${page.replaceAll(/\W/g, '-')}-${i + 1}`,
    code,
  })),
);

const folder = mkdtempSync(join(tmpdir(), 'floodspec-docs-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

beforeAll(async () => {
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules/floodspec'));
  for (const name of ['rxjs', 'fp-ts', 'fast-check', '@types'])
    symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name));
  for (const { name, code } of programs) writeFileSync(join(folder, `${name}.mts`), code);
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    target: 'es2023',
    types: ['node'],
    skipLibCheck: true,
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  await run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', folder]).catch(({ stdout }) => {
    throw new Error(stdout);
  });
});

it.each(programs)('$name runs', async ({ name }) => {
  await expect(
    run(process.execPath, [join(folder, `${name}.mjs`)], { cwd: scratch() }),
  ).resolves.toBeDefined();
});

it.each(pages)('the links of %s lead to files', (page) => {
  const targets = [...textOf(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) =>
    join(dirname(page), target),
  );
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});

it('the manual mentions every flag', async () => {
  const manual = pages.map(textOf).join('\n');
  const commands = [
    ...(await floodspec('--help')).stdout.split('Commands:')[1].matchAll(/^ {2}(\w+) \[options/gm),
  ];
  const helps = await Promise.all(commands.map(([, name]) => floodspec([name, '--help'])));
  const flags = new Set(helps.flatMap(({ stdout }) => stdout.match(/(?<=^ {2})--[\w-]+/gm) ?? []));
  expect(flags).toContain('--thetas');
  expect([...flags].filter((flag) => !new RegExp(`${flag}(?![\\w-])`).test(manual))).toEqual([]);
});
