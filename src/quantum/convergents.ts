import type * as t from 'io-ts';
import { integerIn } from '../base/codecs.js';
import { inputError } from '../base/errors.js';
import { nearestCoprime } from '../numerics/integers.js';
import { cellCount, dimension, MAX_N } from './parameters.js';

/** M unit cells and N states, so that h = M/N. */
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

/** The d of h = 1/(d + σ). */
export const familyIndex: t.Type<number> = integerIn(0, MAX_N - 1);

/** The N coprime to M that is nearest to M (d + σ). For the M of a convergent it is the convergent's N. */
export const dimensionFor = (M: number, d: number): number => nearestCoprime(M * (d + GOLDEN_MEAN), M);

/** The torus that M with N or d gives. Throws an `InputError`, whose cure ends with `otherwise`. */
export function torusOf(
  { M, N, d }: Partial<TorusSize> & { readonly d?: number },
  otherwise = '',
): TorusSize {
  if (M === undefined) throw inputError('M', `is missing: give ${cellCount.name}${otherwise}`);
  if (d === undefined) {
    if (N === undefined) throw inputError('N', `is missing: give ${dimension.name}${otherwise}`);
    return { M, N };
  }
  if (N !== undefined) throw inputError('d', 'chooses N, which is given too: leave one of them out');
  const chosen = dimensionFor(M, d);
  if (chosen > MAX_N)
    throw inputError(
      'd',
      `gives N = ${chosen} at M = ${M}, and the limit is ${MAX_N}: take a smaller d or M`,
    );
  return { M, N: chosen };
}
