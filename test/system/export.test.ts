import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { spacingsOf } from '../../src/index.js';
import { solveInto } from '../../src/node.js';
import { all, counting, FIXTURE, ownMap } from '../store/support.js';
import { floodspec, floodspecJson, scratch } from '../support/cli.js';

const python = (script: string, cwd: string) =>
  JSON.parse(
    execFileSync('/usr/bin/python3', ['-c', `import json, numpy as np\n${script}`], {
      cwd,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    }),
  );

const hex = (rows: ArrayLike<number>[]) =>
  rows.map((row) => Buffer.from(Float64Array.from(row).buffer).toString('hex')).join('');

async function exported(cwd: string, args: string) {
  expect(await floodspec(`export ${args}`, { cwd })).toMatchObject({ status: 0, stdout: '' });
}

it('NumPy finds the same values, bit for bit, in every format', async () => {
  const cwd = scratch();
  const options = { M: 5, N: 63, s1: { from: 5, to: 20, count: 7 }, thetas: 90 };
  const shards = await Promise.all(
    ['1/2', '2/2'].map((shard) =>
      all(solveInto(join(cwd, shard[0]), options, { shard, executor: counting() })),
    ),
  );
  const spectra = shards.flat().sort((a, b) => a.parameters.index - b.parameters.index);
  const histogram = await floodspecJson(`merge ${cwd}/1 ${cwd}/2 --bins 9 --min 0.1 --max 2`);
  const bins = '--bins 9 --min 0.1 --max 2';
  for (const format of ['npz', 'json']) await exported(cwd, `2 1 ${bins} --out all.${format}`);
  for (const what of ['eigenphases', 'spacings', 'histogram', 'parameters'])
    for (const format of ['npy', 'csv'])
      await exported(cwd, `2 1 ${bins} --what ${what} --out ${what}.${format}`);

  const found = python(
    `
z, j = np.load('all.npz'), json.load(open('all.json'))
bits = lambda a: np.asarray(a, dtype='<f8').tobytes().hex()
table = lambda name: np.genfromtxt(name + '.csv', delimiter=',', names=True, dtype=None, encoding='utf-8')
out = {'shapes': [z['eigenphases'].shape, np.load('spacings.npy', mmap_mode='r').shape]}
for name in ['eigenphases', 'spacings']:
    text = np.loadtxt(name + '.csv', delimiter=',', skiprows=1)[:, 1:]
    out[name] = list({bits(a) for a in [z[name], j[name], np.load(name + '.npy'), text]})
for key, column in [('counts', 'count'), ('density', 'density'), ('errors', 'error')]:
    out[key] = list({bits(a) for a in [z[key], j['histogram'][key], np.load('histogram.npy')[column], table('histogram')[column]]})
for key in ['index', 'theta', 'map_s1', 'trace']:
    out[key] = list({bits(a) for a in [z['parameters'][key], [row[key] for row in j['parameters']], np.load('parameters.npy')[key], table('parameters')[key]]})
out['rest'] = [z[key].tolist() for key in ['edges', 'underflow', 'overflow', 'total']]
out['recounted'] = np.histogram(z['spacings'], z['edges'])[0].tolist()
print(json.dumps(out))`,
    cwd,
  );
  expect(found).toEqual({
    shapes: [
      [630, 63],
      [630, 63],
    ],
    eigenphases: [hex(spectra.map(({ phases }) => phases))],
    spacings: [hex(spectra.map((spectrum) => spacingsOf(spectrum).values))],
    counts: [hex([histogram.counts])],
    density: [hex([histogram.density])],
    errors: [hex([histogram.errors])],
    index: [hex([[...Array(630).keys()]])],
    theta: [hex([spectra.map(({ parameters }) => parameters.theta)])],
    map_s1: [hex([spectra.map(({ parameters }) => parameters.map.parameters.s1)])],
    trace: [hex([spectra.map(({ certificate }) => certificate.trace)])],
    rest: [histogram.edges, histogram.underflow, histogram.overflow, 630 * 63],
    recounted: histogram.counts,
  });
});

it("NumPy finds the names of a user's maps and parameters", async () => {
  const cwd = scratch();
  const map = [ownMap(1, "it's 𝜓", { "κ'\\": 2 }), ownMap(2, 'b', { constructor: 3 })];
  await all(solveInto(cwd, { M: 1, N: 5, map }, { executor: counting() }));
  await exported(cwd, '. --out all.npz');
  const script = `p = np.load('all.npz')['parameters']
print(json.dumps({name: [str(x) for x in p[name]] for name in p.dtype.names if name.startswith('map')}))`;
  expect(python(script, cwd)).toEqual({
    map: ["it's 𝜓", 'b'],
    "map_κ'\\": ['2.0', 'nan'],
    map_constructor: ['nan', '3.0'],
  });
});

it('the reader in the manual reads the fixture of format version 1', async () => {
  const manual = readFileSync(new URL('../../docs/store-format.md', import.meta.url), 'utf8');
  const reader = /```python\n(import struct[^`]*)```/.exec(manual)![1];
  const found = python(
    `${reader}\nprint(json.dumps([phases.tolist() for _, phases, _ in records('.')]))`,
    FIXTURE,
  );
  expect(found).toEqual((await floodspecJson(['export', FIXTURE])).eigenphases);
  expect(found).toHaveLength(19);
});
