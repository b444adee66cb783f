import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lastValueFrom } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { histogram, unfold } from '../../src/index.js';
import { levelsFromFile } from '../../src/node.js';
import { floodspec, floodspecJson, scratch } from '../support/cli.js';
import { lines } from '../support/level-files.js';
import { unitLevels } from '../support/unit-levels.js';

const levels = await unitLevels('cue', 1000);
const text = lines(String, levels);

function saved(content: string, name = 'levels.txt') {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}

describe('floodspec analyze', () => {
  it('prints a summary of standard input', async () => {
    const { status, stdout, stderr } = await floodspec('analyze', { input: text });
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(
      /^Levels +1000, from 0.7 to .*\n⟨r⟩ +0\.[56].*\nUnfolding +auto: .*\nBest law +GUE/,
    );
  });

  it('prints JSON, with the notes and the warnings', async () => {
    const result = await floodspecJson([
      'analyze',
      saved('n;E\n1;0\n2;1\n3;1\n4;1,5\n5;3,5\nend\n'),
      '--unfold',
      'uniform',
    ]);
    expect(result).toMatchObject({ levels: 5, unfolding: { rule: 'uniform' } });
    expect(result.meanRatio).toBeCloseTo(0.25 / 3, 9);
    expect(result.notes).toContain('Commas are read as decimal marks.');
    expect(result.warnings.join('\n')).toMatch(/^Footer: [^]*^Too few levels: [^]*^Repeated levels: /m);
  });

  it('pools several files, takes --group twice, and gives a row for each spectrum', async () => {
    const rows = (from: number) =>
      lines((x, n) => `${x},${n % 2},${'+-'[(n >> 1) % 2]}`, levels.slice(from, from + 100));
    const paths = [0, 100].map((from) => saved(`E,J,parity\n${rows(from)}`));
    const result = await floodspecJson([
      'analyze',
      ...paths,
      ...'--group J --group parity --where J=1 --each'.split(' '),
    ]);
    expect(result.each.map(({ name, levels: count }) => [name, count])).toEqual(
      paths.flatMap((path) => ['+', '-'].map((parity) => [`${path} J=1, parity=${parity}`, 25])),
    );
  });

  it('solves a matrix, and reports its certificate', async () => {
    const result = await floodspecJson([
      'analyze',
      saved('0 1 0\n1 0 1\n0 1 0'),
      '--matrix',
      '--threads',
      '1',
    ]);
    expect(result).toMatchObject({
      range: [expect.closeTo(-Math.SQRT2, 12), expect.closeTo(Math.SQRT2, 12)],
      matrices: [{ matrix: 'hermitian', certificate: { passed: true } }],
    });
  });

  it("writes a report in which the file's words stay text", async () => {
    const path = saved(`<script>alert(1)</script>\n${text}`, '<b>&.txt');
    const out = join(scratch(), 'report.html');
    expect((await floodspec(['analyze', path, '--out', out])).status).toBe(0);
    const html = readFileSync(out, 'utf8');
    expect(html.match(/<figure><svg/g)).toHaveLength(5);
    expect(html).toContain('Level statistics of &lt;b&gt;&amp;.txt');
    expect(html).not.toMatch(/<script|NaN/);
  });

  it.each([
    ['', '1\n2.5\nNaN\n4', 'line 3 holds "NaN"'],
    ['', 'a,b\n1.5,2.5\n2.5,3.75\n4.5,8.5', '--column is needed'],
    ['--column 3', '1 2\n2 5\n3 9', '--column "3" is not in the file'],
    ['--period 2E', text, '--period has the unknown name "E"'],
    ['--period 1-pi', text, '--period must be a number above 0'],
    ['--degree 3 --window 4', text, '--window belongs to the unfolding local'],
    ['--out levels.txt', text, '--out must end in .html'],
    ['no-such-file', '', 'the file cannot be read'],
    ['src', '', 'is a folder'],
  ])('refuses case %# with status 2', async (flags, input, message) => {
    const { status, stdout, stderr } = await floodspec(`analyze ${flags}`.trim(), { input });
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(message);
  });

  it('refuses a file past the limit by its size', async () => {
    const path = saved('');
    truncateSync(path, 3e9);
    expect(await floodspec(['analyze', path])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('past the limit'),
    });
  });
});

describe("floodspec's own outputs", () => {
  it('of eigenphases give the histogram of the same spectrum', async () => {
    const system = '-M 21 -N 265 --theta 0.3';
    const [plain, json] = await Promise.all(
      ['', ' --json'].map((flag) => floodspec(`eigenphases ${system}${flag}`)),
    );
    const phases = plain.stdout.trim().split('\n').map(Number);
    const counts = new Array(40).fill(0);
    phases.forEach((phase, n) => {
      const bin = Math.floor((((phases[n + 1] ?? phases[0] + 2 * Math.PI) - phase) * 2650) / (2 * Math.PI));
      if (bin < 40) counts[bin]++;
    });
    for (const [flags, { stdout: input }] of [
      ['--period 2pi --json', plain],
      ['--json', json],
    ] as const)
      expect(JSON.parse((await floodspec(`analyze ${flags}`, { input })).stdout).histogram.counts).toEqual(
        counts,
      );
    expect((await floodspec('analyze', { input: plain.stdout })).stderr).toContain(
      'Give --period 2pi if they are phases',
    );
  });

  it('of export give the histogram of the run, or are refused as no levels', async () => {
    const folder = scratch();
    const run = await floodspecJson([
      'spacings',
      ...'-M 5 -N 63 --s1 5:20:3 --thetas 4 --out'.split(' '),
      join(folder, 'run'),
    ]);
    const exported = async (what: string, format: string) => {
      const file = join(folder, `${what}.${format}`);
      await floodspec([
        'export',
        join(folder, 'run'),
        '--out',
        file,
        ...(what === 'all' ? [] : ['--what', what]),
      ]);
      return floodspec(['analyze', file, '--json']);
    };
    for (const [what, format] of [
      ['all', 'npz'],
      ['all', 'json'],
      ['eigenphases', 'csv'],
      ['eigenphases', 'npy'],
      ['spacings', 'csv'],
      ['spacings', 'npy'],
    ])
      expect(JSON.parse((await exported(what, format)).stdout)).toMatchObject({
        spectra: 12,
        levels: 756,
        histogram: { counts: run.counts },
      });
    expect((await exported('histogram', 'csv')).stderr).toContain('holds a histogram, not levels');
    expect((await exported('parameters', 'npy')).stderr).toContain('holds the parameters of a run');
  });
});

describe('levelsFromFile', () => {
  it('is a source of the stream, and passes its warnings on', async () => {
    const warnings: string[] = [];
    const source = levelsFromFile(saved(`${text}${text}end`), {
      split: 'restarts',
      onWarning: (warning) => warnings.push(warning),
    });
    expect(await lastValueFrom(source.pipe(unfold(), histogram()))).toMatchObject({
      spectra: 2,
      total: 1998,
    });
    expect(warnings).toEqual([expect.stringContaining('Footer: left out line 2001')]);
  });

  it('fails with an InputError', () =>
    expect(lastValueFrom(levelsFromFile('no-such-file'))).rejects.toMatchObject({ _tag: 'InputError' }));
});
