/** Files of levels to try, made from a seed. */
import { seededRandom } from '../../numerics/random.js';
import { randomLevels, type RandomEnsemble } from '../../statistics/random-levels.js';
import type { SampleName } from '../state/samples.js';

const LEVELS = 2000;
const MISSING_SHARE = 0.2;

function eigenvalues(ensemble: RandomEnsemble, N: number, seed: number): number[] {
  const steps = [...randomLevels(ensemble, { N, seed })];
  return steps.flatMap((step) => (typeof step === 'number' ? [] : [...step.values]));
}

/** E = m² + a n² with an irrational a, of which there is about one in each unit. The lowest are not yet independent. */
function rectangle(): number[] {
  const [a, from, levels] = [Math.PI / 5, 1e6, [] as number[]];
  for (let m = 1; m * m < from + LEVELS; m++) {
    const first = Math.ceil(Math.sqrt(Math.max(a, from - m * m) / a));
    for (let n = first; m * m + a * n * n < from + LEVELS; n++) levels.push(m * m + a * n * n);
  }
  return levels;
}

const MAKERS: Readonly<Record<SampleName, () => number[]>> = {
  rectangle,
  goe: () => eigenvalues('goe', LEVELS, 1),
  gue: () => eigenvalues('gue', LEVELS, 1),
  'hidden-symmetry': () => [1, 2].flatMap((seed) => eigenvalues('goe', LEVELS, seed)),
  'missing-levels': () => {
    const random = seededRandom(1);
    return eigenvalues('goe', 3 * LEVELS, 3).filter(() => random() >= MISSING_SHARE);
  },
};

/** One level on each line, ascending. */
export const sampleText = (name: SampleName): string =>
  MAKERS[name]()
    .sort((a, b) => a - b)
    .map((level) => `${Number(level.toPrecision(12))}\n`)
    .join('');
