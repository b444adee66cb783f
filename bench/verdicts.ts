/** How often the verdict is wrong, and how often two error bars of ⟨r⟩ cover the truth, on seeded spectra. */
import { analyzeLevels, levelsOf, ratiosOf, type Levels } from '../src/index.js';
import { randomLevels } from '../src/statistics/random-levels.js';
import { figure, table } from './measure.js';

/** ⟨r⟩ is 2 ln 2 − 1, or the value for large matrices of Atas, Bogomolny, Giraud and Roux. */
const TRUTH = {
  poisson: { law: 'poisson', ratio: 2 * Math.LN2 - 1 },
  goe: { law: 'wigner', ratio: 0.5307 },
  gue: { law: 'gue', ratio: 0.5996 },
  gse: { law: 'gse', ratio: 0.6744 },
};
type Name = keyof typeof TRUTH;
const NAMES = Object.keys(TRUTH) as Name[];

/** Whole spectra of tridiagonal matrices, as bare numbers: the unfolding is not told of the semicircle. */
function* spectra(name: Name, N: number, count: number): Generator<Levels> {
  for (const step of randomLevels(name, { N, count, seed: N }))
    if (typeof step !== 'number') yield levelsOf(step.values);
}

const percent = (count: number, total: number): string => `${figure((100 * count) / total)}%`;

export function verdicts(names = NAMES, sizes = [500, 5000], count = 200): void {
  const row = table(
    `Verdicts on ${count} spectra each`,
    'Class',
    'Levels',
    'Wrong law',
    'No law fits',
    'Another law beside it',
    'Any of these',
  );
  for (const name of names) {
    for (const N of sizes) {
      const faults = Array.from(spectra(name, N, count), (levels) => {
        const { best, adequate, alternatives } = analyzeLevels(levels, { points: 3 }).fits;
        const found = [best !== TRUTH[name].law, !adequate, alternatives.length > 0];
        return [...found, found.includes(true)];
      });
      const shares = faults[0].map((_, i) => percent(faults.filter((found) => found[i]).length, count));
      row(name, String(N), ...shares);
    }
  }
}

export function coverage(names = NAMES, sizes = [50, 80, 120, 200, 400, 800], count = 2000): void {
  const row = table(
    `Error bars of ⟨r⟩ on ${count} spectra each`,
    'Class',
    'Levels',
    'Two bars cover',
    'Bar over true error',
  );
  for (const name of names) {
    for (const N of sizes) {
      let [covered, claimed, actual] = [0, 0, 0];
      for (const levels of spectra(name, N, count)) {
        const { value = NaN, error = NaN } = ratiosOf(levels).mean ?? {};
        const miss = Math.abs(value - TRUTH[name].ratio);
        covered += Number(miss <= 2 * error);
        claimed += error ** 2;
        actual += miss ** 2;
      }
      row(name, String(N), percent(covered, count), figure(Math.sqrt(claimed / actual)));
    }
  }
}
