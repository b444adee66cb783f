import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { coverageOf, ENSEMBLES } from '../../bench/coverage.js';
import {
  analyzeLevels,
  compareLaws,
  fitBrody,
  fromData,
  histogram,
  histogramMonoid,
  histogramOf,
  levelsOf,
  numberVariance,
  phasesOf,
  spacingRatios,
  toData,
  unfold,
} from '../../src/index.js';
import { seededRandom } from '../../src/numerics/random.js';
import { sector } from '../support/made-levels.js';
import { drawLevels, lastOf } from '../support/spacings.js';

const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const random = seededRandom(5);
const [coe] = drawLevels('coe', { N: 300, seed: 2 });
/** Each level moves by up to a twentieth of a spacing, and the whole circle by a share of a turn. */
const nearCopy = (turn = 0) =>
  phasesOf(coe.values.map((phase) => phase + 2 * Math.PI * (turn + (0.05 * random()) / 300)));
const hundred = (make) => Array.from({ length: 100 }, make);

it('the error of ⟨r⟩ for a narrow range of kicks is the true scatter', () => {
  const narrow = (u, v) => ENSEMBLES['N = 100: 100 kicks over 0.01'](u, v).filter((_, i) => i % 5 === 0);
  const { ratio, bins, effective } = coverageOf(narrow, 24);
  for (const quoted of [ratio, bins]) expect(Math.abs(Math.log(quoted))).toBeLessThan(Math.log(1.5));
  expect(effective).toBeLessThan(3);
});

describe.each([
  ['near-copies', hundred(() => nearCopy())],
  ['near-copies that are turned against each other', hundred(() => nearCopy(random()))],
  ['near-copies on a line', hundred(() => levelsOf(nearCopy().values))],
])('a hundred %s', (_, copies) => {
  const [all, one] = [copies, copies.slice(0, 1)].map((spectra) => lastOf(spectra, unfold(), histogram()));

  it('are worth one spectrum, and say so', () => {
    expect(all.effectiveSpectra).toBeLessThan(1.5);
    expect(codesOf(all)).toEqual(['related-members']);
  });

  it('have the errors and the intervals of one', () => {
    // √(0.095/300) is the scatter of ⟨r⟩ between COE spectra.
    const { error } = lastOf(copies, unfold(), spacingRatios()).mean;
    const widths = [all, one].map((total) => fitBrody(total).interval).map(([low, high]) => high - low);
    for (const ratio of [
      error / Math.sqrt(0.095 / 300),
      all.errors[8] / one.errors[8],
      widths[0] / widths[1],
    ])
      expect(Math.abs(Math.log(ratio))).toBeLessThan(Math.log(1.5));
    expect(compareLaws(all).compatible).toContain('wigner');
  });

  it('give no error bar to a window that has no independent places', () =>
    expect(lastOf(copies, unfold(), numberVariance({ lengths: [100] })).errors).toEqual([NaN]));
});

describe('independent spectra', () => {
  it.each(['poisson', 'coe', 'cse', 'goe'] as const)('of the %s are worth their number', (name) => {
    for (const [N, count] of [
      [13, 400],
      [60, 3],
      [200, 20],
    ]) {
      const total = lastOf(drawLevels(name, { N, count, seed: N }), unfold(), histogram());
      expect([total.effectiveSpectra, total.warnings]).toEqual([count, []]);
    }
  });

  it('that share a mobility edge are not taken for related', () => {
    const spectra = drawLevels('coe', { N: 120, count: 150, seed: 8 }).map(({ values }) =>
      levelsOf([...values, ...values.map(() => 2 * Math.PI * (1 + random()))]),
    );
    expect(lastOf(spectra, unfold({ unfold: 'uniform' }), histogram()).effectiveSpectra).toBe(150);
  });
});

it('exact copies are counted, and leave the error of the distinct spectra', () => {
  const distinct = [1, 2, 3, 4].map((seed) => sector('goe', 100, seed));
  const noisy = (levels) => levelsOf(levels.map((level) => level + 1e-14 * random()));
  const analysis = analyzeLevels([...distinct, ...distinct.slice(1)].map(noisy));
  expect(analysis.diagnostics).toMatchObject([
    { code: 'repeated-spectra', figures: { copies: 3, spectra: 7 } },
  ]);
  // Three pairs and a single one are worth 7²/(3 · 4 + 1).
  expect(analysis.histogram.effectiveSpectra).toBeCloseTo(49 / 13, 1);
  expect(analysis.meanRatioError).toBeGreaterThan(0.85 * Math.sqrt(0.095 / (98 * (49 / 13))));
});

it('what was saved keeps its kinship, and format 1 merges with it', () => {
  const { concat } = histogramMonoid({ bins: 4 });
  const carried = (value) => fromData(JSON.parse(JSON.stringify(toData(value))), 'histogram');
  const halves = [0, 1].map(() =>
    lastOf(
      hundred(() => nearCopy()),
      unfold(),
      histogram({ bins: 4 }),
    ),
  );
  expect(toData(halves.map(carried).reduce(concat))).toEqual(toData(halves.reduce(concat)));
  const old = fromData(
    JSON.parse(readFileSync('test/fixtures/saved-v1/histogram.json', 'utf8')),
    'histogram',
  );
  expect(old.diagnostics).toMatchObject([{ code: 'custom', message: expect.stringContaining('parity') }]);
  expect(concat(old, halves[0])).toMatchObject({
    spectra: 101,
    total: 30_040,
    effectiveSpectra: expect.closeTo(1, 0),
  });
  expect(histogramOf(lastOf([coe], unfold())).effectiveSpectra).toBe(1);
});
