import { diagnosticsOf, warned } from '../../base/diagnostics.js';
import { expectKind } from '../../base/stages.js';
import type { Levels } from '../levels.js';
import { spacingsOf } from '../spacings.js';
import type { Measurement } from './measurement.js';
import type { RatioOptions } from './ratios.js';
import { measure } from './table.js';

/**
 * P(r) and ⟨r⟩ of the levels as they are, neither unfolded nor trimmed: a ratio does not depend on the
 * local density. Throws an `InputError` for bad options.
 */
export function ratiosOf(levels: Levels, options?: RatioOptions): Measurement {
  expectKind(levels, 'ratiosOf', ['levels']);
  if (levels.period !== undefined) return measure('ratios', spacingsOf(levels), options);
  const values = levels.values.slice(1);
  for (let n = 0; n < values.length; n++) values[n] -= levels.values[n];
  return measure(
    'ratios',
    { kind: 'spacings', values, closed: false, ...warned(diagnosticsOf(levels)) },
    options,
  );
}
