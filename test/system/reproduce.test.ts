import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { DOMParser } from 'linkedom';
import { expect, it, vi } from 'vitest';
import { floodspec, scratch, start } from '../support/cli.js';

it('reproduce --quick resumes after a kill, and makes the figures, their numbers and the report', async () => {
  const out = scratch();
  const command = ['reproduce', '--quick', '--json', '--out', out];
  const read = (name) => readFileSync(join(out, name), 'utf8');
  const killed = start(command);
  await vi.waitUntil(() => killed.output.stderr.includes('Husimi function at M = 21'), { timeout: 280_000 });
  killed.child.kill('SIGKILL');
  await killed.ended;

  const resumed = await floodspec(command);
  expect(resumed.status).toBe(0);
  expect(resumed.stderr.match(/ 0 to solve/g)).toHaveLength(6);
  expect(resumed.stderr).toContain('Husimi function at M = 1, N = 13: stored');
  const { files, statements } = JSON.parse(resumed.stdout);
  expect(readdirSync(out).sort()).toEqual([...files, 'runs']);
  for (const ending of ['svg', 'png', 'csv'])
    expect(files).toEqual(expect.arrayContaining([1, 2, 3, 4, 5].map((n) => `figure${n}.${ending}`)));

  const verdict = (words) => statements.find(({ claim }) => claim.includes(words)).holds;
  expect(
    ['A_r ≈ 0.32', "leave the island's centre empty", 'as printed', 'flood the whole island'].map(verdict),
  ).toEqual([true, true, false, null]);
  const rows = parse(read('figure3.csv'), { columns: true, cast: true });
  expect(rows).toHaveLength(3 * 40);
  expect(rows[0]).toMatchObject({
    panel: 'a',
    total: 26_000,
    wigner: expect.closeTo(-Math.expm1(-Math.PI / 400) / 0.1, 12),
  });

  const page = new DOMParser().parseFromString(read('report.html'), 'text/html');
  expect(page.querySelectorAll('figure > svg')).toHaveLength(5);
  expect(page.querySelectorAll('td.good, td.bad, td.open')).toHaveLength(statements.length);
  expect(page.querySelector('.notice').textContent).toContain('quick run');
  expect(read('report.html')).not.toMatch(/(src|href)="(?!data:)/);

  const report = read('report.html');
  const stored = join(
    'runs',
    readdirSync(join(out, 'runs')).find((name) => name.startsWith('husimi-M1-'))!,
  );
  writeFileSync(join(out, stored), read(stored).replace('"regular":', '"regular":1'));
  const mended = await floodspec(command);
  expect(JSON.parse(mended.stdout).warnings).toEqual([expect.stringContaining('is damaged')]);
  expect(read('report.html')).toBe(report);
});
