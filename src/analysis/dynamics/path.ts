/** One quantum map as a function of one parameter. */
import { InputError, inputError } from '../../base/errors.js';
import { largestOf } from '../../numerics/functions/differentiate.js';
import { ensembleFrom } from '../../quantum/ensemble.js';
import type { ParameterSet } from '../../quantum/parameters.js';
import { blochRates, parameterRates, unreducedTurns, type TurnRates } from '../../quantum/turn-rates.js';
import { checkAllStatesFit } from '../../solvers/states/motion.js';
import { planOf } from '../sweep/plan.js';

/** The motion of this many levels takes 480 MB. */
const MOST_LEVELS = 2e7;
const MOST_VALUES = 20_000;

export interface Path {
  /** As the user called the parameter. */
  readonly name: string;
  readonly isBlochPhase: boolean;
  readonly values: readonly number[];
  readonly systemAt: (value: number) => ParameterSet;
  readonly ratesAt: (value: number) => TurnRates;
  /** `unreducedTurns`, or undefined where the family has no map. */
  readonly turnsAt: (value: number) => Float64Array | undefined;
}

/** Throws an `InputError` for bad options. */
export function pathOf(given: unknown): Path {
  const { name, key, points, optionsAt } = planOf(given, { most: MOST_VALUES, isSmooth: true });
  const ensembles = points.map((point) => {
    if (point.ensemble === undefined) throw point.error;
    return point.ensemble;
  });
  if (ensembles[0].size > 1)
    throw inputError(
      'over',
      `follows one map, but the other options give ${ensembles[0].size}: give no other range`,
    );
  const { N, theta } = ensembles[0].member(0);
  checkAllStatesFit(N);
  if (N * points.length > MOST_LEVELS)
    throw inputError(
      'over',
      `has too many values for memory: give at most ${Math.floor(MOST_LEVELS / N)} at this N`,
    );

  const isBlochPhase = key === 'theta' || key === 'thetaP';
  // A default θ follows the map's mirror, and must not move with the parameter.
  const systemAt = (value: number): ParameterSet =>
    ensembleFrom({ ...optionsAt(value), ...(key !== 'theta' && { theta }) }).member(0);
  const turnsAt = (value: number): Float64Array | undefined => {
    try {
      return unreducedTurns(systemAt(value));
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
  const ratesAt = (value: number): TurnRates => {
    const rates = isBlochPhase ? blochRates(systemAt(value), key) : parameterRates(turnsAt, value);
    if (rates !== undefined && Number.isFinite(largestOf(rates.first.kick) + largestOf(rates.first.kinetic)))
      return rates;
    throw inputError(
      'over',
      `varies ${name}, but the map has no derivative by that at ${value}: take another parameter or other values`,
    );
  };
  return { name, isBlochPhase, values: points.map(({ value }) => value), systemAt, ratesAt, turnsAt };
}

/** Bisections that take a smooth change a million times below `JUMP_SHARE`. */
const BISECTIONS = 30;
const JUMP_SHARE = 1e-3;
/** A smaller jump, in turns, could be rounding. */
const LEAST_JUMP = 1e-7;

/** A value between two others at which T or V jumps, if bisection finds one. `slope` is the mean of the ends'. */
export function jumpBetween(
  { turnsAt }: Path,
  from: number,
  to: number,
  slope: Float64Array,
): number | undefined {
  const restAt = (value: number): Float64Array | undefined =>
    turnsAt(value)?.map((turns, k) => turns - slope[k] * (value - from));
  const change = (a?: Float64Array, b?: Float64Array): number =>
    a && b ? largestOf(a.map((value, k) => value - b[k])) : Infinity;
  let [low, high, atLow, atHigh] = [from, to, restAt(from), restAt(to)];
  const least = Math.max(LEAST_JUMP, JUMP_SHARE * change(atLow, atHigh));
  for (let n = 0; change(atLow, atHigh) > least; n++) {
    const middle = (low + high) / 2;
    const atMiddle = restAt(middle);
    if (n === BISECTIONS || atMiddle === undefined) return middle;
    if (change(atLow, atMiddle) > change(atMiddle, atHigh)) [high, atHigh] = [middle, atMiddle];
    else [low, atLow] = [middle, atMiddle];
  }
  return undefined;
}
