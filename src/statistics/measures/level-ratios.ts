import { expectKind } from '../../base/stages.js';
import { differencesOf } from '../../numerics/samples.js';
import type { Levels } from '../levels.js';
import { spacingsOf, type Spacings } from '../spacings.js';
import type { Measurement } from './measurement.js';
import type { RatioOptions } from './ratios.js';
import { measure } from './table.js';

/**
 * P(r) and ⟨r⟩ of the levels as they are, neither unfolded nor trimmed: a ratio does not depend on the
 * local density. Throws an `InputError` for bad options.
 */
export function ratiosOf(levels: Levels, options?: RatioOptions): Measurement {
  expectKind(levels, 'ratiosOf', ['levels']);
  const values = levels.period === undefined ? differencesOf(levels.values) : undefined;
  // Any rule leaves the ratios as they are, and this one fails only where all levels are equal.
  const spacings: Spacings = values?.every((distance) => distance === 0)
    ? { kind: 'spacings', values, closed: false }
    : spacingsOf({ ...levels, trim: undefined }, { unfold: 'uniform' });
  const { examination } = spacings;
  const findings = { ...examination?.findings, drift: undefined, gaps: undefined, fit: undefined };
  return measure(
    'ratios',
    { ...spacings, examination: examination && { ...examination, findings } },
    options,
  );
}
