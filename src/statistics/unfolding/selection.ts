/** Which of the given levels are analysed. Every statistic, ⟨r⟩ included, sees the same ones. */
import { numberWhere, optional, yesOrNo } from '../../base/codecs.js';
import { inputError } from '../../base/errors.js';
import type { Levels } from '../levels.js';
import { withExactRepeats } from './repeats.js';

/** Chooses among the levels of each spectrum. */
export interface SelectionOptions {
  /** Count a repeated level once. */
  readonly distinct?: boolean;
  /** Neighbours this close, in the levels' own unit, are one repeated level. Default: the rounding noise. */
  readonly tolerance?: number;
  /** The share of each spectrum to keep, counted in levels, about its middle. Default 1. */
  readonly central?: number;
}

export const selectionFields = {
  distinct: optional(yesOrNo),
  tolerance: optional(numberWhere('a distance of 0 or more', (value) => value >= 0)),
  central: optional(numberWhere('a share above 0 and at most 1', (value) => value > 0 && value <= 1)),
};

function middleOf(levels: Levels, share: number): Levels {
  const { values, period, trim } = levels;
  if (share === 1) return levels;
  if (period !== undefined)
    throw inputError(
      'central',
      'is for levels on a line, and phases on a circle have no middle: leave it out',
    );
  const count = Math.round(share * values.length);
  if (count < Math.min(3, values.length))
    throw inputError('central', `leaves ${count} of ${values.length} levels, and a ratio needs 3: take more`);
  const from = (values.length - count) >> 1;
  return {
    ...levels,
    values: values.subarray(from, from + count),
    trim: trim && Math.max(0, (trim * values.length - from) / count),
  };
}

/** The levels as the options leave them. Repeats come out exactly equal. `noise` bounds what passes for rounding. */
export function selected(
  levels: Levels,
  { distinct, tolerance, central = 1 }: SelectionOptions,
  noise?: number,
): Levels {
  const exact = withExactRepeats(levels.values, tolerance, levels.period, noise);
  if (tolerance && exact[0] === exact[exact.length - 1] && exact.length > 2)
    throw inputError('tolerance', `of ${tolerance} makes all ${exact.length} levels one: take less`);
  const values = distinct ? exact.filter((level, n) => n === 0 || level > exact[n - 1]) : exact;
  return middleOf({ ...levels, values }, central);
}
