import { spacingsOf } from '../../src/index.js';
import { seededRandom } from '../../src/numerics/random.js';
import { drawLevels } from './spacings.js';

/** Seeded levels of one class that fill (0, 1) evenly, joined from the bulks of small matrices. */
export function sector(ensemble: 'goe' | 'gue' | 'gse', count: number, seed = 1) {
  const random = seededRandom(seed, 99);
  const spacings = drawLevels(ensemble, { N: 250, count: Math.ceil(count / 199), seed })
    .flatMap((levels) => [...spacingsOf(levels).values])
    .slice(0, count);
  let sum = -random() * spacings[0];
  const levels = spacings.map((spacing) => (sum += spacing));
  const length = sum + random();
  return levels.map((level) => level / length);
}
