/** Every TypeScript block of the manual is a program that compiles against the built package and runs. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { floodspec } from '../support/cli.js';
import { compile, runProgram, userProject } from '../support/user-project.js';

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

const folder = userProject();
beforeAll(() => compile(folder, programs));

it.each(programs)('$name runs', async ({ name }) => {
  await expect(runProgram(folder, name)).resolves.toBeDefined();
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
