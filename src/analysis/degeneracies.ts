/** Warns of levels that are equal, or far closer than the others, and says how to count them once. */
import { diagnostic, type Diagnostic } from '../base/diagnostics.js';
import { differencesOf } from '../numerics/samples.js';
import type { Levels } from '../statistics/levels.js';
import { voidAmong } from '../statistics/unfolding/repeats.js';
import { rounded } from './flaws.js';

/** A doublet is this much narrower than the spacings on both its sides, as 14% of Poisson's spacings are. */
const NARROW = 1 / 3;
/** Every level counts as doubled if this share of them is, in a spectrum of this many or more. */
const DOUBLED = { share: 0.8, levels: 20 };
/** Chance leaves a void of this ratio above so many distances in one Poisson spectrum of a million. */
const CLOSE = { ratio: 100, count: 3 };
/** A repeated level below this share of the mean spacing is 0. */
const ZERO = 1e-4;
/** A solver cannot tell a level below this share of the largest from 0. */
const DROWNED = 1e-14;

const HARM = 'Spacings of 0 lower ⟨r⟩ and pull the fits towards clustering.';

const countIn = (values: Float64Array, test: (value: number, n: number) => boolean): number => {
  let count = 0;
  for (let n = 0; n < values.length; n++) if (test(values[n], n)) count++;
  return count;
};

interface Findings {
  /** The levels at 0, if there are several, and the largest of them as it was given. */
  readonly zeros: number;
  readonly zeroSize: number;
  /** The different levels that would drown in a solver's rounding, though no void parts them from the rest. */
  readonly drowned: number;
  /** The other levels that equal the one before, and the first of them. */
  readonly repeats: number;
  readonly first?: number;
  readonly doubled: boolean;
  /** The distances that are not 0 but far below the others, the largest of them, and a tolerance above it. */
  readonly close?: { readonly count: number; readonly width: number; readonly tolerance: number };
}

function closeAmong(distances: Float64Array, doubled: boolean): Findings['close'] {
  const sorted = doubled ? distances.toSorted() : undefined;
  const middle = distances.length >> 1;
  const { from = 0, to = 0 } =
    voidAmong(distances, CLOSE.ratio) ?? (sorted ? { from: sorted[middle], to: sorted[middle + 1] } : {});
  const count = countIn(distances, (distance) => distance > 0 && distance <= from);
  if (count < CLOSE.count) return undefined;
  const between = Math.sqrt(from) * Math.sqrt(to);
  const tolerance = Number(rounded(between, to > 4 * from ? 1 : 3));
  return { count, width: from, tolerance };
}

function findingsIn({ values, period }: Levels, given: Levels): Findings {
  const d = differencesOf(values);
  const floor = (ZERO * (values[d.length] - values[0])) / d.length;
  const at = d.findIndex((distance, n) => distance === 0 && Math.abs(values[n]) <= floor);
  const isZero = (level: number): boolean => at >= 0 && level === values[at];
  const doublets = countIn(d, (s, n) => s < NARROW * Math.min(d[n - 1] ?? Infinity, d[n + 1] ?? Infinity));
  const doubled = values.length >= DOUBLED.levels && 2 * doublets >= DOUBLED.share * values.length;
  // Where every level is doubled, a pair at 0 is nothing special.
  const zeros = doubled ? 0 : countIn(values, isZero);
  const isRepeat = (distance: number, n: number): boolean =>
    distance === 0 && !(zeros > 0 && isZero(values[n]));
  const sizes =
    zeros === 0 ? [] : given.values.map((x) => Math.min(Math.abs(x), (period ?? Infinity) - x)).sort();
  const rounding = DROWNED * Math.max(-values[0], values[d.length]);
  return {
    zeros,
    drowned: countIn(d, (distance, n) => distance > 0 && Math.abs(values[n]) + distance < rounding),
    zeroSize: sizes[zeros - 1] ?? 0,
    repeats: countIn(d, isRepeat),
    first: values[d.findIndex(isRepeat)],
    doubled,
    close: closeAmong(d, doubled),
  };
}

/** In `spectra` the repeats are exactly equal. `given` are the same spectra with their rounding noise. */
export function degeneracies(spectra: readonly Levels[], given: readonly Levels[]): Diagnostic[] {
  const all = spectra.map((levels, i) => findingsIn(levels, given[i]));
  const sum = (of: (one: Findings) => number): number => all.reduce((total, one) => total + of(one), 0);
  const most = (of: (one: Findings) => number): number => all.reduce((top, one) => Math.max(top, of(one)), 0);
  const total = spectra.reduce((count, { values }) => count + values.length, 0);
  const [zeros, repeats, close] = [
    sum((one) => one.zeros),
    sum((one) => one.repeats),
    sum((one) => one.close?.count ?? 0),
  ];
  const doubled = sum((one) => Number(one.doubled)) > all.length / 2;
  const kramers = doubled
    ? ' Every level is doubled, as by Kramers degeneracy or a two-dimensional representation.'
    : '';
  const drowned = sum((one) => one.drowned);
  const size = most((one) => one.zeroSize);
  const tolerance = most((one) => one.close?.tolerance ?? 0);
  return [
    zeros > 0 &&
      diagnostic(
        'zero-modes',
        `Zero modes: ${zeros} of ${total} levels are zeros${size > 0 ? `, but for rounding noise of up to ${rounded(size)}` : ''}. ` +
          `${HARM} Leave them out, or give --distinct to count them once.`,
      ),
    drowned >= CLOSE.count &&
      diagnostic(
        'zero-modes',
        `Zero modes, perhaps: ${drowned} spacings lie between levels below ${DROWNED} of the largest. If an eigensolver gave ` +
          'them, they are rounding noise: leave those levels out, or give --distinct with a --tolerance above them.',
      ),
    repeats > 0 &&
      diagnostic(
        'repeated-levels',
        `Repeated levels: ${repeats} of ${total} ${repeats === 1 ? 'equals' : 'equal'} the one before, first at ` +
          `${all.find((one) => one.repeats > 0)?.first}.${kramers} ${HARM} Separate the symmetry classes, or give --distinct to count each level once.`,
      ),
    close > 0 &&
      diagnostic(
        'close-levels',
        `${doubled ? 'Doublets' : 'Close levels'}: ${close} of ${total} lie within ${rounded(most((one) => one.close?.width ?? 0))} of the one before, ` +
          `far closer than the others.${repeats > 0 ? '' : kramers} If that is noise or a weakly broken symmetry, give ` +
          `--distinct --tolerance ${tolerance} to count each group once.`,
      ),
  ].filter((warning) => warning !== false);
}
