/**
 * Spectra whose one half repeats the spacings of the other, as a chiral or particle-hole symmetry makes them.
 * Measured whole, they would pass for twice as many independent levels.
 */
import { diagnostic, type Diagnostic } from '../base/diagnostics.js';
import { differencesOf } from '../numerics/samples.js';
import type { Levels } from '../statistics/levels.js';
import type { Measurement } from '../statistics/measures/measurement.js';
import type { RatioOptions } from '../statistics/measures/ratios.js';
import { measure } from '../statistics/measures/table.js';
import { spacingsOf, type Spacings } from '../statistics/spacings.js';
import { rounded } from './flaws.js';

export interface Redundancy {
  /** The halves are mirror images, or on a circle half a turn apart. */
  readonly kind: 'mirror' | 'shift';
  /** The index of the spacing at which a half begins. */
  readonly from: number;
}

/** Fewer different spacings may be symmetric by design. */
const LEAST_SPACINGS = 16;
/** Partners differ by less than this share of what neighbouring spacings do. */
const MISMATCH = 0.02;
/** Spacings that vary by less than this share of their mean are all alike, and have no partners. */
const ALIKE = 1e-3;

const rawSpacings = (levels: Levels): Float64Array =>
  levels.period === undefined ? differencesOf(levels.values) : spacingsOf(levels).values;

export function redundancyOf(levels: Levels): Redundancy | undefined {
  const d = rawSpacings(levels);
  const size = d.length;
  let [positive, widest] = [0, 0];
  // Shares of the local sum, so that no gap or sparse edge outweighs the other spacings.
  const contrast = (a: number, b: number): number => (a === b ? 0 : Math.abs(a - b) / (a + b));
  let variety = 0;
  for (let n = 0; n < size; n++) {
    if (d[n] > 0) positive++;
    if (d[n] > d[widest]) widest = n;
    if (n > 0) variety += contrast(d[n], d[n - 1]);
  }
  if (positive < LEAST_SPACINGS || variety < ALIKE * size) return undefined;
  const pairs = (partner: (n: number) => number): boolean => {
    let mismatch = 0;
    for (let n = 0; n < size && mismatch < MISMATCH * variety; n++) mismatch += contrast(d[n], d[partner(n)]);
    return mismatch < MISMATCH * variety;
  };
  if (levels.period === undefined)
    return pairs((n) => size - 1 - n) ? { kind: 'mirror', from: 0 } : undefined;
  // The widest spacing is its own image, or the image of the next widest.
  const second = d.reduce((top, s, n) => (n !== widest && s > d[top] ? n : top), widest === 0 ? 1 : 0);
  const axis = [widest + second, 2 * widest].find((sum) => pairs((n) => (sum - n + size) % size));
  if (axis !== undefined) return { kind: 'mirror', from: (axis >> 1) + 1 };
  return size % 2 === 0 && pairs((n) => (n + size / 2) % size) ? { kind: 'shift', from: 0 } : undefined;
}

/** The spacings that do not repeat others. */
export function halfOf(spacings: Spacings, redundancy?: Redundancy): Spacings {
  if (redundancy === undefined) return spacings;
  const { values } = spacings;
  const half = new Float64Array(Math.max(1, values.length >> 1));
  return {
    ...spacings,
    values: half.map((_, n) => values[(redundancy.from + n) % values.length]),
    closed: redundancy.kind === 'shift',
  };
}

export const ratiosOfHalf = (levels: Levels, redundancy: Redundancy, options: RatioOptions): Measurement =>
  measure(
    'ratios',
    halfOf({ kind: 'spacings', values: rawSpacings(levels), closed: false }, redundancy),
    options,
  );

export function mirrorWarnings(
  spectra: readonly Levels[],
  redundancies: readonly (Redundancy | undefined)[],
): Diagnostic[] {
  const first = redundancies.findIndex(Boolean);
  if (first < 0) return [];
  const { values, period } = spectra[first];
  const which =
    spectra.length > 1 ? `in ${redundancies.filter(Boolean).length} of ${spectra.length} spectra ` : '';
  const fate = 'So the histogram, the fits and all error bars count one half only.';
  if (redundancies[first]?.kind === 'shift')
    return [
      diagnostic(
        'periodic-levels',
        `Paired phases: ${which}each phase has a partner half a turn away. ${fate} Give half the period, with --distinct.`,
      ),
    ];
  const [low, high] = [values[0], values[values.length - 1]];
  const centre = Math.abs(low + high) < 1e-6 * (high - low) ? '0' : rounded((low + high) / 2, 6);
  const pairs = period === undefined ? `±E pairs about ${centre}` : '±φ pairs about an axis';
  return [
    diagnostic(
      'mirrored-levels',
      `Mirror symmetry: ${which}the levels come in ${pairs}, as under a chiral or particle-hole symmetry. ${fate} ` +
        'The few levels next to the centre have statistics of their own: keep the levels well to one side of it, with --where.',
    ),
  ];
}
