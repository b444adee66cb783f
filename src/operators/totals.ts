import type { OperatorFunction } from 'rxjs';
import { totalsFor, type Totals, type TotalsOptions } from '../analysis/totals.js';
import type { Spacings } from '../statistics/spacings.js';
import { accumulate } from './accumulate.js';

/**
 * Emits the running totals after each spectrum: the histogram and any statistics together, each worked out only
 * when you ask for it. It emits nothing for an empty source. It completes and fails with its source, and fails with
 * an `InputError` for bad options, before it subscribes.
 *
 * @example
 * spacings.pipe(totals({ statistics: { ratios: {} } }), auditTime(100)).subscribe((now) => draw(now.histogram()))
 */
export const totals = (options: TotalsOptions = {}): OperatorFunction<Spacings, Totals> =>
  accumulate('totals', () => totalsFor(options));
