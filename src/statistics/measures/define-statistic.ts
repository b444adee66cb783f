import * as t from 'io-ts';
import {
  aFunction,
  finite,
  integerIn,
  optional,
  record,
  satisfying,
  text,
  withDefault,
} from '../../base/codecs.js';
import { decode, orThrow, quote } from '../../base/decode.js';
import { inputError } from '../../base/errors.js';
import type { Beta } from '../../laws/universality.js';
import type { Run } from '../counted.js';
import type { AddStretch } from './batch-means.js';
import { inStretches } from './binned.js';
import type { Statistic } from './measurement.js';
import { pointCount, type Setting, type StatisticDefinition } from './settings.js';

/** A statistic of your own: at each x, the mean of a function of consecutive spacings. */
export interface StatisticRecipe<Options extends Record<string, number>, Name extends string = string> {
  /** Its key in JSON. */
  readonly name: Name;
  /** Default: the name. */
  readonly title?: string;
  /** Default 'x'. */
  readonly xLabel?: string;
  /** Default: the name. */
  readonly yLabel?: string;
  /** Its options, each a number, with their defaults. */
  readonly options?: Options;
  /** The points, up to 1000 of them. */
  readonly x: (options: Options) => readonly number[];
  /** How many consecutive spacings one value at x needs. Default 1. */
  readonly span?: (x: number, options: Options) => number;
  /** The value for one run of that many spacings, within ±10^6; or undefined, to leave the run out. */
  readonly value: (run: Float64Array, x: number, options: Options) => number | undefined;
  /** The mean for Poisson levels (β = 0), and for the GOE, GUE and GSE (β = 1, 2, 4). Without it none is drawn. */
  readonly expected?: (beta: Beta, x: number, options: Options) => number;
}

/** The squares of sums of larger values would overflow the exact sums. */
const LARGEST_VALUE = 1e6;
/** The exact sums keep squares to 2^−48, so the scatter of smaller values than this is lost. */
const SMALLEST_SCATTER = 2 ** -24;

const recipeFunction = aFunction<() => unknown>();
const recipeCodec = record({
  name: text,
  title: optional(text),
  xLabel: optional(text),
  yLabel: optional(text),
  options: optional(t.record(t.string, finite, 'an object of numbers')),
  x: recipeFunction,
  span: optional(recipeFunction),
  value: recipeFunction,
  expected: optional(recipeFunction),
});
const pointList = satisfying(
  'a function that gives a list of 1 to 1000 finite numbers',
  (input): input is number[] => Array.isArray(input) && pointCount.is(input.length) && input.every(finite.is),
);

/** Hands over the runs of `span` spacings. On a circle each spacing begins one. */
function sampleRuns(
  { values, closed }: Run,
  span: number,
  valueOf: (run: Float64Array) => number | undefined,
  add: (sum: number, weight: number) => void,
): void {
  const size = values.length;
  if (span > size) return;
  const run = new Float64Array(span);
  inStretches(closed ? size : size - span + 1, span, (from, to) => {
    let [sum, weight] = [0, 0];
    for (let n = from; n < to; n++) {
      for (let m = 0; m < span; m++) run[m] = values[(n + m) % size];
      const value = valueOf(run);
      if (value === undefined) continue;
      if (typeof value !== 'number' || !(Math.abs(value) <= LARGEST_VALUE))
        throw inputError('value', `gives ${quote(value)}: return a number within ±10^6, or undefined`);
      sum += value;
      weight++;
    }
    add(sum, weight);
  });
}

function statisticFrom<Options extends Record<string, number>>(
  { name, title = name, xLabel = 'x', yLabel = name, span, value, expected, x }: StatisticRecipe<Options>,
  options: Options,
): Statistic {
  const points = [...orThrow(decode(pointList, x(options), 'x'))];
  const spans = points.map((at) => orThrow(decode(integerIn(1, 10_000), span?.(at, options) ?? 1, 'span')));
  const sample = (spacings: Run, add: AddStretch): void =>
    points.forEach((at, point) =>
      sampleRuns(
        spacings,
        spans[point],
        (run) => value(run, at, options),
        (sum, weight) => add(point, sum, weight),
      ),
    );
  return {
    ...{ name, title, xLabel, yLabel, sample },
    settings: JSON.stringify([options, points, spans]),
    points: points.length,
    x: (point) => points[point],
    shown: (estimate, _, weight) => ({
      value: estimate.value,
      error: Math.max(estimate.error, SMALLEST_SCATTER / Math.sqrt(weight)),
    }),
    expected: expected && ((beta) => points.map((at) => expected(beta, at, options))),
  };
}

/**
 * A statistic that `measuring`, `measure` and `measurementMonoid` take in place of a name. It gets error bars,
 * merges with the same bits in any order, and can be drawn and saved. Throws an `InputError` for a bad recipe.
 *
 * @example
 * const covariance = defineStatistic({
 *   name: 'covariance',
 *   x: () => [1, 2, 3],
 *   span: (k) => k + 1,
 *   value: (s, k) => (s[0] - 1) * (s[k] - 1),
 * });
 * spacings.pipe(measuring(covariance), last())
 */
export function defineStatistic<Options extends Record<string, number>, const Name extends string = string>(
  recipe: StatisticRecipe<Options, Name>,
): StatisticDefinition<Partial<Options>, Name> {
  orThrow(decode(recipeCodec, recipe, 'statistic'));
  const { name, title = name } = recipe;
  const defaults = Object.entries<number>(recipe.options ?? {});
  const codec = record(Object.fromEntries(defaults.map(([key, value]) => [key, withDefault(finite, value)])));
  const settingFor = (key: string, value: number): Setting => ({
    key: `${name}${key[0].toUpperCase()}${key.slice(1)}`,
    symbol: 'value',
    description: `its ${key} (default ${value})`,
    codec: finite,
  });
  return {
    name,
    label: title,
    settings: Object.fromEntries(defaults.map(([key, value]) => [key, settingFor(key, value)])),
    settle(given) {
      const options = orThrow(decode(codec, given, 'options'));
      return statisticFrom(
        recipe,
        Object.fromEntries(defaults.map(([key]) => [key, options[key]])) as Options,
      );
    },
  };
}
