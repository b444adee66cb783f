/** M and N, from whichever two of M, N, d and ħ are given. */
import type * as t from 'io-ts';
import { positiveUpTo } from '../base/codecs.js';
import { inputError } from '../base/errors.js';
import type { MapFamily } from '../maps/families/family.js';
import { TWO_PI } from '../numerics/complex.js';
import { nearestCoprime } from '../numerics/integers.js';
import { torusOf, type TorusSize } from './convergents.js';
import { MAX_M, MAX_N } from './parameters.js';

/** The size of the torus. */
export interface SizeOptions {
  /** The number of unit cells. Default 1 for the standard map, the Harper map, formulas and your own family. */
  readonly M?: number;
  /** The dimension of the Hilbert space. */
  readonly N?: number;
  /** In place of N: take the N coprime to M that is nearest to M (d + σ), with σ the golden mean. */
  readonly d?: number;
  /** In place of M or of N: take the coprime pair that is nearest to ħ = 2πM/N. Default 1 for the rotor. */
  readonly hbar?: number;
}

export const reducedPlanck: t.Type<number> = positiveUpTo(1000);

/** A pair whose ħ is further off than this share is not what was asked for. */
const HBAR_TOLERANCE = 0.05;

/** The M coprime to N that is nearest to ħ = 2πM/N. */
export const cellsFor = (N: number, hbar: number): number => nearestCoprime((N * hbar) / TWO_PI, N);

function sizeAt(hbar: number, given: SizeOptions): TorusSize {
  if (given.d !== undefined || (given.M !== undefined && given.N !== undefined))
    throw inputError('hbar', 'is 2πM/N, which the other options fix already: give it with N alone');
  const ideal = given.M && (TWO_PI * given.M) / hbar;
  const N = given.M && ideal ? nearestCoprime(Math.min(ideal, 2 * MAX_N), given.M) : given.N;
  if (N === undefined) throw inputError('N', 'is missing: give the number of states, such as 2000');
  const M = given.M ?? cellsFor(N, hbar);
  if (M > MAX_M || N > MAX_N)
    throw inputError('hbar', `takes M past ${MAX_M} or N past ${MAX_N}: take a smaller size`);
  const reached = (TWO_PI * M) / N;
  if (Math.abs(reached / hbar - 1) <= HBAR_TOLERANCE) return { M, N };
  const fault = `of ${hbar} is out of reach, since M = ${M} and N = ${N} give ${reached.toPrecision(3)}`;
  throw inputError('hbar', `${fault}: take a larger size, or give both M and N`);
}

/** With the family's defaults. Throws an `InputError`; where M or N is missing, its cure ends with `otherwise`. */
export function sizeIn(
  family: Pick<MapFamily, 'M' | 'hbar'> | undefined,
  given: SizeOptions,
  otherwise = '',
): TorusSize {
  const { M, N, d } = given;
  const isFixed = d !== undefined || (M !== undefined && N !== undefined);
  const hbar = given.hbar ?? (isFixed ? undefined : family?.hbar);
  return hbar === undefined ? torusOf({ M: M ?? family?.M, N, d }, otherwise) : sizeAt(hbar, given);
}
