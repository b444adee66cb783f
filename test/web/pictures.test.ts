import { firstValueFrom, lastValueFrom, of, toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { orThrow } from '../../src/base/decode.js';
import { finish } from '../../src/base/task.js';
import { placed } from '../../src/plots/panel.js';
import { plainText } from '../../src/plots/text.js';
import { ensembleFrom } from '../../src/quantum/ensemble.js';
import { propagatorOf } from '../../src/quantum/propagator.js';
import { stateDriftsOf } from '../../src/solvers/drifts.js';
import { driftPictures, sampledDrifts } from '../../src/web/compute/eigenstates.js';
import { packetEvents } from '../../src/web/compute/packet.js';
import { phaseSpaceEvents } from '../../src/web/compute/phase-space.js';
import { brief, readingAt } from '../../src/web/state/reading.js';
import { Trails } from '../../src/web/state/trail.js';
import { chaptersOf } from '../../src/web/story/chapters.js';
import { narration } from '../../src/web/story/narration.js';
import { settingsAt } from '../support/page-settings.js';

describe('the pictures of phase space', () => {
  async function picturesAt(query: string) {
    const events = await lastValueFrom(phaseSpaceEvents(settingsAt(query), of(false)).pipe(toArray()));
    return Object.assign({}, ...events);
  }

  it('show three of four tori at M = 1, and a Husimi function that leaves them empty', async () => {
    const { portrait, husimi } = await picturesAt('preset=fig3a');
    const curves = portrait.figure.panels[0].series.filter(({ kind }) => kind === 'line');
    expect(curves.map(({ label, x }) => [label, x.filter(Number.isNaN).length])).toEqual([
      ['surviving', 3],
      ['flooded', 1],
    ]);
    const { values, columns } = husimi.figure.panels[0].series[0];
    const [island, sea] = [0.75, 0.25].map((height) => values[(height * columns + 0.5) * columns]);
    expect([island < 0.05, sea > 1]).toEqual([true, true]);
  });

  it("show the rotor's state localized, and a chaotic one of the standard map spread", async () => {
    const shareOfEmpty = async (query) => {
      const { y } = (await picturesAt(query)).state.figure.panels[0].series[0];
      return y.filter((value) => value < 1e-4).length / y.length;
    };
    expect(await shareOfEmpty('map=rotor&kick=3&N=201')).toBeGreaterThan(0.5);
    expect(await shareOfEmpty('map=standard&N=201')).toBeLessThan(0.05);
  });

  it("show a packet that leaves the island's centre at the innermost torus's rate", async () => {
    const request = { settings: settingsAt('M=21&d=6&s1=10'), start: { q: 0, p: 0.25 } };
    const [{ flight }, ...rest] = await lastValueFrom(packetEvents(request).pipe(toArray()));
    const [start, later] = [0, 12].map((time) => rest[time].frame);
    expect([flight.tori.map(({ m }) => m), later.time, rest.at(-1).frame.time]).toEqual([
      [0, 1],
      12,
      flight.steps,
    ]);
    // γ_0 is 6.8e-3 at d = 6, to a factor of 2.
    const rate = Math.log(start.torusWeights[0] / later.torusWeights[0]) / 12;
    expect(Math.abs(Math.log2(rate / 6.8e-3))).toBeLessThan(1);
  });

  it('show the drifts of all states, whose peak at v = 1 is gone once the island is flooded', async () => {
    const perCell = async (M, N) => {
      const ensemble = ensembleFrom({ M, N, s1: 10, theta: 0.3 });
      const { figure } = await lastValueFrom(driftPictures(ensemble, {}, of(false)));
      const { edges, y } = figure.panels[0].series[0];
      return y.reduce((sum, density, i) => sum + (edges[i] > 0.89 ? (density * 0.05 * N) / M : 0), 0);
    };
    // By the paper's criterion, two tori survive in the first map, and none in the second.
    expect([Math.round(await perCell(21, 265)), Math.round(await perCell(55, 364))]).toEqual([2, 0]);
  });

  it('take the same drifts from a sample of states as from all', () => {
    const system = ensembleFrom({ M: 5, N: 63, s1: 10, theta: 0.3 }).member(0);
    const { drifts } = stateDriftsOf(orThrow(propagatorOf(system)));
    const sample = [...finish(sampledDrifts(system, 8))];
    expect(sample.filter((v) => drifts.some((exact) => Math.abs(exact - v) < 1e-7))).toHaveLength(8);
  });

  it('give a command where the Husimi function is too costly', async () => {
    const { husimi } = await picturesAt('preset=fig3d');
    expect([husimi.figure, plainText(husimi.caption).split(':')[0], husimi.command]).toEqual([
      undefined,
      'Not computed',
      'floodspec husimi -M 6765 -N 85361 --s1 10 --plot husimi.png',
    ]);
  });
});

describe('the story', () => {
  const factsAt = async (query) =>
    (await firstValueFrom(phaseSpaceEvents(settingsAt(query), of(false)))).facts;

  it.each([
    ['M=1&d=6', /^Not flooded/],
    ['M=21&d=6', /^Flooding: .* 1 of the island's 2 tori/],
    ['M=144&d=6', /^Flooded/],
    ['M=2584&d=6', /^Localized: a state reaches about 150 of the 2584 cells/],
    ['map=standard&N=61', /^Nearly every orbit is chaotic/],
  ])('tells what happens at %s', async (query, words) =>
    expect(narration(await factsAt(query))).toMatch(words),
  );

  it.each([
    ['', true, true],
    ['r=-1', false, true],
    ['map=standard&N=61', false, false],
  ])(
    'speaks of an island and of localization only where there can be one: %s',
    async (query, island, chain) => {
      const chapters = chaptersOf(settingsAt(query).map, await factsAt(query));
      const titles = chapters.map(({ title }) => title);
      expect(['Tunneling', 'Flooding', 'Localization'].map((title) => titles.includes(title))).toEqual([
        island,
        island,
        chain,
      ]);
    },
  );
});

it('a trail holds the places that differ only in the slider and the size of the ensemble', () => {
  const trails = new Trails();
  const visited = ['M=1', 'M=5&s1=5:20:3', 'M=8&d=6', 'M=13&r=0.4', 'M=2&N=26', 'M=3&stat=ratios', 'M=21'];
  for (const settings of [...visited, 'map=standard', 'map=standard&kick=1:9:5'].map(settingsAt))
    trails.record(settings, { stat: settings.stat, outlines: [], spectra: 6, size: 6 });
  trails.record(settingsAt('M=8'), { stat: 'spacings', outlines: [], spectra: 3, size: 600 });
  const places = (visits) => visits.map(({ at }) => at);
  expect(places(trails.visits(settingsAt('M=21')))).toEqual([1, 5, 3, 21]);
  expect(places(trails.ghosts(settingsAt('M=21')))).toEqual([1, 5]);
  expect(places(trails.visits(settingsAt('map=standard&kick=3')))).toEqual([10]);
});

it('writes a long number with a power of ten', () =>
  expect([3.9e14, -1e7, 85361, 0.12345].map((value) => brief(value))).toEqual([
    '3.9 × 10¹⁴',
    '−1 × 10⁷',
    '85361',
    '0.123',
  ]));

describe('the values under the pointer', () => {
  const read = (chart, at) =>
    readingAt(placed(chart, { x: 0, y: 0, width: 200, height: 200 }, 13), at).rows.map(
      ({ name, value }) => `${plainText(name)} ${value}`,
    );

  it('are those of the bin and of each named curve, along a logarithmic axis too', () => {
    const series = [
      { kind: 'line', label: 'square', x: [1, 100], y: [1, 1e4] },
      { kind: 'line', x: [1, 100], y: [2, 2] },
      { kind: 'steps', label: 'data', edges: [1, 2, 5, 100], y: [0.1, 1 / 3, 7] },
    ];
    const chart = { x: { label: 's', scale: 'log' }, y: { scale: 'log' }, series };
    expect(read(chart, { x: 3, y: 1 })).toEqual(['s 3', 'data 0.333', 'square 9']);
  });

  it('leave out a curve where it is broken', () => {
    const series = [{ kind: 'line', label: 'ghost', x: [0, 1, 2], y: [1, 2, NaN] }];
    expect([0.5, 1.5].map((x) => read({ x: {}, y: {}, series }, { x, y: 1 }))).toEqual([
      ['x 0.5', 'ghost 1.5'],
      ['x 1.5'],
    ]);
  });

  it('snap to the nearest measured point, and read the pixel of a raster', () => {
    const points = { kind: 'points', x: [1, 2], y: [0.4, 0.53071], errors: [0.1, 0.00123] };
    expect(read({ x: {}, y: {}, series: [points] }, { x: 1.6, y: 0 })).toEqual(['x 2', 'y 0.5307 ± 0.0012']);
    const raster = { kind: 'raster', x: [0, 1], y: [0, 1], columns: 2, values: [1, 2, 3, 4], max: 4 };
    expect(read({ x: {}, y: {}, series: [raster] }, { x: 0.2, y: 0.7 })).toEqual([
      'x 0.2',
      'y 0.7',
      'density 3',
    ]);
  });
});
