/** The manual's programs compile against the built package and run, and its links, flags and reference are current. */
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, it } from 'vitest';
import { recipesFor } from '../../src/web/state/recipes.js';
import { settingsAt } from '../support/page-settings.js';
import { floodspecJson, scratch } from '../support/cli.js';
import { blocksOf, linesNotIn, pagesIn, textOf } from '../support/manual.js';
import { compile, runProgram, userProject } from '../support/user-project.js';

const pages = ['README.md', ...pagesIn('docs')];
const codeIn = (page, wanted) =>
  blocksOf(page).flatMap(({ language, code }) => (language === wanted ? code : []));
const programs = pages.flatMap((page) =>
  codeIn(page, 'ts').map((code, i) => ({ name: `${page.replaceAll(/\W/g, '-')}-${i + 1}`, code })),
);

const recipes = ['M=5&N=63', 'map=standard&N=50&stat=ratios'].map((query, i) => ({
  name: `recipe-${i}`,
  code: recipesFor(settingsAt(query)).program,
}));

describe('the programs', () => {
  const folder = userProject();
  beforeAll(() =>
    compile(folder, [...programs, { name: 'readme', code: codeIn('README.md', 'js')[0] }, ...recipes]),
  );

  it.each(programs)('$name runs', async ({ name }) => {
    await expect(runProgram(folder, name)).resolves.toBeDefined();
  });

  it("the README's example prints what the README shows", async () => {
    const { stdout } = await runProgram(folder, 'readme');
    expect(linesNotIn(stdout, codeIn('README.md', 'text')[0]), stdout).toEqual([]);
  });

  it('the module of docs/maps.md is a map', async () => {
    const module = join(folder, 'map.mjs');
    writeFileSync(module, codeIn('docs/maps.md', 'js')[0]);
    const { map } = await floodspecJson(['eigenphases', '--map', module, '-N', '20', '--set', 'K=7']);
    expect(map).toMatchObject({ name: 'two harmonics', parameters: { K: 7 } });
  });
});

/** As GitHub names them: a repeated heading gets a number. */
function anchorsOf(page) {
  const prose = textOf(page).replaceAll(/^```.*?^```/gms, '');
  const slugs = [...prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
  const numbered = slugs.map((slug, i) => {
    const before = slugs.slice(0, i).filter((other) => other === slug).length;
    return before === 0 ? slug : `${slug}-${before}`;
  });
  return [...numbered, ...[...prose.matchAll(/<a id="(.*?)"/g)].map(([, id]) => id)];
}

it.each([...pages, 'docs/reference/README.md'])('the links of %s lead to files and headings', (page) => {
  const links = [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)];
  const broken = links.filter(([, path, anchor]) => {
    const file = path === '' ? page : join(dirname(page), path);
    return !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

it('the README leads to every page', () => {
  expect(pagesIn('docs').filter((page) => !textOf('README.md').includes(`](${page})`))).toEqual([]);
});

it.each(pages)('the commands in %s have the flags that they are given', (page) => {
  const sections = textOf('docs/reference/commands.md').split(/^## /m);
  const lines = textOf(page)
    .replaceAll('\\\n', '')
    .matchAll(/(?:^|`|\| |npx )floodspec ([a-z]+) ([^`#|\n]*)/gm);
  const unknown = [...lines].flatMap(([, name, rest]) => {
    const section = sections.find((text) => text.startsWith(`${name}\n`)) ?? '';
    return (rest.match(/--[\w-]+/g) ?? []).filter((flag) => !new RegExp(`\\| \`${flag}[ \`]`).test(section));
  });
  expect(unknown).toEqual([]);
});

it('the reference is what `npm run reference` makes', async () => {
  const fresh = scratch();
  await promisify(execFile)(process.execPath, ['scripts/reference.js', fresh]);
  const names = readdirSync(fresh);
  expect(readdirSync('docs/reference')).toEqual(names);
  const outdated = names.filter((name) => textOf(join(fresh, name)) !== textOf(join('docs/reference', name)));
  expect(outdated, 'Run `npm run reference`').toEqual([]);
  expect(textOf(join(fresh, 'commands.md'))).toContain('| `--thetas <n>` |');
  expect(textOf(join(fresh, 'the-stream.md'))).toContain('### eigenphases()');
});
