/** What a statistic's entry in the table holds, and the settings that several statistics share. */
import type * as t from 'io-ts';
import { integerIn, numberIn, oneOf, optional } from '../../base/codecs.js';
import type { Scale } from '../bins.js';
import type { Statistic } from './measurement.js';

/** A value that the command line can set. */
export interface Setting {
  /** The flag in camel case, such as maxLength. Statistics that share a flag share the setting. */
  readonly key: string;
  /** Stands for the value in the help. */
  readonly symbol: string;
  readonly description: string;
  readonly codec: t.Type<number> | t.Type<Scale>;
}

/** A statistic before its options are settled. `defineStatistic` makes one. */
export interface StatisticDefinition<Options extends object = object, Name extends string = string> {
  /** Its key in JSON. */
  readonly name: Name;
  /** A few words for a menu. */
  readonly label: string;
  /** Other names that `--stat` takes, in lower case. */
  readonly aliases?: readonly string[];
  /** @internal Those of its options that have a flag. */
  readonly settings: Readonly<Record<string, Setting>>;
  /** @internal What it returns is not fixed between releases. */
  readonly settle: (options: Options) => Statistic;
}

export const pointCount: t.Type<number> = integerIn(1, 1000);
export const neighbourOrder: t.Type<number> = integerIn(1, 50);
export const windowLength: t.Type<number> = numberIn(0.01, 1000);
export const longestTime: t.Type<number> = numberIn(0.001, 20);

export const timeScale: t.Type<Scale | undefined> = optional(oneOf(['linear', 'log']));

export const POINTS: Setting = {
  key: 'points',
  symbol: 'n',
  description: 'the number of points or bins',
  codec: pointCount,
};

export const MAX_LENGTH: Setting = {
  key: 'maxLength',
  symbol: 'L',
  description: 'the longest window (default 20)',
  codec: windowLength,
};
