import { MAX_N } from './parameters.js';

export interface TorusSize {
  readonly M: number;
  readonly N: number;
}

const GOLDEN_MEAN = (Math.sqrt(5) - 1) / 2;

/** h = 1/(d + σ), with σ the golden mean. */
export const goldenPlanck = (d: number): number => 1 / (d + GOLDEN_MEAN);

/** The continued-fraction convergents M/N of 1/(d + σ), from 1/(d + 1) up to the largest N allowed. */
export function convergents(d: number): TorusSize[] {
  const sizes: TorusSize[] = [];
  let before: TorusSize = { M: 1, N: d };
  for (let size: TorusSize = { M: 1, N: d + 1 }; size.N <= MAX_N;) {
    sizes.push(size);
    [before, size] = [size, { M: size.M + before.M, N: size.N + before.N }];
  }
  return sizes;
}
