/** Levels that lie on a grid, or whose spacings take only a few values. */
import { diagnostic } from '../../base/diagnostics.js';
import { rounded } from '../../base/numbers.js';
import { differencesOf, meanOf, spreadIndices } from '../../numerics/samples.js';
import { found, isCommon, NO_FINDINGS, type Findings, type Wording } from './finding.js';

/** A grid of this share of the mean spacing moves the KS distance by as much as separates two laws' fits. */
const COARSE_GRID = 0.04;
const GRID_WINDOW = { spacings: 32, least: 6, places: 50 };
/** The narrowest spacing of a window spans at most this many steps of a coarse grid. */
const MOST_STEPS = 16;

/** The coarsest step that all spacings of a few levels are multiples of, if it is coarse. Each level stands for `repeats`. */
function gridOf(levels: Float64Array, repeats: number): { step: number; share: number } | undefined {
  const distances = differencesOf(levels);
  const [least, mean] = [distances.reduce((a, b) => Math.min(a, b)), meanOf(distances) / repeats];
  const noise = Number.EPSILON * Math.max(Math.abs(levels[0]), Math.abs(levels[levels.length - 1]));
  for (let steps = 1; steps <= MOST_STEPS && least / steps >= COARSE_GRID * mean; steps++) {
    const step = least / steps;
    const fits = (distance: number): boolean =>
      Math.abs(distance / step - Math.round(distance / step)) <=
      Math.min(0.02, 1e-6 + ((1 + distance / least) * noise) / step);
    if (distances.every(fits)) return { step, share: step / mean };
  }
  return undefined;
}

/** It looks for the grid itself, so decimals, significant digits, single precision and channels all show. */
export function roundingIn(all: Float64Array): Findings {
  const values = all.filter((level, n) => n === 0 || level > all[n - 1]);
  const length = Math.min(values.length, GRID_WINDOW.spacings + 1);
  if (length <= GRID_WINDOW.least) return NO_FINDINGS;
  const first = all[1] - all[0];
  if (all.every((level, n) => n === 0 || Math.abs((level - all[n - 1]) / first - 1) < 1e-6))
    return { even: found([], [first]) };
  const starts = spreadIndices(
    values.length - length + 1,
    Math.min(GRID_WINDOW.places, Math.ceil(values.length / GRID_WINDOW.least)),
  );
  const grids = starts.flatMap(
    (start) => gridOf(values.subarray(start, start + length), all.length / values.length) ?? [],
  );
  if (grids.length <= starts.length / 10) return NO_FINDINGS;
  const { step, share } = grids.toSorted((a, b) => a.share - b.share)[grids.length >> 1];
  return { coarse: found([], [share, step, grids.length / starts.length]) };
}

export const roundingWarnings: Wording = ({ even, coarse }, population) => {
  const [share, step, part] = coarse?.example ?? [];
  return [
    isCommon(even, population) &&
      diagnostic(
        'evenly-spaced',
        `Evenly spaced levels: each lies ${rounded(even.example[0], 6)} above the last. They may be an index or a grid, and not the levels.`,
        { step: even.example[0] },
      ),
    isCommon(coarse, population) &&
      diagnostic(
        'coarse-rounding',
        `Coarse rounding: ${part < 0.8 ? 'in part of the spectrum ' : ''}the levels are rounded to steps of ${rounded(step, 3)}, which is ` +
          `${rounded(share)} of their mean spacing. That distorts the small spacings. Save the levels with more digits.`,
        { step, share },
      ),
  ];
};

/** Random spacings take many values in such a window, even if rounded to a tenth of their mean. */
const FEW_VALUES = { spacings: 48, values: 8, apart: 1e-3, places: 9 };

/** Whether the distances take only a few values in most places. Those of a two-dimensional oscillator take three. */
export function areDiscrete(values: Float64Array): boolean {
  const starts = spreadIndices(Math.max(0, values.length - FEW_VALUES.spacings), FEW_VALUES.places);
  const discrete = starts.filter((start) => {
    const distances = differencesOf(values.subarray(start, start + FEW_VALUES.spacings + 1)).sort();
    const steps = distances.filter(
      (distance, n) => distance > (1 + FEW_VALUES.apart) * (distances[n - 1] ?? 0),
    );
    // A stretch that is mostly repeats has few values too, for another reason.
    return steps.length <= FEW_VALUES.values && distances[FEW_VALUES.spacings >> 1] > 0;
  });
  return discrete.length > starts.length / 2;
}
