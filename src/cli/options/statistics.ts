/** The options that choose statistics beyond P(s). */
import * as t from 'io-ts';
import { oneOf, optional, spelled } from '../../base/codecs.js';
import {
  longestTime,
  neighbourOrder,
  pointCount,
  STATISTIC_NAMES,
  windowLength,
} from '../../statistics/measures/limits.js';
import { option, type ValuesOf } from '../command.js';

const CHOICES = [...STATISTIC_NAMES, 'fits'] as const;
export type Choice = (typeof CHOICES)[number];

/** The names that the field uses as well. Case and hyphens do not matter. */
const ALIASES: Readonly<Record<string, readonly Choice[]>> = {
  all: CHOICES,
  neighbors: ['neighbours'],
  cdf: ['cumulative'],
  ratio: ['ratios'],
  sigma2: ['numberVariance'],
  delta3: ['rigidity'],
  sff: ['formFactor'],
};

function choicesNamed(name: unknown): readonly Choice[] | undefined {
  if (typeof name !== 'string') return undefined;
  const key = name.trim().toLowerCase().replaceAll(/[-_]/g, '');
  const choice = CHOICES.find((known) => known.toLowerCase() === key);
  return choice !== undefined ? [choice] : Object.hasOwn(ALIASES, key) ? ALIASES[key] : undefined;
}

/** Names in a list, in a text with commas, or both. */
const choices = new t.Type<readonly Choice[], unknown>(
  `some of ${CHOICES.join(', ')}, or all`,
  (input): input is Choice[] => Array.isArray(input) && input.every(oneOf(CHOICES).is),
  (input, context) => {
    const names = [input]
      .flat()
      .flatMap((part: unknown) => (typeof part === 'string' ? part.split(',') : [part]));
    const stray = names.findIndex((name) => choicesNamed(name) === undefined);
    if (stray >= 0) return t.failure(names[stray], context);
    return t.success(CHOICES.filter((choice) => names.some((name) => choicesNamed(name)?.includes(choice))));
  },
  t.identity,
);

const LAW_NAMES = [
  'poisson',
  'semiPoisson',
  'wigner',
  'gue',
  'gse',
  'berryRobnik',
  'flooding',
  'floodingTunneling',
] as const;

export const statisticsOptions = {
  stat: option('--stat <names...>', `also measure ${choices.name}`, optional(choices)),
  order: option(
    '--order <k>',
    'for neighbours: the k of x[n+k] − x[n] (default 2)',
    optional(spelled(neighbourOrder)),
  ),
  against: option(
    '--against <law>',
    `for residual: ${LAW_NAMES.join(', ')} (default wigner)`,
    optional(oneOf(LAW_NAMES)),
  ),
  maxLength: option(
    '--max-length <L>',
    'for numberVariance and rigidity: the longest window (default 20)',
    optional(spelled(windowLength)),
  ),
  maxTime: option(
    '--max-time <tau>',
    'for formFactor: the largest τ (default 3)',
    optional(spelled(longestTime)),
  ),
  points: option('--points <n>', 'points or bins of each statistic of --stat', optional(spelled(pointCount))),
};

export type StatisticsValues = ValuesOf<typeof statisticsOptions>;
