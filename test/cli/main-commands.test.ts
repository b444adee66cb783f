import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { floodspec, floodspecJson, scratch, start } from '../support/cli.js';
import { reference, referenceSpectra } from '../support/reference.js';
import { phaseError } from '../support/systems.js';

const rowsOf = (text) =>
  text
    .trim()
    .split('\n')
    .filter((line) => !line.startsWith('#'));

describe('eigenphases', () => {
  it('prints one phase a line, at full precision', async () => {
    const { status, stdout, stderr } = await floodspec('eigenphases -M 21 -N 265 --theta 0.3');
    expect([status, stderr]).toEqual([0, '']);
    expect(
      phaseError(rowsOf(stdout).map(Number), referenceSpectra.find(({ N }) => N === 265)!.phases),
    ).toBeLessThan(1e-10);
  });

  it('warns that a round pair is a superposition', async () => {
    const { phases, blocks, warnings, certificate } = await floodspecJson('eigenphases -M 200 -N 2600');
    expect([phases.length, blocks, certificate.passed]).toEqual([2600, 100, true]);
    expect(warnings).toEqual([expect.stringContaining('superposition')]);
  });

  it('ends quietly when its reader leaves', async () => {
    const { child, ended } = start('eigenphases -M 1 -N 13');
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 0, stderr: '' });
  });

  it('stops on Ctrl-C, in the middle of a long solve', async () => {
    const { child, ended } = start('spacings -M 100000 -N 1300013');
    await once(child, 'spawn');
    setTimeout(() => child.kill('SIGINT'), 1000);
    expect(await ended).toMatchObject({ signal: 'SIGINT', stdout: '' });
  });
});

describe('spacings', () => {
  it('prints what it has counted on Ctrl-C, and still ends by the signal', async () => {
    // The warning of the parity comes with the first spectrum.
    const { child, ended, output } = start(
      'spacings --map standard -N 31 --theta 0 --kick 9:10:10000000 --json',
    );
    while (!output.stderr.includes('parity')) await once(child.stderr, 'data');
    child.kill('SIGINT');
    const { signal, stdout } = await ended;
    const { spectra, total, warnings } = JSON.parse(stdout);
    expect([signal, total]).toEqual(['SIGINT', 31 * spectra]);
    expect(warnings).toContainEqual(expect.stringContaining(`Ctrl-C after ${spectra} of 10000000 spectra`));
  });

  describe.each(reference('histograms'))('at ($M, $N)', ({ M, N, s1, thetas, counts, overflow }) => {
    it.each([1, 2])('reproduces the reference counts on %i threads', async (threads) => {
      const report = await floodspecJson(
        `spacings -M ${M} -N ${N} --s1 ${s1} --thetas ${thetas} --threads ${threads}`,
      );
      expect(report).toMatchObject({ spectra: 50 * thetas, counts, overflow });
      expect(report.density[0]).toBeCloseTo(counts[0] / (50 * thetas * N * 0.1), 12);
      expect(report.laws.wigner.ks).toBeLessThan(report.laws.poisson.ks);
    });
  });

  it('prints one plain table in a pipe', async () => {
    const { stdout, stderr } = await floodspec('spacings -M 21 -N 265 --bins 4 --max 8');
    const rows = rowsOf(stdout).map((line) => line.split(/ +/).map(Number));
    expect(rows.map(([from, to]) => [from, to])).toEqual([
      [0, 2],
      [2, 4],
      [4, 6],
      [6, 8],
    ]);
    expect(rows.reduce((sum, row) => sum + row[2], 0)).toBe(265);
    expect(stdout + stderr).not.toContain('\x1b');
  });

  it('takes a preset, which flags override', async () => {
    expect(await floodspecJson('spacings --preset fig3a --thetas 2')).toMatchObject({
      M: 1,
      N: 13,
      spectra: 100,
    });
  });

  it.each(['utf8', 'utf16le'])(
    'takes options from a file in %s with a byte-order mark, which flags override',
    async (encoding) => {
      const path = join(scratch(), 'options.json');
      writeFileSync(
        path,
        '\uFEFF{"M": 1, "N": 13, "s1": {"from": 5, "to": 6, "count": 2}, "thetas": 9}\r\n',
        encoding,
      );
      expect(await floodspecJson(['spacings', '--config', path, '--thetas', '3'])).toMatchObject({
        spectra: 6,
      });
    },
  );
});

describe('bad input exits with 2, and names the field and the cure', () => {
  const refused = async (args, message) => {
    const { status, stdout, stderr } = await floodspec(args);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/\n\s+at /);
  };

  it.each([
    ['eigenphases -M 1 -N 0', '-N must be a whole number from 1 to 11000000, not 0'],
    ['eigenphases -M 1 -N 13.5', '-N must be a whole number'],
    ['eigenphases -M 1 -N NaN', '-N must be a whole number'],
    ['eigenphases -M 1 -N 1e12', '-N must be a whole number'],
    ['eigenphases -M 1 -N 0x10', '-N must be a whole number'],
    ['eigenphases -M -1 -N 13', '-M must be a whole number'],
    ['eigenphases -M 1', '-N is missing'],
    ['eigenphases -M 1 -N 13 --epsilon 0', '--epsilon must be a number above 0'],
    ['eigenphases -M 1 -N 13 --method qr', '--method must be one of auto, dense, band, filter'],
    ['eigenphases -M 6765 -N 85361 --method dense', '--method dense needs 54.3 GiB'],
    ['spacings -M 1 -N 13 --s1 5:20:0', '--s1 count must be a whole number from 1'],
    ['spacings -M 1 -N 13 --s1 20:5:3', '--s1 is empty'],
    ['spacings -M 1 -N 13 --s1 5:20', 'or a range from:to:count'],
    ['spacings -M 1 -N 13 --threads 0', '--threads must be a whole number from 1 to 1024'],
    ['spacings -M 1 -N 13 --min 5', '--max must be above min'],
    ['spacings -M 1 -N 13 --binz 3', "unknown option '--binz'"],
    ['spacings -M 1 -N 13 --config nowhere.json', '--config nowhere.json cannot be read'],
    ['spacing', "unknown command 'spacing'"],
  ])('%s', refused);

  it.each([
    ['{"M": 1, "N": 13, "binz": 3}', 'options.json is not known here: the keys are M, N'],
    ['{"M": 1, "N": null}', 'options.json must be a whole number'],
    ['[1, 13]', 'must hold one object'],
    ['M = 1', 'is not JSON'],
  ])('a file holding %s', async (text, message) => {
    const path = join(scratch(), 'options.json');
    writeFileSync(path, text);
    await refused(['spacings', '--config', path], message);
  });
});

it("every command's help has examples", async () => {
  const { stdout } = await floodspec('--help');
  const names = [...stdout.split('Commands:')[1].matchAll(/^ {2}(\w+) \[options/gm)].map(([, name]) => name);
  expect(names).toContain('spacings');
  for (const name of names)
    expect((await floodspec([name, '--help'])).stdout).toContain(`Examples:\n  floodspec ${name}`);
});
