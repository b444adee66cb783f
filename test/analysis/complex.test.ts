import { describe, expect, it } from 'vitest';
import { complexFindingsOf, eachLines } from '../../src/analysis/summary.js';
import { analyzeComplexLevels } from '../../src/index.js';
import { seededRandom } from '../../src/numerics/random.js';
import { analysisReport } from '../../src/plots/analysis-report.js';
import { renderSvg } from '../../src/plots/save.js';
import { mean } from '../support/spacings.js';

const levelsAt = (points: number[][]) => ({ re: points.map(([x]) => x), im: points.map(([, y]) => y) });
const scattered = (count: number, seed = 1, random = seededRandom(seed)) =>
  Array.from({ length: count }, () => [random(), random()]);
const names = ({ warnings }) => warnings.map((warning) => warning.split(':')[0]);

/** By comparing every pair. */
function expectedMeans(points: number[][]) {
  const ratios = points.map(([x, y]) => {
    const steps = points.map(([u, v]) => [Math.hypot(u - x, v - y), Math.atan2(v - y, u - x)]);
    const [, nearest, next] = steps.sort((a, b) => a[0] - b[0]);
    return [nearest[0] / next[0], Math.cos(nearest[1] - next[1])];
  });
  return {
    meanModulus: expect.closeTo(mean(ratios.map(([modulus]) => modulus)), 10),
    meanCosine: expect.closeTo(mean(ratios.map(([, cosine]) => cosine)), 10),
  };
}

/** Ginibre's eigenvalues have the density Π|λ_i − λ_j|² exp(−Σ|λ|²), which Metropolis steps sample. */
function ginibre(count: number, sweeps: number, random = seededRandom(4)) {
  const points = scattered(count).map(([u, v]) =>
    [Math.cos, Math.sin].map((f) => Math.sqrt(count * u) * f(2 * Math.PI * v)),
  );
  const { re, im } = levelsAt(points);
  for (let step = 0; step < sweeps * count; step++) {
    const n = step % count;
    const [x, y] = [re[n] + 2 * random() - 1, im[n] + 2 * random() - 1];
    let odds = Math.exp(re[n] ** 2 + im[n] ** 2 - x * x - y * y);
    for (let m = 0; m < count; m++)
      if (m !== n)
        odds *= ((x - re[m]) ** 2 + (y - im[m]) ** 2) / ((re[n] - re[m]) ** 2 + (im[n] - im[m]) ** 2);
    if (random() < odds) [re[n], im[n]] = [x, y];
  }
  return { re, im };
}

describe('analyzeComplexLevels', () => {
  it.each([
    ['three levels', scattered(3)],
    ['a square', scattered(300)],
    ['a thin strip', scattered(300).map(([x, y]) => [x * 1e-3, y])],
    ['a steep density', scattered(300).map(([x, y]) => [x ** 8, y ** 8 - 0.5])],
    ['huge levels', scattered(100).map(([x, y]) => [x * 1e200, y * 1e200])],
    ['levels that share their real parts', scattered(300).map(([x, y]) => [Math.round(9 * x) / 300, y])],
  ])('finds the neighbours that comparing every pair does, for %s', (_, points) =>
    expect(analyzeComplexLevels(levelsAt(points))).toMatchObject(expectedMeans(points)),
  );

  it("gives independent levels Poisson's values, with error bars that cover them", () => {
    const spectra = Array.from({ length: 150 }, (_, seed) => levelsAt(scattered(200, seed)));
    const { each, compatible, warnings } = analyzeComplexLevels(spectra, { each: true, central: 0.5 });
    expect([compatible, warnings, each[0].ratios]).toEqual([['poisson'], [], 100]);
    const covered = each.flatMap((row) => [
      Math.abs(row.meanModulus - 2 / 3) < 2 * row.meanModulusError,
      Math.abs(row.meanCosine) < 2 * row.meanCosineError,
    ]);
    expect(mean(covered.map(Number))).toBeGreaterThan(0.92);
  });

  it("gives Ginibre's levels Ginibre's values, and warns of the edge", () => {
    const analysis = analyzeComplexLevels(ginibre(600, 60));
    expect([analysis.compatible, names(analysis)]).toEqual([['ginibre'], ['Edge effects']]);
    expect(complexFindingsOf(analysis).at(-1)).toEqual(['Agrees with', 'Ginibre']);
  });

  it('gives a shaken lattice neither', () => {
    const lattice = scattered(900).map(([x, y], n) => [(n % 30) + x / 10, Math.floor(n / 30) + y / 10]);
    expect(analyzeComplexLevels(levelsAt(lattice)).compatible).toEqual([]);
  });

  it('warns of repeats, and counts them once on request', () => {
    const points = scattered(300);
    const levels = levelsAt([...points, ...points.slice(0, 50).map(([x, y]) => [x + 1e-15, y]), points[0]]);
    expect(analyzeComplexLevels(levels).warnings[0]).toMatch(/^Repeated levels: 51 of 351/);
    expect(analyzeComplexLevels(levels, { distinct: true })).toMatchObject({
      levels: 300,
      ...expectedMeans(points),
    });
  });

  it('widens the error bars of conjugate pairs to those of one half', () => {
    const upper = scattered(400).map(([x, y]) => [x, y + 1]);
    const [half, whole] = [upper, [...upper, ...upper.map(([x, y]) => [x, -y])]].map((points) =>
      analyzeComplexLevels(levelsAt(points)),
    );
    expect([names(half), names(whole)]).toEqual([['Edge effects'], ['Conjugate pairs', 'Edge effects']]);
    expect(whole.meanModulusError / half.meanModulusError).toBeCloseTo(1, 0.7);
  });

  it('warns of levels on a curve', () =>
    expect(names(analyzeComplexLevels(levelsAt(scattered(300).map(([x]) => [x, x * x]))))).toContain(
      'Levels on a curve',
    ));

  it('is plain data, and makes a table and a report', async () => {
    const analysis = analyzeComplexLevels(
      [1, 2].map((seed) => levelsAt(scattered(150, seed))),
      { each: true },
    );
    expect(JSON.parse(JSON.stringify(analysis))).toEqual(analysis);
    expect(eachLines(analysis)).toHaveLength(3);
    expect(await analysisReport('a.npy', analysis, [], renderSvg, ['<b>'])).toMatch(
      /<svg[^]*Each spectrum[^]*<td>&(lt|#60);b/,
    );
  });

  it.each([
    [{ re: [1, 2, 3], im: [1, 2] }, 'levels must be { re, im }'],
    [{ re: [1, 2], im: [1, 2] }, 'levels must number from 3'],
    [{ re: [1, 2, 3], im: [1, NaN, 3] }, 'number 2 holds NaN'],
    [{ re: [1, 1, 1], im: [2, 2, 2] }, 'levels have no spacing ratio'],
    [[], 'levels have no spacing ratio'],
  ])('refuses %j', (levels, message) => expect(() => analyzeComplexLevels(levels)).toThrow(message));
});
