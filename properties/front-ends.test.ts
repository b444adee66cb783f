/** All front ends give the same counts, errors and diagnostics for the same levels. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { filter, lastValueFrom, of, toArray } from 'rxjs';
import { expect, it } from 'vitest';
import {
  analyzeLevels,
  buildPropagator,
  eigenphases,
  ensemble,
  histogram,
  inlineExecutor,
  levelsOf,
  phasesOf,
  spacingRatios,
  spacingSummary,
  sweep,
  totals,
  transformToBand,
  unfold,
} from '../src/index.js';
import { KeptSpectra } from '../src/web/compute/kept.js';
import { runEvents } from '../src/web/compute/run.js';
import { floodspecJson, scratch } from '../test/support/cli.js';
import { sector } from '../test/support/made-levels.js';
import { settingsAt } from '../test/support/page-settings.js';
import { columnsOf } from '../test/support/recipes.js';
import { lastOf } from '../test/support/spacings.js';

/** What is said of the theory, and of the maps themselves, needs more than the levels. */
const OF_MAPS = ['no-island', 'parity', 'time-reversal'];
const codesOf = ({ diagnostics }) =>
  diagnostics
    .map(({ code }) => code)
    .filter((code) => !OF_MAPS.includes(code))
    .sort();
const figuresOf = ({ counts, errors }) => ({ counts: [...counts], errors: [...errors] });

const FLAWS = {
  none: (x) => x,
  mirrored: (x) => x.flatMap((level) => [-level, level]),
  doubled: (x) => x.flatMap((level) => [level, level * (1 + 4e-16)]),
  zones: (x) => [0, 1, 2].flatMap((zone) => x.map((level) => level + zone)),
  rounded: (x) => x.map((level) => Number(level.toFixed(3))),
  gap: (x) => x.map((level) => (level > 0.5 ? level + 0.4 : level)),
};
const POOL = [1, 2, 3, 4].map((seed) => sector('goe', 150, seed));
const files = fc.record({
  flaw: fc.constantFrom(...Object.keys(FLAWS)),
  picks: fc.array(fc.nat(POOL.length - 1), { minLength: 1, maxLength: 4 }),
});

it("the operators and analyze agree on a user's levels, whatever is wrong with them", async () => {
  const seen = new Set();
  const law = ({ flaw, picks }) => {
    const spectra = picks.map((pick) => levelsOf(FLAWS[flaw](POOL[pick])));
    const analysis = analyzeLevels(spectra, { stat: ['ratios'] });
    const summary = lastOf(spectra, unfold(), spacingSummary({ statistics: { ratios: {} } }));
    const [alone, ratios] = [histogram(), spacingRatios()].map((last) =>
      lastOf(spectra.toReversed(), unfold(), last),
    );
    const running = lastOf(spectra, unfold(), totals()).histogram();
    for (const other of [summary.histogram, alone, running])
      expect(figuresOf(other)).toEqual(figuresOf(analysis.histogram));
    for (const mean of [summary.meanRatio, ratios.mean])
      expect(mean).toEqual({ value: analysis.meanRatio, error: analysis.meanRatioError });
    expect(summary.diagnostics).toEqual(analysis.diagnostics);
    expect([running.diagnostics, ratios.diagnostics]).toEqual([alone.diagnostics, alone.diagnostics]);
    expect(analysis.diagnostics).toEqual(expect.arrayContaining(alone.diagnostics));
    codesOf(alone).forEach((code) => seen.add(code));
  };
  fc.assert(fc.property(files, law), {
    numRuns: 12,
    examples: Object.keys(FLAWS).map((flaw) => [{ flaw, picks: [0, 0, 1] }]),
  });
  expect([...seen]).toEqual(
    expect.arrayContaining([
      'mirrored-levels',
      'repeated-levels',
      'periodic-levels',
      'coarse-rounding',
      'gaps',
      'repeated-spectra',
    ]),
  );
});

const ensembles = fc.record({
  map: fc.constantFrom('standard', 'harper'),
  N: fc.integer({ min: 40, max: 60 }),
  from: fc.integer({ min: 20, max: 90 }),
  width: fc.constantFrom(0.001, 8),
  count: fc.integer({ min: 5, max: 15 }),
});

it('the library, spacings, merge, sweep, analyze and the page agree on an ensemble', async () => {
  const seen = new Set();
  const law = async ({ map, N, from, width, count }) => {
    const folder = scratch();
    const [kick, range] = [{ from, to: from + width, count }, `${from}:${from + width}:${count}`];
    const options = { map, kick, theta: 0.25 };
    const spectra = await lastValueFrom(
      ensemble({ ...options, N }).pipe(
        buildPropagator(),
        transformToBand(),
        eigenphases({ executor: inlineExecutor }),
        toArray(),
      ),
    );
    const summary = lastOf(spectra, unfold(), spacingSummary());
    codesOf(summary).forEach((code) => seen.add(code));
    writeFileSync(join(folder, 'levels.json'), JSON.stringify(spectra.map(({ phases }) => [...phases])));

    const flags = `--map ${map} --kick ${range} --theta 0.25 --threads 1`;
    const printed = await floodspecJson(`spacings ${flags} -N ${N} --stat fits --out ${folder}/run`);
    const merged = await floodspecJson(`merge ${folder}/run --stat fits`);
    const analysed = await floodspecJson(
      `analyze ${folder}/levels.json --split rows --period 2pi --stat ratios`,
    );
    const [row] = (await floodspecJson(`sweep ${flags} --over N=${N}`)).rows;
    const swept = await lastValueFrom(sweep({ ...options, over: { N: [N] } }, { executor: inlineExecutor }));
    const plain = analyzeLevels(
      spectra.map(({ phases }) => phasesOf(phases)),
      { stat: ['ratios'] },
    );
    for (const result of [printed, merged, analysed, row, swept, plain]) {
      expect(figuresOf(result.histogram ?? result)).toEqual(figuresOf(summary.histogram));
      // Only of a file can levels be missing, or a symmetry be unknown.
      const doubts = ['missing-levels', 'unresolved-symmetry'];
      expect(codesOf(result).filter((code) => !doubts.includes(code))).toEqual(
        codesOf(summary).filter((code) => !doubts.includes(code)),
      );
    }

    const settings = settingsAt(`map=${map}&N=${N}&kick=${range}&theta=0.25&thetas=1`);
    const events = runEvents(settings, of(settings), inlineExecutor, new KeptSpectra());
    const { result } = await lastValueFrom(events.pipe(filter((event) => 'result' in event)));
    const { count: counts, error: errors } = columnsOf(result.csv);
    expect({ counts, errors }).toEqual(figuresOf(summary.histogram));
    expect(result.warnings).toEqual(expect.arrayContaining(summary.histogram.warnings));
  };
  await fc.assert(fc.asyncProperty(ensembles, law), {
    numRuns: 3,
    endOnFailure: true,
    examples: [[{ map: 'harper', N: 50, from: 30, width: 0.001, count: 12 }]],
  });
  expect([...seen]).toEqual(expect.arrayContaining(['mirrored-levels', 'related-members']));
});
