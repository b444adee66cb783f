import * as E from 'fp-ts/lib/Either.js';
import { aFunction, numberWhere, optional, record, withDefault } from '../base/codecs.js';
import { decode, orThrow, quote } from '../base/decode.js';
import type { Warned } from '../base/diagnostics.js';
import { inputError, type InputError } from '../base/errors.js';
import { TWO_PI } from '../numerics/complex.js';

/** The smooth part N̄(E) of the number of levels below E. An added constant makes no difference. */
export type Staircase = (level: number) => number;

/** One spectrum that did not come from a quantum map's solver. */
export interface Levels extends Partial<Warned> {
  readonly kind: 'levels';
  /** Ascending. On a circle they lie in [0, period). */
  readonly values: Float64Array;
  /** The circumference, if the levels are phases on a circle. */
  readonly period?: number;
  /** On a line: the staircase to unfold with, where it is known. */
  readonly staircase?: Staircase;
  /** On a line: the share of the levels that unfolding leaves out at each end. */
  readonly trim?: number;
}

/** Where levels lie, and how they are to be unfolded. */
export type LevelOptions = Pick<Levels, 'period' | 'staircase' | 'trim'>;

export const MAX_LEVELS = 20_000_000;
/** Larger levels would overflow in a difference or a sum. */
export const MAX_MAGNITUDE = 1e300;

export const levelFields = {
  period: optional(numberWhere('a number above 0', (value) => value > 0 && value <= MAX_MAGNITUDE)),
  staircase: optional(aFunction<Staircase>()),
  trim: optional(numberWhere('a share from 0 to below 0.5', (value) => value >= 0 && value < 0.5)),
};
const levelOptions = withDefault(record(levelFields), {} as never);

/** The phase in [0, period). A tiny negative phase plus the period rounds to the period itself. */
function wrapped(phase: number, period: number): number {
  const rest = phase % period;
  return rest >= 0 ? rest : (rest + period) % period;
}

function decodeLevels(given: ArrayLike<number>, options?: LevelOptions): E.Either<InputError, Levels> {
  return E.flatMap(decode(levelOptions, options, 'options'), ({ period, staircase, trim }) => {
    const fail = (message: string): E.Either<InputError, Levels> => E.left(inputError('levels', message));
    if (period !== undefined && (staircase !== undefined || (trim ?? 0) > 0))
      return E.left(
        inputError('period', 'puts the levels on a circle, which takes no staircase and no trim'),
      );
    if (typeof given !== 'object' || !Number.isInteger(given?.length))
      return fail(`must be an array of numbers, not ${quote(given)}`);
    const least = period === undefined ? 2 : 1;
    if (given.length < least || given.length > MAX_LEVELS)
      return fail(`must number from ${least} to ${MAX_LEVELS}, not ${given.length}`);
    const values = new Float64Array(given.length);
    let ascending = true;
    for (let n = 0; n < values.length; n++) {
      const value = given[n];
      if (typeof value !== 'number' || !(Math.abs(value) <= MAX_MAGNITUDE))
        return fail(`must be numbers within ±${MAX_MAGNITUDE}, but number ${n + 1} is ${quote(value)}`);
      values[n] = period === undefined ? value : wrapped(value, period);
      if (n > 0 && values[n] < values[n - 1]) ascending = false;
    }
    return E.right({ kind: 'levels', values: ascending ? values : values.sort(), period, staircase, trim });
  });
}

/** Levels on a line, from a sorted copy of the numbers. Throws an `InputError` for bad input. */
export const levelsOf = (values: ArrayLike<number>, options?: LevelOptions): Levels =>
  orThrow(decodeLevels(values, options));

/** Phases on a circle, wrapped from any range and sorted. Throws an `InputError` for bad input. */
export const phasesOf = (values: ArrayLike<number>, period: number = TWO_PI): Levels =>
  levelsOf(values, { period });
