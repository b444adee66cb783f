/** The options that choose statistics beyond P(s). They follow from the table of statistics. */
import * as t from 'io-ts';
import { oneOf, optional, spelled } from '../../base/codecs.js';
import { inputError } from '../../base/errors.js';
import { flagOf } from '../../base/mentions.js';
import {
  STATISTIC_NAMES,
  STATISTIC_TABLE,
  statisticsWith,
  type StatisticsOptions,
} from '../../statistics/measures/table.js';
import { option, type Option, type ValuesOf } from '../command.js';

const CHOICES = [...STATISTIC_NAMES, 'fits'] as const;
export type Choice = (typeof CHOICES)[number];

/** Case and hyphens do not matter. */
function choicesNamed(given: unknown): readonly Choice[] | undefined {
  if (typeof given !== 'string') return undefined;
  const key = given.trim().toLowerCase().replaceAll(/[-_]/g, '');
  if (key === 'all') return CHOICES;
  const choice =
    CHOICES.find((name) => name.toLowerCase() === key) ??
    STATISTIC_TABLE.find(({ aliases }) => aliases?.includes(key))?.name;
  return choice && [choice];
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

const SETTINGS = new Map(
  STATISTIC_TABLE.flatMap(({ settings }) => Object.values(settings).map((setting) => [setting.key, setting])),
);

/** The statistics that a flag is for. */
const usersOf = (flag: string): Choice[] =>
  flag === 'against'
    ? ['residual']
    : STATISTIC_TABLE.filter(({ settings }) => Object.values(settings).some(({ key }) => key === flag)).map(
        ({ name }) => name,
      );

const settingOptions: object = Object.fromEntries(
  [...SETTINGS.values()].map(({ key, symbol, description, codec }): [string, Option<unknown>] => {
    const users = usersOf(key);
    const subject = users.length > 2 ? '--stat' : users.join(' and ');
    return [
      key,
      option(
        `${flagOf(key)} <${symbol}>`,
        `for ${subject}: ${description}`,
        optional(spelled(codec as t.Type<unknown>)),
      ),
    ];
  }),
);

export const statisticsOptions = {
  stat: option('--stat <names...>', `also measure ${choices.name}`, optional(choices)),
  against: option(
    '--against <law>',
    `for residual: ${LAW_NAMES.join(', ')} (default wigner)`,
    optional(oneOf(LAW_NAMES)),
  ),
  ...(settingOptions as Record<'order' | 'maxLength' | 'maxTime' | 'points', Option<number | undefined>>),
};

export type StatisticsValues = ValuesOf<typeof statisticsOptions>;

/** Throws an `InputError` for a flag that no chosen statistic reads. */
function checkSettings(values: StatisticsValues): void {
  for (const key of ['against', ...SETTINGS.keys()]) {
    const users = usersOf(key);
    if (values[key as 'against'] !== undefined && !users.some((name) => values.stat?.includes(name)))
      throw inputError(key, `has no effect here: add --stat ${users.join(' or ')}, or leave it out`);
  }
}

/** The statistics of `--stat` with their settings, as the library takes them. Throws an `InputError`. */
export function statisticsFor(values: StatisticsValues): StatisticsOptions | undefined {
  checkSettings(values);
  return (
    values.stat &&
    statisticsWith(
      values.stat.filter((name) => name !== 'fits'),
      values,
    )
  );
}
