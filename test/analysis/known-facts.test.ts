/** Verdicts and warnings agree with what floodspec knows of the levels. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  analyzeLevels,
  compareLaws,
  histogram,
  izrailev,
  levelsOf,
  levelsOfMatrix,
  poisson,
  ratiosOf,
  spacingsOf,
  unfold,
} from '../../src/index.js';
import { neighbourCumulative } from '../../src/laws/exact-spacings.js';
import { extent } from '../../src/numerics/functions/search.js';
import { seededRandom } from '../../src/numerics/random.js';
import { checkLaw } from '../../src/properties/index.js';
import { floodspec, floodspecJson, scratch } from '../support/cli.js';
import { sector } from '../support/made-levels.js';
import { lastOf, spacings } from '../support/spacings.js';

const codesOf = ({ diagnostics }) =>
  diagnostics.map(({ code }) => code).filter((code) => code !== 'long-range');
const diagonal = (values) => values.map((value, i) => values.map((_, j) => (i === j ? value : 0)));
const goe = sector('goe', 600);

describe("a user's levels", () => {
  it('whose P(s) is Wigner’s, but whose ⟨r⟩ is not, are not called Wigner without a word', () => {
    const sorted = spacingsOf(levelsOf(goe)).values.toSorted();
    const mixed = sorted.map((_, n) => sorted[n % 2 === 0 ? n / 2 : 300 + (n >> 1)]);
    expect(compareLaws(spacings([...mixed]))).toMatchObject({
      best: { law: { name: 'wigner' } },
      ratio: { agrees: false },
      diagnostics: [{ code: 'ratio-contradicts' }],
    });
    expect(analyzeLevels(levelsOf(goe)).fits.ratio).toMatchObject({
      agrees: true,
      expected: [expect.closeTo(0.5307, 3), expect.closeTo(0.5307, 3)],
    });
  });

  it('in ±E pairs count once in a stream too, and keep the ⟨r⟩ of all', () => {
    const levels = levelsOf(goe.flatMap((level) => [-level, level]));
    expect(lastOf([levels], unfold(), histogram())).toMatchObject({
      total: 599,
      diagnostics: [{ code: 'mirrored-levels' }],
    });
    const d = [...levels.values].slice(1).map((level, n) => level - levels.values[n]);
    const ratios = d.slice(1).map((s, n) => Math.min(s, d[n]) / Math.max(s, d[n]));
    expect(ratiosOf(levels).mean.value).toBeCloseTo(ratios.reduce((a, b) => a + b) / ratios.length, 12);
  });

  it('over several Floquet zones count one zone, and its period is no wrong one', async () => {
    const zone = sector('goe', 60, 3);
    const levels = [...Array(21).keys()].flatMap((k) => zone.map((level) => (level + k - 10) * 2.5));
    const analysis = analyzeLevels(levelsOf(levels));
    expect(analysis.diagnostics).toContainEqual(
      expect.objectContaining({ code: 'periodic-levels', figures: { spectra: 1, levels: 60, times: 21 } }),
    );
    expect(analysis.meanRatioError / Math.sqrt(0.095 / 60)).toBeCloseTo(1, 0);
    const file = join(scratch(), 'zones.txt');
    writeFileSync(file, levels.join('\n'));
    expect(codesOf(await floodspecJson(`analyze ${file} --period 2.5 --distinct`))).toEqual(['few-levels']);
    expect(codesOf(await floodspecJson(`analyze ${file} --period 2.4142`))).toContain('wrong-option');
  });

  it('in large multiplets are repeated, and not rounded', () => {
    const levels = goe.slice(0, 100).flatMap((level, n) => Array(2 + (n % 30)).fill(level));
    expect(codesOf(analyzeLevels(levelsOf(levels)))).toEqual(['no-law-fits', 'repeated-levels']);
  });

  it('that are small and exact are no zero modes, but noise about 0 is', () => {
    const withPair = (...pair) => codesOf(analyzeLevels(levelsOf([...pair, ...goe])));
    expect([withPair(1.5e-11, 1.5e-11), withPair(-1e-11, 1.5e-11)]).toEqual([
      ['repeated-levels'],
      ['zero-modes'],
    ]);
  });

  it('can be missing from a file, but not from a matrix that was solved whole', () => {
    const random = seededRandom(3);
    const thinned = sector('gue', 900).filter(() => random() > 0.3);
    expect(codesOf(analyzeLevels(levelsOf(thinned)))).toContain('missing-levels');
    expect(codesOf(analyzeLevels(levelsOfMatrix(diagonal(thinned))))).not.toContain('missing-levels');
  });

  it('are too few for a narrow form factor, which says so', () =>
    expect(analyzeLevels(levelsOf(goe), { maxTime: 0.3 })).toMatchObject({
      statistics: { formFactor: { x: [] } },
      diagnostics: [
        { code: 'few-levels', message: expect.stringContaining('800 levels'), cure: { points: null } },
      ],
    }));
});

describe('a map', () => {
  it('whose phases break time reversal says so, and blames them where its members disagree', async () => {
    const report = await floodspecJson('spacings --map rotor --kick 100:120:12 -N 300 --thetas 4');
    expect(codesOf(report)).toContain('time-reversal');
    expect(report.diagnostics.find(({ code }) => code === 'members-disagree').message).toMatch(
      /leave out --thetas\.$/,
    );
  });

  it("has its rates at M/N in every command, unless it is the paper's or has a family d", async () => {
    const system = '--map standard -M 1';
    const { h } = await floodspecJson(`theory ${system} --kick 2.9 -N 14`);
    const rows = await Promise.all(
      ['-N 14', '--d 13'].map((size) => floodspecJson(`sweep ${system} ${size} --over K=2.9 --theory`)),
    );
    expect([h, ...rows.map((sweep) => sweep.rows[0].theory.h)]).toEqual([
      1 / 14,
      1 / 14,
      expect.closeTo(1 / 13.618034, 8),
    ]);
  });

  it('that has no sea still has its island in husimi, and one without an island no tori', async () => {
    const husimi = await floodspecJson('husimi --map standard --kick 0.5 -N 31 --near 1.5 --resolution 4');
    expect([codesOf(husimi).includes('no-island'), husimi.weights.length > 5]).toEqual([false, true]);
    expect((await floodspecJson('spacings --map rotor -N 300')).warnings.join()).not.toMatch(/torus|tori/);
  });

  it('whose ⟨r⟩ contradicts the theory says so beside it', async () => {
    const { diagnostics } = await floodspecJson('spacings -M 987 --d 8 --s1 5:20:2');
    expect(diagnostics.find(({ code }) => code === 'theory-contradicted').message).toContain(
      'P(s) agrees, but ⟨r⟩ is 0.5',
    );
  });

  it('of which a thousand values fail at once ends the sweep with 1, and prints the rest', async () => {
    const { status, stdout, stderr } = await floodspec('sweep -M 1 --over N=13,11000001:11000999:999');
    expect([status, stdout.trim().split('\n').length]).toEqual([1, 2]);
    expect(stderr).toContain('failed at 999 of 1000 values');
  });
});

it('a command whose work stalls does not end with 0', async () => {
  const module = join(scratch(), 'stalls.mjs');
  writeFileSync(module, 'await new Promise(() => undefined);\nexport default { T: () => 0, V: () => 0 };');
  expect(await floodspec(`eigenphases --map ${module} -M 1 -N 5`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('ended before its work was done'),
  });
});

describe("Izrailev's distribution", () => {
  const grid = Array.from({ length: 40 }, (_, i) => (i + 1) / 10);

  it.each([0, 0.05, 0.5, 1, 2.5, 6])('has norm 1 and mean 1 at β = %d', (beta) => checkLaw(izrailev(beta)));

  it("is Poisson's law at 0, and within 0.015 of the random-matrix laws at 1, 2 and 4", () => {
    for (const s of grid) {
      expect(izrailev(0).density(s)).toBeCloseTo(poisson.density(s), 12);
      for (const beta of [1, 2, 4] as const)
        expect(Math.abs(izrailev(beta).cumulative(s) - neighbourCumulative(beta, 1, s))).toBeLessThan(0.015);
    }
  });

  it('is fitted with all other laws', () => {
    const { cumulative } = izrailev(0.6);
    const quantiles = Array.from({ length: 4000 }, (_, n) =>
      extent((s) => cumulative(s) < (n + 0.5) / 4000, 0, 12, 1e-6),
    );
    expect(compareLaws(spacings(quantiles)).fits.izrailev.value).toBeCloseTo(0.6, 2);
  });
});
