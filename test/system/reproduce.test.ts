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
  const named = (words) => statements.find(({ claim }) => claim.includes(words));
  expect(
    ['as printed', 'printed grid', "band's width", '0.58', 'outermost'].map((words) => named(words).verdict),
  ).toEqual(['misprint', 'misprint', 'misprint', 'holds', 'left open']);
  expect(named('as printed').misprint).toEqual({
    printed: expect.stringContaining('X(s/2v_m)'),
    corrected: expect.stringContaining('X(s/2ṽ_m)'),
  });
  expect(named('outermost').computed).toMatch(/at h = 1\/12\.618 and .* at h = 1\/13;/);
  expect(named('Regular eigenstates disappear').computed.match(/±/g)).toHaveLength(3);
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
  expect([...page.querySelectorAll('h2')].map((h2) => h2.textContent).slice(0, 3)).toEqual([
    'Figures',
    'Statements',
    'Misprints',
  ]);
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

it('reproduce --beyond --quick makes four figures with their numbers, and computes nothing twice', async () => {
  const out = scratch();
  const command = ['reproduce', '--beyond', '--quick', '--json', '--out', out];
  const read = (name) => readFileSync(join(out, name), 'utf8');
  const first = await floodspec(command);
  expect(first.status).toBe(0);
  const { files, localization, generic, filling, drifts } = JSON.parse(first.stdout);
  expect(readdirSync(out).sort()).toEqual([...files, 'runs'].sort());
  for (const ending of ['svg', 'png', 'csv'])
    expect(files).toEqual(
      expect.arrayContaining(
        ['localization', 'generic', 'filling', 'drifts'].map((name) => `${name}.${ending}`),
      ),
    );
  expect(parse(read('localization.csv'), { columns: true, cast: true })).toEqual(localization);

  // The expected values come from independent runs.
  const chain = (M) => localization.find((row) => row.d === 6 && row.M === M);
  expect(Math.abs(chain(21).meanRatio - 0.515)).toBeLessThan(3 * chain(21).meanRatioError);
  expect(chain(987)).toMatchObject({ N: 6532, gamma0M: expect.closeTo(6.7, 1), surviving: 0 });
  expect(chain(987).meanRatio + 5 * chain(987).meanRatioError).toBeLessThan(0.5307);
  const rates = parse(read('generic-rates.csv'), { columns: true, cast: true });
  [1.3e-4, 4.2e-4, 8.3e-4].forEach((rate, m) => expect(rates[m].rate / rate).toBeCloseTo(1, 1));
  expect(generic[0].varianceWigner).toBeCloseTo(4 / Math.PI - 1, 10);
  for (const { ksWigner, ksFlooding } of generic) expect(ksFlooding).toBeLessThan(ksWigner);
  for (const { rateRatio } of filling.filter(({ torus }) => torus < 3))
    expect(Math.abs(rateRatio - 1)).toBeLessThan(0.3);
  [0.04, 0.38, 0.65, 1.19].forEach((weight, m) => expect(filling[m].weightAtTheta0).toBeCloseTo(weight, 1));

  expect(drifts[2]).toMatchObject({ M: 21, surviving: 2, above09: expect.closeTo(1.6, 0) });

  const report = read('beyond.html');
  const page = new DOMParser().parseFromString(report, 'text/html');
  expect(page.querySelectorAll('figure > svg')).toHaveLength(4);
  expect(page.querySelector('.notice').textContent).toContain('quick run');
  expect(report).not.toMatch(/NaN|undefined/);

  const again = await floodspec(command);
  const steps = again.stderr.split('\n').filter((line) => /^(Spectra|Packets)/.test(line));
  expect(steps).toHaveLength(localization.length + generic.length + 2 * 4);
  for (const line of steps) expect(line).toMatch(/( 0 to solve|: stored)$/);
  expect(read('beyond.html')).toBe(report);
});
