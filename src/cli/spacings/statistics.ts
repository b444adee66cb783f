/** `spacings --stat`, and the warnings about a map's symmetries. */
import { EMPTY, merge, tap } from 'rxjs';
import { inputError } from '../../base/errors.js';
import { SymmetryWatch } from '../../quantum/bloch-phases.js';
import type { Choice, StatisticsValues } from '../options/statistics.js';
import type { Addition } from './addition.js';

export { statisticsOptions } from '../options/statistics.js';

/** The statistics that each setting is for. */
const SETTINGS = {
  order: ['neighbours'],
  against: ['residual'],
  maxLength: ['numberVariance', 'rigidity'],
  maxTime: ['formFactor'],
  points: ['neighbours', 'cumulative', 'residual', 'ratios', 'numberVariance', 'rigidity', 'formFactor'],
} as const satisfies Partial<Record<keyof StatisticsValues, readonly Choice[]>>;

function checkSettings(options: StatisticsValues): void {
  for (const [key, users] of Object.entries(SETTINGS) as [keyof typeof SETTINGS, readonly Choice[]][]) {
    if (options[key] !== undefined && !users.some((name) => options.stat?.includes(name)))
      throw inputError(key, `has no effect here: add --stat ${users.join(' or ')}, or leave it out`);
  }
}

export async function statisticsAddition(
  options: StatisticsValues & { readonly plot?: string },
): Promise<Addition> {
  checkSettings(options);
  const chosen = options.stat && (await (await import('./measurements.js')).measurements(options));
  const symmetries = new SymmetryWatch();
  return {
    watch: (spacings) =>
      merge(
        spacings.pipe(tap(({ parameters }) => parameters && symmetries.add(parameters))),
        chosen?.watch?.(spacings) ?? EMPTY,
      ),
    async finish(total, laws) {
      const contribution = await chosen?.finish(total, laws);
      return { ...contribution, warnings: [...symmetries.warnings, ...(contribution?.warnings ?? [])] };
    },
  };
}
