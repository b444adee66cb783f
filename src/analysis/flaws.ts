/** What spoils the statistics of a spectrum. Each warning begins with the flaw's name. */
import { diagnostic, type Diagnostic } from '../base/diagnostics.js';
import { differencesOf, meanOf, spreadIndices } from '../numerics/samples.js';
import type { Levels } from '../statistics/levels.js';
import type { Gap } from '../statistics/unfolding/gaps.js';
import { distancesOf } from '../statistics/unfolding/repeats.js';

/** With fewer spacings, the error of ⟨r⟩ is a third or more of the distance from the GOE's to the GUE's. */
const ENOUGH_SPACINGS = 100;
/** A grid of this share of the mean spacing moves the KS distance by as much as separates two laws' fits. */
const COARSE_GRID = 0.04;
const GRID_WINDOW = { spacings: 32, least: 6, places: 50 };
/** The narrowest spacing of a window spans at most this many steps of a coarse grid. */
const MOST_STEPS = 16;
const LISTED_GAPS = 3;

export const rounded = (value: number, digits = 2): string => String(Number(value.toPrecision(digits)));
export const countOf = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function fewLevels(spacings: number): Diagnostic[] {
  if (spacings >= ENOUGH_SPACINGS) return [];
  return [
    diagnostic(
      'few-levels',
      `Too few levels: ${countOf(spacings, 'spacing')} cannot tell the laws apart with any confidence, which takes ${ENOUGH_SPACINGS} or more.`,
    ),
  ];
}

/** The coarsest step that all spacings of a few neighbouring levels are multiples of, if it is coarse. */
function gridOf(levels: Float64Array): { step: number; share: number } | undefined {
  const distances = distancesOf(levels);
  const positive = distances.filter((distance) => distance > 0);
  if (positive.length === 0) return undefined;
  const [least, mean] = [Math.min(...positive), meanOf(distances)];
  const noise = Number.EPSILON * Math.max(Math.abs(levels[0]), Math.abs(levels[levels.length - 1]));
  for (let steps = 1; steps <= MOST_STEPS && least / steps >= COARSE_GRID * mean; steps++) {
    const step = least / steps;
    const fits = (distance: number): boolean =>
      Math.abs(distance / step - Math.round(distance / step)) <=
      Math.min(0.02, 1e-6 + ((1 + distance / least) * noise) / step);
    if (positive.every(fits)) return { step, share: step / mean };
  }
  return undefined;
}

/** It looks for the grid itself, so decimals, significant digits, single precision and channels all show. */
export function coarseRounding([{ values }]: readonly Levels[]): Diagnostic[] {
  const length = Math.min(values.length, GRID_WINDOW.spacings + 1);
  if (length <= GRID_WINDOW.least) return [];
  const first = values[1] - values[0];
  if (values.every((level, n) => n === 0 || Math.abs((level - values[n - 1]) / first - 1) < 1e-6))
    return [
      diagnostic(
        'evenly-spaced',
        `Evenly spaced levels: each lies ${rounded(first, 6)} above the last. They may be an index or a grid, and not the levels.`,
      ),
    ];
  const starts = spreadIndices(values.length - length + 1, GRID_WINDOW.places);
  const grids = starts.flatMap((start) => gridOf(values.subarray(start, start + length)) ?? []);
  if (grids.length <= starts.length / 10) return [];
  const { step, share } = grids.toSorted((a, b) => a.share - b.share)[grids.length >> 1];
  const where = grids.length < 0.8 * starts.length ? 'in part of the spectrum ' : '';
  return [
    diagnostic(
      'coarse-rounding',
      `Coarse rounding: ${where}the levels are rounded to steps of ${rounded(step, 3)}, which is ${rounded(share)} of their mean spacing. ` +
        'That distorts the small spacings. Save the levels with more digits.',
    ),
  ];
}

/** Random spacings take many values in such a window, even if rounded to a tenth of their mean. */
const FEW_VALUES = { spacings: 48, values: 8, apart: 1e-3, places: 9 };

/** Whether the distances take only a few values in most places. Those of a two-dimensional oscillator take three. */
export function areDiscrete({ values }: Levels): boolean {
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

export interface PlacedGap extends Pick<Gap, 'width'> {
  readonly from: number;
  readonly to: number;
}

export function wideGaps(gaps: readonly PlacedGap[], leftOut: number): Diagnostic[] {
  if (gaps.length === 0) return [];
  const widest = gaps.toSorted((a, b) => b.width - a.width).slice(0, LISTED_GAPS);
  const listed = widest.map(
    ({ from, to, width }) => `from ${from} to ${to} (${rounded(width)} mean spacings)`,
  );
  const fate =
    leftOut > 0
      ? `The unfolding leaves out ${countOf(leftOut, 'spacing')} there, and joins the rest, which disturbs long-range statistics.`
      : 'They are counted as spacings, and spoil long-range statistics.';
  return [
    diagnostic(
      'gaps',
      `Gaps: ${countOf(gaps.length, 'spacing')} too wide for chance, ${listed.join(', ')}${gaps.length > LISTED_GAPS ? ' and more' : ''}. ` +
        `Levels may be missing, or the spectrum has bands. ${fate}`,
    ),
  ];
}

const DRIFT = { parts: 8, leastPart: 8, deviations: 5 };

/** The local mean of the spacings that is furthest from 1, if even independent spacings would not reach it. */
export function driftOf(spacings: Float64Array): number | undefined {
  const parts = Math.max(1, Math.min(DRIFT.parts, Math.floor(spacings.length / DRIFT.leastPart)));
  let jumps = 0;
  for (let n = 1; n < spacings.length; n++) jumps += (spacings[n] - spacings[n - 1]) ** 2;
  const deviation = Math.min(2, Math.sqrt(jumps / (2 * spacings.length)));
  const partsOf = (count: number): Float64Array[] =>
    Array.from({ length: count }, (_, p) =>
      spacings.subarray(
        Math.round((p * spacings.length) / count),
        Math.round(((p + 1) * spacings.length) / count),
      ),
    );
  const drifting = [...partsOf(parts), spacings]
    .map((part) => ({
      mean: meanOf(part),
      limit: 0.005 + (DRIFT.deviations * deviation) / Math.sqrt(part.length),
    }))
    .filter(({ mean, limit }) => Math.abs(mean - 1) > limit);
  return drifting.sort((a, b) => Math.abs(b.mean - 1) - Math.abs(a.mean - 1))[0]?.mean;
}
