/** The ensembles of a sweep, one for each value of a parameter. */
import * as t from 'io-ts';
import { checked, finite, record } from '../../base/codecs.js';
import { decode, orThrow, quote } from '../../base/decode.js';
import { InputError, inputError } from '../../base/errors.js';
import { keyIn } from '../../maps/families/family.js';
import { PARAMETER_KEYS } from '../../maps/families/table.js';
import { familyFor } from '../../quantum/ensemble-maps.js';
import {
  ensembleFields,
  ensembleFrom,
  type AnyEnsembleOptions,
  type Ensemble,
} from '../../quantum/ensemble.js';
import { asRange, valueAt, valueOrRange, type Range } from '../../quantum/range.js';

export const MAX_SWEPT_VALUES = 1000;

/** An ensemble, and the one parameter that varies from row to row. */
export interface SweptEnsemble extends AnyEnsembleOptions {
  /**
   * The parameter and its values, such as `{ K: { from: 0.5, to: 10, count: 20 } }` or `{ M: [1, 21, 610] }`. It is
   * M, N, d, hbar, theta, thetaP, or any parameter of the map. A range of M, N or d is rounded to whole numbers.
   */
  readonly over: Readonly<Record<string, Range | readonly (number | Range)[]>>;
}

/** One value, with its ensemble or with the reason why it has none. */
export type SweepPoint = { readonly value: number } & (
  { readonly ensemble: Ensemble } | { readonly ensemble?: undefined; readonly error: InputError }
);

export interface SweepPlan {
  /** As the user called the parameter. */
  readonly name: string;
  /** The same for all its spellings: `kick` for K. */
  readonly key: string;
  readonly points: readonly SweepPoint[];
  /** The options of the ensemble at any value. */
  readonly optionsAt: (value: number) => AnyEnsembleOptions;
}

/** The options of an ensemble that can be swept, by each of their spellings. */
const SYSTEM_KEYS: ReadonlyMap<string, string> = new Map([
  ...['M', 'N', 'd', 'hbar', 'theta', 'thetaP'].map((key) => [key, key] as const),
  ['ħ', 'hbar'],
  ['θ', 'theta'],
]);
const WHOLE_KEYS = ['M', 'N', 'd'];

/** 0.1 + 0.2 is a row at 0.3, in its name and in its folder. */
const DIGITS = 15;

const entry = valueOrRange(finite);
const entries = new t.Type<readonly (number | Range)[]>(
  'a range, or a list of numbers',
  t.readonlyArray(entry).is,
  (input, context) => t.array(entry).validate(Array.isArray(input) ? input : [input], context),
  t.identity,
);
const sweptEnsemble = record({
  ...ensembleFields,
  over: checked(
    t.record(t.string, entries, 'a parameter and its values, such as { K: [1, 2, 5] }'),
    (over) => (Object.keys(over).length === 1 ? undefined : 'must name exactly one parameter'),
  ),
});

function valuesOf(given: readonly (number | Range)[], isWhole: boolean, most: number): number[] {
  const count = given.reduce<number>((sum, part) => sum + asRange(part).count, 0);
  if (count === 0 || count > most) throw inputError('over', `has ${count} values: give 1 to ${most}`);
  const values = given.flatMap((part) => {
    if (typeof part === 'number') return [part];
    // Rounding leaves 1e-17 where a range passes through 0.
    const noise = 10 ** -DIGITS * Math.max(Math.abs(part.from), Math.abs(part.to));
    const tidy = (value: number): number => (Math.abs(value) < noise ? 0 : Number(value.toPrecision(DIGITS)));
    return Array.from({ length: part.count }, (_, i) => (isWhole ? Math.round : tidy)(valueAt(part, i)) + 0);
  });
  const repeated = values.toSorted((a, b) => a - b).find((value, i, all) => value === all[i - 1]);
  if (repeated !== undefined) throw inputError('over', `has the value ${repeated} twice: give each once`);
  return values;
}

/** The key of the parameter, and all its names. One that `isSmooth` cannot be a size of the torus. */
function namesOf(
  name: string,
  options: AnyEnsembleOptions,
  isSmooth: boolean,
): { key: string; names: readonly string[] } {
  const system = SYSTEM_KEYS.get(name);
  const allowed = [...new Set(SYSTEM_KEYS.values())].filter((key) => !isSmooth || key.startsWith('theta'));
  if (system !== undefined && !allowed.includes(system))
    throw inputError(
      'over',
      `has ${name}, which changes in steps: take theta, thetaP or a parameter of the map`,
    );
  if (system !== undefined) return { key: system, names: [] };
  let family;
  try {
    family = familyFor({ ...options, set: { ...options.set, [name]: 0 } });
  } catch (error) {
    if (!(error instanceof InputError) || error.issues[0].field !== `set.${name}`) throw error;
    throw inputError('over', `has ${quote(name)}, which ${error.issues[0].message}`);
  }
  const key = family && keyIn(family, name);
  if (family !== undefined && key !== undefined)
    return { key, names: [key, family.parameters[key].symbol ?? key] };
  const known = [...allowed, ...Object.keys(family?.parameters ?? {})];
  throw inputError('over', `has the unknown parameter ${quote(name)}: take one of ${known.join(', ')}`);
}

const without = <A extends object>(values: A, names: readonly string[]): A =>
  Object.fromEntries(Object.entries(values).filter(([name]) => !names.includes(name))) as A;

/** Throws an `InputError` for bad options, and if no value has an ensemble. The swept value replaces a given one. */
export function planOf(given: unknown, { most = MAX_SWEPT_VALUES, isSmooth = false } = {}): SweepPlan {
  const { over, ...options } = orThrow(decode(sweptEnsemble, given, 'sweep'));
  const [[name, parts]] = Object.entries(over);
  const { key, names } = namesOf(name, options, isSmooth);
  const isSystem = names.length === 0;
  if (
    [options[key as 'kick'], ...names.map((some) => options.set?.[some])].some((value) =>
      t.UnknownRecord.is(value),
    )
  )
    throw inputError('over', `varies ${name}, which is given as a range too: leave one of them out`);
  const optionsAt = (value: number): AnyEnsembleOptions =>
    isSystem
      ? { ...options, [key]: value }
      : {
          ...without(
            options,
            PARAMETER_KEYS.filter((some) => some === key),
          ),
          set: { ...without(options.set ?? {}, names), [key]: value },
        };
  const points = valuesOf(parts, WHOLE_KEYS.includes(key), most).map((value): SweepPoint => {
    try {
      return { value, ensemble: ensembleFrom(optionsAt(value)) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const issues = error.issues.map((issue) =>
        issue.field === `set.${key}` ? { ...issue, field: name } : issue,
      );
      return { value, error: new InputError(issues) };
    }
  });
  const [first] = points;
  if (first.ensemble === undefined && points.every(({ ensemble }) => ensemble === undefined))
    throw first.error;
  return { name, key, points, optionsAt };
}
