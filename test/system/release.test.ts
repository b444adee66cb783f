/** A program written against a release keeps working: its imports, its flags and the JSON that it reads. */
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { floodspec, floodspecJson, scratch } from '../support/cli.js';
import { CHECKS } from '../support/example-checks.js';
import { fieldsOf, flagsIn } from '../support/interface.js';
import { compile, runProgram, userProject } from '../support/user-project.js';

describe.each(['406b9bc', '3b0f7a3'])('release %s', (release) => {
  const root = `test/fixtures/release-${release}`;
  const program = (path) => ({ name: basename(path, '.ts'), code: readFileSync(join(root, path), 'utf8') });
  const programsIn = (part) => readdirSync(join(root, part)).map((name) => program(join(part, name)));
  const { flags, json } = JSON.parse(readFileSync(join(root, 'command-line.json'), 'utf8'));

  const folder = userProject();
  const examples = programsIn('examples');
  beforeAll(() => compile(folder, [program('exports.ts'), ...examples, ...programsIn('manual')]));

  it('has all its exports', () => expect(runProgram(folder, 'exports')).resolves.toBeDefined());

  it.each(examples)('runs its example $name', async ({ name }) => {
    const { stdout, stderr } = await runProgram(folder, name);
    expect(stderr).toBe('');
    CHECKS[`${name}.ts`](stdout);
  });

  it.each(Object.keys(flags))('has all the flags of %s', async (command) =>
    expect(flagsIn((await floodspec([command, '--help'])).stdout)).toEqual(
      expect.arrayContaining(flags[command].split(' ')),
    ),
  );

  it('has all its JSON fields, with their types', async () => {
    const cwd = scratch();
    writeFileSync(join(cwd, 'levels.txt'), (await floodspec('eigenphases -M 34 -N 429')).stdout);
    for (const [args, released] of Object.entries<string[]>(json)) {
      const { stdout, stderr, status } = await floodspec(`${args} --json`, { cwd });
      expect(status, stderr).toBe(0);
      const present = new Set(fieldsOf(JSON.parse(stdout)));
      expect(
        released.filter((field) => !present.has(field)),
        args,
      ).toEqual([]);
    }
  });
});

it('resumes the folder of a sweep that release 3b0f7a3 wrote, and solves nothing', async () => {
  const out = join(scratch(), 'sweep');
  cpSync('test/fixtures/sweep-v1', out, { recursive: true });
  const args = 'sweep --map standard --over K=5,10 -N 21 --thetas 3';
  const [stored, fresh] = await Promise.all([floodspecJson(`${args} --out ${out}`), floodspecJson(args)]);
  expect(stored.store).toEqual({ size: 6, read: 6 });
  expect(stored.rows.map((row) => row.histogram)).toEqual(fresh.rows.map((row) => row.histogram));
});
