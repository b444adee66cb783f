/** Slips that would otherwise give a plausible wrong number, or a bare TypeError. */
import { concat, lastValueFrom, map } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { orThrow } from '../src/base/decode.js';
import {
  buildPropagator,
  coherentState,
  eigenphases,
  ensemble,
  evolve,
  histogram,
  numberVariance,
  propagatorOf,
  ratiosOf,
  readLevels,
  standardMap,
  transformToBand,
  unfold,
  withTheory,
} from '../src/index.js';
import { seededRandom } from '../src/numerics/random.js';
import { floodspecJson } from './support/cli.js';

const members = ensemble({ M: 1, N: 13, thetas: 2 });
const spectra = members.pipe(buildPropagator(), eigenphases());

it.each([
  [members.pipe(transformToBand()), 'transformToBand takes what buildPropagator() gives'],
  [members.pipe(eigenphases()), 'eigenphases takes what buildPropagator() or transformToBand() gives'],
  [members.pipe(buildPropagator(), unfold()), 'unfold takes what eigenphases()'],
  [spectra.pipe(histogram()), 'histogram takes what unfold() gives'],
  [spectra.pipe(numberVariance()), 'takes what unfold() gives'],
  [
    spectra.pipe(
      map((s) => ({ ...s, phases: s.phases.slice(3) })),
      unfold(),
    ),
    'must be all 13 of a spectrum, not 10',
  ],
  [
    members.pipe(
      map((p) => ({ ...p, s1: 15 })),
      buildPropagator(),
    ),
    's1 belongs to the map',
  ],
  [members.pipe(map(() => ratiosOf([1, 2, 4]))), 'ratiosOf takes what levelsOf() gives'],
])('a stream that is put together wrongly names the cure: %#', async (stream, message) => {
  await expect(lastValueFrom(stream)).rejects.toMatchObject({
    _tag: 'InputError',
    message: expect.stringContaining(message),
  });
});

it('evolve takes as many steps as it is asked for, and refuses what is no number of steps', () => {
  const parameters = { M: 1, N: 13, theta: 0, thetaP: 0, index: 0, map: standardMap(3) };
  const [U, packet] = [orThrow(propagatorOf(parameters)), coherentState(parameters, { q: 0.1, p: 0.2 })];
  expect(evolve(U, packet, 3)).toEqual(evolve(U, evolve(U, evolve(U, packet))));
  expect(evolve(U, packet, 0)).toEqual(packet);
  for (const steps of [-1, 0.5, '100', { steps: 100 }])
    expect(() => evolve(U, packet, steps)).toThrow('steps must be a whole number');
});

it('a huge Bloch phase keeps the members apart', async () => {
  expect((await lastValueFrom(ensemble({ M: 1, N: 13, theta: 1e16, thetas: 4 }))).theta).toBe(0.75);
});

describe('laws that fit only some of the spectra come with a warning', () => {
  const warningsOf = async (source) =>
    (await lastValueFrom(source.pipe(buildPropagator(), eigenphases(), unfold(), histogram(), withTheory())))
      .theory.warnings;

  it('in a stream', async () => {
    expect(await warningsOf(ensemble({ M: 1, N: 13, s1: { from: 5, to: 20, count: 3 } }))).toEqual([]);
    expect(await warningsOf(concat(members, ensemble({ M: 5, N: 63 })))).toEqual([
      expect.stringContaining('first map'),
    ]);
  });

  it('on the command line', async () => {
    expect((await floodspecJson('spacings -M 1 -N 13 --s1 5:1000:3')).warnings).toEqual([
      expect.stringContaining('s1 outside'),
    ]);
  });
});

describe('a file of levels', () => {
  const random = seededRandom(5);
  const gaps = Array.from({ length: 40 }, () => 0.2 + 3 * random());
  const levels = gaps.map((_, n) => gaps.slice(0, n + 1).reduce((a, b) => a + b));
  const read = (header, rows, options = {}) =>
    readLevels(new TextEncoder().encode([header, ...rows].join('\n')), options);

  it.each(['level spacing', 'spacing_eV', '# nearest-neighbour spacings'])(
    'holds spacings under "%s"',
    async (header) => {
      (await read(header, gaps)).spectra[0].values
        .slice(1)
        .forEach((level, n) => expect(level).toBeCloseTo(levels[n], 10));
    },
  );

  it('holds levels that are in order, whatever its title says of spacings', async () => {
    expect([...(await read('# level spacing 1.7', levels)).spectra[0].values]).toEqual(levels);
  });

  it.each([
    ['Spacings, perhaps', '# my list of spacings', gaps, {}],
    ['for its name', 'f_GHz,phase', levels.map((level, n) => `${level},${gaps[n]}`), {}],
    ['`group: "J"`', 'E,J', levels.map((level, n) => `${level},${gaps[n] > 1.5 ? 2 : 0}`), {}],
    ['Wrong period', 'phase', levels, { period: 10 }],
  ])('warns: %s', async (warning, header, rows, options) => {
    expect((await read(header, rows, options)).warnings).toContainEqual(expect.stringContaining(warning));
  });
});
